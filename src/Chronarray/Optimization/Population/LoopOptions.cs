namespace Chronarray.Optimization.Population;

/// <summary>How one optimiser is run on one cost function.</summary>
internal sealed record LoopOptions
{
    public long Seed { get; init; } = 1;

    /// <summary>The budget; null for the method's own.</summary>
    public long? Evaluations { get; init; }

    /// <summary>Ends the run with the batch in which a cost is this low.</summary>
    public double? Target { get; init; }

    /// <summary>Null to evaluate on the caller's thread.</summary>
    public Workforce? Workforce { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Takes the place of the first point asked for.</summary>
    public double[]? Start { get; init; }

    /// <summary>Used with the built-in engines only: a plug-in's state is its own.</summary>
    public ICheckpoint? Checkpoint { get; init; }

    /// <summary>Told of each new best, those from before a resume included.</summary>
    public Action<Improvement>? Improved { get; init; }

    /// <summary>Shown each new best point, which it must not keep.</summary>
    public Action<double[]>? Found { get; init; }

    /// <summary>Told the evaluations so far and the budget, after each batch.</summary>
    public Action<long, long>? Advanced { get; init; }
}

/// <summary>A new best cost. Generation 0 is the first population.</summary>
internal readonly record struct Improvement(long Evaluations, long Generation, double Cost);

/// <summary>How a run ended.</summary>
internal sealed record LoopResult(
    double[] Best,
    double Cost,
    long Evaluations,
    long Generations,
    IReadOnlyList<Improvement> Curve,
    bool WasCancelled
);

/// <summary>Where a run's state is kept between batches.</summary>
internal interface ICheckpoint
{
    /// <summary>The state to resume from; empty to begin.</summary>
    byte[] Saved { get; }

    bool IsDue { get; }

    void Save(byte[] state);
}
