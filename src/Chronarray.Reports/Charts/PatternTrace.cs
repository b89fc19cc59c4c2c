using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Reports.Charts;

/// <summary>A pattern as points by rising angle, in dB from its carrier's peak. The top of every lobe and the foot of every null is among them.</summary>
internal sealed record PatternTrace(double[] AnglesDeg, double[] LevelsDb)
{
    /// <summary>Past this many, the samples between the turns are thinned.</summary>
    private const int MostSamples = 16_000;

    /// <summary>Except on lobes above this share of the carrier's power, of which a large array has few.</summary>
    private const double Prominent = 1e-3;

    /// <summary>Even steps in the sine span degrees near the ends, so even steps in the angle are added.</summary>
    private const int AngleSteps = 360;

    public double HighestDb => LevelsDb.Max();

    public static PatternTrace Of(ExactPatterns patterns, int harmonic)
    {
        Curve curve = patterns.Pattern(harmonic).Curve;
        double peak = patterns.Pattern(0).Peak,
            step = curve.Step,
            noise = Math.Pow(peak * Units.Ratio(Units.FloorDb), 2);
        int side = (int)(1 / step),
            stride = 1 + (2 * side / MostSamples);
        List<double> sines = [],
            powers = [];
        for (int k = -side; k <= side; k++)
        {
            double here = curve.PowerAtSample(k),
                before = curve.PowerAtSample(k - 1),
                after = curve.PowerAtSample(k + 1);
            int turn =
                Math.Max(here, before) <= noise ? 0
                : here > before && here >= after ? 1
                : here < before && here <= after ? -1
                : 0;
            if (turn != 0)
            {
                double guess = Math.Clamp((k + new Parabola(before, here, after).Offset) * step, -1, 1);
                var exact = TurningPoint.Refine(
                    curve,
                    (Turn)turn,
                    Math.Max(-1, (k - 1) * step),
                    Math.Min(1, (k + 1) * step),
                    guess,
                    1e-7 * step
                );
                Add((Math.Clamp(exact.U, -1, 1), exact.Power));
            }
            else if (k % stride == 0 || here > Prominent * peak * peak)
            {
                Add((k * step, here));
            }
        }
        for (int i = 0; i <= AngleSteps; i++)
        {
            double u = -double.CosPi(i / (double)AngleSteps);
            if (double.SinPi(i / (double)AngleSteps) * Math.PI / AngleSteps < 2 * step * stride)
                Add((u, curve.At(u).Power));
        }
        foreach (double u in curve.FinePlaces)
            Add((u, curve.At(u).Power));
        (double[] angles, double[] levels) = ([.. sines], [.. powers]);
        Array.Sort(angles, levels);
        for (int i = 0; i < angles.Length; i++)
            (angles[i], levels[i]) = (Units.Degrees(angles[i]), Math.Round(Units.Db(Math.Sqrt(levels[i]), peak), 3));
        return new PatternTrace(angles, levels);

        void Add((double U, double Power) point)
        {
            sines.Add(point.U);
            powers.Add(point.Power);
        }
    }
}
