using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Converts between a lobe's width in degrees and its half-width in u = sin θ. The lobe is symmetric in u about its
/// aim, and the edge of visible space may cut it short.
/// </summary>
internal static class BeamAngles
{
    /// <summary>
    /// Where nothing caps a beam's width, its main lobe may reach this many sidelobe widths to each side.
    /// </summary>
    public const double UncappedLobes = 4;

    /// <summary>
    /// A main lobe needs about one more sidelobe width to each side for this many dB of sidelobe level.
    /// </summary>
    private const double DbPerLobe = 20;

    /// <summary>A main lobe stays within this share of the way to its grating lobe.</summary>
    private const double MostOfAPeriod = 0.45;

    /// <summary>Visible space is 2 wide in u, so this half-width covers all of it from any aim.</summary>
    private const double WidestHalfWidthU = 2.001;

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

    /// <summary>
    /// The largest half-width in u that keeps a beam within a width in degrees. If every half-width does, it is
    /// <see cref="WidestHalfWidthU"/>.
    /// </summary>
    public static double HalfWidthU(BeamSpec beam, double widthDeg) =>
        Roots.Boundary(0, WidestHalfWidthU, halfWidthU => WidthDeg(beam.AimU, halfWidthU) <= widthDeg);
}
