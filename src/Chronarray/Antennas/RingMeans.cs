using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// For each pair of elements, one's field times the other's conjugate in both polarisations, averaged over each cone
/// round the x axis. A line's array factor is constant on such a cone, so this is all that its power needs. Immutable.
/// </summary>
internal sealed class RingMeans
{
    /// <summary>A product of two fields varies twice as fast as either.</summary>
    private const int RingsPerStep = 2;

    /// <summary>By ring from u = −1, and then by the element whose field is conjugated.</summary>
    private readonly ComplexBuffer[][] _rows;

    public RingMeans(SphereSamples samples)
    {
        _rows = new ComplexBuffer[(RingsPerStep * samples.Steps) + 1][];
        for (int ring = 0; ring < _rows.Length; ring++)
            _rows[ring] = MeansOn(samples, (ring / (_rows.Length - 1.0)) - 0.5);
    }

    private RingMeans(ComplexBuffer[][] rows) => _rows = rows;

    /// <summary>The means of some of the elements.</summary>
    public RingMeans Of(int[] elements) =>
        new(Array.ConvertAll(_rows, rows => Array.ConvertAll(elements, n => Picked(rows[n], elements))));

    /// <summary>The mean power of one element on the cone at u.</summary>
    public double PowerAt(double u, int element)
    {
        (int first, Vector256<double> weights) = Locate(u);
        double power = 0;
        for (int i = 0; i < 4; i++)
            power += weights[i] * Ring(first + i)[element][element].Real;
        return Math.Max(0, power);
    }

    /// <summary>Writes each element's field times element n's conjugate, averaged over the cone at u.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Row(double u, int n, Span<ComplexLanes> row)
    {
        (int first, Vector256<double> weights) = Locate(u);
        row.Clear();
        for (int i = 0; i < 4; i++)
        {
            Span<ComplexLanes> means = Ring(first + i)[n].Blocks;
            Lanes weight = Simd.All(weights[i]);
            for (int block = 0; block < row.Length; block++)
                row[block] += means[block] * weight;
        }
    }

    private static ComplexBuffer Picked(ComplexBuffer row, int[] elements)
    {
        var picked = new ComplexBuffer(elements.Length);
        for (int k = 0; k < elements.Length; k++)
            picked[k] = row[elements[k]];
        return picked;
    }

    /// <summary>The midpoint rule, which is the best for a periodic function.</summary>
    [MethodImpl(Simd.Kernel)]
    private static ComplexBuffer[] MeansOn(SphereSamples samples, double halfTurnsFromBroadside)
    {
        int count = samples.Elements;
        ComplexBuffer[] rows = [.. Enumerable.Range(0, count).Select(_ => new ComplexBuffer(count))];
        var co = new ComplexBuffer(count);
        var cross = new ComplexBuffer(count);
        (double u, double radius) = double.SinCosPi(halfTurnsFromBroadside);

        // With a multiple of four, a ground along an axis falls between two points.
        int points = 4 * (2 + (int)(radius * samples.Steps / 2));
        for (int point = 0; point < points; point++)
        {
            (double sin, double cos) = double.SinCosPi(((2 * point) + 1.0) / points);
            SphereSamples.Place place = samples.Locate(u, Math.Max(radius, 1e-6) * sin, Math.Max(radius, 1e-6) * cos);
            for (int n = 0; n < count; n++)
                (co[n], cross[n]) = samples.At(place, n);
            for (int n = 0; n < count; n++)
            {
                AddProducts(rows[n].Blocks, co.Blocks, Complex.Conjugate(co[n]) / points);
                AddProducts(rows[n].Blocks, cross.Blocks, Complex.Conjugate(cross[n]) / points);
            }
        }

        return rows;
    }

    [MethodImpl(Simd.Apart)]
    private static void AddProducts(Span<ComplexLanes> row, Span<ComplexLanes> fields, Complex factor)
    {
        var factors = ComplexLanes.All(factor);
        for (int block = 0; block < row.Length; block++)
            row[block] += fields[block] * factors;
    }

    private (int First, Vector256<double> Weights) Locate(double u)
    {
        int last = _rows.Length - 1;
        double place = ((Math.Asin(Math.Clamp(u, -1, 1)) / Math.PI) + 0.5) * last;
        int below = Math.Min((int)place, last - 1);
        return (below - 1, SphereSamples.CubicWeights(place - below));
    }

    /// <summary>A cone that is opened past the axis is the same as one short of it.</summary>
    private ComplexBuffer[] Ring(int ring) => _rows[ring < _rows.Length ? Math.Abs(ring) : _rows.Length - 2];
}
