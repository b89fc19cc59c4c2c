using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// For each pair of elements, the mean over all directions of one's field times the other's conjugate. It is sinc(2d)
/// for isotropic elements d apart, a function of d alone for any shared pattern, and a full matrix for embedded ones.
/// </summary>
internal sealed class Coupling
{
    private const double SamplesPerWavelength = 32;

    /// <summary>Positions this near an even spacing, in wavelengths, are on it.</summary>
    private const double EvenWithin = 1e-9;

    // A pair's coupling comes from a formula or the matrix, from the table by lag, or from the curve by distance.
    private const double DirectPairNs = 1;
    private const double TabulatedPairNs = 3;
    private const double InterpolatedPairNs = 50;

    private readonly Aperture _aperture;
    private readonly BandLimitedCurve? _byDistance;
    private readonly ComplexBuffer[]? _matrix;

    /// <summary>exp(j2πx) of each element. The sine of a distance then costs a product.</summary>
    private readonly ComplexBuffer _path;

    private FieldPoint[]? _byLag;

    /// <summary>The spacing that <see cref="_byLag"/> is for; 0 when the positions are uneven.</summary>
    private double _lagSpacing;

    public Coupling(Aperture aperture)
    {
        _aperture = aperture;
        _path = new ComplexBuffer(aperture.Count);
        if (aperture.Gains is not { } gains)
            return;

        if (gains.IsShared)
            _byDistance = TransformSharedPattern(gains, aperture.LongestWavelengths);
        else if (gains.Rings is not null)
            _matrix = SphereCoupling.Matrix(aperture, fromU: -1, toU: 1);
        else
            _matrix = IntegrateEmbeddedPatterns(gains);
    }

    /// <summary>About how long one pair takes in <see cref="PowerOf"/>.</summary>
    public double NanosecondsPerPair
    {
        get
        {
            if (_byDistance is null)
                return DirectPairNs;
            return _lagSpacing > 0 ? TabulatedPairNs : InterpolatedPairNs;
        }
    }

    /// <summary>
    /// Isotropic elements a whole number of half waves apart don't couple, so their powers simply add.
    /// </summary>
    public static bool IsAbsent(Aperture aperture)
    {
        if (aperture.Gains is not null || aperture.Motion != Motion.None)
            return false;

        RealBuffer position = aperture.Position;
        for (int n = 1; n < aperture.Count; n++)
        {
            double halfWaves = 2 * (position[n] - position[0]);
            bool coincides = position[n] - position[n - 1] < 0.25;
            if (coincides || Math.Abs(halfWaves - Math.Round(halfWaves)) > 1e-12)
                return false;
        }

        return true;
    }

    /// <summary>Call first, and again when the elements have moved.</summary>
    [MethodImpl(Simd.Apart)]
    public void Place()
    {
        Span<Lanes> position = _aperture.Position.Blocks;
        for (int i = 0; i < position.Length; i++)
            _path.Blocks[i] = Simd.Phasor(position[i]);
        if (_byDistance is null)
            return;

        double spacing = EvenSpacing();
        if (spacing > 0 && spacing != _lagSpacing)
        {
            _byLag ??= new FieldPoint[_aperture.Count];
            for (int lag = 0; lag < _byLag.Length; lag++)
                _byLag[lag] = _byDistance.At(lag * spacing);
        }

        _lagSpacing = spacing;
    }

    /// <summary>
    /// For the first so many k, element k's field times element n's conjugate, and its derivative by k's position.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Row(int n, int count, ComplexBuffer values, ComplexBuffer slopes)
    {
        if (_matrix is not null)
        {
            _matrix[n].Blocks.CopyTo(values.Blocks);
        }
        else if (_byDistance is null)
        {
            IsotropicRow(n, values.Blocks[..Simd.Blocks(count)], slopes.Blocks);
        }
        else
        {
            for (int k = 0; k < count; k++)
                (values[k], slopes[k]) = OfSharedPattern(n, k);
        }
    }

    /// <summary>
    /// The power that some of the elements radiate, at these coefficients. An element may be listed twice.
    /// </summary>
    /// <param name="elements">The elements' indices.</param>
    /// <param name="coefficients">Their coefficients, in the same order.</param>
    /// <param name="scratch">Work space for that many elements.</param>
    public double PowerOf(ReadOnlySpan<int> elements, ComplexBuffer coefficients, Scratch scratch)
    {
        if (_aperture.Gains is null)
            return IsotropicPowerOf(elements, coefficients, scratch);

        double power = 0;
        for (int i = 0; i < elements.Length; i++)
        {
            Complex withEarlier = 0;
            for (int j = 0; j < i; j++)
                withEarlier += coefficients[j] * Between(elements[i], elements[j]);
            Complex withItself = coefficients[i] * Between(elements[i], elements[i]);
            power += coefficients[i].Dot((2 * withEarlier) + withItself);
        }

        return power;
    }

    /// <summary>sin(z)/z and its derivative, given exp(jz).</summary>
    [MethodImpl(Simd.Inline)]
    private static (Lanes Value, Lanes Slope) Sinc(Lanes z, ComplexLanes turn)
    {
        // Near 0 the quotient loses its digits, and the Taylor series has them all.
        Lanes isSmall = Vector512.LessThan(Vector512.Abs(z), Simd.All(1e-3));
        Lanes inverse = Lanes.One / z;
        Lanes quotient = turn.Im * inverse;
        Lanes value = Vector512.ConditionalSelect(isSmall, Lanes.One - (z * z * (1 / 6.0)), quotient);
        Lanes slope = Vector512.ConditionalSelect(isSmall, z * (-1 / 3.0), (turn.Re - quotient) * inverse);
        return (value, slope);
    }

