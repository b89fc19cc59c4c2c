using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One Fourier coefficient of every switch's waveform, turned by the static phases, and its adjoint.</summary>
internal sealed class WaveformHarmonic(Waveform waveform)
{
    private readonly ComplexBuffer _slopesByDuration = new(waveform.Count);
    private int _harmonic;

    public ComplexBuffer Values { get; } = new(waveform.Count);

    /// <summary>Computes the values from the waveform as it now stands.</summary>
    /// <param name="harmonic">Which harmonic; it may be negative.</param>
    /// <param name="phaseTurns">
    /// The static phases. They are taken here since one phasor then serves for them and the delay.
    /// </param>
    /// <param name="mask">1 for an element that counts and 0 for one that does not; null for all.</param>
    [MethodImpl(Simd.Kernel)]
    public void Update(int harmonic, RealBuffer phaseTurns, RealBuffer? mask)
    {
        _harmonic = harmonic;
        Span<Lanes> phase = phaseTurns.Blocks;
        Span<Lanes> centre = waveform.Pulses.Centre.Blocks;
        Span<Lanes> duration = waveform.Pulses.Duration.Blocks;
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

    /// <summary>Adds the gradient of Re Σ byValue·value by the timing.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddAdjoint(ComplexBuffer byValue, PulseColumns gradient)
    {
        Span<ComplexLanes> weights = byValue.Blocks;
        Span<ComplexLanes> values = Values.Blocks;
        Span<ComplexLanes> slopes = _slopesByDuration.Blocks;
        Span<Lanes> byCentre = gradient.Centre.Blocks;
        Span<Lanes> byDuration = gradient.Duration.Blocks;

        // A delay multiplies harmonic m by exp(−j2πm·delay).
        Lanes radiansPerPeriod = Simd.All(Math.Tau * _harmonic);
        for (int i = 0; i < weights.Length; i++)
        {
            byCentre[i] += (weights[i] * values[i]).Im * radiansPerPeriod;
            byDuration[i] += (weights[i] * slopes[i]).Re;
        }
    }
}
