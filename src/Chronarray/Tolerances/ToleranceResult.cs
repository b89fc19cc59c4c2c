using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>What random errors do to a design.</summary>
public sealed class ToleranceResult
{
    /// <summary>The normal quantile of a two-sided 95 % interval.</summary>
    private const double Z = 1.959963984540054;

    internal ToleranceResult(Design design, Spec? spec, ToleranceOptions options) =>
        (Design, Spec, Options) = (design, spec, options);

    /// <summary>The trials done: all that were asked for, or the first of them if the run was cancelled.</summary>
    public int Trials => Outcomes.Count;

    /// <summary>The trials whose carrier radiates nothing. They have no figures, and don't meet the spec.</summary>
    public int SilentTrials => Outcomes.Count(outcome => outcome.IsSilent);

    /// <summary>The figures with all ports driven together, by their keys in <c>tolerance.json</c>.</summary>
    public IReadOnlyList<Spread> Figures { get; internal init; } = [];

    /// <summary>The spec's limits on the patterns and on the sideband loss. Its limits on how the design is drawn, such as spacing, are not among them.</summary>
    public IReadOnlyList<LimitSpread> Limits { get; internal init; } = [];

    /// <summary>The patterns of harmonics 0, 1 and −1, over the first 1000 trials.</summary>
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

    /// <summary>The hard limits that the design breaks before any error is added, and that <see cref="Limits"/> leaves out.</summary>
    internal IReadOnlyList<BrokenLimit> BrokenAsDrawn { get; init; } = [];

    internal int Passes => Outcomes.Count(outcome => outcome.Meets);

    internal static Interval WilsonPercent(int passes, int trials)
    {
        double middle = passes + (Z * Z / 2),
            reach = Z * Math.Sqrt(((double)passes * (trials - passes) / trials) + (Z * Z / 4)),
            scale = 100 / (trials + (Z * Z));
        return new Interval(
            passes == 0 ? 0 : (middle - reach) * scale,
            passes == trials ? 100 : (middle + reach) * scale
        );
    }
}

/// <summary>One quantity over the trials.</summary>
public sealed class Spread
{
    private readonly double[] _sorted;

    internal Spread(string name, string unit, double nominal, double[] values)
    {
        (Name, Unit, Nominal, Values) = (name, unit, nominal, Array.AsReadOnly(values));
        Array.Sort(_sorted = Array.FindAll(values, double.IsFinite));
    }

    /// <summary>Which figure or limit it is, such as <c>sll_db</c> or <c>harmonic 0 sll</c>.</summary>
    public string Name { get; }

    /// <summary>Its value without errors; NaN when it has none.</summary>
    public double Nominal { get; }

    /// <summary>Its value in each trial; NaN where it has none, as when nothing radiates or there is no sidelobe.</summary>
    public IReadOnlyList<double> Values { get; }

    internal string Unit { get; }

    /// <summary>Its name in a table.</summary>
    internal string Label { get; init; } = "";

    /// <summary>The trials that have a value.</summary>
    internal int Count => _sorted.Length;

    /// <summary>The value that this share, from 0 to 100, of the trials with a value lie below, interpolated; NaN when none has one.</summary>
    public double Percentile(double percent) =>
        percent is >= 0 and <= 100
            ? Percentile<double>(_sorted, percent)
            : throw new ArgumentOutOfRangeException(nameof(percent), "A percentile must be from 0 to 100.");

    internal static double Percentile<T>(ReadOnlySpan<T> sorted, double percent)
        where T : INumber<T>
    {
        if (sorted.IsEmpty)
            return double.NaN;
        double place = percent / 100 * (sorted.Length - 1),
            below = double.CreateChecked(sorted[(int)place]),
            above = double.CreateChecked(sorted[(int)Math.Ceiling(place)]);
        return below + ((above - below) * (place - (int)place));
    }
}

/// <summary>One of a spec's limits over the trials.</summary>
public sealed class LimitSpread
{
    internal LimitSpread(Spread reached, double limit, int failures) =>
        (Reached, Limit, Failures) = (reached, limit, failures);

    /// <summary>The limit's name, and what the trials reach.</summary>
    public Spread Reached { get; }

    /// <summary>What the spec asks.</summary>
    public double Limit { get; }

    /// <summary>How many trials break it.</summary>
    public int Failures { get; }
}

/// <summary>One harmonic's level by angle over the trials, in dB from each trial's own carrier peak.</summary>
public sealed class PatternBand
{
    internal PatternBand(int harmonic) => Harmonic = harmonic;

    /// <summary>Which harmonic it is.</summary>
    public int Harmonic { get; }

    /// <summary>Even steps from −90° to 90°.</summary>
    public IReadOnlyList<double> AnglesDeg { get; internal init; } = [];

    /// <summary>The level without errors.</summary>
    public IReadOnlyList<double> NominalDb { get; internal init; } = [];

    /// <summary>The 5th percentile.</summary>
    public IReadOnlyList<double> LowDb { get; internal init; } = [];

    /// <summary>The 50th percentile.</summary>
    public IReadOnlyList<double> MedianDb { get; internal init; } = [];

    /// <summary>The 95th percentile.</summary>
    public IReadOnlyList<double> HighDb { get; internal init; } = [];
}
