using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The power of isotropic elements and instant switches, from the overlap of each pair's pulses.</summary>
internal sealed class IdealPower(ElementColumns elements) : RadiatedPower
{
    private const double Tau = 2 * Math.PI;

    private readonly ComplexBuffer _phase = new(elements.Count);
    private readonly ComplexBuffer _path = new(elements.Count);
    private bool _coupled;
    private double _steering;

    [MethodImpl(Simd.Kernel)]
    public override void Update(bool coupled, double steering = 0)
    {
        (_coupled, _steering) = (coupled, steering);
        Span<Lanes> amplitude = elements.Amplitude.Blocks, duration = elements.Duration.Blocks;
        Lanes carrier = Lanes.Zero, sidebands = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
        {
            Lanes on = amplitude[i] * amplitude[i] * duration[i];
            carrier += on * duration[i];
            sidebands += on * (Lanes.One - duration[i]);
        }
        if (coupled)
        {
            UpdatePhasors();
            (carrier, sidebands) = WithPairs(carrier, sidebands);
        }
        (Carrier, Sidebands) = (Math.Max(0, Simd.Sum(carrier)), Math.Max(0, Simd.Sum(sidebands)));
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(double byCarrier, double bySidebands, ElementColumns gradient)
    {
        Span<Lanes> amplitude = elements.Amplitude.Blocks, duration = elements.Duration.Blocks, centre = elements.Centre.Blocks, position = elements.Position.Blocks;
        Span<ComplexLanes> phase = _phase.Blocks, path = _path.Blocks;
        double byProduct = byCarrier - bySidebands;
        for (int n = 0; n < elements.Count; n++)
        {
            double a = elements.Amplitude[n], tau = elements.Duration[n];
            if (!_coupled)
            {
                gradient.Amplitude[n] += 2 * a * tau * ((byProduct * tau) + bySidebands);
                gradient.Duration[n] += a * a * ((2 * byProduct * tau) + bySidebands);
                continue;
            }
            ComplexLanes ownPhase = ComplexLanes.All(2 * Complex.Conjugate(_phase[n])), ownPath = ComplexLanes.All(Complex.Conjugate(_path[n]));
            Lanes ownDuration = Simd.All(tau), ownCentre = Simd.All(elements.Centre[n]), ownPosition = Simd.All(elements.Position[n]);
            Lanes byAmplitude = Lanes.Zero, byPhase = Lanes.Zero, byDuration = Lanes.Zero, byCentre = Lanes.Zero, byDistance = Lanes.Zero;
            for (int i = 0; i < amplitude.Length; i++)
            {
                ComplexLanes pair = phase[i] * ownPhase * amplitude[i];
                (Lanes sinc, Lanes sincSlope) = Sinc((position[i] - ownPosition) * Tau, path[i] * ownPath);
                (Lanes overlap, Lanes overlapByDuration, Lanes overlapByCentre) = Pulse.Overlap(ownDuration, ownCentre, duration[i], centre[i]);
                Lanes time = (duration[i] * (byProduct * tau)) + (overlap * bySidebands), coupling = pair.Re * sinc;
                byAmplitude += coupling * time;
                byPhase += pair.Im * sinc * time;
                byDuration += coupling * ((duration[i] * byProduct) + (overlapByDuration * bySidebands));
                byCentre += coupling * overlapByCentre;
                byDistance += pair.Re * sincSlope * time;
            }
            double byTurn = a * Tau * Simd.Sum(byPhase);
            gradient.Amplitude[n] += Simd.Sum(byAmplitude);
            gradient.PhaseTurns[n] += byTurn;
            gradient.Duration[n] += a * Simd.Sum(byDuration);
            gradient.Centre[n] += a * bySidebands * Simd.Sum(byCentre);
            gradient.Position[n] -= (a * Tau * Simd.Sum(byDistance)) + (byTurn * _steering);
        }
    }

    /// <summary>sin(z)/z and its derivative, given exp(jz).</summary>
    [MethodImpl(Simd.Inline)]
    public static (Lanes Value, Lanes Slope) Sinc(Lanes z, ComplexLanes turn)
    {
        Lanes close = Vector512.LessThan(Vector512.Abs(z), Simd.All(1e-3)), inverse = Lanes.One / z, value = turn.Im * inverse;
        return (Vector512.ConditionalSelect(close, Lanes.One - (z * z * (1 / 6.0)), value), Vector512.ConditionalSelect(close, z * (-1 / 3.0), (turn.Re - value) * inverse));
    }

    [MethodImpl(Simd.Apart)]
    private void UpdatePhasors()
    {
        Span<Lanes> position = elements.Position.Blocks;
        for (int i = 0; i < position.Length; i++)
        {
            _phase.Blocks[i] = Simd.Phasor(elements.PhaseTurns.Blocks[i] - (position[i] * _steering));
            _path.Blocks[i] = Simd.Phasor(position[i]);
        }
    }

    [MethodImpl(Simd.Apart)]
    private (Lanes Carrier, Lanes Sidebands) WithPairs(Lanes carrier, Lanes sidebands)
    {
        Span<Lanes> amplitude = elements.Amplitude.Blocks, duration = elements.Duration.Blocks, centre = elements.Centre.Blocks, position = elements.Position.Blocks;
        Span<ComplexLanes> phase = _phase.Blocks, path = _path.Blocks;
        for (int n = 1; n < elements.Count; n++)
        {
            ComplexLanes ownPhase = ComplexLanes.All(Complex.Conjugate(_phase[n]) * (2 * elements.Amplitude[n])), ownPath = ComplexLanes.All(Complex.Conjugate(_path[n]));
            Lanes ownDuration = Simd.All(elements.Duration[n]), ownCentre = Simd.All(elements.Centre[n]), ownPosition = Simd.All(elements.Position[n]);
            for (int i = 0; i * Simd.Width < n; i++)
            {
                Lanes earlier = Vector512.LessThan(Lanes.Indices, Simd.All(n - (i * Simd.Width)));
                Lanes coupling = earlier & ((phase[i] * ownPhase).Re * amplitude[i] * Sinc((position[i] - ownPosition) * Tau, path[i] * ownPath).Value);
                Lanes both = ownDuration * duration[i];
                carrier = Simd.MulAdd(coupling, both, carrier);
                sidebands = Simd.MulAdd(coupling, Pulse.Overlap(ownDuration, ownCentre, duration[i], centre[i]).Value - both, sidebands);
            }
        }
        return (carrier, sidebands);
    }
}
