using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>Widths in degrees against half-widths in u, for a lobe that is even in u about its aim and may be cut by the edge.</summary>
internal static class BeamAngles
{
    /// <summary>Where nothing caps a beam's width, its main lobe may reach this many sidelobe widths to each side.</summary>
    public const double UncappedLobes = 4;

    /// <summary>That reach in u. Very low sidelobes need more, but it stays short of the grating lobe.</summary>
    public static double UncappedReachU(BeamSpec beam, ArraySpec array) => Math.Min(Math.Max(UncappedLobes, -(beam.SllDb ?? 0) / 20) / array.Elements, 0.45) / array.GapRange.Max;

    public static double WidthDeg(double aimU, double halfWidthU) => Units.Degrees(aimU + halfWidthU) - Units.Degrees(aimU - halfWidthU);

    public static double WidthSlope(double aimU, double halfWidthU)
    {
        static double Slope(double u) => Math.Abs(u) < 1 ? double.RadiansToDegrees(1 / Math.Sqrt(1 - (u * u))) : 0;
        return Slope(aimU + halfWidthU) + Slope(aimU - halfWidthU);
    }

    public static double HalfWidthU(BeamSpec beam, double widthDeg)
    {
        double aimU = Units.Sine(beam.AngleDeg);
        return Roots.Boundary(0, 2.001, halfWidthU => WidthDeg(aimU, halfWidthU) <= widthDeg);
    }
}
