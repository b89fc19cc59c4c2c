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

    // A report holds many cuts of the disc, so they are sampled more thinly and their angles are shorter.
    private const double SamplesPerLobeOfACut = 6;
    private const int FewestStepsOfACut = 100;
    private const int AnglePlacesOfACut = 4;

    public double HighestDb => LevelsDb.Max();

    /// <summary>A line's pattern.</summary>
    public static PatternTrace Of(ExactPatterns patterns, int harmonic) =>
        Of(patterns.Pattern(harmonic).Curve, patterns.MainPeak, Units.Degrees);

    /// <summary>Once round the horizon, from an azimuth.</summary>
    public static PatternTrace RoundHorizon(ExactPatterns patterns, int harmonic, double fromDeg)
    {
        Curve round = patterns.Pattern(harmonic).Curve;
        double middle = (fromDeg / 180) + 1;
        var turned = new PathCurve(place => round.At(middle + place), round.Step, round.Noise);
        return Of(turned, patterns.MainPeak, place => 180 * (middle + place));
    }

    /// <summary>From rim to rim of the disc.</summary>
    public static PatternTrace Along(ExactPatterns patterns, int harmonic, StraightCut cut)
    {
        DiscPattern pattern = patterns.Pattern(harmonic).Disc!;
        double reach = cut.Reach;
        double step =
            1 / Math.Max(FewestStepsOfACut, Math.Ceiling(SamplesPerLobeOfACut * reach * pattern.Plane.Diameter));
        var curve = new PathCurve(cut.CurveOf(pattern).At, step, pattern.Noise, PowerAtSample);
        return Of(curve, patterns.MainPeak, place => Math.Round(Units.Degrees(place * reach), AnglePlacesOfACut));

        double PowerAtSample(int k) => Math.Pow(pattern.FieldAt(cut.At(k * step * reach)).Magnitude, 2);
    }

    /// <summary>A curve from −1 to 1.</summary>
    private static PatternTrace Of(Curve curve, double mainPeak, Converter<double, double> angleDegOf)
    {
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
        return new PatternTrace(Array.ConvertAll(sines, angleDegOf), Array.ConvertAll(powers, LevelDb));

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
        double here = curve.PowerAtSample(-lastSample - 1);
        double after = curve.PowerAtSample(-lastSample);
        for (int k = -lastSample; k <= lastSample; k++)
        {
            double before = here;
            here = after;
            after = curve.PowerAtSample(k + 1);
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
