using System.Globalization;
using System.Text;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// The tables of NEC-2's printed output. nec2c and the Fortran code differ in headings' dashes and in columns' widths,
/// but not in their order.
/// </summary>
internal sealed class NecListing
{
    /// <summary>As many as the widest table, that of the segments, has.</summary>
    private const int MostNumbers = 12;

    /// <summary>NEC prints at most 132 characters to a line.</summary>
    private const int LongestLine = 400;

    // Positions are printed to four or five decimals, both in metres and in wavelengths. Above the first of these
    // wavelengths the metres are the finer, and below the second they are too coarse to use.
    private const double LongWavelengthMetres = 10;
    private const double ShortWavelengthMetres = 0.05;

    private static readonly (string Heading, Table Table)[] Headings =
    [
        ("SEGMENTATION DATA", Table.Segments),
        ("ANTENNA INPUT PARAMETERS", Table.Sources),
        ("CURRENTS AND LOCATION", Table.Currents),
        ("RADIATION PATTERNS", Table.Pattern),
    ];

    private readonly Source _source;
    private readonly List<NecRun> _runs = [];
    private readonly Dictionary<int, SpaceVector> _centresMetres = [];
    private readonly Dictionary<int, SpaceVector> _centresWavelengths = [];
    private double _wavelengthMetres;
    private double? _frequencyHz;
    private long _samples;
    private Complex _rangeFactor = 1;
    private bool _ranToTheEnd;

