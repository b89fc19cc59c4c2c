namespace Chronarray.Studies.Fronts;

/// <summary>
/// How to search for a front. The same spec, seed and version give the same front at any thread count, unless time cuts
/// the run.
/// </summary>
public sealed record FrontOptions
{
    /// <summary>The method's name. <c>auto</c> stops by itself.</summary>
    public string Method { get; init; } = "auto";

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
    /// Ends the search after at most this many evaluations. Without it, the evolutionary methods make 300,000.
    /// </summary>
    public long? Evaluations { get; init; }

    /// <summary>Levels below this count as this.</summary>
    public double FloorDb { get; init; } = -80;

    /// <summary>
    /// A larger front is thinned to this many points, keeping its ends and as much of its hypervolume as a greedy
    /// choice can.
    /// </summary>
    public int MaxPoints { get; init; } = 1000;

    /// <summary>Told as the search goes on, one call at a time.</summary>
    public IProgress<Synthesis.SynthesisProgress>? Progress { get; init; }

    /// <summary>Called once, from any thread, if the clock or the caller ends the search while it runs.</summary>
    internal Action? Stopping { get; init; }

    /// <summary>Where finished steps are saved, and found again.</summary>
    internal Checkpoints.Journal? Journal { get; init; }
}
