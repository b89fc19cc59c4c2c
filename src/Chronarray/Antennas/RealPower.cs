using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The power of real switches or real elements: over all pairs, their <see cref="Coupling"/> times the product of their waveforms.</summary>
internal sealed class RealPower(ElementColumns elements, double longestWavelengths) : RadiatedPower
{
    private readonly ComplexBuffer _phase = new(elements.Count), _row = new(elements.Count), _rowSlope = new(elements.Count);
    private readonly RealBuffer _mean = new(elements.Count), _meanSlope = new(elements.Count);
    private Coupling? _coupling;
    private bool _coupled;
    private double _steering;

    [MethodImpl(Simd.Kernel)]
    public override void Update(bool coupled, double steering = 0)
    {
        (_coupled, _steering) = (coupled, steering);
        Span<Lanes> amplitude = elements.Amplitude.Blocks, duration = elements.Duration.Blocks, centre = elements.Centre.Blocks, mean = _mean.Blocks;
        Lanes carrier = Lanes.Zero, sidebands = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
        {
            (ComplexLanes value, ComplexLanes slope) = elements.Shape.Envelope(0, duration[i]);
            (mean[i], _meanSlope.Blocks[i]) = (value.Re, slope.Re);
            _phase.Blocks[i] = Simd.Phasor(elements.PhaseTurns.Blocks[i] - (elements.Position.Blocks[i] * steering));
            if (coupled)
                continue;
            carrier += amplitude[i] * amplitude[i] * mean[i] * mean[i];
            sidebands += amplitude[i] * amplitude[i] * elements.Shape.Covariance(duration[i], centre[i], duration[i], centre[i]);
        }
        if (coupled)
            (_coupling ??= new Coupling(elements, longestWavelengths)).Place();
        for (int n = 0; coupled && n < elements.Count; n++)
        {
            _coupling!.Row(n, n + 1, _row, _rowSlope);
            var own = ComplexLanes.All(Complex.Conjugate(_phase[n]) * elements.Amplitude[n]);
            Lanes ownDuration = Simd.All(elements.Duration[n]), ownCentre = Simd.All(elements.Centre[n]);
            for (int i = 0; i * Simd.Width <= n; i++)
            {
                // Earlier elements count twice, this one once, and later ones not at all.
                Lanes times = Vector512.Clamp(Simd.All(n + 1 - (i * Simd.Width)) - Lanes.Indices, Lanes.Zero, Simd.All(2));
                Lanes coupling = (_phase.Blocks[i] * own * _row.Blocks[i]).Re * amplitude[i] * times;
                carrier += coupling * mean[i] * _mean[n];
                sidebands += coupling * elements.Shape.Covariance(ownDuration, ownCentre, duration[i], centre[i]);
            }
        }
        (Carrier, Sidebands) = (Math.Max(0, Simd.Sum(carrier)), Math.Max(0, Simd.Sum(sidebands)));
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(double byCarrier, double bySidebands, ElementColumns gradient)
    {
        Span<Lanes> amplitude = elements.Amplitude.Blocks, duration = elements.Duration.Blocks, centre = elements.Centre.Blocks, mean = _mean.Blocks;
        PulseShape shape = elements.Shape;
        for (int i = 0; !_coupled && i < amplitude.Length; i++)
        {
            Lanes twice = amplitude[i] * 2, spreadSlope = shape.CovarianceSlopes(duration[i], centre[i], duration[i], centre[i]).ByDuration;
            gradient.Amplitude.Blocks[i] += twice * ((mean[i] * mean[i] * byCarrier) + (shape.Covariance(duration[i], centre[i], duration[i], centre[i]) * bySidebands));
            gradient.Duration.Blocks[i] += twice * amplitude[i] * ((mean[i] * _meanSlope.Blocks[i] * byCarrier) + (spreadSlope * bySidebands));
        }
        for (int n = 0; _coupled && n < elements.Count; n++)
        {
            _coupling!.Row(n, elements.Count, _row, _rowSlope);
            var own = ComplexLanes.All(2 * Complex.Conjugate(_phase[n]));
            Lanes ownDuration = Simd.All(elements.Duration[n]), ownCentre = Simd.All(elements.Centre[n]);
            Lanes byAmplitude = Lanes.Zero, byPhase = Lanes.Zero, byDuration = Lanes.Zero, byCentre = Lanes.Zero, byDistance = Lanes.Zero;
            for (int i = 0; i < amplitude.Length; i++)
            {
                ComplexLanes weights = _phase.Blocks[i] * own * amplitude[i], pair = weights * _row.Blocks[i];
                (Lanes spreadByDuration, Lanes spreadByCentre) = shape.CovarianceSlopes(ownDuration, ownCentre, duration[i], centre[i]);
                Lanes time = (mean[i] * (_mean[n] * byCarrier)) + (shape.Covariance(ownDuration, ownCentre, duration[i], centre[i]) * bySidebands);
                byAmplitude += pair.Re * time;
                byPhase += pair.Im * time;
                byDuration += pair.Re * ((mean[i] * (_meanSlope[n] * byCarrier)) + (spreadByDuration * bySidebands));
                byCentre += pair.Re * spreadByCentre;
                byDistance += (weights * _rowSlope.Blocks[i]).Re * time;
            }
            double a = elements.Amplitude[n], byTurn = a * Math.Tau * Simd.Sum(byPhase);
            gradient.Amplitude[n] += Simd.Sum(byAmplitude);
            gradient.PhaseTurns[n] += byTurn;
            gradient.Duration[n] += a * Simd.Sum(byDuration);
            gradient.Centre[n] += a * bySidebands * Simd.Sum(byCentre);
            gradient.Position[n] -= (a * Simd.Sum(byDistance)) + (byTurn * _steering);
        }
    }
}
