using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One lobe of a continuous pattern, with places in u = sin θ. Where a minimum or half-power point is missing, the edge stands in.</summary>
internal sealed record Lobe(double PeakU, double Peak, double LeftMinimumU, double RightMinimumU, double LeftHalfU, double RightHalfU)
{
    /// <summary>Rises smaller than this share of the pattern's peak are rounding, not lobes.</summary>
    private const double Noise = 2e-13;

    private const double EqualPeaks = 1e-6;

    public double PeakDeg => Units.Degrees(PeakU);

    public double FnbwDeg => Units.Degrees(RightMinimumU) - Units.Degrees(LeftMinimumU);

    public double HpbwDeg => Units.Degrees(RightHalfU) - Units.Degrees(LeftHalfU);

    /// <summary>Of the highest lobes, the one nearest the aim.</summary>
    public static Lobe Highest(HarmonicPattern pattern, double aimU)
    {
        Lobe aimed = Holding(pattern, aimU);
        double least = pattern.Peak * (1 - EqualPeaks);
        return aimed.Peak >= least ? aimed : Holding(pattern, pattern.Tops(-1, 1).Where(top => top.Power >= least * least).MinBy(top => Math.Abs(top.U - aimU)).U);
    }

    /// <summary>The lobe that holds a direction.</summary>
    public static Lobe Holding(HarmonicPattern pattern, double u)
    {
        Curve curve = pattern.Curve;
        if (IsFlat(pattern))
            return new Lobe(u, pattern.Peak, -1, 1, -1, 1);
        double noise = Noise * pattern.Peak;
        double peakU = NextTurn(curve, u, curve.At(u).PowerSlope > 0 ? 1 : -1, 1, noise), peakPower = curve.At(peakU).Power;
        return new Lobe(peakU, Math.Sqrt(peakPower), NextTurn(curve, peakU, -1, -1, noise), NextTurn(curve, peakU, 1, -1, noise), HalfPower(-1), HalfPower(1));

        double HalfPower(int direction)
        {
            for (double near = peakU; direction * near < 1;)
            {
                double far = Math.Clamp(near + (direction * Stride(curve)), -1, 1);
                if (curve.At(far).Power <= peakPower / 2)
                    return Roots.Boundary(near, far, v => curve.At(v).Power > peakPower / 2, 36);
                near = far;
            }
            return direction;
        }
    }

    /// <summary>Much finer than a lobe, so that a shallow dip on a skirt is not stepped over.</summary>
    private static double Stride(Curve curve) => Math.Min(curve.Step / 4, 2.5e-4);

    private static bool IsFlat(HarmonicPattern pattern)
    {
        double least = pattern.Peak * (1 - 1e-10);
        for (int last = (int)(1 / pattern.Curve.Step), k = -last; k <= last; k++)
        {
            if (pattern.Curve.PowerAtSample(k) < least * least)
                return false;
        }
        return true;
    }

    /// <summary>Walks uphill (sign 1) or downhill (−1) to the first turn, or to the edge.</summary>
    private static double NextTurn(Curve curve, double fromU, int direction, int sign, double noise)
    {
        double stride = Stride(curve), bestU = fromU, best = sign * Math.Sqrt(curve.At(fromU).Power);
        for (double u = fromU; direction * u < 1;)
        {
            u = Math.Clamp(u + (direction * stride), -1, 1);
            double level = sign * Math.Sqrt(curve.At(u).Power);
            if (level > best)
                (bestU, best) = (u, level);
            else if (level < best - noise)
                return Refined(bestU);
        }
        // A turn may hide in the last stride.
        double turn = Refined(direction);
        return direction * (turn - fromU) >= 0 && sign * (Math.Sqrt(curve.At(turn).Power) - Math.Sqrt(curve.At(direction).Power)) > noise ? turn : direction;

        double Refined(double near) => curve.Extreme(Math.Max(-1, near - stride), Math.Min(1, near + stride), Math.Clamp(near, -1 + (stride / 2), 1 - (stride / 2)), sign).U;
    }
}
