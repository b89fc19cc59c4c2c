using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One harmonic of a <see cref="SequenceWaveform"/>: the sum of those of its pulses.</summary>
internal sealed class SequenceHarmonic(SequenceWaveform waveform) : WaveformHarmonic(waveform.Count)
{
    // By pulse, its part of the values, and the derivative of that by its duration.
    private readonly ComplexBuffer[] _parts = [.. waveform.Pulses.Select(_ => new ComplexBuffer(waveform.Count))];
    private readonly ComplexBuffer[] _slopes = [.. waveform.Pulses.Select(_ => new ComplexBuffer(waveform.Count))];
    private int _harmonic;

    public override void Update(int harmonic, RealBuffer phaseTurns, RealBuffer? mask)
    {
        _harmonic = harmonic;
        if (harmonic == 0)
            BeginWithLeakage(phaseTurns, mask);
        else
            Values.Blocks.Clear();

        for (int k = 0; k < _parts.Length; k++)
            AddPulse(k, phaseTurns, mask);
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddAdjoint(ComplexBuffer byValue, PulseColumns[] gradient)
    {
        Span<ComplexLanes> weights = byValue.Blocks;

        // A delay multiplies harmonic m by exp(−j2πm·delay).
        Lanes radiansPerPeriod = Simd.All(Math.Tau * _harmonic);
        for (int k = 0; k < _parts.Length; k++)
        {
            Span<ComplexLanes> parts = _parts[k].Blocks;
            Span<ComplexLanes> slopes = _slopes[k].Blocks;
            Span<Lanes> byCentre = gradient[k].Centre.Blocks;
            Span<Lanes> byDuration = gradient[k].Duration.Blocks;
            for (int i = 0; i < weights.Length; i++)
            {
                byCentre[i] += (weights[i] * parts[i]).Im * radiansPerPeriod;
                byDuration[i] += (weights[i] * slopes[i]).Re;
            }
        }
    }

    [MethodImpl(Simd.Apart)]
    private void BeginWithLeakage(RealBuffer phaseTurns, RealBuffer? mask)
    {
        Span<ComplexLanes> values = Values.Blocks;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] =
                waveform.Leaked.Blocks[i]
                * Simd.Phasor(phaseTurns.Blocks[i])
                * (mask is null ? Lanes.One : mask.Blocks[i]);
        }
    }

    [MethodImpl(Simd.Apart)]
    private void AddPulse(int k, RealBuffer phaseTurns, RealBuffer? mask)
    {
        Span<Lanes> phase = phaseTurns.Blocks;
        Span<Lanes> centre = waveform.Pulses[k].Centre.Blocks;
        Span<Lanes> duration = waveform.Pulses[k].Duration.Blocks;
        Span<ComplexLanes> gains = waveform.Gains[k].Blocks;
        Span<ComplexLanes> values = Values.Blocks;
        Span<ComplexLanes> parts = _parts[k].Blocks;
        Span<ComplexLanes> slopes = _slopes[k].Blocks;

        // Equal ramps smooth the whole waveform, which scales harmonic m by a sinc and delays it by half a ramp.
        double cycles = _harmonic * waveform.EdgeTime;
        Lanes smoothing = Simd.All(cycles == 0 ? 1 : double.SinPi(cycles) / (Math.PI * cycles));
        Lanes delay = Simd.All(waveform.EdgeTime / 2);
        for (int i = 0; i < phase.Length; i++)
        {
            Lanes scale = mask is null ? smoothing : smoothing * mask.Blocks[i];
            ComplexLanes turn = Pulse.Rotation(_harmonic, phase[i], centre[i] + delay) * gains[i] * scale;
            (Lanes envelope, Lanes slope) = Pulse.Envelope(_harmonic, duration[i]);
            parts[i] = turn * envelope;
            slopes[i] = turn * slope;
            values[i] += parts[i];
        }
    }
}
