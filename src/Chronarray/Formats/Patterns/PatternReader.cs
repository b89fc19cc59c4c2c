using Chronarray.Antennas;
using Chronarray.Formats.Tables;
using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// Makes an element pattern of a table: one for all elements, or one for each. Each element then has rows of its own
/// (a long table) or columns of its own (a wide one).
/// </summary>
internal sealed class PatternReader(Table whole, PatternReadOptions options)
{
    private readonly Table _table = PatternRows.Narrow(whole, options);

    private Source Source => _table.Source;

    /// <summary>The ports of a table in θ and φ; null for a plain cut.</summary>
    public List<FarField>? Ports()
    {
        if (!TableFields.Suit(_table, options))
            return null;

        List<FarField> ports = TableFields.Traces(_table).Count > 0 ? PortsOfTraces() : PlainPorts();
        _table.Numbers.RefuseAmbiguity();
        ports.ForEach(TableFields.RefuseRepeats);
        return ports;
    }

    public ElementPattern ReadCut()
    {
        if (options.Ports is not null)
            throw Source.Error("ports picks from a field solver's array, and this is a plain cut. Remove the key.");

        AngleColumn angles = SweptAngle();
        TableFields.RefuseACone(_table);
        if (TableFields.Traces(_table).Count > 0)
        {
            FarField trace = TableFields.OfTraces(_table, options);
            _table.Numbers.RefuseAmbiguity();
            return WithGain(
                SharedCut.Read(angles, Array.ConvertAll(trace.First, Complex.Abs), options),
                trace.GainScale
            );
        }

        RefuseAPolarisation();
        List<ElementRows> elements = Elements();
        _table.Numbers.RefuseAmbiguity();
        ElementPattern pattern =
            elements.Count == 1
                ? SharedCut.Read(angles, Array.ConvertAll(elements[0].Fields, Complex.Abs), options)
                : Embedded(elements, angles.As(options));
        return WithGain(pattern, FieldColumns.GainScale(_table.Columns));
    }

    private static ElementPattern WithGain(ElementPattern pattern, double? gainScale) =>
        gainScale / (pattern.Scale * pattern.Scale) is > 1e-10 and < 1e10 and double gain
            ? pattern.With(sphere: null, 10 * Math.Log10(gain))
            : pattern;

    private void RefuseAPolarisation()
    {
        if (
            options.Polarization is { } name
            && Spelling.Canonical(name) != FieldTitle.Total
            && _table.Find(PatternTitles.Polarisation) is null
        )
        {
            throw Source.Error("The table has one level, so there is no polarization to choose. Remove the key.");
        }
    }

    private List<FarField> PortsOfTraces()
    {
        Column? index = _table.Columns.Find(column => column.Meaning.Quantity == Titles.Index);
        double[] numbers = index is null ? [] : WholeNumbers(index);
        if (index is null || numbers.Distinct().Count() == numbers.Length)
            return [TableFields.OfTraces(_table, options)];

        return InOrder(numbers.GroupBy(number => number))
            .ConvertAll(own => TableFields.OfTraces(PatternRows.Keep(_table, row => numbers[row] == own[0]), options));
    }

    private List<FarField> PlainPorts()
    {
        RefuseAPolarisation();
        FarField all = TableFields.Directions(_table);
        List<ElementRows> elements = Elements();
        return elements.ConvertAll(element =>
            all with
            {
                ThetaDeg = Array.ConvertAll(element.Rows, row => all.ThetaDeg[row]),
                PhiDeg = Array.ConvertAll(element.Rows, row => all.PhiDeg[row]),
                First = Array.ConvertAll(element.Rows, row => element.Fields[row]),
                Second = new Complex[element.Rows.Length],
                Split = elements.Count == 1 ? FieldTitle.Total : "of the table",
                GainScale = FieldColumns.GainScale(_table.Columns),
            }
        );
    }

