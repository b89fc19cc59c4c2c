namespace Chronarray.Synthesis;

/// <summary>One <c>[[null]]</c>: a cap on a sector of one harmonic.</summary>
public sealed record NullSpec
{
    /// <summary>The sector's lower edge.</summary>
    public required double FromDeg { get; init; }

    /// <summary>The sector's upper edge; it may equal the lower.</summary>
    public required double ToDeg { get; init; }

    /// <summary>The cap, relative to the carrier's peak.</summary>
    public required double LevelDb { get; init; }

    /// <summary>The harmonic meant; it may be negative, and 0 is the carrier.</summary>
    public int Harmonic { get; init; }

    /// <summary>The subarray whose own pattern is meant; null for all ports driven together.</summary>
    public int? Subarray { get; init; }
}
