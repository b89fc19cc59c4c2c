using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// For each pair of a planar array's elements, the mean over the sphere of one's field times the other's conjugate. It
/// is sinc(2d) for isotropic elements d apart, a function of their offset for a shared pattern, and else a full matrix.
/// Immutable.
/// </summary>
internal sealed class PlanarCoupling
{
    /// <summary>
    /// A coupling has at most one cycle in a wavelength. At this density it interpolates to about 1e-5.
    /// </summary>
    private const double SamplesPerWavelength = 10;

    /// <summary>An element's pattern has no feature narrower than about this.</summary>
    private const double DetailRad = Math.PI / 36;

    private const int FewestAzimuths = 360;

    private readonly PlanarAperture _plane;
    private readonly PlaneGrid? _byOffset;
    private readonly ComplexBuffer[]? _matrix;

    public PlanarCoupling(PlanarAperture plane)
    {
        _plane = plane;
        if (plane.Gains is { IsShared: true })
            _byOffset = TransformSharedPattern(plane.Gains);
        else if (plane.Gains is not null)
            _matrix = IntegrateOwnPatterns(plane.Gains);
    }

    /// <summary>For the first so many k, element k's field times element n's conjugate.</summary>
    public void Row(int n, int count, ComplexBuffer values)
    {
        if (_matrix is not null)
        {
            _matrix[n].Blocks.CopyTo(values.Blocks);
        }
        else if (_byOffset is not null)
        {
            for (int k = 0; k < count; k++)
                values[k] = _byOffset.ValueAt(_plane.X[k] - _plane.X[n], _plane.Y[k] - _plane.Y[n]);
        }
        else
        {
            IsotropicRow(n, values.Blocks[..Simd.Blocks(count)]);
        }
    }

    [MethodImpl(Simd.Apart)]
    private void IsotropicRow(int n, Span<ComplexLanes> values)
    {
        // The quotient is 1 to rounding at this distance, and has no 0 to divide by.
        Lanes leastSquare = Simd.All(1e-24);
        Span<Lanes> x = _plane.X.Blocks;
        Span<Lanes> y = _plane.Y.Blocks;
        Lanes ownX = Simd.All(_plane.X[n]);
        Lanes ownY = Simd.All(_plane.Y[n]);
        for (int i = 0; i < values.Length; i++)
        {
            Lanes dx = x[i] - ownX;
            Lanes dy = y[i] - ownY;
            Lanes distance = Vector512.Sqrt(Simd.MulAdd(dx, dx, Simd.MulAdd(dy, dy, leastSquare)));
            values[i] = new ComplexLanes(Simd.Phasor(distance).Im / (distance * Math.Tau), Lanes.Zero);
        }
    }

    /// <summary>
    /// A rule for the mean over the sphere. Each node is in front, and stands with the same weight for its image
    /// behind, which has the same u and v.
    /// </summary>
    private IEnumerable<(Direction Direction, double Weight)> Nodes()
    {
        // A product of two elements' fields has up to one cycle in 1 / diameter radians.
        double diameter = _plane.Diameter;
        int azimuths = Math.Max(FewestAzimuths, (int)(1.2 * Math.Tau * diameter));
        foreach ((double angleRad, double weight) in Gauss.Nodes(0, Math.PI / 2, Math.Min(DetailRad, 1 / diameter)))
        {
            for (int i = 0; i < azimuths; i++)
            {
                var direction = Direction.Of(double.RadiansToDegrees(angleRad), 360 * (i + 0.5) / azimuths);
                yield return (direction, weight * Math.Sin(angleRad) / (2 * azimuths));
            }
        }
    }

    /// <summary>The rule is a sum of exponentials in the offset, so one non-uniform FFT gives every offset.</summary>
    private PlaneGrid TransformSharedPattern(PlanarGains gains)
    {
        (Direction Direction, double Weight)[] nodes = [.. Nodes()];
        var powers = new ComplexBuffer(nodes.Length);
        foreach ((int i, (Direction direction, double weight)) in nodes.Index())
            powers[i] = weight * (PowerAt(direction, direction.W) + PowerAt(direction, -direction.W));

        var sampler = new PlaneFft(
            Array.ConvertAll(nodes, node => node.Direction.U),
            Array.ConvertAll(nodes, node => node.Direction.V),
            reach: _plane.Width,
            longestStep: (1 / SamplesPerWavelength, 1 / SamplesPerWavelength),
            SpreadingKernel.Quick,
            keepsPhase: true
        );
        var byOffset = new PlaneGrid(sampler.Shape);
        sampler.NewTransform().Forward(powers, byOffset);
        return byOffset;

        double PowerAt(Direction at, double w) =>
            gains.At(0, at.U, at.V, w).SquaredMagnitude() + gains.CrossAt(0, at.U, at.V, w).SquaredMagnitude();
    }

    private ComplexBuffer[] IntegrateOwnPatterns(PlanarGains gains)
    {
        int count = _plane.Count;
        ComplexBuffer[] matrix = [.. Enumerable.Range(0, count).Select(_ => new ComplexBuffer(count))];
        var co = new ComplexBuffer(count);
        var cross = new ComplexBuffer(count);
        foreach (((double u, double v), double weight) in Nodes())
        {
            double front = new Direction(u, v).W;
            foreach (double w in (ReadOnlySpan<double>)[front, -front])
            {
                for (int n = 0; n < count; n++)
                {
                    Complex path = _plane.PathOf(n, u, v);
                    co[n] = path * gains.At(n, u, v, w);
                    cross[n] = path * gains.CrossAt(n, u, v, w);
                }

                AddProducts(co, weight, matrix);
                AddProducts(cross, weight, matrix);
            }
        }

        return matrix;
    }

    [MethodImpl(Simd.Apart)]
    private static void AddProducts(ComplexBuffer fields, double weight, ComplexBuffer[] matrix)
    {
        Span<ComplexLanes> field = fields.Blocks;
        for (int n = 0; n < matrix.Length; n++)
        {
            if (fields[n] == 0)
                continue;

            Span<ComplexLanes> row = matrix[n].Blocks;
            var own = ComplexLanes.All(Complex.Conjugate(fields[n]) * weight);
            for (int i = 0; i < field.Length; i++)
                row[i] += field[i] * own;
        }
    }
}
