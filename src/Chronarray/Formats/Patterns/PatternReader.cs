using Chronarray.Antennas;
using Chronarray.Formats.Tables;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// Makes an element pattern of a table: one for all elements, or one for each. Each element then has rows of its own
/// (a long table) or columns of its own (a wide one).
/// </summary>
internal sealed class PatternReader(Table table, PatternPhase phase, KnownPositions positions)
{
    private Source Source => table.Source;

    public ElementPattern Read()
    {
        (Column angle, double[] degrees) = SweptAngle();
        List<ElementRows> elements = Elements();
        table.Numbers.RefuseAmbiguity();

        List<PatternCut> cuts = elements.ConvertAll(element => PatternCut.Of(element.Rows, degrees, angle, Source));
        int differing = cuts.FindIndex(cut => !cut.AnglesDeg.SequenceEqual(cuts[0].AnglesDeg));
        if (differing >= 0)
        {
            throw Source.Error(
                angle.Cells[elements[differing].Rows[0]].Line,
                "This element's angles are not those of the first. Give every element the same angles."
            );
        }

        // The middle element is the least disturbed by the array's ends, so it shows best where broadside is.
        int middle = elements.Count / 2;
        double PowerOfMiddle(int row) => Math.Pow(elements[middle].Fields[row].Magnitude, 2);
        cuts[middle] = cuts[middle].Completed(PowerOfMiddle, mayMirror: elements.Count == 1, angle, Source);

        Complex[][] fields = [.. elements.Zip(cuts, (element, cut) => element.FieldsAlong(cut))];
        try
        {
            return PatternOf(cuts[0].AnglesDeg, fields);
        }
        catch (InputException e)
        {
            throw Source.Error(e.Message);
        }
    }

    private ElementPattern PatternOf(double[] anglesDeg, Complex[][] fields)
    {
        if (fields.Length == 1)
            return ElementPattern.Measured(anglesDeg, fields[0].Select(field => field.Magnitude));

        Complex[][] referred = PhaseReference.ToOwnPositions(fields, anglesDeg, phase, positions.Of(fields.Length));
        return ElementPattern.Embedded(anglesDeg, referred);
    }

    /// <summary>A field solver also writes the frequency and the other angle, which must not vary.</summary>
    private (Column Column, double[] Degrees) SweptAngle()
    {
        if (table.Find("frequency") is { } frequency && table.Numbers.Read(frequency).Values.Distinct().Count() > 1)
            throw Source.Error(frequency.Line, "The table has several frequencies. Keep the rows of the carrier's.");

        List<(Column Column, double[] Degrees)> swept = [];
        foreach (Column column in table.Columns.Where(PatternTitles.IsAngle))
        {
            double[] degrees = PatternCut.Degrees(table, column);
            if (degrees.Distinct().Count() > 1)
                swept.Add((column, degrees));
        }

        if (swept.Count == 0)
        {
            throw Source.Error(
                table.Columns[0].Line,
                "No column holds a range of angles. Add angle_deg, from -90 to 90 degrees from broadside."
            );
        }

        if (swept.Count > 1)
        {
            throw Source.Error(
                table.Columns[0].Line,
                $"Both {Source.Quote(swept[0].Column.Title)} and {Source.Quote(swept[1].Column.Title)} vary. "
                    + "Keep one cut, in the plane of the array's axis and broadside."
            );
        }

        return swept[0];
    }

    private List<ElementRows> Elements()
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        List<Column> columns = table.Columns.FindAll(PatternTitles.IsField);

        // A numbering that never repeats only counts the rows.
        List<Column> indexColumns = table.Columns.FindAll(column => column.Meaning.Quantity == Titles.Index);
        List<double[]> numberings = indexColumns.ConvertAll(WholeNumbers);
        numberings.RemoveAll(numbers => numbers.Distinct().Count() == rows.Length);

        bool isWide = columns.Exists(column => column.Meaning.Element is not null);
        bool isClear = isWide
            ? numberings.Count == 0 && columns.TrueForAll(column => column.Meaning.Element is not null)
            : numberings.Count <= 1;
        if (!isClear)
        {
            throw Source.Error(
                table.Columns[0].Line,
                "It is not clear which element a value is for. "
                    + "Give one element column, or else a number in the title of every column but the angle."
            );
        }

        if (isWide)
        {
            List<List<Column>> columnsByElement = InOrder(columns.GroupBy(column => (double)column.Meaning.Element!));
            bool needsPhase = columnsByElement.Count > 1;
            return columnsByElement.ConvertAll(own => new ElementRows(rows, FieldColumns.Read(table, own, needsPhase)));
        }

        List<List<int>> rowsByElement = InOrder(rows.GroupBy(row => numberings.Count == 0 ? 1 : numberings[0][row]));
        Complex[] fields = FieldColumns.Read(table, columns, needsPhase: rowsByElement.Count > 1);
        return rowsByElement.ConvertAll(own => new ElementRows([.. own], fields));
    }

    private double[] WholeNumbers(Column column)
    {
        double[] numbers = table.Numbers.Read(column).Values;
        int row = Array.FindIndex(numbers, number => !double.IsInteger(number));
        if (row >= 0)
        {
            throw Source.Error(
                column.Cells[row].Line,
                $"{Source.Quote(column.Cells[row].Text)} should number an element or a row, but is not a whole number. "
                    + "Name the column for what it holds."
            );
        }

        return numbers;
    }

    /// <summary>The elements' groups by rising number, with no number left out.</summary>
    private List<List<T>> InOrder<T>(IEnumerable<IGrouping<double, T>> elements)
    {
        List<IGrouping<double, T>> sorted = [.. elements.OrderBy(element => element.Key)];
        if (sorted.Count > SizeLimits.EmbeddedElements)
        {
            throw Source.Error(
                $"There are embedded patterns for {sorted.Count} elements; the limit is {SizeLimits.EmbeddedElements}. "
                    + "For a longer array, give one pattern for all."
            );
        }

        double first = sorted[0].Key;
        double last = sorted[^1].Key;
        if (last - first != sorted.Count - 1)
        {
            throw Source.Error(
                Invariant($"The elements are numbered {first} to {last}, but only {sorted.Count} have a pattern. ")
                    + "Give one for each, numbered by rising position."
            );
        }

        return sorted.ConvertAll(element => element.ToList());
    }

    /// <summary>An element's rows, and fields by the table's row.</summary>
    private sealed record ElementRows(int[] Rows, Complex[] Fields)
    {
        public Complex[] FieldsAlong(PatternCut cut) => Array.ConvertAll(cut.Rows, row => Fields[row]);
    }
}
