namespace Chronarray.Numerics;

/// <summary>A complex function that is known everywhere, and whose power is tabulated at steps much finer than a lobe.</summary>
internal abstract class Curve(double step)
{
    public double Step => step;

    /// <summary>Rising places, closer than <see cref="Step"/>, where the samples alone could miss a top; and the power at each.</summary>
    public virtual (double U, double Power)[] FineSamples => [];

    /// <summary>|F|² at k steps from 0.</summary>
    public abstract double PowerAtSample(int k);

    public abstract FieldPoint At(double u);

    /// <summary>The integral of the power over a range.</summary>
    public abstract double Energy(double from, double to);

    /// <summary>The highest point (sign 1) or lowest (−1) of |F| in a short range with at most one such turn, by Newton steps kept in the range.</summary>
    public (double U, double Power) Extreme(double from, double to, double guess, int sign)
    {
        double u = guess;
        FieldPoint point = At(u);
        for (int i = 0; i < 80; i++)
        {
            if (sign * point.PowerSlope > 0)
                from = u;
            else
                to = u;
            double next = u - (point.PowerSlope / point.PowerCurvature);
            if (!(sign * point.PowerCurvature < 0 && next >= from && next <= to))
                next = (from + to) / 2;
            if (Math.Abs(next - u) < 1e-11 * step)
                break;
            point = At(u = next);
        }
        return (u, point.Power);
    }
}
