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

    /// <summary>Null for a pencil. A sector has no angle of its own, and a shaped beam no width but its mask.</summary>
    public BeamShape? Shape { get; init; }

    /// <summary>
    /// For a sector or a flat top, a hard cap on how far its level strays from its shape, from lowest to highest.
    /// Nothing anywhere may be more than this above its own level.
    /// </summary>
    public double? RippleDb { get; init; }

    /// <summary>For a difference beam, a cap on the level at the aim, relative to its own level.</summary>
    public double? DepthDb { get; init; }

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
    internal double AimU => Units.Sine(CentreDeg);

    /// <summary>Its angle, or the middle of its sector.</summary>
    internal double CentreDeg => Shape is SectorShape sector ? (sector.FromDeg + sector.ToDeg) / 2 : AngleDeg;

    /// <summary>Whether it must stay within a ripple of a profile.</summary>
    internal bool HasProfile => Shape is SectorShape or FlatTopShape;

    /// <summary>On a line or round the horizon, where its sidelobes end and begin again; null without a mask.</summary>
    internal Interval? MaskDeg =>
        (Shape, MainlobeDeg) switch
        {
            (SectorShape sector, _) => new Interval(
                sector.FromDeg - sector.TransitionDeg,
                sector.ToDeg + sector.TransitionDeg
            ),
            (_, { } width) => new Interval(AngleDeg - (width / 2), AngleDeg + (width / 2)),
            _ => null,
        };

    internal Aim Aim => new(CentreDeg, PhiDeg);

    /// <summary>Its mask on the disc. A cap on the null width stands in without one.</summary>
    internal Ellipse? DiscMask =>
        (Shape, MainlobeDeg ?? FnbwDeg) switch
        {
            (FlatTopShape top, _) => top.MaskAround(Direction.Of(AngleDeg, PhiDeg)),
            (_, { } widthDeg) => Ellipse.OfWidths(Direction.Of(AngleDeg, PhiDeg), widthDeg, MainlobeYDeg ?? widthDeg),
            _ => null,
        };

    internal string Name => $"harmonic {Harmonic}" + (Subarray is { } port ? $" of subarray {port}" : "");
}