    /// <summary>
    /// The quadrature over u is a sum of exponentials in d, so one non-uniform FFT gives every distance.
    /// </summary>
    private static BandLimitedCurve TransformSharedPattern(ElementGains gains, double longestWavelengths)
    {
        (double U, double Power)[] nodes = [.. gains.SharedPowerNodes(longestWavelengths)];
        double reach = longestWavelengths + 1;
        var sampler = SumSampler.ForMoving(nodes.Length, 1, reach + 1, 1 / SamplesPerWavelength, SpreadingKernel.Exact);
        sampler.Place([.. nodes.Select(node => node.U)]);
        var powers = new ComplexBuffer(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
            powers[i] = nodes[i].Power;

        var spectrum = new ComplexBuffer(sampler.Size);
        sampler.Forward(powers, sampler.NewCells(), spectrum);
        return BandLimitedCurve.Of(sampler, spectrum, reach);
    }

    [MethodImpl(Simd.Apart)]
    private void IsotropicRow(int n, Span<ComplexLanes> values, Span<ComplexLanes> slopes)
    {
        Span<Lanes> position = _aperture.Position.Blocks;
        Span<ComplexLanes> path = _path.Blocks;
        Lanes ownPosition = Simd.All(_aperture.Position[n]);
        var ownPath = ComplexLanes.All(Complex.Conjugate(_path[n]));
        for (int i = 0; i < values.Length; i++)
        {
            (Lanes sinc, Lanes sincSlope) = Sinc((position[i] - ownPosition) * Math.Tau, path[i] * ownPath);
            values[i] = new ComplexLanes(sinc, Lanes.Zero);
            slopes[i] = new ComplexLanes(sincSlope * Math.Tau, Lanes.Zero);
        }
    }

    [MethodImpl(Simd.Apart)]
    private double IsotropicPowerOf(ReadOnlySpan<int> elements, ComplexBuffer coefficients, Scratch scratch)
    {
        for (int i = 0; i < elements.Length; i++)
        {
            scratch.Position[i] = _aperture.Position[elements[i]];
            scratch.Path[i] = _path[elements[i]];
        }

        Span<Lanes> position = scratch.Position.Blocks;
        Span<ComplexLanes> path = scratch.Path.Blocks;
        Span<ComplexLanes> coefficient = coefficients.Blocks;
        Lanes power = Lanes.Zero;
        for (int n = 0; n < elements.Length; n++)
        {
            Lanes ownPosition = Simd.All(scratch.Position[n]);
            var ownPath = ComplexLanes.All(Complex.Conjugate(scratch.Path[n]));
            var ownCoefficient = ComplexLanes.All(Complex.Conjugate(coefficients[n]));
            for (int i = 0; i * Simd.Width <= n; i++)
            {
                Lanes sinc = Sinc((position[i] - ownPosition) * Math.Tau, path[i] * ownPath).Value;
                power = Simd.MulAdd((coefficient[i] * ownCoefficient).Re * sinc, Simd.TriangleWeights(n, i), power);
            }
        }

        return Simd.Sum(power);
    }

    private Complex Between(int n, int k) => _matrix?[n][k] ?? OfSharedPattern(n, k).Value;

    [MethodImpl(Simd.Inline)]
    private (Complex Value, Complex Slope) OfSharedPattern(int n, int k)
    {
        double distance = _aperture.Position[k] - _aperture.Position[n];
        FieldPoint point = _lagSpacing > 0 ? _byLag![Math.Abs(k - n)] : _byDistance!.At(Math.Abs(distance));

        // The coupling at −d is the conjugate of that at d.
        return distance < 0
            ? (Complex.Conjugate(point.Value), -Complex.Conjugate(point.Slope))
            : (point.Value, point.Slope);
    }

    private double EvenSpacing()
    {
        ReadOnlySpan<double> position = _aperture.Position.Values;
        double spacing = (position[^1] - position[0]) / Math.Max(1, position.Length - 1);
        for (int n = 0; n < position.Length; n++)
        {
            if (Math.Abs(position[0] + (n * spacing) - position[n]) >= EvenWithin)
                return 0;
        }

        return spacing;
    }

    [MethodImpl(Simd.Kernel)]
    private ComplexBuffer[] IntegrateEmbeddedPatterns(ElementGains gains)
    {
        PatternTable table = gains.Table!;
        int count = _aperture.Count;
        ComplexBuffer[] matrix = [.. Enumerable.Range(0, count).Select(_ => new ComplexBuffer(count))];
        var fields = new ComplexBuffer(count);
        Span<ComplexLanes> field = fields.Blocks;
        foreach ((double u, double weight) in gains.PowerNodes(-1, 1, _aperture.LongestWavelengths))
        {
            PatternTable.Place place = table.Locate(u);
            for (int i = 0; i < field.Length; i++)
                field[i] = table.At(place, i).Value * Simd.Phasor(_aperture.Position.Blocks[i] * u);

            for (int n = 0; n < count; n++)
            {
                Span<ComplexLanes> row = matrix[n].Blocks;
                var own = ComplexLanes.All(Complex.Conjugate(fields[n]) * weight);
                for (int i = 0; i < field.Length; i++)
                    row[i] += field[i] * own;
            }
        }

        return matrix;
    }

    /// <summary>Room to gather some elements side by side, for the SIMD kernel.</summary>
    internal sealed class Scratch(int count)
    {
        public RealBuffer Position { get; } = new(count);

        public ComplexBuffer Path { get; } = new(count);
    }
}
