using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>A local maximum of a pattern over the visible disc, its rim included.</summary>
internal readonly record struct DiscTop(Direction Direction, double Field);

/// <summary>
/// The continuous pattern of one harmonic over the visible disc. A fine grid says where the tops are, and every level
/// comes from a direct sum.
/// </summary>
internal sealed class DiscPattern : IPlaneField
{
    /// <summary>The error of a direct sum, as a share of the sum of its terms' magnitudes.</summary>
    private const double NoiseShare = 2e-13;

    /// <summary>Derivatives that come from differences are this much noisier.</summary>
    private const double DifferenceNoiseFactor = 1e3;

    private const double SamplesPerLobeAlongAPath = 16;
    private const double LongestPathStep = 1.0 / 128;

    /// <summary>
    /// The grid's tops are right to within this share of their field, and so many are checked at most.
    /// </summary>
    private const double GridDoubt = 0.02;
    private const int MostChecked = 24;

    /// <summary>An arc of up to so many samples is searched between them all.</summary>
    private const int MostSearchedSamples = 512;

    /// <summary>With fewer elements, direct sums are as quick as a table.</summary>
    private const int LeastTabulatedElements = 48;

    /// <summary>A table runs this share past the ends of its line, where a curve's neighbouring samples lie.</summary>
    private const double TabulatedOverhang = 0.05;

    private const double EqualPeaks = 1e-6;
    private const double FinalGain = 1e-14;

    /// <summary>
    /// A patch up to this many lobes in radius gets a grid of its own, since zeros may crowd into it.
    /// </summary>
    private const double WidestProbedLobes = 4;

    private readonly PlanarAperture _plane;
    private readonly ComplexBuffer _coefficients;
    private readonly Lazy<DiscSurvey> _survey;

    /// <param name="plane">The aperture.</param>
    /// <param name="coefficients">They must not change afterwards.</param>
    /// <param name="grid">Work space, which is only used in passing.</param>
    public DiscPattern(PlanarAperture plane, ComplexBuffer coefficients, Lazy<DiscSurveyor> grid)
    {
        _plane = plane;
        _coefficients = coefficients;
        _survey = new(() => grid.Value.Survey(coefficients));
        Noise =
            NoiseShare
            * plane.HighestGain
            * coefficients.MagnitudeSum()
            * (plane.Gains is null ? 1 : DifferenceNoiseFactor);
    }

    public PlanarAperture Plane => _plane;

    public double Noise { get; }

    /// <summary>The longest step of a climb that is to stay on its own lobe.</summary>
    private double Stride => Math.Min(1.0 / 16, 1 / (4 * _plane.Diameter));

    public PlanePoint At(double u, double v) => _plane.PointAt(_coefficients, u, v);

    public Complex FieldAt(Direction direction) => _plane.FieldAt(_coefficients, direction);

    /// <summary>The field toward a unit vector, which may point behind the array.</summary>
    public Complex FieldAt(double u, double v, double w) => _plane.FieldAt(_coefficients, u, v, w);

    /// <summary>The highest field in a region, its edges included; 0 if the region is empty.</summary>
    public double HighestIn(DiscRegion region)
    {
        double highest = HighestTop(region.Holds)?.Field ?? 0;
        foreach (Arc arc in region.Edges())
            highest = Math.Max(highest, HighestAlong(arc, highest));

        if (
            region is { IsInside: true, Ellipse: { } patch }
            && patch.LongestRadius * _plane.Diameter < 2 * WidestProbedLobes
        )
        {
            highest = Math.Max(highest, PatchProbe.HighestTop(this, region, patch.LongestRadius * _plane.Diameter));
        }

        return highest;
    }

    /// <summary>Of the highest tops, the one nearest the aim.</summary>
    public DiscTop PeakNear(Direction aim)
    {
        DiscTop aimed = TopAbove(aim);
        List<DiscTop> highest = [aimed, .. HighestTops(_ => true), .. RimTops()];
        double leastField = highest.Max(top => top.Field) * (1 - EqualPeaks);
        return aimed.Field >= leastField
            ? aimed
            : highest.Where(top => top.Field >= leastField).MinBy(top => top.Direction.DistanceTo(aim));
    }

