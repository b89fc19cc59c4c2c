using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>
/// How to search for a codebook. The same spec, angles, seed and version give the same designs at any thread count,
/// unless time cuts the run.
/// </summary>
public sealed record CodebookOptions
{
    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>The time that the entries' searches share.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Told the share done as the search goes on, one call at a time.</summary>
    public IProgress<SynthesisProgress>? Progress { get; init; }

    /// <summary>Shown each entry's spec and design as it is found, one call at a time.</summary>
    internal Action<Spec, Design>? Preview { get; init; }

    /// <summary>Where finished searches are saved, and found again.</summary>
    internal Checkpoints.Journal? Journal { get; init; }

    /// <summary>Null where this process does all the work.</summary>
    internal WorkShare? Share { get; init; }
}
