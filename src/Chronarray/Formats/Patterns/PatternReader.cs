using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>Makes an element pattern of a table: one for all, or one an element in rows (long) or in columns (wide) of its own.</summary>
internal sealed class PatternReader(Table table, PatternPhase phase, double? spacingWavelengths)
{
    private Source Source => table.Source;

    public ElementPattern Read()
    {
        (Column angle, double[] degrees) = SweptAngle();
        List<Own> elements = Elements();
        table.Numbers.RefuseAmbiguity();
        List<PatternCut> cuts = elements.ConvertAll(own => PatternCut.Of(own.Rows, degrees, angle, Source));
        if (cuts.FindIndex(cut => !cut.AnglesDeg.SequenceEqual(cuts[0].AnglesDeg)) is >= 0 and var other)
        {
            throw Source.Error(
                angle.Cells[elements[other].Rows[0]].Line,
                "This element's angles are not those of the first. Give every element the same angles."
            );
        }

        int middle = elements.Count / 2;
        cuts[middle] = cuts[middle]
            .Completed(
                row => Math.Pow(elements[middle].Fields[row].Magnitude, 2),
                mayMirror: elements.Count == 1,
                angle,
                Source
            );
        double[] anglesDeg = cuts[0].AnglesDeg;
        Complex[][] fields = [.. elements.Zip(cuts, (own, cut) => Array.ConvertAll(cut.Rows, row => own.Fields[row]))];
        try
        {
            return fields.Length == 1
                ? ElementPattern.Measured(anglesDeg, fields[0].Select(field => field.Magnitude))
                : ElementPattern.Embedded(
                    anglesDeg,
                    PhaseReference.ToOwnPositions(fields, anglesDeg, phase, spacingWavelengths)
                );
        }
        catch (InputException e)
        {
            throw Source.Error(e.Message);
        }
    }

    /// <summary>A field solver also writes the frequency and the other angle, which must not vary.</summary>
    private (Column Column, double[] Degrees) SweptAngle()
    {
        if (table.Find("frequency") is { } frequency && table.Numbers.Read(frequency).Values.Distinct().Count() > 1)
            throw Source.Error(frequency.Line, "The table has several frequencies. Keep the rows of the carrier's.");
        List<(Column Column, double[] Degrees)> swept =
        [
            .. table
                .Columns.Where(PatternColumns.IsAngle)
                .Select(column => (column, PatternCut.Degrees(table, column)))
                .Where(pair => pair.Item2.Distinct().Count() > 1),
        ];
        return swept.Count == 1
            ? swept[0]
            : throw Source.Error(
                table.Columns[0].Line,
                swept.Count == 0
                    ? "No column holds a range of angles. Add angle_deg, from -90 to 90 degrees from broadside."
                    : $"Both {Source.Quote(swept[0].Column.Title)} and {Source.Quote(swept[1].Column.Title)} vary. Keep one cut, in the plane of the array's axis and broadside."
            );
    }

    private List<Own> Elements()
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        List<Column> columns = table.Columns.FindAll(PatternColumns.IsField);

        // A numbering that never repeats only counts the rows.
        List<double[]> numberings =
        [
            .. table
                .Columns.Where(column => column.Meaning.Quantity == Titles.Index)
                .Select(WholeNumbers)
                .Where(numbers => numbers.Distinct().Count() < rows.Length),
        ];
        bool wide = columns.Exists(column => PatternColumns.ElementOf(column) is not null);
        if (
            numberings.Count + (wide ? 1 : 0) > 1
            || (wide && columns.Exists(column => PatternColumns.ElementOf(column) is null))
        )
        {
            throw Source.Error(
                table.Columns[0].Line,
                "It is not clear which element a value is for. Give one element column, or else a number in the title of every column but the angle."
            );
        }

        if (wide)
        {
            List<List<Column>> own = InOrder(columns.GroupBy(column => (double)PatternColumns.ElementOf(column)!));
            return own.ConvertAll(parts => new Own(
                rows,
                PatternColumns.Fields(table, parts, needsPhase: own.Count > 1)
            ));
        }

        List<List<int>> groups = InOrder(rows.GroupBy(row => numberings.Count == 0 ? 1 : numberings[0][row]));
        Complex[] fields = PatternColumns.Fields(table, columns, needsPhase: groups.Count > 1);
        return groups.ConvertAll(group => new Own([.. group], fields));
    }

    private double[] WholeNumbers(Column column)
    {
        double[] numbers = table.Numbers.Read(column).Values;
        return Array.FindIndex(numbers, number => !double.IsInteger(number)) is >= 0 and var row
            ? throw Source.Error(
                column.Cells[row].Line,
                $"{Source.Quote(column.Cells[row].Text)} should number an element or a row, but is not a whole number. Name the column for what it holds."
            )
            : numbers;
    }

    private List<List<T>> InOrder<T>(IEnumerable<IGrouping<double, T>> elements)
    {
        List<IGrouping<double, T>> sorted = [.. elements.OrderBy(element => element.Key)];
        if (sorted.Count > SizeLimits.EmbeddedElements)
        {
            throw Source.Error(
                $"There are embedded patterns for {sorted.Count} elements; the limit is {SizeLimits.EmbeddedElements}. For a longer array, give one pattern for all."
            );
        }

        return sorted[^1].Key - sorted[0].Key == sorted.Count - 1
            ? sorted.ConvertAll(element => element.ToList())
            : throw Source.Error(
                FormattableString.Invariant(
                    $"The elements are numbered {sorted[0].Key} to {sorted[^1].Key}, but only {sorted.Count} have a pattern. Give one for each, numbered by rising position."
                )
            );
    }

    /// <summary>An element's rows, and fields by the table's row.</summary>
    private sealed record Own(int[] Rows, Complex[] Fields);
}
