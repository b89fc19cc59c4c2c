namespace Chronarray.Codebooks;

/// <summary>
/// Which searches of a codebook one process makes, when several share the work through their journals. Part 0 makes
/// those that must run alone: the anchors and the mending. The chains are dealt round among the parts from 1 up.
/// </summary>
/// <param name="Parts">How many parts share the chains.</param>
/// <param name="Own">This process's part; null to search nothing, and only put together what is saved.</param>
internal sealed record WorkShare(int Parts, int? Own)
{
    public const int Lead = 0;

    public int PartOf(int chain) => (chain % Parts) + 1;
}

/// <summary>The stages of a pass over a scan, in their order.</summary>
internal enum SweepStage
{
    Anchor,
    Chains,
    Mending,
}

/// <summary>Ends a process's share of a codebook: the next searches are other parts', and are not saved yet.</summary>
internal sealed class PartsAwaitedException(SweepStage stage, IEnumerable<int> parts) : Exception
{
    public SweepStage Stage => stage;

    public int[] Parts { get; } = [.. parts.Distinct().Order()];

    /// <summary>Whether a second pass over the scan may follow the one that is waiting.</summary>
    public bool MaySweepAgain { get; set; }

    /// <summary>
    /// The parts to run, in rounds that each wait for the one before. The last may find nothing to do.
    /// </summary>
    public IEnumerable<int[]> Rounds(int partCount)
    {
        int[] lead = [WorkShare.Lead];
        int[] all = [.. Enumerable.Range(1, partCount)];
        int[][] ofThisSweep = stage switch
        {
            SweepStage.Anchor => [lead, all, lead],
            SweepStage.Chains => [Parts, lead],
            _ => [lead],
        };

        // The round that mends one pass also finds the anchor of the next.
        return MaySweepAgain ? [.. ofThisSweep, all, lead] : ofThisSweep;
    }
}
