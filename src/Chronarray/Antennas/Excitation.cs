using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One harmonic's coefficients c(m, n), their sum at any one angle, and the chain rule back to the elements.</summary>
internal sealed class Excitation(ElementColumns elements)
{
    private const double Tau = 2 * Math.PI;

    /// <summary>The coefficients at an amplitude of 1, and their derivatives by the duration.</summary>
    private readonly ComplexBuffer _unit = new(elements.Count), _unitSlope = new(elements.Count);

    private int _harmonic;

    public ComplexBuffer Coefficients { get; } = new(elements.Count);

    /// <summary>Computes the coefficients from the elements as they now stand. The mask is 1 for an element that counts, else 0.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Update(int harmonic, RealBuffer? mask = null)
    {
        _harmonic = harmonic;
        Span<Lanes> amplitude = elements.Amplitude.Blocks, phase = elements.PhaseTurns.Blocks, centre = elements.Centre.Blocks, duration = elements.Duration.Blocks;
        Span<ComplexLanes> unit = _unit.Blocks, unitSlope = _unitSlope.Blocks, coefficients = Coefficients.Blocks;
        bool isIdeal = elements.Shape.IsIdeal;
        for (int i = 0; i < amplitude.Length; i++)
        {
            ComplexLanes turn = Pulse.Rotation(harmonic, phase[i], centre[i]);
            if (mask is not null)
                turn *= mask.Blocks[i];
            if (isIdeal)
            {
                (Lanes envelope, Lanes slope) = Pulse.Envelope(harmonic, duration[i]);
                (unit[i], unitSlope[i]) = (turn * envelope, turn * slope);
            }
            else
            {
                (ComplexLanes envelope, ComplexLanes slope) = elements.Shape.Envelope(harmonic, duration[i]);
                (unit[i], unitSlope[i]) = (turn * envelope, turn * slope);
            }
            coefficients[i] = unit[i] * amplitude[i];
        }
    }

    /// <summary>Σ|c| times the elements' highest gain, which the field can't exceed.</summary>
    [MethodImpl(Simd.Kernel)]
    public double MagnitudeSum()
    {
        Lanes sum = Lanes.Zero;
        foreach (ComplexLanes c in Coefficients.Blocks)
            sum += Vector512.Sqrt(c.SquaredMagnitude());
        return Simd.Sum(sum) * (elements.Shading?.Bound ?? 1);
    }

    /// <summary>F(u) and its derivatives by u, as a direct sum.</summary>
    [MethodImpl(Simd.Inline)]
    public FieldPoint At(double u) => elements.Shading is not { } shading ? ArrayFactorAt(u) : ShadedAt(shading, u);

    [MethodImpl(Simd.Kernel)]
    private FieldPoint ArrayFactorAt(double u)
    {
        Span<Lanes> position = elements.Position.Blocks;
        Span<ComplexLanes> coefficients = Coefficients.Blocks;
        ComplexLanes sum = default, moment = default, secondMoment = default;
        for (int i = 0; i < position.Length; i++)
        {
            ComplexLanes term = coefficients[i] * Simd.Phasor(position[i] * u);
            sum += term;
            term *= position[i];
            moment += term;
            secondMoment += term * position[i];
        }
        Complex first = moment.Sum();
        return new FieldPoint(sum.Sum(), new Complex(-Tau * first.Imaginary, Tau * first.Real), -Tau * Tau * secondMoment.Sum());
    }

    [MethodImpl(Simd.Kernel)]
    private FieldPoint ShadedAt(Shading shading, double u)
    {
        if (shading.IsShared)
            return ArrayFactorAt(u) * shading.Shared(u);
        Span<Lanes> position = elements.Position.Blocks;
        PatternTable.Place place = shading.Table!.Locate(u + shading.SteeringU);
        ComplexLanes sum = default, slope = default, curvature = default;
        for (int i = 0; i < position.Length; i++)
        {
            LanePoint gain = shading.Table.At(place, i);
            ComplexLanes term = Coefficients.Blocks[i] * Simd.Phasor(position[i] * u), rate = new(Lanes.Zero, position[i] * Tau), ownSlope = gain.Slope + (rate * gain.Value);
            sum += term * gain.Value;
            slope += term * ownSlope;
            curvature += term * (gain.Curvature + (rate * (gain.Slope + ownSlope)));
        }
        return new FieldPoint(sum.Sum(), slope.Sum(), curvature.Sum());
    }

