using Chronarray.Antennas;
using Chronarray.Optimization.Population;

namespace Chronarray.Synthesis;

/// <summary>
/// How to search. The same spec, seed and version give the same design at any thread count, unless time cuts the run.
/// </summary>
public sealed record SynthesisOptions
{
    /// <summary>The method's name. <c>auto</c> stops by itself.</summary>
    public string Method { get; init; } = "auto";

    /// <summary>An optimiser of your own, which then takes the place of <see cref="Method"/>.</summary>
    public OptimizerPlugin? Optimizer { get; init; }

    /// <summary>The method's settings that differ from its defaults, by name.</summary>
    public IReadOnlyDictionary<string, double> Settings { get; init; } =
        System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Ends the search after this long.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Ends the search after at most this many evaluations. A population method takes it as its budget, and fits its
    /// schedules to it.
    /// </summary>
    public long? Evaluations { get; init; }

    /// <summary>A design to continue from. If it breaks no hard limit, the result is no worse.</summary>
    public Design? From { get; init; }

    /// <summary>Told as the search goes on, from any thread but one call at a time.</summary>
    public IProgress<SynthesisProgress>? Progress { get; init; }

    /// <summary>Shown the best design so far as it changes, from any thread but one call at a time.</summary>
    internal Action<Design>? Preview { get; init; }

    /// <summary>Called once, from any thread, if the clock or the caller ends the search while it runs.</summary>
    internal Action? Stopping { get; init; }

    /// <summary>Where a population method keeps its state, and finds it again.</summary>
    internal ICheckpoint? Checkpoint { get; init; }
}

/// <summary>Where a search stands.</summary>
public sealed record SynthesisProgress
{
    internal SynthesisProgress(double fraction, long evaluations, double? bestMarginDb, double? bestGoalCost)
    {
        Fraction = fraction;
        Evaluations = evaluations;
        BestMarginDb = bestMarginDb;
        BestGoalCost = bestGoalCost;
    }

    /// <summary>An estimate of the share done, from 0 to 1. It never falls.</summary>
    public double Fraction { get; }

    /// <summary>The evaluations so far.</summary>
    public long Evaluations { get; }

    /// <summary>The search's own estimate of its best margin; null until it has one.</summary>
    public double? BestMarginDb { get; }

    /// <summary>
    /// The search's own estimate of its best goal cost; null until the limits hold, or without a goal.
    /// </summary>
    public double? BestGoalCost { get; }

    /// <summary>
    /// The search's own estimate of its best score; null until the limits hold, or unless it has the default goal.
    /// </summary>
    public double? BestScoreDb { get; internal init; }

    /// <summary>The same step of a search for the default goal, whose cost is the score negated.</summary>
    internal SynthesisProgress AsScore() =>
        new(Fraction, Evaluations, BestMarginDb, null) { BestScoreDb = -BestGoalCost };
}
