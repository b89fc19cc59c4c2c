using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// One side of a lobe. Where a minimum or a half-power point is missing, the edge of visible space stands in.
/// </summary>
internal readonly record struct LobeSide(double HalfPowerU, double MinimumU, Shoulder? Shoulder);

/// <summary>One lobe of a continuous pattern, with places in u = sin θ.</summary>
internal sealed record Lobe(double PeakU, double Peak, LobeSide Left, LobeSide Right)
{
    private const double EqualPeaks = 1e-6;
    private const double FlatWithin = 1e-10;
    private const int HalfPowerHalvings = 36;

    public double PeakDeg => Units.Degrees(PeakU);

    public double FnbwDeg => Units.Degrees(Right.MinimumU) - Units.Degrees(Left.MinimumU);

    public double HpbwDeg => Units.Degrees(Right.HalfPowerU) - Units.Degrees(Left.HalfPowerU);

    /// <summary>The field of the higher shoulder; 0 when neither flank has one.</summary>
    public double ShoulderField => Math.Max(Left.Shoulder?.Field ?? 0, Right.Shoulder?.Field ?? 0);

    /// <summary>Of the highest lobes, the one nearest the aim.</summary>
    public static Lobe Highest(HarmonicPattern pattern, double aimU)
    {
        Lobe aimed = Holding(pattern, aimU);
        double leastField = pattern.Peak * (1 - EqualPeaks);
        if (aimed.Peak >= leastField)
            return aimed;

        IEnumerable<(double U, double Power)> highest = pattern.Tops.Where(top => top.Power >= leastField * leastField);
        return Holding(pattern, highest.MinBy(top => Math.Abs(top.U - aimU)).U);
    }

    /// <summary>The lobe that holds a direction.</summary>
    public static Lobe Holding(HarmonicPattern pattern, double u)
    {
        if (IsFlat(pattern))
            return new Lobe(u, pattern.Peak, new LobeSide(-1, -1, null), new LobeSide(1, 1, null));

        Curve curve = pattern.Curve;
        int uphill = curve.At(u).PowerSlope > 0 ? 1 : -1;
        double peakU = new FlankWalk(curve, Turn.Top, uphill, curve.LongestStride, curve.Noise).Run(u, uphill);
        double peak = curve.At(peakU).Magnitude;
        return new Lobe(peakU, peak, SideOf(curve, peakU, peak, -1), SideOf(curve, peakU, peak, 1));
    }

    private static LobeSide SideOf(Curve curve, double peakU, double peak, int side)
    {
        var walk = new FlankWalk(curve, Turn.Minimum, side, curve.LongestStride, curve.Noise);
        double minimumU = walk.Run(peakU, side);
        return new LobeSide(HalfPowerU(curve, peakU, peak * peak / 2, side), minimumU, walk.Shoulder);
    }

    private static double HalfPowerU(Curve curve, double peakU, double halfPower, int side)
    {
        double nearU = peakU;
        while (side * nearU < 1)
        {
            double farU = Math.Clamp(nearU + (side * curve.LongestStride), -1, 1);
            if (curve.At(farU).Power <= halfPower)
                return Roots.Boundary(nearU, farU, u => curve.At(u).Power > halfPower, HalfPowerHalvings);
            nearU = farU;
        }

        return side;
    }

    private static bool IsFlat(HarmonicPattern pattern)
    {
        double leastField = pattern.Peak * (1 - FlatWithin);
        int last = (int)(1 / pattern.Curve.Step);
        for (int k = -last; k <= last; k++)
        {
            if (pattern.Curve.PowerAtSample(k) < leastField * leastField)
                return false;
        }

        return true;
    }
}