    /// <summary>The top of the lobe that holds a direction, which may lie on the rim.</summary>
    public DiscTop TopAbove(Direction direction)
    {
        DiscTop top = Climb(direction.U, direction.V);
        if (top.Direction.IsVisible)
            return top;

        Curve rim = Along(Ellipse.Rim);
        double from = top.Direction.PhiDeg / 180;
        int uphill = rim.At(from).PowerSlope > 0 ? 1 : -1;
        Direction onRim = Ellipse.Rim.At(
            new FlankWalk(rim, Turn.Top, uphill, rim.LongestStride, Noise).Run(from, from + uphill)
        );
        return new DiscTop(onRim, FieldAt(onRim).Magnitude);
    }

    /// <summary>The highest local maximum other than one; null when there is none.</summary>
    public double? HighestBeside(DiscTop main)
    {
        double? inner = HighestTop(IsAnother)?.Field;
        double? onRim = RimTops(IsAnother).Max(top => (double?)top.Field);
        return inner is null || onRim > inner ? onRim : inner;

        bool IsAnother(Direction direction) => direction.DistanceTo(main.Direction) > Stride / 2;
    }

    /// <summary>The pattern along a straight line, by the share of its half-length from its middle.</summary>
    public Curve Along(Direction middle, Direction half) =>
        AlongPath(
            t => new Direction(middle.U + (t * half.U), middle.V + (t * half.V)),
            _ => (half, default),
            half.Radius,
            powerAtSample: null
        );

    /// <summary>
    /// The same for a curve that will be asked for many points. Along a straight line the array is a line of elements,
    /// so one transform gives them all.
    /// </summary>
    public Curve TabulatedAlong(Direction middle, Direction half)
    {
        Curve direct = Along(middle, half);
        if (_plane.Gains is { IsShared: false } || _plane.Count < LeastTabulatedElements)
            return direct;

        double reach = 1 + TabulatedOverhang;
        Curve arrayFactor = _plane.ArrayFactorAlong(_coefficients, middle, half, reach);
        return new PathCurve(t => Math.Abs(t) < reach ? Tabulated(t) : direct.At(t), direct.Step, Noise);

        FieldPoint Tabulated(double t)
        {
            if (_plane.Gains is null)
                return arrayFactor.At(t);

            double little = direct.Step / 256;
            return arrayFactor.At(t)
                * FieldPoint.ByDifferences(GainAt(t - little), GainAt(t), GainAt(t + little), little);
        }

        Complex GainAt(double t) => _plane.Gains.At(0, new Direction(middle.U + (t * half.U), middle.V + (t * half.V)));
    }

    /// <summary>The pattern round an ellipse, by the angle in half turns.</summary>
    public Curve Along(Ellipse ellipse)
    {
        Ellipse offsets = ellipse with { Centre = default };
        double[]? rim = ellipse == Ellipse.Rim ? _survey.Value.RimPowers : null;
        return AlongPath(
            t => ellipse.At(t),
            t => (offsets.At(t + 0.5, Math.PI), offsets.At(t, -Math.PI * Math.PI)),
            Math.PI * ellipse.LongestRadius,
            rim is null ? null : k => rim[((k % rim.Length) + rim.Length) % rim.Length]
        );
    }

    /// <summary>The step along a path whose direction moves by some amount for each unit; a power of two.</summary>
    public static double PathStep(PlanarAperture plane, double speed) =>
        1.0
        / BitOperations.RoundUpToPowerOf2(
            (uint)Math.Max(1 / LongestPathStep, SamplesPerLobeAlongAPath * speed * plane.Diameter)
        );

    private PathCurve AlongPath(
        Func<double, Direction> place,
        Func<double, (Direction Velocity, Direction Acceleration)> motion,
        double speed,
        Func<int, double>? powerAtSample
    )
    {
        double step = PathStep(_plane, speed);
        return new PathCurve(_plane.Gains is null ? ByTheChainRule : ByDifferences, step, Noise, powerAtSample);

        FieldPoint ByTheChainRule(double t)
        {
            Direction at = place(t);
            ((double du, double dv), (double ddu, double ddv)) = motion(t);
            PlanePoint p = At(at.U, at.V);
            Complex curvature =
                (p.ByUU * du * du) + (2 * p.ByUV * du * dv) + (p.ByVV * dv * dv) + (p.ByU * ddu) + (p.ByV * ddv);
            return new FieldPoint(p.Value, (p.ByU * du) + (p.ByV * dv), curvature);
        }

        // An element's pattern has no finite slope across the rim, but it is smooth along it.
        FieldPoint ByDifferences(double t)
        {
            double little = step / 256;
            return FieldPoint.ByDifferences(
                FieldAt(place(t - little)),
                FieldAt(place(t)),
                FieldAt(place(t + little)),
                little
            );
        }
    }

