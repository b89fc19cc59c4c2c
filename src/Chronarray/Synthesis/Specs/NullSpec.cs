using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>One <c>[[null]]</c>: a cap on a sector of one harmonic, or on the disc on a patch.</summary>
public sealed record NullSpec
{
    /// <summary>The sector's lower edge.</summary>
    public double FromDeg { get; init; }

    /// <summary>The sector's upper edge; it may equal the lower.</summary>
    public double ToDeg { get; init; }

    /// <summary>On the disc, the directions that are capped, in place of a sector.</summary>
    public DirectionPatch? Patch { get; init; }

    /// <summary>The cap, relative to the carrier's peak.</summary>
    public required double LevelDb { get; init; }

    /// <summary>The harmonic meant; it may be negative, and 0 is the carrier.</summary>
    public int Harmonic { get; init; }

    /// <summary>The subarray whose own pattern is meant; null for all ports driven together.</summary>
    public int? Subarray { get; init; }
}

/// <summary>An ellipse in u and v round a direction, whose half-axes are the sines of half its widths.</summary>
/// <param name="AngleDeg">Its centre, from broadside.</param>
/// <param name="PhiDeg">Its centre, from the x axis.</param>
/// <param name="WidthDeg">Its width along x; 0 for the one direction.</param>
public sealed record DirectionPatch(double AngleDeg, double PhiDeg, double WidthDeg)
{
    /// <summary>Its width along y, where that is another.</summary>
    public double? WidthYDeg { get; init; }

    internal Ellipse Ellipse => Ellipse.OfWidths(Direction.Of(AngleDeg, PhiDeg), WidthDeg, WidthYDeg ?? WidthDeg);
}
