using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>A pattern as it was read.</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Format">What its file turned out to be.</param>
/// <param name="PortNames">A field solver's names for the elements' ports, a name to a line, if it gave any.</param>
internal sealed record PatternReading(ElementPattern Pattern, string Format, string? PortNames = null);

/// <summary>Tells a pattern's format by its content, and reads one file or a file for each port.</summary>
/// <param name="open">Gives the bytes of a file by its path.</param>
/// <param name="options">What to take.</param>
internal sealed partial class PatternFiles(Func<string, byte[]> open, PatternReadOptions options)
{
    private const double LightMetresPerSecond = 299_792_458;

    /// <summary>So many files are held as bytes at once.</summary>
    private const int MostAtOnce = 8;

    private static readonly SolverFormat[] SolverFormats =
    [
        new("FEKO far field (.ffe)", FfeFile.Begins, FfeFile.Read),
        new("CST far-field source (.ffs)", FfsFile.Begins, (lines, wanted) => [FfsFile.Read(lines, wanted)]),
        new("CST far field as text", CstText.Begins, (lines, wanted) => [CstText.Read(lines, wanted)]),
        new("HFSS far-field data (.ffd)", FfdFile.Begins, (lines, wanted) => [FfdFile.Read(lines, wanted)]),
        new("NEC-2 output", NecListing.HasAHeading, NecOutput.Read),
    ];

    public static byte[] FromDisk(string path) => TextFile.ReadBytes(path, SizeLimits.SolverFileBytes);

    /// <summary>One file, or a file for each port in the order of the elements.</summary>
    public PatternReading Read(IReadOnlyList<string> paths)
    {
        if (options.FrequencyHz is not (null or (> 0 and < ByteLines.LargestNumber)))
            throw new InputException("The pattern's frequency must be above 0. Check its unit.");
        if (paths.Count > 1)
        {
            return Finish(
                PortsIn(Picked([.. paths], new Source(paths[0]))),
                "a file for each port",
                new Source($"{paths[0]} and the others")
            );
        }

        var source = new Source(paths[0]);
        byte[] content = open(paths[0]);
        if (LinesOf(content, source) is { } lines)
        {
            if (HfssIndex.Begins(lines.Bookmark()))
                return Finish(PortsOfIndex(lines), "HFSS array", source);
            if (FormatOf(lines) is { } format)
                return Finish(Picked(format.Read(lines, options), source), format.Name, source);
            if (MsiFile.Begins(lines.Bookmark()))
                return new PatternReading(MsiFile.Read(lines, options), "MSI (Planet)");
        }

        PatternReader reader = TableReader(content, source);
        return reader.Ports() is { } ports
            ? Finish(Picked(ports, source), "table", source)
            : new PatternReading(reader.ReadCut(), "table");
    }

    /// <summary>Whether the file is one that only a pattern can be.</summary>
    public static bool IsSurelyAPattern(byte[] content, string name) =>
        LinesOf(content, new Source(name)) is { } lines
        && (
            HfssIndex.Begins(lines.Bookmark())
            || MsiFile.Begins(lines.Bookmark())
            || SolverFormats.Any(format => format.Begins(lines.Bookmark()))
        );

    public static bool IsAnIndex(byte[] content, string name) =>
        LinesOf(content, new Source(name)) is { } lines && HfssIndex.Begins(lines);

    /// <summary>Null for a workbook.</summary>
    private static ByteLines? LinesOf(byte[] content, Source source) =>
        TextFile.IsWorkbook(content) ? null : new ByteLines(TextFile.AsUtf8(content, source.Name), source);

