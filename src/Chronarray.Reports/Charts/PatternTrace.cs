using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Reports.Charts;

/// <summary>
/// A pattern as points by rising angle, in dB from its main harmonic's peak. The top of every lobe and the foot of
/// every null is among them.
/// </summary>
internal sealed record PatternTrace(double[] AnglesDeg, double[] LevelsDb)
{
    /// <summary>Past this many, the samples between the turns are thinned.</summary>
    private const int MostSamples = 16_000;

    /// <summary>
    /// Lobes above this share of the main peak's power are never thinned. A large array has few of them.
    /// </summary>
    private const double ProminentShare = 1e-3;

    /// <summary>Even steps in the sine span degrees near the ends, so even steps in the angle are added.</summary>
    private const int AngleSteps = 360;

    /// <summary>How closely a top or a null is located, in samples.</summary>
    private const double TurnTolerance = 1e-7;

    private const int LevelPlaces = 3;

    public double HighestDb => LevelsDb.Max();

    public static PatternTrace Of(ExactPatterns patterns, int harmonic)
    {
        Curve curve = patterns.Pattern(harmonic).Curve;
        double mainPeak = patterns.MainPeak;
        int lastSample = (int)(1 / curve.Step);
        int stride = 1 + (2 * lastSample / MostSamples);

        List<(double U, double Power)> points = SamplesAndTurns(curve, mainPeak, lastSample, stride);
        foreach (double u in EvenAnglesBetweenSamples(curve.Step * stride))
            points.Add((u, curve.At(u).Power));
        foreach (double u in curve.FinePlaces)
            points.Add((u, curve.At(u).Power));

        double[] sines = [.. points.Select(point => point.U)];
        double[] powers = [.. points.Select(point => point.Power)];
        Array.Sort(sines, powers);
        return new PatternTrace(Array.ConvertAll(sines, Units.Degrees), Array.ConvertAll(powers, LevelDb));

        double LevelDb(double power) => Math.Round(Units.Db(Math.Sqrt(power), mainPeak), LevelPlaces);
    }

    /// <summary>
    /// One sample in each stride, with the exact top or null in place of any sample that is next to one.
    /// </summary>
    private static List<(double U, double Power)> SamplesAndTurns(
        Curve curve,
        double mainPeak,
        int lastSample,
        int stride
    )
    {
        double step = curve.Step;
        double noise = Math.Pow(mainPeak * Units.Ratio(Units.FloorDb), 2);
        List<(double U, double Power)> points = [];
        for (int k = -lastSample; k <= lastSample; k++)
        {
            double before = curve.PowerAtSample(k - 1);
            double here = curve.PowerAtSample(k);
            double after = curve.PowerAtSample(k + 1);
            if (Math.Max(here, before) > noise && TurnAt(before, here, after) is { } turn)
            {
                double fromU = Math.Max(-1, (k - 1) * step);
                double toU = Math.Min(1, (k + 1) * step);
                double guessU = Math.Clamp((k + new Parabola(before, here, after).Offset) * step, -1, 1);
                var exact = TurningPoint.Refine(curve, turn, fromU, toU, guessU, TurnTolerance * step);
                points.Add((Math.Clamp(exact.U, -1, 1), exact.Power));
            }
            else if (k % stride == 0 || here > ProminentShare * mainPeak * mainPeak)
            {
                points.Add((k * step, here));
            }
        }

        return points;
    }

    private static Turn? TurnAt(double before, double here, double after)
    {
        if (here > before && here >= after)
            return Turn.Top;
        if (here < before && here <= after)
            return Turn.Minimum;
        return null;
    }

    /// <summary>The sines of even angles, wherever these lie less than two samples apart.</summary>
    private static IEnumerable<double> EvenAnglesBetweenSamples(double sampleStepU)
    {
        for (int i = 0; i <= AngleSteps; i++)
        {
            // With u = −cos πt, a step in t moves u by π · sin πt times as much.
            double t = i / (double)AngleSteps;
            double angleStepU = double.SinPi(t) * Math.PI / AngleSteps;
            if (angleStepU < 2 * sampleStepU)
                yield return -double.CosPi(t);
        }
    }
}
