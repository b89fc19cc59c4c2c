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
        OfDesigns("pattern", "The main harmonic and the others together, with their limits", gallery =>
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
        new("timing", "When each switch is closed, and in which state", gallery =>
            gallery.Designs.Exists(exhibit => exhibit.HasTiming) ? TimingCharts.Of(gallery.Designs) : []
        ),
        OfDesigns("amplitudes", "Amplitudes by position", gallery => [gallery.Elements.Amplitudes()]),
        OfDesigns("phases", "Static phases, where there are any", gallery => gallery.Elements.Phases()),
        OfDesigns("gaps", "The gaps of an unevenly spaced array", gallery => gallery.Elements.Gaps()),
        new("convergence", "How a search, or each method of a study, improved", gallery => gallery.Convergence()),
        new("scores", "Every run's score in a study", gallery => gallery.Scores()),
        new("front", "Each pair of a front's figures", gallery => FrontCharts.Of(gallery.Fronts)),
        new("band", "The spread of the patterns in a tolerance run", gallery => gallery.Bands()),
    ];

    public List<Exhibit> Designs { get; init; } = [];

    public List<NamedFront> Fronts { get; init; } = [];

    /// <summary>Each is run again only if its plot is asked for.</summary>
    public List<Func<ToleranceResult>> Tolerances { get; init; } = [];

    public StudyResult? Study { get; set; }

    public ChartChoices Choices { get; init; } = new();

    public PatternCharts Patterns => field ??= new PatternCharts(Designs, Choices);

    private HarmonicCharts Harmonics => field ??= new HarmonicCharts(Designs, Choices);

    private ElementCharts Elements => new(Designs);

    /// <exception cref="InputException">There is no such kind.</exception>
    public static ChartKind Kind(string name)
    {
        if (Kinds.FirstOrDefault(kind => kind.Name == Spelling.Canonical(name)) is { } found)
            return found;

        string[] names = [.. Kinds.Select(kind => kind.Name)];
        throw new InputException($"There is no kind of plot {Source.Quote(name)}. {Spelling.Suggest(name, names)}");
    }

    /// <summary>Those plots of these kinds that apply.</summary>
    public List<Chart> Draw(params string[] kinds) => [.. kinds.SelectMany(name => Kind(name).Draw(this))];

    private static ChartKind OfDesigns(string name, string description, Func<Gallery, IEnumerable<Chart>> draw) =>
        new(name, description, gallery => gallery.Designs.Count > 0 ? draw(gallery) : []);

    private static ChartKind OfSidebands(string name, string description, Func<Gallery, IEnumerable<Chart>> draw) =>
        new(name, description, gallery => gallery.Designs.Exists(exhibit => exhibit.HasSidebands) ? draw(gallery) : []);

    private IEnumerable<Chart> Convergence()
    {
        IEnumerable<Chart> ofSearches = ProgressCharts.Convergence(Designs).Concat(ProgressCharts.Stages(Designs));
        return Study is null ? ofSearches : ofSearches.Concat(ProgressCharts.Curves(Study));
    }

    private IEnumerable<Chart> Scores() => Study is null ? [] : ProgressCharts.Scores(Study);

    private IEnumerable<Chart> Bands()
    {
        foreach ((int index, Func<ToleranceResult> run) in Tolerances.Index())
        {
            string suffix = Tolerances.Count == 1 ? "" : $"-run-{index + 1}";
            foreach (Chart chart in BandCharts.Of(run(), Choices, suffix))
                yield return chart;
        }
    }
}
