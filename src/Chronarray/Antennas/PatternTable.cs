using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>Eight complex functions at one point, with their first two derivatives.</summary>
internal readonly record struct LanePoint(ComplexLanes Value, ComplexLanes Slope, ComplexLanes Curvature);

/// <summary>
/// Tabulated element patterns between their angles, an element to a lane: cubics in the angle, with each slope from the
/// parabola through three values. That is linear in the fields, so the patterns of coupled elements still add.
/// Immutable.
/// </summary>
internal sealed class PatternTable
{
    /// <summary>dθ/du = 1 / cos θ is infinite at the edge of visible space, so cos²θ is held above this.</summary>
    private const double LeastCosineSquared = 1e-10;

    private readonly double[] _anglesRad;
    private readonly int _blocksPerAngle;

    // By angle, and then by element. The slopes are by the angle in radians.
    private readonly ComplexBuffer _values;
    private readonly ComplexBuffer _slopes;

    public PatternTable(IReadOnlyList<double> anglesDeg, IReadOnlyList<IReadOnlyList<Complex>> fields, double scale)
    {
        _anglesRad = [.. anglesDeg.Select(double.DegreesToRadians)];
        _blocksPerAngle = Simd.Blocks(fields.Count);
        int entriesPerAngle = _blocksPerAngle * Simd.Width;
        _values = new ComplexBuffer(_anglesRad.Length * entriesPerAngle);
        _slopes = new ComplexBuffer(_anglesRad.Length * entriesPerAngle);
        FinestStepRad = _anglesRad.Zip(_anglesRad.Skip(1), (from, to) => to - from).Min();
        for (int k = 0; k < _anglesRad.Length; k++)
        {
            for (int n = 0; n < fields.Count; n++)
            {
                Complex value = fields[n][k] * scale;
                Complex slope = ParabolaSlope(fields[n], k) * scale;
                _values[(k * entriesPerAngle) + n] = value;
                _slopes[(k * entriesPerAngle) + n] = slope;
                Bound = Math.Max(Bound, LargestBezierPoint(value, slope, k));
            }
        }
    }

    public double FinestStepRad { get; }

    /// <summary>No field exceeds this.</summary>
    public double Bound { get; }

    /// <summary>
    /// Where a direction lies in the table. Beyond visible space the fields keep their values at the edge.
    /// </summary>
    public Place Locate(double u)
    {
        double angleRad = Math.Asin(Math.Clamp(u, -1, 1));
        int found = Array.BinarySearch(_anglesRad, angleRad);
        int k = Math.Clamp(found >= 0 ? found : ~found - 1, 0, _anglesRad.Length - 2);
        double widthRad = _anglesRad[k + 1] - _anglesRad[k];

        // With θ = asin u, dθ/du = sec θ and d²θ/du² = u · sec³θ.
        double secant = Math.Abs(u) > 1 ? 0 : 1 / Math.Sqrt(Math.Max(1 - (u * u), LeastCosineSquared));
        return new Place(
            Block: k * _blocksPerAngle,
            WidthRad: widthRad,
            Share: (angleRad - _anglesRad[k]) / widthRad,
            ShareSlope: secant / widthRad,
            ShareCurvature: u * secant * secant * secant / widthRad
        );
    }

    /// <summary>The fields of eight elements, and their derivatives by u.</summary>
    /// <remarks>Inlined, it would use up its callers' inlining budget.</remarks>
    [MethodImpl(Simd.Apart)]
    public LanePoint At(in Place place, int block)
    {
        int first = place.Block + block;
        int second = first + _blocksPerAngle;
        Lanes width = Simd.All(place.WidthRad);
        Lanes t = Simd.All(place.Share);

        // Hermite's cubic, f(t) = start + linear·t + square·t² + cubic·t³, has the values and slopes of both ends.
        ComplexLanes start = _values.Blocks[first];
        ComplexLanes rise = _values.Blocks[second] - start;
        ComplexLanes linear = _slopes.Blocks[first] * width;
        ComplexLanes cubic = linear + (_slopes.Blocks[second] * width) - rise - rise;
        ComplexLanes square = rise - linear - cubic;

        // These are f″(t)/2 and f′(t). The chain rule turns them into derivatives by u.
        ComplexLanes halfCurvature = square + (cubic * (t * 3));
        ComplexLanes slope = linear + ((square + halfCurvature) * t);
        return new LanePoint(
            start + ((linear + ((square + (cubic * t)) * t)) * t),
            slope * Simd.All(place.ShareSlope),
            (halfCurvature * Simd.All(2 * place.ShareSlope * place.ShareSlope))
                + (slope * Simd.All(place.ShareCurvature))
        );
    }

    /// <summary>
    /// The slope at angle k of the parabola through it and its neighbours, or through an end's three.
    /// </summary>
    private Complex ParabolaSlope(IReadOnlyList<Complex> field, int k)
    {
        int middle = Math.Clamp(k, 1, _anglesRad.Length - 2);
        double a = _anglesRad[middle - 1];
        double b = _anglesRad[middle];
        double c = _anglesRad[middle + 1];
        Complex before = (field[middle] - field[middle - 1]) / (b - a);
        Complex after = (field[middle + 1] - field[middle]) / (c - b);
        return before + ((after - before) * (((2 * _anglesRad[k]) - a - b) / (c - a)));
    }

    /// <summary>A cubic stays within its Bézier points, which lie a third of a step along its ends' tangents.</summary>
    private double LargestBezierPoint(Complex value, Complex slope, int k)
    {
        double toNextRad = _anglesRad[Math.Min(k + 1, _anglesRad.Length - 1)] - _anglesRad[k];
        double toPreviousRad = _anglesRad[Math.Max(k - 1, 0)] - _anglesRad[k];
        Complex ahead = value + (slope * (toNextRad / 3));
        Complex behind = value + (slope * (toPreviousRad / 3));
        return Math.Max(ahead.Magnitude, behind.Magnitude);
    }

    /// <summary>A direction, within one interval between the table's angles.</summary>
    /// <param name="Block">The first block of the interval's lower angle.</param>
    /// <param name="WidthRad">The interval's width.</param>
    /// <param name="Share">How much of it lies below the direction, from 0 to 1.</param>
    /// <param name="ShareSlope">That share's derivative by u.</param>
    /// <param name="ShareCurvature">Its second derivative.</param>
    internal readonly record struct Place(
        int Block,
        double WidthRad,
        double Share,
        double ShareSlope,
        double ShareCurvature
    );
}
