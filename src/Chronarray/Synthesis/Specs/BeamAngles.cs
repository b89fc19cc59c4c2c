using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Widths in degrees against half-widths in u, for a lobe that is even in u about its aim and may be cut by the edge.</summary>
internal static class BeamAngles
{
    /// <summary>Where nothing caps a beam's width, its main lobe may reach this many sidelobe widths to each side.</summary>
    public const double UncappedLobes = 4;

    /// <summary>A main lobe needs about one more sidelobe width to each side for this many dB of sidelobe level.</summary>
    private const double DbPerLobe = 20;

    /// <summary>A main lobe stays within this share of the way to its grating lobe.</summary>
    private const double MostOfAPeriod = 0.45;

    /// <summary>How far in u a main lobe may reach where nothing caps its width.</summary>
    public static double UncappedReachU(BeamSpec beam, ArraySpec array)
    {
        double lobes = Math.Max(UncappedLobes, -(beam.SllDb ?? 0) / DbPerLobe);
        return Math.Min(lobes / array.Elements, MostOfAPeriod) / array.GapRange.Max;
    }

    public static double WidthDeg(double aimU, double halfWidthU) =>
        Units.Degrees(aimU + halfWidthU) - Units.Degrees(aimU - halfWidthU);

    /// <summary>The derivative of <see cref="WidthDeg"/> by the half-width.</summary>
    public static double WidthSlope(double aimU, double halfWidthU) =>
        DegreesPerU(aimU + halfWidthU) + DegreesPerU(aimU - halfWidthU);

    public static double DegreesPerU(double u) =>
        Math.Abs(u) < 1 ? double.RadiansToDegrees(1 / Math.Sqrt(1 - (u * u))) : 0;

    /// <summary>The largest half-width that gives no more than a width. It is just over 2 where any does.</summary>
    public static double HalfWidthU(BeamSpec beam, double widthDeg) =>
        Roots.Boundary(0, 2.001, halfWidthU => WidthDeg(beam.AimU, halfWidthU) <= widthDeg);
}
