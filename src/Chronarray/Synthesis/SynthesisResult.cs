using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The method stopped by itself.</summary>
    Finished,

    /// <summary>The time limit passed.</summary>
    TimeLimit,

    /// <summary>The evaluations ran out.</summary>
    EvaluationLimit,

    /// <summary>The caller cancelled.</summary>
    Interrupted,
}

/// <summary>What a search aimed for.</summary>
public enum SearchAim
{
    /// <summary>The default goal: the limits, then up to 3 dB of margin plus the weakest beam's array gain.</summary>
    Score,

    /// <summary>The largest margin.</summary>
    Margin,

    /// <summary>The limits, then the spec's own goal.</summary>
    Goal,

    /// <summary>The least sideband loss, since there was no margin to raise.</summary>
    LeastLoss,

    /// <summary>A published method's own construction.</summary>
    MethodsOwn,
}

/// <summary>The best design that a search found, with its exact figures.</summary>
public sealed record SynthesisResult
{
    internal SynthesisResult(Spec spec, SynthesisOptions options, Design design, Assessment assessment)
    {
        Spec = spec;
        Options = options;
        Design = design;
        Assessment = assessment;
    }

    /// <summary>What was asked.</summary>
    public Spec Spec { get; }

    /// <summary>How it was searched for.</summary>
    public SynthesisOptions Options { get; }

    /// <summary>The best design.</summary>
    public Design Design { get; }

    /// <summary>Its exact figures and margins.</summary>
    public Assessment Assessment { get; }

    /// <summary>
    /// What the search aimed for. Where the limits can't be met, any search returns its largest margin.
    /// </summary>
    public SearchAim Aim { get; internal init; }

    /// <summary>Proofs that no design can meet the spec; usually none.</summary>
    public IReadOnlyList<Impossibility> Impossibilities { get; internal init; } = [];

    /// <summary>
    /// When a limit does not hold: the limits that pull against each other at this design. Loosening any of them helps.
    /// </summary>
    public IReadOnlyList<string> Conflicts { get; internal init; } = [];

    /// <summary>
    /// The best that any weights could do for the carrier, where that is a convex problem and the method solved it.
    /// </summary>
    public CarrierBound? Bound { get; internal init; }

    /// <summary>What the method has to say of how it ended, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>How many candidates the search evaluated.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The convergence of each stage; empty for a method without stages.</summary>
    internal IReadOnlyList<StageCurve> Stages { get; init; } = [];

    /// <summary>Each time that the search's best improved, in order.</summary>
    internal IReadOnlyList<SynthesisProgress> History { get; init; } = [];
}
