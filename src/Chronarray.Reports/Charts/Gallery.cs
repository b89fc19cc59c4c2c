using Chronarray.Formats;
using Chronarray.Studies;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Reports.Charts;

/// <summary>A kind of plot, by the name that users ask for.</summary>
internal sealed record ChartKind(string Name, string Description, Func<Gallery, IEnumerable<Chart>> Draw);

/// <summary>Results to plot together, and the catalogue of plots.</summary>
internal sealed class Gallery
{
    public static IReadOnlyList<ChartKind> Kinds { get; } =
    [
        OfDesigns("pattern", "The carrier and the harmonics together, with their limits", gallery =>
            [gallery.Patterns.Together()]
        ),
        OfDesigns("polar", "The same in polar form", gallery => [gallery.Patterns.Polar()]),
        OfDesigns("harmonic", "Each pattern alone, with its masks shaded", gallery => gallery.Patterns.Apart()),
        OfDesigns("gain", "The patterns as array gain, or in dBi where the element's gain is stated", gallery =>
            [gallery.Patterns.AsGain()]
        ),
        OfDesigns("budget", "Where the power fed goes", gallery => [BudgetChart.Of(gallery.Designs)]),
        OfSidebands("map", "Level by harmonic and angle", gallery => gallery.Harmonics.Maps()),
        OfSidebands("levels", "Each harmonic's highest level", gallery => [gallery.Harmonics.Levels()]),
        OfSidebands("power", "Each harmonic's share of the power", gallery => [gallery.Harmonics.Power()]),
        OfSidebands("timing", "When each switch is closed", gallery => [new ElementCharts(gallery.Designs).Timing()]),
        OfDesigns("amplitudes", "Amplitudes by position", gallery => [new ElementCharts(gallery.Designs).Amplitudes()]),
        OfDesigns("phases", "Static phases, where there are any", gallery =>
            new ElementCharts(gallery.Designs).Phases()
        ),
        OfDesigns("gaps", "The gaps of an unevenly spaced array", gallery => new ElementCharts(gallery.Designs).Gaps()),
        new("convergence", "How a search, or each method of a study, improved", gallery =>
            ProgressCharts
                .Convergence(gallery.Designs)
                .Concat(gallery.Study is { } study ? ProgressCharts.Curves(study) : [])
        ),
        new("scores", "Every run's score in a study", gallery =>
            gallery.Study is { } study ? ProgressCharts.Scores(study) : []
        ),
        new("front", "Each pair of a front's figures", gallery => FrontCharts.Of(gallery.Fronts)),
        new("band", "The spread of the patterns in a tolerance run", gallery =>
            gallery.Tolerances.SelectMany(
                (run, index) =>
                    BandCharts.Of(run(), gallery.Choices, gallery.Tolerances.Count == 1 ? "" : $"-run-{index + 1}")
            )
        ),
    ];

    public List<Exhibit> Designs { get; init; } = [];

    public List<NamedFront> Fronts { get; init; } = [];

    /// <summary>Each is run again only if its plot is asked for.</summary>
    public List<Func<ToleranceResult>> Tolerances { get; init; } = [];

    public StudyResult? Study { get; set; }

    public ChartChoices Choices { get; init; } = new();

    public PatternCharts Patterns => field ??= new PatternCharts(Designs, Choices);

    private HarmonicCharts Harmonics => field ??= new HarmonicCharts(Designs, Choices);

    /// <exception cref="InputException">There is no such kind.</exception>
    public static ChartKind Kind(string name) =>
        Kinds.FirstOrDefault(kind => kind.Name == Spelling.Canonical(name))
        ?? throw new InputException(
            $"There is no kind of plot {Source.Quote(name)}. {Spelling.Suggest(name, [.. Kinds.Select(kind => kind.Name)])}"
        );

    /// <summary>Those plots of these kinds that apply.</summary>
    public List<Chart> Draw(params string[] kinds) => [.. kinds.SelectMany(name => Kind(name).Draw(this))];

    private static ChartKind OfDesigns(string name, string description, Func<Gallery, IEnumerable<Chart>> draw) =>
        new(name, description, gallery => gallery.Designs.Count > 0 ? draw(gallery) : []);

    private static ChartKind OfSidebands(string name, string description, Func<Gallery, IEnumerable<Chart>> draw) =>
        new(name, description, gallery => gallery.Designs.Exists(exhibit => exhibit.HasSidebands) ? draw(gallery) : []);
}