    [GeneratedRegex(
        @"^(#\s*[kmg]?hz\s+[syzgh]\s|\[version\]\s*2)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TouchstoneLine();

    [GeneratedRegex(@"^G[WE][\s,]+[0-9]")]
    private static partial Regex NecCard();

    private SolverFormat? FormatOf(ByteLines lines) =>
        options.Columns is null ? Array.Find(SolverFormats, format => format.Begins(lines.Bookmark())) : null;

    private PatternReader TableReader(byte[] content, Source source)
    {
        string[] leading = [.. LinesOf(content, source)?.Leading() ?? []];
        if (leading.Length == 0 && !TextFile.IsWorkbook(content))
            throw source.Error("The file is empty. Export the pattern again.");
        if (leading.Any(TouchstoneLine().IsMatch))
        {
            throw source.Error(
                "This is a Touchstone file. It holds S-parameters, and no pattern. Export the far field."
            );
        }

        if (leading.Any(NecCard().IsMatch))
            throw source.Error("This is NEC's input. Run NEC on it, and give the output.");

        Vocabulary vocabulary = PatternTitles.Vocabulary with { GivenTitles = options.Columns };
        return new PatternReader(Table.Read(content, source.Name, vocabulary, sheet: null), options);
    }

    private PatternReading Finish(List<FarField> found, string format, Source source)
    {
        (ElementPattern pattern, List<FarField> ports) = FarFieldPattern.Of(found, options, source);
        bool areNamed = ports.Count > 1 && ports.TrueForAll(port => port.PortName is not null);
        return new PatternReading(
            pattern,
            format,
            areNamed ? string.Join('\n', ports.Select(port => port.PortName)) : null
        );
    }

    private List<T> Picked<T>(List<T> all, Source source)
    {
        if (options.Ports is not { } numbers)
            return all;
        if (
            numbers.Count == 0
            || numbers.Any(number => number < 1 || number > all.Count)
            || numbers.Distinct().Count() < numbers.Count
        )
        {
            throw source.Error(
                $"There are {all.Count} ports, so ports must list different numbers from 1 to {all.Count}."
            );
        }

        return [.. numbers.Select(number => all[number - 1])];
    }

    private List<FarField> PortsOfIndex(ByteLines lines)
    {
        List<HfssIndex.Entry> entries = Picked(HfssIndex.Read(lines), lines.Source);
        string folder = Path.GetDirectoryName(lines.Source.Name) ?? "";
        List<FarField> ports;
        try
        {
            ports = PortsIn(entries.ConvertAll(entry => Path.Combine(folder, entry.FileName)));
        }
        catch (InputException e)
        {
            throw lines.Source.Error($"This is an index, which needs each port's file beside it. {e.Message}");
        }

        double hz = ports[0].FrequencyHz
            ?? options.FrequencyHz
            ?? options.CarrierHz
            ?? throw lines.Source.Error(
                "The files state no frequency, which the ports' places in metres need. Set frequency_ghz."
            );
        return
        [
            .. ports.Zip(entries, (port, entry) =>
                port with
                {
                    Source = lines.Source,
                    Line = entry.Line,
                    Position = entry.Metres * (hz / LightMetresPerSecond),
                    PortName = entry.PortName,
                }
            ),
        ];
    }

    /// <summary>The first file's notes stand for all.</summary>
    private List<FarField> PortsIn(List<string> paths)
    {
        FarField first = PortIn(open(paths[0]), paths[0]);
        if (paths.Count > SizeLimits.EmbeddedElements || (long)first.Count * paths.Count > SizeLimits.SolverValues)
        {
            throw first.Source.Error(
                $"There are {paths.Count} ports of {first.Count} directions. "
                    + $"The limits are {SizeLimits.EmbeddedElements} "
                    + $"ports, and {SizeLimits.SolverValues} directions in all. "
                    + "Export coarser steps, or name fewer in ports."
            );
        }

        List<FarField> ports = [first];
        foreach (string[] batch in paths.Skip(1).Chunk(Math.Min(MostAtOnce, Environment.ProcessorCount)))
        {
            byte[][] contents = Array.ConvertAll(batch, path => open(path));
            using var quiet = new ReadLog(_ => { });
            Task<FarField>[] tasks = [.. batch.Zip(contents, (path, content) => Task.Run(() => PortIn(content, path)))];
            ports.AddRange(tasks.Select(task => Like(first, task.GetAwaiter().GetResult())));
        }

        return ports;
    }

    /// <summary>The port, with the first one's angles in place of its own copy.</summary>
    private static FarField Like(FarField first, FarField port)
    {
        if (port.FrequencyHz != first.FrequencyHz)
            throw port.Error("This pattern is for another frequency than the first one. Export all ports alike.");
        if (!port.ThetaDeg.SequenceEqual(first.ThetaDeg) || !port.PhiDeg.SequenceEqual(first.PhiDeg))
            throw port.Error("This pattern has other angles than the first one. Export all ports alike.");
        return port with { ThetaDeg = first.ThetaDeg, PhiDeg = first.PhiDeg };
    }

    private FarField PortIn(byte[] content, string path)
    {
        var source = new Source(path);
        List<FarField>? ports =
            LinesOf(content, source) is { } lines && FormatOf(lines) is { } format
                ? format.Read(lines, options)
                : TableReader(content, source).Ports();

        // NEC's listing of one run is referred to its origin, and not to its feed.
        return ports is [var only]
            ? only with
            {
                IsReferredToItself = false,
            }
            : throw source.Error(
                "Each file of a list must hold one port's Eθ and Eφ. "
                    + "Put other tables in one file, with an element column."
            );
    }

    private sealed record SolverFormat(
        string Name,
        Func<ByteLines, bool> Begins,
        Func<ByteLines, PatternReadOptions, List<FarField>> Read
    );
}
