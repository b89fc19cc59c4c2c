using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>What random errors do to a design.</summary>
public sealed class ToleranceResult
{
    /// <summary>The normal quantile of a two-sided 95 % interval.</summary>
    private const double Z = 1.959963984540054;

    internal ToleranceResult(Design design, Spec? spec, ToleranceOptions options)
    {
        Design = design;
        Spec = spec;
        Options = options;
    }

    /// <summary>The trials done: all that were asked for, or the first of them if the run was cancelled.</summary>
    public int Trials => Outcomes.Count;

    /// <summary>The harmonic that the figures are of, and that levels are relative to.</summary>
    public int MainHarmonic { get; internal init; }

    /// <summary>The trials whose main harmonic radiates nothing. They have no figures, and fail the spec.</summary>
    public int SilentTrials => Outcomes.Count(outcome => outcome.IsSilent);

    /// <summary>The figures with all ports driven together, by their keys in <c>tolerance.json</c>.</summary>
    public IReadOnlyList<Spread> Figures { get; internal init; } = [];

    /// <summary>
    /// The spec's limits on the patterns and on the sideband loss. Its limits on how the design is drawn, such as
    /// spacing, are not among them.
    /// </summary>
    public IReadOnlyList<LimitSpread> Limits { get; internal init; } = [];

    /// <summary>
    /// The patterns of harmonics 0, 1 and −1, over the first 1000 trials. For a main beam on a sideband they are that
    /// harmonic, its mirror image, the carrier and the worst unwanted harmonic as drawn. On the disc each has two
    /// cuts.
    /// </summary>
    public IReadOnlyList<PatternBand> Bands { get; internal init; } = [];

    /// <summary>The share of trials that meet every one of <see cref="Limits"/>; null without a spec.</summary>
    public double? YieldPercent => Spec is null ? null : 100.0 * Passes / Trials;

    /// <summary>Wilson's 95 % confidence interval of that share.</summary>
    public Interval? YieldIntervalPercent => Spec is null ? null : WilsonPercent(Passes, Trials);

    /// <summary>The limit that the most trials break; null when none breaks any.</summary>
    public LimitSpread? WorstLimit => Limits.Where(limit => limit.Failures > 0).MaxBy(limit => limit.Failures);

    internal Design Design { get; }

    internal Spec? Spec { get; }

    internal ToleranceOptions Options { get; }

    internal IReadOnlyList<BuiltOutcome> Outcomes { get; init; } = [];

    /// <summary>
    /// The hard limits that the design breaks before any error is added, and that <see cref="Limits"/> leaves out.
    /// </summary>
    internal IReadOnlyList<BrokenLimit> BrokenAsDrawn { get; init; } = [];

    internal int Passes => Outcomes.Count(outcome => outcome.Meets);

    /// <summary>For k passes in n trials, the ends are (k + z²/2 ∓ z·√(k(n − k)/n + z²/4)) / (n + z²).</summary>
    internal static Interval WilsonPercent(int passes, int trials)
    {
        double middle = passes + (Z * Z / 2);
        double reach = Z * Math.Sqrt(((double)passes * (trials - passes) / trials) + (Z * Z / 4));
        double scale = 100 / (trials + (Z * Z));
        double lowPercent = passes == 0 ? 0 : (middle - reach) * scale;
        double highPercent = passes == trials ? 100 : (middle + reach) * scale;
        return new Interval(lowPercent, highPercent);
    }
}
