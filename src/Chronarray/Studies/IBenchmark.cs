using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>A problem on which methods are compared, with its own way to run and score them.</summary>
internal interface IBenchmark
{
    /// <summary>
    /// What each run is scored by. The curve, the target and the choice of the best run go by the first.
    /// </summary>
    IReadOnlyList<Score> Scores { get; }

    /// <summary>The settings that a method has.</summary>
    /// <exception cref="InputException">There is no such method for this kind of problem.</exception>
    IReadOnlyList<MethodSetting> SettingsOf(string method);

    /// <exception cref="InputException">The method can't run here as set.</exception>
    void Check(MethodVariant variant, long evaluations);

    /// <summary>
    /// One run, on the calling thread alone; several go on at once. The same trial gives the same outcome, and that of
    /// a cancelled one is dropped.
    /// </summary>
    Outcome Run(Trial trial, CancellationToken cancellation);
}

/// <summary>A measure of a run.</summary>
/// <param name="Key">Its name in tables and files, with the unit.</param>
/// <param name="HigherIsBetter">Its direction.</param>
/// <param name="SpansDecades">Whether it is printed with an exponent and plotted by its logarithm.</param>
internal sealed record Score(string Key, bool HigherIsBetter, bool SpansDecades = false)
{
    public bool Reaches(double? value, double target) => HigherIsBetter ? value >= target : value <= target;
}

/// <summary>One method's run on a problem.</summary>
internal sealed record Trial(MethodVariant Variant, long Seed, long Evaluations);

/// <summary>How a run ended.</summary>
/// <param name="Scores">In the benchmark's order; null where the result does not count, which ranks it last.</param>
/// <param name="Evaluations">How many it used.</param>
internal sealed record Outcome(double?[] Scores, long Evaluations)
{
    /// <summary>Null where the benchmark has no target.</summary>
    public bool? Success { get; init; }

    public long? EvaluationsToTarget { get; init; }

    /// <summary>The first score at each of <see cref="CurveRecorder.Marks"/>; null where there is no curve.</summary>
    public double?[]? Curve { get; init; }

    /// <summary>Further figures of what the run found, by name. They are reported, but not ranked.</summary>
    public IReadOnlyDictionary<string, double>? Figures { get; init; }

    /// <summary>What the run found, as CSV.</summary>
    public string? Solution { get; init; }
}
