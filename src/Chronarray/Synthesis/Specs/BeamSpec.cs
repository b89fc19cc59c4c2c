using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The <c>[carrier]</c> table or one <c>[[beam]]</c>.</summary>
public sealed record BeamSpec
{
    internal const double SkirtPerHalfPowerWidth = 4;

    /// <summary>The harmonic that carries the beam; it may be negative, and 0 is the carrier.</summary>
    public int Harmonic { get; init; }

    /// <summary>Where it points, from broadside.</summary>
    public double AngleDeg { get; init; }

    /// <summary>A hard cap on the width between the first minima.</summary>
    public double? FnbwDeg { get; init; }

    /// <summary>A hard cap on the half-power width.</summary>
    public double? HpbwDeg { get; init; }

    /// <summary>A mask: everything farther than half of this from the angle counts as sidelobe.</summary>
    public double? MainlobeDeg { get; init; }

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

    /// <summary>The sines of its mask's edges.</summary>
    internal Interval? MaskU =>
        MainlobeDeg is { } width
            ? new Interval(Units.Sine(AngleDeg - (width / 2)), Units.Sine(AngleDeg + (width / 2)))
            : null;

    internal string Name => $"harmonic {Harmonic}" + (Subarray is { } port ? $" of subarray {port}" : "");
}
