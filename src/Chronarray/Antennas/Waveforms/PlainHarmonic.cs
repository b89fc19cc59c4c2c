using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One harmonic of a <see cref="PlainWaveform"/>.</summary>
internal sealed class PlainHarmonic(PlainWaveform waveform) : WaveformHarmonic(waveform.Count)
{
    private readonly ComplexBuffer _slopesByDuration = new(waveform.Count);
    private int _harmonic;

    [MethodImpl(Simd.Kernel)]
    public override void Update(int harmonic, RealBuffer phaseTurns, RealBuffer? mask)
    {
        _harmonic = harmonic;
        Span<Lanes> phase = phaseTurns.Blocks;
        Span<Lanes> centre = waveform.Pulses[0].Centre.Blocks;
        Span<Lanes> duration = waveform.Pulses[0].Duration.Blocks;
        Span<ComplexLanes> values = Values.Blocks;
        Span<ComplexLanes> slopes = _slopesByDuration.Blocks;
        bool isIdeal = waveform.Switch.IsIdeal;
        for (int i = 0; i < phase.Length; i++)
        {
            ComplexLanes turn = Pulse.Rotation(harmonic, phase[i], centre[i]);
            if (mask is not null)
                turn *= mask.Blocks[i];

            if (isIdeal)
            {
                (Lanes envelope, Lanes slope) = Pulse.Envelope(harmonic, duration[i]);
                values[i] = turn * envelope;
                slopes[i] = turn * slope;
            }
            else
            {
                (ComplexLanes envelope, ComplexLanes slope) = waveform.Switch.Envelope(harmonic, duration[i]);
                values[i] = turn * envelope;
                slopes[i] = turn * slope;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddAdjoint(ComplexBuffer byValue, PulseColumns[] gradient)
    {
        Span<ComplexLanes> weights = byValue.Blocks;
        Span<ComplexLanes> values = Values.Blocks;
        Span<ComplexLanes> slopes = _slopesByDuration.Blocks;
        Span<Lanes> byCentre = gradient[0].Centre.Blocks;
        Span<Lanes> byDuration = gradient[0].Duration.Blocks;

        // A delay multiplies harmonic m by exp(−j2πm·delay).
        Lanes radiansPerPeriod = Simd.All(Math.Tau * _harmonic);
        for (int i = 0; i < weights.Length; i++)
        {
            byCentre[i] += (weights[i] * values[i]).Im * radiansPerPeriod;
            byDuration[i] += (weights[i] * slopes[i]).Re;
        }
    }
}
