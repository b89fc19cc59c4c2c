using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// For each pair of elements, the mean over all directions of one's field times the other's conjugate. It is sinc(2d) for isotropic
/// elements d apart, a function of d alone for any shared pattern, and a full matrix for embedded ones.
/// </summary>
internal sealed class Coupling
{
    private const double SamplesPerWavelength = 32;

    private readonly ElementColumns _elements;
    private readonly BandLimitedCurve? _byDistance;
    private readonly ComplexBuffer[]? _matrix;
    private FieldPoint[]? _byLag;
    private double _lagSpacing;

    /// <param name="elements">The array. With embedded patterns, it must not move.</param>
    /// <param name="longestWavelengths">The longest that it will be.</param>
    public Coupling(ElementColumns elements, double longestWavelengths)
    {
        _elements = elements;
        if (elements.Shading is not { } shading)
            return;
        (double U, double Weight)[] nodes = [.. shading.PowerNodes(-1, 1, longestWavelengths)];
        if (shading.IsShared)
            _byDistance = Transform(shading, nodes, longestWavelengths);
        else
            _matrix = Integrate(shading.Table!, nodes);
    }

    /// <summary>Call when the elements have moved.</summary>
    public void Place()
    {
        ReadOnlySpan<double> position = _elements.Position.Values;
        double spacing = (position[^1] - position[0]) / Math.Max(1, position.Length - 1);
        for (int n = 0; n < position.Length && spacing > 0; n++)
            spacing = Math.Abs(position[0] + (n * spacing) - position[n]) < 1e-9 ? spacing : 0;
        for (int lag = 0; _byDistance is not null && spacing > 0 && spacing != _lagSpacing && lag < position.Length; lag++)
            (_byLag ??= new FieldPoint[position.Length])[lag] = _byDistance.At(lag * spacing);
        _lagSpacing = spacing;
    }

    /// <summary>Element k's field times element n's conjugate, for the first so many k, and its derivative by k's position.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Row(int n, int count, ComplexBuffer value, ComplexBuffer slope)
    {
        if (_matrix is not null)
        {
            _matrix[n].Blocks.CopyTo(value.Blocks);
            return;
        }
        for (int i = 0; _byDistance is null && i * Simd.Width < count; i++)
        {
            Lanes distance = _elements.Position.Blocks[i] - Simd.All(_elements.Position[n]);
            (Lanes sinc, Lanes sincSlope) = IdealPower.Sinc(distance * Math.Tau, Simd.Phasor(distance));
            (value.Blocks[i], slope.Blocks[i]) = (new(sinc, Lanes.Zero), new(sincSlope * Math.Tau, Lanes.Zero));
        }
        for (int k = 0; _byDistance is not null && k < count; k++)
        {
            FieldPoint point = _lagSpacing > 0 ? _byLag![Math.Abs(k - n)] : _byDistance.At(Math.Abs(_elements.Position[k] - _elements.Position[n]));
            double sign = _elements.Position[k] < _elements.Position[n] ? -1 : 1;
            (value[k], slope[k]) = (new Complex(point.Value.Real, sign * point.Value.Imaginary), new Complex(sign * point.Slope.Real, point.Slope.Imaginary));
        }
    }

    /// <summary>The quadrature over u is a sum of exponentials in d, so one non-uniform FFT gives every distance.</summary>
    private static BandLimitedCurve Transform(Shading shading, (double U, double Weight)[] nodes, double longestWavelengths)
    {
        double reach = longestWavelengths + 1;
        var sampler = SumSampler.ForMoving(nodes.Length, 1, reach + 1, 1 / SamplesPerWavelength, SpreadingKernel.Exact);
        sampler.Place([.. nodes.Select(node => node.U)]);
        ComplexBuffer powers = new(nodes.Length), spectrum = new(sampler.Size);
        for (int i = 0; i < nodes.Length; i++)
            powers[i] = nodes[i].Weight * shading.Shared(nodes[i].U - shading.SteeringU).Power;
        sampler.Forward(powers, sampler.NewCells(), spectrum);
        return BandLimitedCurve.Of(sampler, spectrum, reach);
    }

    [MethodImpl(Simd.Kernel)]
    private ComplexBuffer[] Integrate(PatternTable table, (double U, double Weight)[] nodes)
    {
        ComplexBuffer[] matrix = [.. Enumerable.Range(0, _elements.Count).Select(_ => new ComplexBuffer(_elements.Count))];
        var fields = new ComplexBuffer(_elements.Count);
        Span<ComplexLanes> blocks = fields.Blocks;
        foreach ((double u, double weight) in nodes)
        {
            PatternTable.Place place = table.Locate(u);
            for (int i = 0; i < blocks.Length; i++)
                blocks[i] = table.At(place, i).Value * Simd.Phasor(_elements.Position.Blocks[i] * u);
            for (int n = 0; n < matrix.Length; n++)
            {
                Span<ComplexLanes> row = matrix[n].Blocks;
                var own = ComplexLanes.All(Complex.Conjugate(fields[n]) * weight);
                for (int i = 0; i < blocks.Length; i++)
                    row[i] += blocks[i] * own;
            }
        }
        return matrix;
    }
}