    public NecListing(ByteLines lines)
    {
        Source source = lines.Source;
        _source = source;
        Table table = Table.None;
        bool tableHasRows = false;
        Span<char> buffer = stackalloc char[LongestLine];
        while (lines.MoveNext())
        {
            int lineNumber = lines.Number;
            ReadOnlySpan<char> line = buffer[
                ..Encoding.UTF8.GetChars(lines.Line[..Math.Min(lines.Line.Length, LongestLine)], buffer)
            ]
                .Trim();
            Table heading = Heading(line);
            if (BeginsWithANumber(line))
            {
                tableHasRows = true;
                ReadRow(table, line, lineNumber);
            }
            else if (heading != Table.None)
            {
                table = heading;
                tableHasRows = false;
                Begin(table, lineNumber);
            }
            else if (!line.IsEmpty)
            {
                // Text above a table's rows names its columns. Text below them ends it.
                if (tableHasRows)
                    table = Table.None;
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

    /// <summary>Whether the text is NEC's output at all.</summary>
    public static bool HasAHeading(ByteLines lines)
    {
        while (lines.MoveNext())
        {
            if (lines.Line[0] == '-' && !lines.BeginsWithANumber && Heading(lines.Text) != Table.None)
                return true;
        }
        return false;
    }

    /// <summary>Where a run's source is, in wavelengths, from the table that gives it more finely.</summary>
    public SpaceVector FeedOf(NecRun run)
    {
        int segment = run.Sources[0].Segment;
        bool hasMetres = _centresMetres.TryGetValue(segment, out SpaceVector metres) && run.WavelengthMetres > 0;
        bool metresAreFiner = hasMetres && run.WavelengthMetres > LongWavelengthMetres;
        if (_centresWavelengths.TryGetValue(segment, out SpaceVector wavelengths) && !metresAreFiner)
            return wavelengths;
        if (!hasMetres)
        {
            throw _source.Error(
                run.Line,
                $"The file does not say where the driven segment {segment} is. "
                    + "Give NEC's whole output, with its segmentation data and frequency."
            );
        }

        if (run.WavelengthMetres < ShortWavelengthMetres)
        {
            throw _source.Error(
                run.Line,
                $"Segment {segment} is placed only in metres, too coarsely for this wavelength. "
                    + "Let NEC print its current: remove the PT card."
            );
        }

        return metres * (1 / run.WavelengthMetres);
    }

    private static bool BeginsWithANumber(ReadOnlySpan<char> line) =>
        line is [>= '0' and <= '9', ..] or ['-', (>= '0' and <= '9') or '.', ..] or ['.', ..];

    private static Table Heading(ReadOnlySpan<char> line)
    {
        if (!line.StartsWith('-'))
            return Table.None;

        ReadOnlySpan<char> words = line.Trim("- \t");
        foreach ((string heading, Table table) in Headings)
        {
            if (words.Equals(heading, StringComparison.OrdinalIgnoreCase))
                return table;
        }

        return Table.None;
    }

    /// <summary>Reads the numbers among a line's words, and gives their count; −1 if one is malformed.</summary>
    private static int ReadNumbers(ReadOnlySpan<char> line, Span<double> numbers)
    {
        int count = 0;
        while (!line.IsEmpty)
        {
            if (line is not ([>= '0' and <= '9', ..] or ['-' or '.', (>= '0' and <= '9') or '.', ..]))
            {
                line = line[1..];
                continue;
            }

            ReadOnlySpan<char> word = line[..NumberLength(line)];
            bool parses = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            if (!parses || !(Math.Abs(number) < ByteLines.LargestNumber) || count == numbers.Length)
                return -1;

            numbers[count++] = number;
            line = line[word.Length..];
        }

        return count;
    }

    /// <summary>
    /// A number ends at a space, or at the next one's minus sign, which a full Fortran column touches.
    /// </summary>
    private static int NumberLength(ReadOnlySpan<char> text)
    {
        for (int at = 1; at < text.Length; at++)
        {
            bool beginsTheNext = text[at] == '-' && text[at - 1] is not ('E' or 'e');
            if (beginsTheNext || char.IsWhiteSpace(text[at]))
                return at;
        }

        return text.Length;
    }

    private static Complex Polar(double magnitude, double phaseDeg) =>
        Complex.FromPolarCoordinates(magnitude, double.DegreesToRadians(phaseDeg));

    private void Begin(Table table, int line)
    {
        _rangeFactor = 1;
        if (table == Table.Sources)
        {
            _runs.Add(new NecRun(line, _wavelengthMetres, _frequencyHz));
        }
        else if (table == Table.Segments && _runs.Count > 0)
        {
            throw _source.Error(line, "A second structure begins here. Give the output for one structure.");
        }
        else if (table == Table.Pattern && _runs.Count == 0)
        {
            throw _source.Error(
                line,
                "This pattern has no voltage source before it. "
                    + "Drive the element with an EX card of type 0, and give NEC's whole output."
            );
        }
    }

    private void ReadRemark(ReadOnlySpan<char> line)
    {
        // NEC's last line gives the time that it took.
        _ranToTheEnd = line.Contains("RUN TIME", StringComparison.OrdinalIgnoreCase);

        Span<double> numbers = stackalloc double[2];
        if (line.StartsWith("WAVELENGTH", StringComparison.OrdinalIgnoreCase) && ReadNumbers(line, numbers) == 1)
            _wavelengthMetres = numbers[0];
        if (line.StartsWith("FREQUENCY", StringComparison.OrdinalIgnoreCase) && ReadNumbers(line, numbers) == 1)
            _frequencyHz = numbers[0] * 1e6;

        // A pattern at a given range is printed with this factor in it.
        bool givesRange = line.StartsWith("EXP(-JKR)/R", StringComparison.OrdinalIgnoreCase);
        if (givesRange && ReadNumbers(line, numbers) == 2 && numbers[0] > 0)
            _rangeFactor = Polar(numbers[0], numbers[1]);
    }

    private void ReadRow(Table table, ReadOnlySpan<char> line, int lineNumber)
    {
        if (table == Table.None)
            return;

        Span<double> row = stackalloc double[MostNumbers];
        bool isAscii = !line.ContainsAnyExceptInRange('\t', '~');
        int count = isAscii ? ReadNumbers(line, row) : -1;
        if (table == Table.Segments && count >= 8)
        {
            // Segment, x, y, z, and more.
            _centresMetres[(int)row[0]] = new SpaceVector(row[1], row[2], row[3]);
        }
        else if (table == Table.Currents && count >= 6)
        {
            // Segment, tag, x, y, z, and more.
            _centresWavelengths[(int)row[0]] = new SpaceVector(row[2], row[3], row[4]);
        }
        else if (table == Table.Sources && count == 11)
        {
            // Tag, segment, the voltage's two parts, and more.
            _runs[^1].Sources.Add((Segment: (int)row[1], Volts: new Complex(row[2], row[3])));
        }
        else if (table == Table.Pattern && count == 11)
        {
            // θ, φ, three gains, axial ratio, tilt, and each component's magnitude and phase.
            Complex eTheta = Polar(row[7], row[8]) / _rangeFactor;
            Complex ePhi = Polar(row[9], row[10]) / _rangeFactor;
            NecRun run = _runs[^1];
            if (row[4] > run.Peak.Dbi)
                run.Peak = (row[4], run.Samples.Count);
            run.Samples.Add((row[0], row[1], eTheta, ePhi));
            if (++_samples > SizeLimits.SolverValues)
            {
                throw _source.Error(
                    lineNumber,
                    $"The patterns have more than {SizeLimits.SolverValues} directions in all, the limit. "
                        + "Use coarser steps."
                );
            }
        }
        else
        {
            throw _source.Error(
                lineNumber,
                $"{Source.Quote(line.ToString())} is not a whole row of finite numbers as NEC-2 prints it. "
                    + "Run NEC again, and give its output unedited."
            );
        }
    }
}
