using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The <c>[carrier]</c> table or one <c>[[beam]]</c>.</summary>
public sealed record BeamSpec
{
    internal const double SkirtPerHalfPowerWidth = 4;

    /// <summary>The harmonic that carries the beam; it may be negative, and 0 is the carrier.</summary>
    public int Harmonic { get; init; }

    /// <summary>Where it points: from broadside, or round the horizon as an azimuth.</summary>
    public double AngleDeg { get; init; }

    /// <summary>On the disc, which way it leans from broadside: from the x axis toward the y axis.</summary>
    public double PhiDeg { get; init; }

    /// <summary>A hard cap on the width between the first minima.</summary>
    public double? FnbwDeg { get; init; }

    /// <summary>A hard cap on the half-power width.</summary>
    public double? HpbwDeg { get; init; }

    /// <summary>
    /// A mask: everything farther than half of this from the angle counts as sidelobe. On the disc it is the ellipse
    /// round the aim whose half-axes in u and v are the sine of that half.
    /// </summary>
    public double? MainlobeDeg { get; init; }

    /// <summary>On the disc, the mask's width along y, where that is another than along x.</summary>
    public double? MainlobeYDeg { get; init; }

    /// <summary>A cap on sidelobes, relative to the level at the aimed angle.</summary>
    public double? SllDb { get; init; }

    /// <summary>The least level at the aimed angle, relative to the carrier's peak.</summary>
    public double? LevelDb { get; init; }

    /// <summary>The least array gain at the aimed angle.</summary>
    public double? ArrayGainDb { get; init; }

    /// <summary>The subarray whose own pattern is meant; null for all ports driven together.</summary>
    public int? Subarray { get; init; }

    /// <summary>
    /// The null width allowed where only the half-power width is capped: 4 times that cap. Without it, a wide skirt
    /// could pass as main lobe and hide sidelobes.
    /// </summary>
    internal double? SkirtDeg => FnbwDeg is null && MainlobeDeg is null ? SkirtPerHalfPowerWidth * HpbwDeg : null;

    /// <summary>The sine of its angle.</summary>
    internal double AimU => Units.Sine(AngleDeg);

    internal Aim Aim => new(AngleDeg, PhiDeg);

    /// <summary>Its mask on the disc. A cap on the null width stands in without one.</summary>
    internal Ellipse? DiscMask =>
        (MainlobeDeg ?? FnbwDeg) is { } widthDeg
            ? Ellipse.OfWidths(Direction.Of(AngleDeg, PhiDeg), widthDeg, MainlobeYDeg ?? widthDeg)
            : null;

    internal string Name => $"harmonic {Harmonic}" + (Subarray is { } port ? $" of subarray {port}" : "");
}
