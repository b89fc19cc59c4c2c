using System.Globalization;

namespace Chronarray.Formats.Patterns;

/// <summary>The far field in one direction, referred to the origin.</summary>
internal readonly record struct NecSample(double ThetaDeg, double PhiDeg, Complex Theta, Complex Phi);

/// <summary>One solution in a listing: what was driven, and the pattern that it gave.</summary>
internal sealed record NecRun(int Line, double WavelengthMetres)
{
    public List<(int Segment, Complex Volts)> Sources { get; } = [];

    public List<NecSample> Samples { get; } = [];
}

/// <summary>The tables of NEC-2's printed output. nec2c and the Fortran code differ in headings' dashes and in columns' widths, not in order.</summary>
internal sealed class NecListing
{
    private const int MostNumbers = 12;

    private readonly Source _source;
    private readonly List<NecRun> _runs = [];
    private readonly Dictionary<int, NecVector> _centresMetres = [],
        _centresWavelengths = [];
    private double _wavelengthMetres;
    private Complex _rangeFactor = 1;
    private bool _ranToTheEnd;

    public NecListing(string text, Source source)
    {
        _source = source;
        (Table table, bool hasRows, int number) = (Table.None, false, 0);
        foreach (ReadOnlySpan<char> whole in text.AsSpan().EnumerateLines())
        {
            number++;
            ReadOnlySpan<char> line = whole.Trim();
            if (line is [>= '0' and <= '9', ..] or ['-', (>= '0' and <= '9') or '.', ..] or ['.', ..])
            {
                hasRows = true;
                ReadRow(table, line, number);
            }
            else if (Heading(line) is not Table.None and var next)
            {
                (table, hasRows) = (next, false);
                Begin(table, number);
            }
            else if (!line.IsEmpty)
            {
                table = hasRows ? Table.None : table;
                ReadRemark(line);
            }
        }

        if (!_ranToTheEnd && _runs is [.., { Samples.Count: 0 } last])
            throw source.Error(last.Line, "The output is cut short before this run's pattern. Run NEC to the end.");
    }

    private enum Table
    {
        None,
        Segments,
        Sources,
        Currents,
        Pattern,
    }

    /// <summary>The runs that have a pattern.</summary>
    public List<NecRun> Runs => _runs.FindAll(run => run.Samples.Count > 0);

