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
    private const int MostHarmonicsApart = 200,
        LeastDpi = 72,
        MostDpi = 1200;
    private const double LeastWidthMm = 60,
        MostWidthMm = 300;

    private readonly Argument<string[]> _sources = new("SOURCE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description =
            "A design file, or a folder that synthesize, front, tolerance or compare wrote. Several are overlaid.",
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
        Description = "The angles to show, in degrees, such as -10..10. Default: -90..90.",
    };
    private readonly Option<string> _floor = new("--floor-db")
    {
        HelpName = "DB",
        Description = "The foot of the level axis. Default: well below the masks and the sidelobes.",
    };
    private readonly ForceOption _force = new();
    private readonly DesignArgument _designFiles = new();

    public PlotCommand()
        : base("plot", "Draw results as SVG, PDF or PNG figures for a paper.")
    {
        Add(_sources);
        foreach (
            Option option in new Option[]
            {
                _specPath,
                _kinds,
                _formats,
                _outPath,
                _width,
                _dpi,
                _labels,
                _harmonics,
                _angles,
                _floor,
            }
        )
        {
            Add(option);
        }

        Add(_force);
        _designFiles.AddReadingOptionsTo(this);
        SetAction(Run);
    }

    public static string Examples =>
        $"""
              chronarray plot starter
              chronarray plot starter --kind pattern,timing --format pdf,png --out figures
              chronarray plot ours.csv theirs.csv --spec starter.toml --label ours --label published --kind harmonic

            Kinds:
            {string.Join('\n', Gallery.Kinds.Select(kind => $"  {kind.Name, -13}{kind.Description}"))}
            """;

    private static double? NumberIn(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;

    private static OutputFile Picture(Chart chart, string format, PrintOptions print) =>
        OutputFile.OfBytes($"{chart.Name}.{format}", print.Render([chart], format));

    private int Run(ParseResult parsed)
    {
        PrintOptions print = ReadPrintOptions(parsed);
        string[] formats = [.. (parsed.GetValue(_formats) ?? "svg").Split(',').Select(PrintOptions.Format).Distinct()];
        ChartKind[]? asked = parsed.GetValue(_kinds)?.Split(',').Select(Gallery.Kind).Distinct().ToArray();
        var gallery = new Gallery { Choices = ReadChoices(parsed) };
        Spec? spec = parsed.GetValue(_specPath) is { } given ? SpecFile.Read(given) : null;
        new PlotSources(gallery, spec, (path, ofDesign) => _designFiles.Read(parsed, ofDesign, path)).Add(
            parsed.GetRequiredValue(_sources),
            parsed.GetValue(_labels) ?? []
        );
        List<Chart> charts = [];
        foreach (ChartKind kind in asked ?? Gallery.Kinds)
        {
            int before = charts.Count;
            charts.AddRange(kind.Draw(gallery));
            if (asked is not null && charts.Count == before)
            {
                throw new InputException(
                    $"These sources have nothing for a plot of the kind {kind.Name}: {kind.Description.ToLowerInvariant()}. Leave --kind off for all that apply."
                );
            }
        }
        if (charts.Count == 0)
        {
            throw new InputException(
                "These sources have nothing to plot. A front may be empty, or --harmonics may name none that they hold."
            );
        }

        Write(parsed, gallery, [.. charts.SelectMany(_ => formats, (chart, format) => Picture(chart, format, print))]);
        if (
            gallery.Designs.Count > 0
            && gallery.Patterns.LeftOut > 0
            && charts.Exists(chart => chart.Name.StartsWith("harmonic", StringComparison.Ordinal))
        )
        {
            Terminal.Tell(
                $"note: {gallery.Patterns.LeftOut} more patterns have limits. Name their harmonics with --harmonics."
            );
        }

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
            Terminal.Print(Path.Combine(folder.Location, picture.Name));
    }

    private PrintOptions ReadPrintOptions(ParseResult parsed)
    {
        string width = parsed.GetValue(_width) ?? "column";
        long dpi = parsed.WholeNumber(_dpi, 1, long.MaxValue) ?? new PrintOptions().Dpi;
        return new PrintOptions
        {
            Dpi = dpi is >= LeastDpi and <= MostDpi
                ? (int)dpi
                : throw new InputException($"--dpi is {dpi}, but must be from {LeastDpi} to {MostDpi}."),
            WidthMm = Spelling.Canonical(width) switch
            {
                "column" => PrintOptions.ColumnMm,
                "page" => PrintOptions.PageMm,
                _ => NumberIn(width.Replace("mm", "", StringComparison.OrdinalIgnoreCase))
                    is >= LeastWidthMm
                        and <= MostWidthMm
                        and double mm
                    ? mm
                    : throw new InputException(
                        $"--width is {Source.Quote(width)}, but must be column, page, or from {LeastWidthMm} to {MostWidthMm} mm."
                    ),
            },
        };
    }

    private ChartChoices ReadChoices(ParseResult parsed)
    {
        int[] harmonics = [.. parsed.Harmonics(_harmonics).Distinct()];
        string angles = parsed.GetValue(_angles) ?? "-90..90";
        return new ChartChoices
        {
            Harmonics =
                harmonics.Length == 0 || harmonics.Max() - harmonics.Min() <= MostHarmonicsApart
                    ? harmonics
                    : throw new InputException(
                        $"--harmonics spans more than {MostHarmonicsApart}, the limit. Plot them in several parts."
                    ),
            AnglesDeg =
                Array.ConvertAll(angles.Split(".."), NumberIn) is [>= -90 and double from, <= 90 and double to]
                && to - from >= 1e-3
                    ? new Interval(from, to)
                    : throw new InputException(
                        $"--angles is {Source.Quote(angles)}, but must be a rising range within -90..90, such as -10..10."
                    ),
            FloorDb =
                parsed.GetValue(_floor) is not { } floor ? null
                : NumberIn(floor) is >= -200 and <= -1 and double floorDb ? floorDb
                : throw new InputException(
                    $"--floor-db is {Source.Quote(floor)}, but must be a level from -200 to -1 dB."
                ),
        };
    }
}
