namespace Chronarray.Synthesis;

/// <summary>How far a design is from the best that any weights could do for the carrier's limits.</summary>
public sealed record CarrierBound
{
    internal CarrierBound(double bestMarginDb, double gapDb, string basis)
    {
        BestMarginDb = bestMarginDb;
        GapDb = gapDb;
        Basis = basis;
    }

    /// <summary>
    /// No design has a larger margin on the carrier's limits, and so none has a larger margin overall.
    /// </summary>
    public double BestMarginDb { get; }

    /// <summary>That margin less the design's: the most that more searching could gain.</summary>
    public double GapDb { get; }

    /// <summary>What proves it, in a few words.</summary>
    public string Basis { get; }
}