    public static bool HasAHeading(string text)
    {
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            if (Heading(line.Trim()) != Table.None)
                return true;
        }
        return false;
    }

    /// <summary>Where a run's source is, in wavelengths. Both tables have four or five decimals, so the larger unit is the coarser.</summary>
    public NecVector FeedOf(NecRun run)
    {
        int segment = run.Sources[0].Segment;
        bool inMetres = _centresMetres.TryGetValue(segment, out NecVector metres) && run.WavelengthMetres > 0;
        if (_centresWavelengths.TryGetValue(segment, out NecVector centre) && !(inMetres && run.WavelengthMetres > 10))
            return centre;
        if (inMetres && run.WavelengthMetres < 0.05)
        {
            throw _source.Error(
                run.Line,
                $"Segment {segment} is placed only in metres, too coarsely for this wavelength. Let NEC print its current: remove the PT card."
            );
        }

        return inMetres
            ? metres * (1 / run.WavelengthMetres)
            : throw _source.Error(
                run.Line,
                $"The file does not say where the driven segment {segment} is. Give NEC's whole output, with its segmentation data and frequency."
            );
    }

    private static Table Heading(ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> words = line.StartsWith('-') ? line.Trim("- \t") : [];
        return words.Equals("SEGMENTATION DATA", StringComparison.OrdinalIgnoreCase) ? Table.Segments
            : words.Equals("ANTENNA INPUT PARAMETERS", StringComparison.OrdinalIgnoreCase) ? Table.Sources
            : words.Equals("CURRENTS AND LOCATION", StringComparison.OrdinalIgnoreCase) ? Table.Currents
            : words.Equals("RADIATION PATTERNS", StringComparison.OrdinalIgnoreCase) ? Table.Pattern
            : Table.None;
    }

    /// <summary>Reads the numbers among a line's words; -1 if one is malformed. A full Fortran column touches the next one's minus sign.</summary>
    private static int Numbers(ReadOnlySpan<char> line, Span<double> numbers)
    {
        int count = 0;
        for (int at = 0; at < line.Length; at++)
        {
            if (
                !(
                    char.IsAsciiDigit(line[at])
                    || (line[at] is '-' or '.' && at + 1 < line.Length && line[at + 1] is (>= '0' and <= '9') or '.')
                )
            )
            {
                continue;
            }

            int end = at + 1;
            while (
                end < line.Length && !char.IsWhiteSpace(line[end]) && (line[end] != '-' || line[end - 1] is 'E' or 'e')
            )
            {
                end++;
            }

            if (
                count == numbers.Length
                || !double.TryParse(line[at..end], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[count])
                || !(Math.Abs(numbers[count]) < 1e30)
            )
            {
                return -1;
            }

            (count, at) = (count + 1, end - 1);
        }
        return count;
    }

    private static Complex Polar(double magnitude, double phaseDeg) =>
        Complex.FromPolarCoordinates(magnitude, double.DegreesToRadians(phaseDeg));

    private void Begin(Table table, int line)
    {
        _rangeFactor = 1;
        if (table == Table.Sources)
        {
            _runs.Add(new NecRun(line, _wavelengthMetres));
        }
        else if (table == Table.Segments && _runs.Count > 0)
        {
            throw _source.Error(line, "A second structure begins here. Give the output for one structure.");
        }
        else if (table == Table.Pattern && _runs.Count == 0)
        {
            throw _source.Error(
                line,
                "This pattern has no voltage source before it. Drive the element with an EX card of type 0, and give NEC's whole output."
            );
        }
    }

    private void ReadRemark(ReadOnlySpan<char> line)
    {
        // NEC's last line gives the time that it took.
        _ranToTheEnd = line.Contains("RUN TIME", StringComparison.OrdinalIgnoreCase);

        Span<double> numbers = stackalloc double[2];
        if (line.StartsWith("WAVELENGTH", StringComparison.OrdinalIgnoreCase) && Numbers(line, numbers) == 1)
        {
            _wavelengthMetres = numbers[0];
        }
        else if (
            line.StartsWith("EXP(-JKR)/R", StringComparison.OrdinalIgnoreCase)
            && Numbers(line, numbers) == 2
            && numbers[0] > 0
        )
        {
            _rangeFactor = Polar(numbers[0], numbers[1]);
        }
    }

    private void ReadRow(Table table, ReadOnlySpan<char> line, int number)
    {
        if (table == Table.None)
            return;
        Span<double> row = stackalloc double[MostNumbers];
        int count = line.ContainsAnyExceptInRange('\t', '~') ? -1 : Numbers(line, row);
        if (table == Table.Segments && count >= 8)
        {
            _centresMetres[(int)row[0]] = new(row[1], row[2], row[3]);
        }
        else if (table == Table.Currents && count >= 6)
        {
            _centresWavelengths[(int)row[0]] = new(row[2], row[3], row[4]);
        }
        else if (table == Table.Sources && count == 11)
        {
            _runs[^1].Sources.Add(((int)row[1], new Complex(row[2], row[3])));
        }
        else if (table == Table.Pattern && count == 11)
        {
            _runs[^1]
                .Samples.Add(
                    new(row[0], row[1], Polar(row[7], row[8]) / _rangeFactor, Polar(row[9], row[10]) / _rangeFactor)
                );
        }
        else
        {
            throw _source.Error(
                number,
                $"{Source.Quote(line.ToString())} is not a whole row of finite numbers as NEC-2 prints it. Run NEC again, and give its output unedited."
            );
        }
    }
}
