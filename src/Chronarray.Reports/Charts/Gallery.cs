using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Reports.Charts;

/// <summary>A kind of plot, by the name that users ask for.</summary>
internal sealed record ChartKind(string Name, string Description, Func<Gallery, IEnumerable<Chart>> Plots)
{
    /// <summary>Why it has no meaning for a gallery's designs; null where it has one.</summary>
    public Func<Gallery, string?> WhyNot { get; init; } = _ => null;

    public IEnumerable<Chart> Draw(Gallery gallery) => WhyNot(gallery) is null ? Plots(gallery) : [];
}

/// <summary>Results to plot together, and the catalogue of plots.</summary>
internal sealed class Gallery
{
    public static IReadOnlyList<ChartKind> Kinds { get; } =
    [
        ByAngle("pattern", "The main harmonic and the others together, with their limits", charts => charts.Together()),
        ByAngle("polar", "The same in polar form", charts => charts.Polar()) with
        {
            WhyNot = gallery => gallery.WhyNotByAngle ?? gallery.WhyNotPolar,
        },
        ByAngle("harmonic", "Each pattern alone, with its masks shaded", charts => charts.Apart()),
        ByAngle("gain", "The patterns as array gain, or in dBi where the element's gain is stated", charts =>
            charts.AsGain()
        ),
        OfDesigns("uv", "Each pattern of a planar array over u and v, with its limits", gallery =>
            gallery.Sky.Maps()
        ) with
        {
            WhyNot = gallery =>
                gallery.Has(ArrayView.Disc)
                    ? null
                    : "Only a planar array that looks at the half-space in front has a disc of u and v.",
        },
        OfDesigns("3d", "A planar array's beams in three dimensions", gallery => gallery.Sky.Balloons()),
        OfDesigns("ripple", "How far a sector or flat top departs from its shape", gallery =>
            new ShapeCharts(gallery.Patterns).Ripples()
        ),
        OfDesigns("ratio", "A difference beam over its sum beam, against the angle", gallery =>
            new ShapeCharts(gallery.Patterns).Ratios()
        ),
        OfDesigns("budget", "Where the power fed goes", gallery => [BudgetChart.Of(gallery.Designs)]),
        OfSidebands("map", "Level by harmonic and angle", gallery => gallery.Harmonics.Maps()) with
        {
            WhyNot = gallery =>
                gallery.Has(ArrayView.Disc) ? "No one angle covers a planar array's view. Use uv, or levels." : null,
        },
        OfSidebands("levels", "Each harmonic's highest level", gallery => [gallery.Harmonics.Levels()]),
        OfSidebands("power", "Each harmonic's share of the power", gallery => [gallery.Harmonics.Power()]),
        new("timing", "When each switch is closed, and in which state", gallery =>
            gallery.Designs.Exists(exhibit => exhibit.HasTiming) ? TimingCharts.Of(gallery.Designs) : []
        ),
        OfDesigns(
            "layout",
            "A planar array's elements, coloured by amplitude, on-time, delay, phase and subarray",
            gallery => LayoutCharts.Of(gallery.Designs, layout => layout.All())
        ),
        OfLines("amplitudes", "A line's amplitudes by position", charts => [charts.Amplitudes()]),
        OfLines("phases", "Its static phases, where there are any", charts => charts.Phases()),
        OfLines("gaps", "The gaps of an unevenly spaced line", charts => charts.Gaps()),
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

    public PatternSet Patterns => field ??= new PatternSet(Designs, Choices);

    /// <summary>Null where the designs' patterns can share an axis.</summary>
    public string? WhyNotByAngle =>
        Designs.DistinctBy(exhibit => exhibit.Design.View).Count() > 1
            ? "These designs have different views, so their patterns share no angle. Plot each view on its own."
            : null;

    private string? WhyNotPolar =>
        Has(ArrayView.Disc) && Choices.CutsThrough is { Radius: > 0 }
            ? "A polar plot is of a plane through broadside. Choose that by its φ alone."
            : null;

    private SkyCharts Sky => new(Patterns);

    private HarmonicCharts Harmonics => field ??= new HarmonicCharts(Designs, Choices);

    private List<Exhibit> Lines => Designs.FindAll(exhibit => !exhibit.Design.IsPlanar);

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

    public bool Has(ArrayView view) => Designs.Exists(exhibit => exhibit.Design.View == view);

    private static ChartKind OfDesigns(string name, string description, Func<Gallery, IEnumerable<Chart>> draw) =>
        new(name, description, gallery => gallery.Designs.Count > 0 ? draw(gallery) : []);

    private static ChartKind ByAngle(string name, string description, Func<PatternCharts, IEnumerable<Chart>> draw) =>
        OfDesigns(name, description, gallery => draw(new PatternCharts(gallery.Patterns))) with
        {
            WhyNot = gallery => gallery.WhyNotByAngle,
        };

    private static ChartKind OfLines(string name, string description, Func<ElementCharts, IEnumerable<Chart>> draw) =>
        new(name, description, gallery => gallery.Lines.Count > 0 ? draw(new ElementCharts(gallery.Lines)) : [])
        {
            WhyNot = gallery =>
                gallery.Designs.Count > 0 && gallery.Lines.Count == 0
                    ? "A planar array's elements stand in no one row. Use layout."
                    : null,
        };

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
