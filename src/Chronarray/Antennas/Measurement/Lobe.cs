using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// One side of a lobe. Where a minimum or a half-power point is missing, the edge of visible space stands in.
/// </summary>
internal readonly record struct LobeSide(double HalfPowerU, double MinimumU, Shoulder? Shoulder);

/// <summary>One lobe of a continuous pattern of one variable, with places in its axis's u.</summary>
internal sealed record Lobe(AngleAxis Axis, double PeakU, double Peak, LobeSide Left, LobeSide Right)
{
    private const double EqualPeaks = 1e-6;
    private const double FlatWithin = 1e-10;
    private const int LevelHalvings = 36;

    /// <summary>
    /// On a ring that is aimed along a row of its elements, those at the sides face just away from the aim. Their
    /// patterns begin there, which dents the lobe's top. A dent shallower than this, 0.1 dB, does not split the lobe.
    /// </summary>
    private const double DentPowerShare = 0.977;

    public double PeakDeg => Axis.PrincipalDeg(Axis.DegreesOf(PeakU));

    public double FnbwDeg => Axis.DegreesOf(Right.MinimumU) - Axis.DegreesOf(Left.MinimumU);

    public double HpbwDeg => Axis.DegreesOf(Right.HalfPowerU) - Axis.DegreesOf(Left.HalfPowerU);

    /// <summary>The field of the higher shoulder; 0 when neither flank has one.</summary>
    public double ShoulderField => Math.Max(Left.Shoulder?.Field ?? 0, Right.Shoulder?.Field ?? 0);

    /// <summary>Of the highest lobes, the one nearest the aim.</summary>
    public static Lobe Highest(HarmonicPattern pattern, double aimU)
    {
        AngleAxis axis = pattern.Axis;
        Lobe lobe = Holding(pattern.Curve, axis, aimU);
        double leastField = pattern.Peak * (1 - EqualPeaks);
        if (lobe.Peak < leastField)
        {
            IEnumerable<double> highestU = pattern
                .Tops.Where(top => top.Power >= leastField * leastField)
                .Select(top => top.U);
            lobe = Holding(
                pattern.Curve,
                axis,
                highestU.MinBy(u => Math.Abs(axis.Wraps ? Math.IEEERemainder(u - aimU, 2) : u - aimU))
            );
        }

        // The horizon is cut open behind the peak itself.
        return axis.Wraps ? Holding(pattern.Curve, axis, lobe.PeakU) : lobe;
    }

    /// <summary>The lobe that holds a direction.</summary>
    public static Lobe Holding(Curve curve, AngleAxis axis, double u)
    {
        double middleU = axis.MiddleFor(u);
        if (IsFlat(curve, u))
            return new Lobe(axis, u, curve.At(u).Magnitude, FlatSide(middleU - 1), FlatSide(middleU + 1));

        int uphill = curve.At(u).PowerSlope > 0 ? 1 : -1;
        double peakU = new FlankWalk(curve, Turn.Top, uphill, curve.LongestStride, curve.Noise).Run(
            u,
            middleU + uphill
        );
        double peak = curve.At(peakU).Magnitude;
        return new Lobe(
            axis,
            peakU,
            peak,
            SideOf(curve, peakU, peak, -1, middleU - 1),
            SideOf(curve, peakU, peak, 1, middleU + 1)
        );
    }

    private static LobeSide FlatSide(double edgeU) => new(edgeU, edgeU, null);

    private static LobeSide SideOf(Curve curve, double peakU, double peak, int side, double edgeU)
    {
        var walk = new FlankWalk(curve, Turn.Minimum, side, curve.LongestStride, curve.Noise);
        double fromU = curve.HasCorners
            ? WhereItFallsTo(curve, peakU, DentPowerShare * peak * peak, side, edgeU)
            : peakU;
        double minimumU = walk.Run(fromU, edgeU);
        return new LobeSide(WhereItFallsTo(curve, peakU, peak * peak / 2, side, edgeU), minimumU, walk.Shoulder);
    }

    private static double WhereItFallsTo(Curve curve, double peakU, double power, int side, double edgeU)
    {
        double nearU = peakU;
        while (side * (edgeU - nearU) > 0)
        {
            double farU = side * Math.Min((side * nearU) + curve.LongestStride, side * edgeU);
            if (curve.At(farU).Power <= power)
                return Roots.Boundary(nearU, farU, u => curve.At(u).Power > power, LevelHalvings);

            nearU = farU;
        }

        return edgeU;
    }

    private static bool IsFlat(Curve curve, double u)
    {
        double power = curve.At(u).Power;
        int last = (int)(1 / curve.Step);
        for (int k = -last; k <= last; k++)
        {
            if (Math.Abs(curve.PowerAtSample(k) - power) > 2 * FlatWithin * power)
                return false;
        }

        return true;
    }
}