    /// <summary>Adds the gradient of Re(byValue·F(u) + bySlope·F′(u)).</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddPointGradient(double u, Complex byValue, Complex bySlope, ElementColumns gradient)
    {
        if (elements.Shading is { IsShared: false } own)
        {
            AddEmbeddedGradient(own, u, byValue, bySlope, gradient);
            return;
        }
        if (elements.Shading?.Shared(u) is { } gain)
            (byValue, bySlope) = ((byValue * gain.Value) + (bySlope * gain.Slope), bySlope * gain.Value);
        Span<Lanes> position = elements.Position.Blocks, byPosition = gradient.Position.Blocks;
        Span<ComplexLanes> coefficients = Coefficients.Blocks;
        var chain = new Chain(this, elements, gradient);
        ComplexLanes flat = ComplexLanes.All(byValue), tilt = ComplexLanes.All(new Complex(0, Tau) * bySlope);
        for (int i = 0; i < position.Length; i++)
        {
            ComplexLanes steering = Simd.Phasor(position[i] * u), weight = flat + (tilt * position[i]), term = coefficients[i] * steering;
            chain.Add(i, weight * steering);
            byPosition[i] += (term * tilt).Re - ((term * weight).Im * (Tau * u));
        }
    }

    /// <summary>Adds the gradient of Re Σ byCoefficient·c.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddGradient(ComplexBuffer byCoefficient, ElementColumns gradient)
    {
        Span<ComplexLanes> weights = byCoefficient.Blocks;
        var chain = new Chain(this, elements, gradient);
        for (int i = 0; i < weights.Length; i++)
            chain.Add(i, weights[i]);
    }

    /// <summary>Elements with patterns of their own don't move, so positions get no gradient.</summary>
    [MethodImpl(Simd.Kernel)]
    private void AddEmbeddedGradient(Shading shading, double u, Complex byValue, Complex bySlope, ElementColumns gradient)
    {
        Span<Lanes> position = elements.Position.Blocks;
        PatternTable.Place place = shading.Table!.Locate(u + shading.SteeringU);
        var chain = new Chain(this, elements, gradient);
        ComplexLanes flat = ComplexLanes.All(byValue), lean = ComplexLanes.All(bySlope), tilt = ComplexLanes.All(new Complex(0, Tau) * bySlope);
        for (int i = 0; i < position.Length; i++)
        {
            LanePoint gain = shading.Table.At(place, i);
            chain.Add(i, (((flat + (tilt * position[i])) * gain.Value) + (lean * gain.Slope)) * Simd.Phasor(position[i] * u));
        }
    }

    [method: MethodImpl(Simd.Inline)]
    private readonly ref struct Chain(Excitation source, ElementColumns elements, ElementColumns gradient)
    {
        private readonly Span<ComplexLanes> _unit = source._unit.Blocks, _unitSlope = source._unitSlope.Blocks;
        private readonly Span<Lanes> _amplitude = elements.Amplitude.Blocks;
        private readonly Span<Lanes> _byAmplitude = gradient.Amplitude.Blocks, _byDuration = gradient.Duration.Blocks;
        private readonly Span<Lanes> _byPhase = gradient.PhaseTurns.Blocks, _byCentre = gradient.Centre.Blocks;
        private readonly double _harmonic = source._harmonic;

        [MethodImpl(Simd.Inline)]
        public void Add(int block, ComplexLanes byCoefficient)
        {
            ComplexLanes z = byCoefficient * _unit[block];
            Lanes byPhase = z.Im * _amplitude[block] * -Tau;
            _byAmplitude[block] += z.Re;
            _byDuration[block] += (byCoefficient * _unitSlope[block]).Re * _amplitude[block];
            _byPhase[block] += byPhase;
            _byCentre[block] -= byPhase * _harmonic;
        }
    }
}
