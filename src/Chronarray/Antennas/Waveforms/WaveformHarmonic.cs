using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One Fourier coefficient of every switch's waveform, turned by the static phases, and its adjoint.</summary>
internal abstract class WaveformHarmonic(int count)
{
    public ComplexBuffer Values { get; } = new(count);

    /// <summary>Computes the values from the waveform as it now stands.</summary>
    /// <param name="harmonic">Which harmonic; it may be negative.</param>
    /// <param name="phaseTurns">
    /// The static phases. They are taken here since one phasor then serves for them and the delay.
    /// </param>
    /// <param name="mask">1 for an element that counts and 0 for one that does not; null for all.</param>
    public abstract void Update(int harmonic, RealBuffer phaseTurns, RealBuffer? mask);

    /// <summary>Adds the gradient of Re Σ byValue·value by the timing.</summary>
    public abstract void AddAdjoint(ComplexBuffer byValue, PulseColumns[] gradient);
}
