using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A design to show, measured, with the spec that it answers if there is one. It is for one thread.</summary>
internal sealed class Exhibit
{
    private readonly Dictionary<(Subject, Slice), PatternTrace> _traces = [];
    private readonly Dictionary<Subject, double> _peaksDb = [];
    private readonly Dictionary<int, HarmonicSurvey> _surveys = [];

    /// <exception cref="InputException">The design radiates nothing, or does not fit the spec's elements.</exception>
    public Exhibit(string label, Design design, Spec? spec, Assessment? assessment = null, Figures? figures = null)
    {
        Label = label;
        Spec = spec;
        Design = design.On(Dimensions.HardwareOf(design, spec));
        Assessment = assessment ?? (spec is null ? null : Judge.Assess(design, spec));
        Figures = Assessment?.Figures ?? figures ?? Analysis.Measure(Design);
        Patterns = new ExactPatterns(Design, Figures.MainHarmonic);
    }

    public string Label { get; }

    public Design Design { get; }

    public Spec? Spec { get; }

    /// <summary>The spec's limits; none without a spec.</summary>
    public IReadOnlyList<Requirement> Requirements => field ??= Spec is null ? [] : DesignTask.Of(Spec).Requirements;

    public Assessment? Assessment { get; }

    public Figures Figures { get; }

    public PowerBudget PowerBudget => Assessment?.PowerBudget ?? Figures.PowerBudget;

    public IReadOnlyList<DesignWarning> Warnings => field ??= Assessment?.Warnings ?? Judge.Review(Design, Figures);

    /// <summary>How the search that found it improved; empty if that is not known.</summary>
    public IReadOnlyList<SynthesisProgress> History { get; init; } = [];

    /// <summary>How each stage of the method that found it converged; empty if it has no stages.</summary>
    public IReadOnlyList<StageCurve> Stages { get; init; } = [];

    public ExactPatterns Patterns { get; }

    public int MainHarmonic => Figures.MainHarmonic;

    public bool HasSidebands => MainHarmonic != 0 || Figures.HighestSidebandDb > Units.FloorDb;

    /// <summary>Whether its switches pass anything but their input as it is.</summary>
    public bool HasStates => Design.States is not [{ PhaseDeg: 0, LevelDb: 0 }];

    /// <summary>
    /// Whether a timing chart tells anything. Of a static array, it shows which elements are off, or whose they are.
    /// </summary>
    public bool HasTiming =>
        HasSidebands || Design.Subarrays.Count > 1 || Design.Elements.Any(element => element.TimeOn < 1);

    public static Exhibit Of(SynthesisResult result) =>
        new("design", result.Design, result.Spec, result.Assessment)
        {
            History = StoredResult.Thinned(result),
            Stages = result.Stages,
        };

    /// <summary>What the levels of these designs are relative to, for an axis's title.</summary>
    public static string ReferenceOf(IEnumerable<Exhibit> exhibits) =>
        exhibits.All(exhibit => exhibit.MainHarmonic == 0) ? ChartChoices.FromTheCarrier : "the main beam";

    /// <summary>Whether the subject's subarray is there, and radiates.</summary>
    public bool Has(Subject subject) =>
        subject.Subarray is not { } port || (Design.Subarrays.Contains(port) && Patterns.Part(port).Radiates);

    public PatternTrace TraceOf(Subject subject, Slice slice)
    {
        if (_traces.TryGetValue((subject, slice), out PatternTrace? trace))
            return trace;

        trace = slice.Trace(Patterns.Part(subject.Subarray), subject.Harmonic);
        _traces[(subject, slice)] = trace;
        return trace;
    }

    /// <summary>A pattern's highest level in the whole view.</summary>
    public double PeakDbOf(Subject subject)
    {
        ExactPatterns ports = Patterns.Part(subject.Subarray);
        if (!_peaksDb.TryGetValue(subject, out double peakDb))
            _peaksDb[subject] = peakDb = ports.LevelDb(ports.Pattern(subject.Harmonic).Peak);
        return peakDb;
    }

    public HarmonicSurvey SurveyOf(int harmonic)
    {
        if (_surveys.TryGetValue(harmonic, out HarmonicSurvey? survey))
            return survey;

        // With real weights, harmonic −m mirrors harmonic m.
        bool isMirrorImage = harmonic < 0 && Patterns.HasRealWeights;
        survey = isMirrorImage ? SurveyOf(-harmonic).Mirrored(Design.View) : HarmonicSurvey.Of(Patterns, harmonic);
        _surveys[harmonic] = survey;
        return survey;
    }
}
