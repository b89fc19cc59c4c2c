using System.CommandLine;
using System.Globalization;
using System.Text;
using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Print;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class PlotCommand : Command
{
    private const int MostHarmonicsApart = 200;
    private const int LeastDpi = 72;
    private const int MostDpi = 1200;
    private const double LeastWidthMm = 60;
    private const double MostWidthMm = 300;
    private const double NarrowestAnglesDeg = 1e-3;
    private const double LowestFloorDb = -200;
    private const double HighestFloorDb = -1;

    private readonly Argument<string[]> _sources = new("SOURCE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description =
            "A design file, or a folder that synthesize, front, codebook, tolerance or compare wrote. "
            + "Several are overlaid.",
    };

    private readonly Option<string> _specPath = new("--spec")
    {
        HelpName = "SPEC",
        Description = "Draw this spec's masks, and use its elements and switches. Default: a folder's own.",
    };
    private readonly Option<string> _kinds = new("--kind")
    {
        HelpName = "LIST",
        Description = "Kinds from the list below, with commas between. Default: all that apply.",
    };
    private readonly Option<string> _formats = new("--format")
    {
        HelpName = "LIST",
        Description = "svg, pdf or png, or several with commas between. Default: svg.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description = "Where the pictures go. Default: a new folder named plots.",
    };

    private readonly Option<string> _width = new("--width")
    {
        HelpName = "column|page|MM",
        Description = "Default: column, which is 88.9 mm. A page is 181.9 mm.",
    };
    private readonly Option<string> _dpi = new("--dpi")
    {
        HelpName = "N",
        Description = "A PNG's resolution. Default: 600.",
    };
    private readonly Option<string[]> _labels = new("--label")
    {
        HelpName = "TEXT",
        Description =
            "A source's name in the legend; repeat it for each, in order. Default: its file's or folder's name.",
    };
    private readonly Option<string> _harmonics = new("--harmonics")
    {
        HelpName = "LIST",
        Description = "Such as 0,1 or -5..5. Default: those that the spec speaks of.",
    };
    private readonly Option<string> _angles = new("--angles")
    {
        HelpName = "FROM..TO",
        Description = "The angles to show, in degrees, such as -10..10. Default: the whole view.",
    };
    private readonly Option<string> _floor = new("--floor-db")
    {
        HelpName = "DB",
        Description = "The foot of the level axis. Default: well below the masks and the sidelobes.",
    };
    private readonly CutOptions _cuts = new();
    private readonly ForceOption _force = new();
    private readonly DesignArgument _designFiles = new();

    public PlotCommand()
        : base("plot", "Draw results as SVG, PDF or PNG figures for a paper.")
    {
        Add(_sources);
        Add(_specPath);
        Add(_kinds);
        Add(_formats);
        Add(_outPath);
        Add(_width);
        Add(_dpi);
        Add(_labels);
        Add(_harmonics);
        Add(_angles);
        Add(_floor);
        foreach (Option option in _cuts.All)
            Add(option);
        Add(_force);
        _designFiles.AddReadingOptionsTo(this);
        SetAction(Run);
    }

    public static string Examples =>
        $"""
              chronarray plot starter
              chronarray plot starter --kind pattern,timing --format pdf,png --out figures
              chronarray plot ours.csv theirs.csv --spec starter.toml --label ours --label published --kind harmonic
            chronarray plot panel --kind uv,3d,harmonic --phi 45 --through beam --eye 30,40

            Kinds:
            {string.Join('\n', KindsWith([]).Select(kind => $"  {kind.Name, -13}{kind.Description}"))}
            """;

    /// <summary>The gallery's kinds of plot, and that of some codebooks.</summary>
    private static ChartKind[] KindsWith(IReadOnlyList<NamedCodebook> codebooks) =>
        [
            .. Gallery.Kinds,
            new("scan", "A codebook's beams overlaid, and its figures against the angle", gallery =>
                new CodebookCharts(codebooks, gallery.Choices).All()
            ),
        ];

    private static ChartKind KindNamed(string name, ChartKind[] kinds) =>
        Array.Find(kinds, kind => kind.Name == Spelling.Canonical(name))
        ?? throw new InputException(
            $"There is no kind of plot {Source.Quote(name)}. "
                + Spelling.Suggest(name, [.. kinds.Select(kind => kind.Name)])
        );

    private static double? NumberIn(string text)
    {
        string plain = text.Replace('−', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber ? value : null;
    }

    /// <summary>The plots of the kinds that were asked for, or of every kind that applies.</summary>
    private static List<Chart> Draw(Gallery gallery, ChartKind[] kinds, ChartKind[]? askedKinds)
    {
        List<Chart> charts = [];
        foreach (ChartKind kind in askedKinds ?? kinds)
        {
            if (askedKinds is not null && kind.WhyNot(gallery) is { } reason)
                throw new InputException($"These sources have no plot of the kind {kind.Name}. {reason}");

            Chart[] ofKind = [.. kind.Draw(gallery)];
            if (askedKinds is not null && ofKind.Length == 0)
            {
                throw new InputException(
                    $"These sources have nothing for a plot of the kind {kind.Name}: "
                        + $"{char.ToLowerInvariant(kind.Description[0])}{kind.Description[1..]}. "
                        + "Leave --kind off for all that apply."
                );
            }

            charts.AddRange(ofKind);
        }

        if (charts.Count == 0)
        {
            throw new InputException(
                "These sources have nothing to plot. A front may be empty, or --harmonics may name none that they hold."
            );
        }

        return charts;
    }

    private static void TellOfPatternsLeftOut(Gallery gallery, ChartKind[]? askedKinds)
    {
        if (askedKinds is null && gallery.WhyNotByAngle is { } reason)
            Terminal.Tell($"note: {reason}");

        bool drewEachAlone = askedKinds is null || askedKinds.Any(kind => kind.Name is "harmonic" or "uv");
        if (!drewEachAlone || gallery.Designs.Count == 0)
            return;

        int leftOut = gallery.Patterns.LeftOut;
        if (leftOut > 0)
            Terminal.Tell($"note: {leftOut} more patterns have limits. Name their harmonics with --harmonics.");
    }

    private static OutputFile Picture(Chart chart, string format, PrintOptions print) =>
        OutputFile.OfBytes($"{chart.Name}.{format}", print.Render([chart], format));

    private int Run(ParseResult parsed)
    {
        var print = new PrintOptions { Dpi = ReadDpi(parsed), WidthMm = ReadWidthMm(parsed) };
        string formatList = parsed.GetValue(_formats) ?? "svg";
        string[] formats = [.. formatList.Split(',').Select(PrintOptions.Format).Distinct()];
        List<NamedCodebook> codebooks = [];
        ChartKind[] kinds = KindsWith(codebooks);
        ChartKind[]? askedKinds = ReadKinds(parsed, kinds);
        Gallery gallery = ReadGallery(parsed, codebooks);

        List<OutputFile> pictures = [];
        foreach (Chart chart in Draw(gallery, kinds, askedKinds))
            pictures.AddRange(formats.Select(format => Picture(chart, format, print)));
        Write(parsed, gallery, [.. pictures]);
        TellOfPatternsLeftOut(gallery, askedKinds);
        return ExitStatus.Done;
    }

    private void Write(ParseResult parsed, Gallery gallery, OutputFile[] pictures)
    {
        // The designs count as they were read, since one may come from standard input, or depend on an option.
        IEnumerable<string> designs = gallery.Designs.Select(exhibit => DesignFile.ToCsv(exhibit.Design));
        IEnumerable<string> inputs = ReadLog.FilesRead.Select(ExistingFile.ReadAll).Select(Encoding.Latin1.GetString);
        var kind = new ListedResult(Name, [.. designs, .. inputs.Order(StringComparer.Ordinal)]);

        using var folder = OutputFolder.Open(kind, parsed.GetValue(_outPath), "plots", parsed.GetValue(_force));
        kind.TellRemoved(folder.Commit(pictures));
        foreach (OutputFile picture in pictures)
            Terminal.PrintPath(Path.Combine(folder.Location, picture.Name));
    }

    private Gallery ReadGallery(ParseResult parsed, List<NamedCodebook> codebooks)
    {
        var choices = new ChartChoices
        {
            Harmonics = ReadHarmonics(parsed),
            AnglesDeg = ReadAnglesDeg(parsed),
            FloorDb = ReadFloorDb(parsed),
        };
        var gallery = new Gallery { Choices = _cuts.Read(parsed, choices) };
        Spec? spec = parsed.GetValue(_specPath) is { } specPath ? SpecFile.Read(specPath) : null;
        var sources = new PlotSources(gallery, codebooks, spec, (path, itsSpec) =>
            _designFiles.Read(parsed, itsSpec, path)
        );
        sources.Add(parsed.GetRequiredValue(_sources), parsed.GetValue(_labels) ?? []);
        _cuts.CheckAgainst(parsed, gallery);
        return gallery;
    }

    private ChartKind[]? ReadKinds(ParseResult parsed, ChartKind[] kinds)
    {
        if (parsed.GetValue(_kinds) is not { } list)
            return null;
        return [.. list.Split(',').Select(name => KindNamed(name, kinds)).Distinct()];
    }

    private int ReadDpi(ParseResult parsed)
    {
        long dpi = parsed.WholeNumber(_dpi, 1, long.MaxValue) ?? new PrintOptions().Dpi;
        if (dpi is < LeastDpi or > MostDpi)
            throw new InputException($"--dpi is {dpi}, but must be from {LeastDpi} to {MostDpi}.");
        return (int)dpi;
    }

    private double ReadWidthMm(ParseResult parsed)
    {
        string width = parsed.GetValue(_width) ?? "column";
        string word = Spelling.Canonical(width);
        if (word == "column")
            return PrintOptions.ColumnMm;
        if (word == "page")
            return PrintOptions.PageMm;

        double? widthMm = NumberIn(width.Replace("mm", "", StringComparison.OrdinalIgnoreCase));
        if (widthMm is >= LeastWidthMm and <= MostWidthMm)
            return widthMm.Value;

        throw new InputException(
            $"--width is {Source.Quote(width)}, but must be column, page, or from {LeastWidthMm} to {MostWidthMm} mm."
        );
    }

    private int[] ReadHarmonics(ParseResult parsed)
    {
        int[] harmonics = [.. parsed.Harmonics(_harmonics).Distinct()];
        if (harmonics.Length > 0 && harmonics.Max() - harmonics.Min() > MostHarmonicsApart)
        {
            throw new InputException(
                $"--harmonics spans more than {MostHarmonicsApart}, the limit. Plot them in several parts."
            );
        }

        return harmonics;
    }

    private Interval? ReadAnglesDeg(ParseResult parsed)
    {
        if (parsed.GetValue(_angles) is not { } angles)
            return null;

        double?[] ends = Array.ConvertAll(angles.Split(".."), NumberIn);
        if (ends is [double fromDeg, double toDeg])
        {
            // A view that does not wrap refuses more when it is drawn.
            bool isWithinATurn = fromDeg >= -360 && toDeg <= 720 && toDeg - fromDeg <= 360;
            if (isWithinATurn && toDeg - fromDeg >= NarrowestAnglesDeg)
                return new Interval(fromDeg, toDeg);
        }

        throw new InputException(
            $"--angles is {Source.Quote(angles)}, but must be a rising range within -90..90, such as -10..10. "
                + "Round the horizon it may span up to 360, within -360..720."
        );
    }

    private double? ReadFloorDb(ParseResult parsed)
    {
        if (parsed.GetValue(_floor) is not { } floor)
            return null;

        double? floorDb = NumberIn(floor);
        if (floorDb is >= LowestFloorDb and <= HighestFloorDb)
            return floorDb;

        throw new InputException(
            $"--floor-db is {Source.Quote(floor)}, but must be a level from {LowestFloorDb} to {HighestFloorDb} dB."
        );
    }
}
