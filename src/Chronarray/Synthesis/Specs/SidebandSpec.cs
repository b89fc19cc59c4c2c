namespace Chronarray.Synthesis;

/// <summary>One <c>[[sideband]]</c>: a cap at every angle on harmonics m and −m.</summary>
public sealed record SidebandSpec
{
    /// <summary>As <see cref="Through"/>, caps every higher harmonic.</summary>
    public const int All = int.MaxValue;

    /// <summary>The first sideband capped. Its sign makes no difference.</summary>
    public required int Harmonic { get; init; }

    /// <summary>The last sideband capped, or <see cref="All"/>; null for the first alone.</summary>
    public int? Through { get; init; }

    /// <summary>The cap, relative to the carrier's peak.</summary>
    public required double LevelDb { get; init; }

    /// <summary>The subarray whose own pattern is meant; null for all ports driven together.</summary>
    public int? Subarray { get; init; }

    internal int First => Math.Abs(Harmonic);

    internal int Last => Through ?? First;
}