    private ElementPattern Embedded(List<ElementRows> elements, AngleColumn angles)
    {
        List<PatternCut> cuts = elements.ConvertAll(element => PatternCut.Of(element.Rows, angles));
        if (cuts.SelectMany(cut => cut.Rows).FirstOrDefault(rows => rows.Length > 1) is { } repeated)
            throw PatternCut.StandsTwice(angles, repeated[1]);

        double[] anglesDeg = cuts[0].AnglesDeg;
        int differing = cuts.FindIndex(cut => !cut.AnglesDeg.SequenceEqual(anglesDeg));
        if (differing >= 0)
        {
            throw Source.Error(
                angles.LineOf(elements[differing].Rows[0]),
                "This element's angles are not those of the first. Give every element the same angles."
            );
        }

        // The elements' ripples differ, so their mean power shows best where broadside is.
        Complex[][] fields = [.. elements.Zip(cuts, (element, cut) => element.FieldsAlong(cut))];
        BeamCheck.Run(
            cuts[0],
            [.. anglesDeg.Select((_, k) => Math.Sqrt(fields.Average(own => own[k].SquaredMagnitude())))],
            angles
        );
        if (cuts[0].IsOneSided)
        {
            throw angles.Error(
                "The angles are all on one side of broadside, but embedded patterns are not symmetric. "
                    + "Give -90 to 90 degrees."
            );
        }

        PatternPhase phase = options.PhaseReference ?? PatternPhase.Element;
        fields = PhaseReference.ToOwnPositions(fields, anglesDeg, phase, options.Positions.Of(fields.Length), Source);
        PoleJoin.MendCuts(fields, anglesDeg, Source);
        return Source.Naming(() => ElementPattern.Embedded(anglesDeg, fields));
    }

    /// <summary>A field solver or a chamber also writes the other angle, which must not vary.</summary>
    private AngleColumn SweptAngle()
    {
        var swept = _table
            .Columns.Where(PatternTitles.IsAngle)
            .Select(column => (column.Title, Angles: AngleColumn.Of(_table, column)))
            .Where(column => column.Angles.Degrees.Distinct().Count() > 1)
            .ToList();
        if (swept.Count == 0)
        {
            throw Source.Error(
                _table.Columns[0].Line,
                "No column holds a range of angles. Add angle_deg, from -90 to 90 degrees from broadside."
            );
        }

        if (swept.Count > 1)
        {
            throw Source.Error(
                _table.Columns[0].Line,
                $"Both {Source.Quote(swept[0].Title)} and {Source.Quote(swept[1].Title)} vary. Set cut_deg to the "
                    + "positioner's angle for the cut in the array's plane. "
                    + "If they are θ and φ, name them theta_deg and phi_deg."
            );
        }

        return swept[0].Angles;
    }

    private List<ElementRows> Elements()
    {
        int[] rows = [.. Enumerable.Range(0, _table.Rows)];
        List<Column> columns = _table.Columns.FindAll(PatternTitles.IsField);

        // A numbering that never repeats only counts the rows.
        List<Column> indexColumns = _table.Columns.FindAll(column => column.Meaning.Quantity == Titles.Index);
        List<double[]> numberings = indexColumns.ConvertAll(WholeNumbers);
        numberings.RemoveAll(numbers => numbers.Distinct().Count() == rows.Length);

        bool isWide = columns.Exists(column => column.Meaning.Element is not null);
        bool isClear = isWide
            ? numberings.Count == 0 && columns.TrueForAll(column => column.Meaning.Element is not null)
            : numberings.Count <= 1;
        if (!isClear)
        {
            throw Source.Error(
                _table.Columns[0].Line,
                "It is not clear which element a value is for. "
                    + "Give one element column, or else a number in the title of every column but the angle."
            );
        }

        if (isWide)
        {
            List<List<Column>> columnsByElement = InOrder(columns.GroupBy(column => (double)column.Meaning.Element!));
            bool needsPhase = columnsByElement.Count > 1;
            return columnsByElement.ConvertAll(own => new ElementRows(
                rows,
                FieldColumns.Read(_table, own, needsPhase)
            ));
        }

        List<List<int>> rowsByElement = InOrder(rows.GroupBy(row => numberings.Count == 0 ? 1 : numberings[0][row]));
        Complex[] fields = FieldColumns.Read(_table, columns, needsPhase: rowsByElement.Count > 1);
        return rowsByElement.ConvertAll(own => new ElementRows([.. own], fields));
    }

    private double[] WholeNumbers(Column column)
    {
        double[] numbers = _table.Numbers.Read(column).Values;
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
        public Complex[] FieldsAlong(PatternCut cut) => Array.ConvertAll(cut.Rows, rows => Fields[rows[0]]);
    }
}