    /// <summary>The highest field along an arc, unless that is below a floor.</summary>
    private double HighestAlong(Arc arc, double floor)
    {
        Curve curve = Along(arc.Ellipse);
        int first = (int)Math.Ceiling(arc.From / curve.Step);
        int last = (int)Math.Floor(arc.To / curve.Step);
        if (last - first <= MostSearchedSamples)
            return Math.Sqrt(TopSearch.Find(curve, arc.From, arc.To).Max(top => top.Power));

        // A long arc has many lobes, so one that close zeros have squeezed between its samples is not the highest.
        double highest = Math.Max(curve.At(arc.From).Magnitude, curve.At(arc.To).Magnitude);
        foreach ((int k, double field) in SampledTops(curve, first - 1, last + 1).Take(MostChecked))
        {
            if (field * (1 + GridDoubt) < Math.Max(floor, highest))
                break;
            if (TopNear(curve, k) is var top && top.U >= arc.From && top.U <= arc.To)
                highest = Math.Max(highest, Math.Sqrt(top.Power));
        }

        return highest;
    }

    /// <summary>The samples that are above their neighbours, with their parabolas' fields, highest first.</summary>
    private static IEnumerable<(int Sample, double Field)> SampledTops(Curve curve, int first, int last) =>
        from k in Enumerable.Range(first, last - first + 1)
        let lobe = new Parabola(curve.PowerAtSample(k - 1), curve.PowerAtSample(k), curve.PowerAtSample(k + 1))
        where lobe.IsTop
        orderby lobe.Height descending
        select (k, Math.Sqrt(lobe.Height));

    private static TurningPoint TopNear(Curve curve, int k) =>
        TurningPoint.Refine(
            curve,
            Turn.Top,
            (k - 1) * curve.Step,
            (k + 1) * curve.Step,
            k * curve.Step,
            1e-6 * curve.Step
        );

    private DiscTop Climb(double u, double v)
    {
        var top = PlaneTop.Climb(this, u, v, Stride, FinalGain);
        return new DiscTop(new Direction(top.U, top.V), Math.Sqrt(top.Power));
    }

    private DiscTop? HighestTop(Func<Direction, bool> counts) =>
        HighestTops(counts).Select(top => (DiscTop?)top).MaxBy(top => top!.Value.Field);

    /// <summary>The tops inside the disc that pass a test, as far as they could be the highest of those.</summary>
    private List<DiscTop> HighestTops(Func<Direction, bool> counts)
    {
        List<DiscTop> exact = [];
        double highest = 0;
        foreach (PlaneTop rough in _survey.Value.Tops)
        {
            double field = Math.Sqrt(rough.Power);
            if (field * (1 + GridDoubt) < highest || field <= Noise || exact.Count == MostChecked)
                break;
            if (!counts(new Direction(rough.U, rough.V)))
                continue;

            DiscTop top = Climb(rough.U, rough.V);
            if (top.Direction.IsVisible && counts(top.Direction))
            {
                exact.Add(top);
                highest = Math.Max(highest, top.Field);
            }
        }

        return exact;
    }

    /// <summary>The highest tops along the rim to which the pattern also rises from inside.</summary>
    private List<DiscTop> RimTops(Func<Direction, bool>? counts = null)
    {
        Curve rim = Along(Ellipse.Rim);
        List<DiscTop> tops = [];
        foreach ((int k, double roughField) in SampledTops(rim, 0, _survey.Value.RimPowers.Length - 1))
        {
            if (tops.Count == MostChecked || (tops.Count > 0 && roughField * (1 + GridDoubt) < tops[0].Field))
                break;

            double halfTurns = TopNear(rim, k).U;
            Direction direction = Ellipse.Rim.At(halfTurns);
            double field = FieldAt(direction).Magnitude;
            bool risesToTheRim = FieldAt(Ellipse.Rim.At(halfTurns, 1 - (1e-4 * Stride))).Magnitude <= field;
            if (risesToTheRim && field > Noise && counts?.Invoke(direction) != false)
                tops.Add(new DiscTop(direction, field));
        }

        return tops;
    }
}
