using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// An array as the SIMD kernels see it, with a column for each quantity: its aperture, its feed and its switches.
/// </summary>
internal sealed class ArrayState(Aperture aperture, Waveform waveform)
{
    public int Count => aperture.Count;

    public Aperture Aperture => aperture;

    public Waveform Waveform => waveform;

    public RealBuffer Amplitude { get; } = new(aperture.Count);

    /// <summary>
    /// The static phases, beyond those that steer to the aperture's <see cref="Aperture.SteeringU"/>.
    /// </summary>
    public RealBuffer PhaseTurns { get; } = new(aperture.Count);

    public static ArrayState Of(Design design)
    {
        var array = new ArrayState(Aperture.Of(design), Waveform.Of(design));
        for (int n = 0; n < array.Count; n++)
        {
            array.Amplitude[n] = design.Elements[n].Amplitude;
            array.PhaseTurns[n] = design.Elements[n].PhaseDeg / 360;
        }

        return array;
    }

    /// <summary>Writes exp(j·phase) of each element's whole static phase, the steering included.</summary>
    [MethodImpl(Simd.Apart)]
    public void FillPhasors(ComplexBuffer phasors)
    {
        Span<Lanes> phase = PhaseTurns.Blocks;
        Span<Lanes> position = aperture.Position.Blocks;
        for (int i = 0; i < phase.Length; i++)
            phasors.Blocks[i] = Simd.Phasor(phase[i] - (position[i] * aperture.SteeringU));
    }

    /// <summary>Σ|w|² times the mean square of each switch's transmission.</summary>
    public double PassedPower()
    {
        var carrierPowers = new RealBuffer(Count);
        var variances = new RealBuffer(Count);
        waveform.Moments(carrierPowers, variances);
        double power = 0;
        for (int n = 0; n < Count; n++)
            power += Amplitude[n] * Amplitude[n] * (carrierPowers[n] + variances[n]);
        return power;
    }

    /// <summary>
    /// What no sideband from m upward can exceed at any angle, over the elements that the mask keeps.
    /// </summary>
    public double SidebandBound(int harmonic, RealBuffer? mask = null) =>
        waveform.TailBound(harmonic, Amplitude, mask) * aperture.HighestGain;
}

/// <summary>The derivatives of one number by each column of an <see cref="ArrayState"/>.</summary>
internal sealed class ArrayGradient(int count, int pulsesAPeriod)
{
    public RealBuffer Position { get; } = new(count);

    public RealBuffer Amplitude { get; } = new(count);

    public RealBuffer PhaseTurns { get; } = new(count);

    public PulseColumns[] Pulses { get; } = PulseColumns.Several(pulsesAPeriod, count);

    [MethodImpl(Simd.Kernel)]
    public void Clear()
    {
        Span<Lanes> position = Position.Blocks;
        Span<Lanes> amplitude = Amplitude.Blocks;
        Span<Lanes> phase = PhaseTurns.Blocks;
        Span<Lanes> centre = Pulses[0].Centre.Blocks;
        Span<Lanes> duration = Pulses[0].Duration.Blocks;

        // One loop, since the columns of a small array are too short to repay five calls.
        for (int i = 0; i < position.Length; i++)
            position[i] = amplitude[i] = phase[i] = centre[i] = duration[i] = Lanes.Zero;
        foreach (PulseColumns later in Pulses.AsSpan(1))
        {
            later.Centre.Blocks.Clear();
            later.Duration.Blocks.Clear();
        }
    }
}
