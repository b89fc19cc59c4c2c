using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>Eight complex functions at one point, with their first two derivatives.</summary>
internal readonly record struct LanePoint(ComplexLanes Value, ComplexLanes Slope, ComplexLanes Curvature);

/// <summary>
/// Tabulated element patterns between their angles, an element to a lane: cubics in the angle, with each slope from the parabola
/// through three values. That is linear in the fields, so the patterns of coupled elements still add. Immutable.
/// </summary>
internal sealed class PatternTable
{
    private readonly double[] _anglesRad;
    private readonly ComplexBuffer _values,
        _slopes;
    private readonly int _blocks;

    public PatternTable(IReadOnlyList<double> anglesDeg, IReadOnlyList<IReadOnlyList<Complex>> fields, double scale)
    {
        (_anglesRad, _blocks) = ([.. anglesDeg.Select(double.DegreesToRadians)], Simd.Blocks(fields.Count));
        (_values, _slopes) = (
            new(_anglesRad.Length * _blocks * Simd.Width),
            new(_anglesRad.Length * _blocks * Simd.Width)
        );
        for (int k = 0; k < _anglesRad.Length; k++)
        {
            int middle = Math.Clamp(k, 1, _anglesRad.Length - 2);
            (double a, double b, double c) = (_anglesRad[middle - 1], _anglesRad[middle], _anglesRad[middle + 1]);
            FinestStepRad = Math.Min(FinestStepRad, Math.Min(b - a, c - b));
            for (int n = 0, entry = k * _blocks * Simd.Width; n < fields.Count; n++, entry++)
            {
                Complex before = (fields[n][middle] - fields[n][middle - 1]) / (b - a),
                    after = (fields[n][middle + 1] - fields[n][middle]) / (c - b);
                _values[entry] = fields[n][k] * scale;
                _slopes[entry] = (before + ((after - before) * (((2 * _anglesRad[k]) - a - b) / (c - a)))) * scale;
                // A cubic stays within its Bézier points.
                Complex toNext =
                        _slopes[entry] * ((_anglesRad[Math.Min(k + 1, _anglesRad.Length - 1)] - _anglesRad[k]) / 3),
                    toLast = _slopes[entry] * ((_anglesRad[Math.Max(k - 1, 0)] - _anglesRad[k]) / 3);
                Bound = Math.Max(
                    Bound,
                    Math.Max((_values[entry] + toNext).Magnitude, (_values[entry] + toLast).Magnitude)
                );
            }
        }
    }

    public double FinestStepRad { get; } = double.PositiveInfinity;

    /// <summary>No field exceeds this.</summary>
    public double Bound { get; }

    /// <summary>Where a direction lies in the table. Beyond visible space the fields keep their values at the edge.</summary>
    public Place Locate(double u)
    {
        double angle = Math.Asin(Math.Clamp(u, -1, 1));
        int found = Array.BinarySearch(_anglesRad, angle),
            k = Math.Clamp(found >= 0 ? found : ~found - 1, 0, _anglesRad.Length - 2);
        // The angle's derivative by u is infinite at the edge.
        double width = _anglesRad[k + 1] - _anglesRad[k],
            rate = Math.Abs(u) > 1 ? 0 : 1 / Math.Sqrt(Math.Max(1 - (u * u), 1e-10));
        return new Place(
            k * _blocks,
            width,
            (angle - _anglesRad[k]) / width,
            rate / width,
            u * rate * rate * rate / width
        );
    }

    /// <summary>The fields of eight elements, and their derivatives by u. Inlined, it would use up its callers' inlining budget.</summary>
    [MethodImpl(Simd.Apart)]
    public LanePoint At(in Place place, int block)
    {
        (int first, int second, Lanes width, Lanes t) = (
            place.Block + block,
            place.Block + block + _blocks,
            Simd.All(place.WidthRad),
            Simd.All(place.Share)
        );
        ComplexLanes start = _values.Blocks[first],
            rise = _values.Blocks[second] - start,
            linear = _slopes.Blocks[first] * width;
        ComplexLanes cubic = linear + (_slopes.Blocks[second] * width) - rise - rise,
            square = rise - linear - cubic;
        ComplexLanes halfBend = square + (cubic * (t * 3)),
            slope = linear + ((square + halfBend) * t);
        return new LanePoint(
            start + ((linear + ((square + (cubic * t)) * t)) * t),
            slope * Simd.All(place.Rate),
            (halfBend * Simd.All(2 * place.Rate * place.Rate)) + (slope * Simd.All(place.Bend))
        );
    }

    /// <summary>An interval's first block and width, the share of it passed, and that share's first two derivatives by u.</summary>
    internal readonly record struct Place(int Block, double WidthRad, double Share, double Rate, double Bend);
}
