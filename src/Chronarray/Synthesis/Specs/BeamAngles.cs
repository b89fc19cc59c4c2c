using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Converts between a lobe's width in degrees and its half-width in an axis's u. The lobe is symmetric in u about its
/// aim, and the edge of visible space may cut it short.
/// </summary>
internal readonly record struct BeamAngles(AngleAxis Axis, double AimDeg)
{
    /// <summary>
    /// Where nothing caps a beam's width, its main lobe may reach this many sidelobe widths to each side.
    /// </summary>
    public const double UncappedLobes = 4;

    /// <summary>
    /// A main lobe needs about one more sidelobe width to each side for this many dB of sidelobe level.
    /// </summary>
    private const double DbPerLobe = 20;

    /// <summary>A main lobe stays within this share of the way to its next repeat.</summary>
    private const double MostOfAPeriod = 0.45;

    /// <summary>Visible space is 2 wide in u, so this half-width covers all of it from any aim.</summary>
    private const double WidestHalfWidthU = 2.001;

    public double AimU => Axis.UOf(AimDeg);

    /// <summary>How far in u a main lobe may reach where nothing caps its width.</summary>
    public static double UncappedReachU(BeamSpec beam, Spec spec)
    {
        double lobes = Math.Max(UncappedLobes, -(beam.SllDb ?? 0) / DbPerLobe);
        if (spec.View != ArrayView.Line)
            return Math.Min(lobes * spec.LobeU, 2 * MostOfAPeriod);
        return Math.Min(lobes / spec.Array.Elements, MostOfAPeriod) / spec.Array.GapRange.Max;
    }

    public double WidthDeg(double halfWidthU) => Axis.DegreesOf(AimU + halfWidthU) - Axis.DegreesOf(AimU - halfWidthU);

    /// <summary>The derivative of <see cref="WidthDeg"/> by the half-width.</summary>
    public double WidthSlope(double halfWidthU) =>
        Axis.DegreesPerU(AimU + halfWidthU) + Axis.DegreesPerU(AimU - halfWidthU);

    /// <summary>
    /// The largest half-width in u that keeps the beam within a width in degrees. If every half-width does, it is
    /// <see cref="WidestHalfWidthU"/>.
    /// </summary>
    public double HalfWidthU(double widthDeg)
    {
        BeamAngles angles = this;
        return Roots.Boundary(0, WidestHalfWidthU, halfWidthU => angles.WidthDeg(halfWidthU) <= widthDeg);
    }

    /// <summary>A range of angles in u; null for none.</summary>
    public Interval? RangeU(Interval? rangeDeg) =>
        rangeDeg is var (from, to) ? new Interval(Axis.UOf(from), Axis.UOf(to)) : null;
}
