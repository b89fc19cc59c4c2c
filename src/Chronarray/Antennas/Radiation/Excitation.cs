using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// One harmonic's coefficients c(m, n), their field in any direction, and the chain rule back to the array.
/// </summary>
internal sealed class Excitation(ArrayState array) : IField
{
    private readonly WaveformHarmonic _switched = array.Waveform.NewHarmonic();

    public ComplexBuffer Coefficients { get; } = new(array.Count);

    /// <summary>Computes the coefficients from the array as it now stands.</summary>
    /// <param name="harmonic">Which harmonic; it may be negative.</param>
    /// <param name="mask">1 for an element that counts and 0 for one that does not; null for all.</param>
    [MethodImpl(Simd.Kernel)]
    public void Update(int harmonic, RealBuffer? mask = null)
    {
        _switched.Update(harmonic, array.PhaseTurns, mask);
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<ComplexLanes> switched = _switched.Values.Blocks;
        Span<ComplexLanes> coefficients = Coefficients.Blocks;
        for (int i = 0; i < amplitude.Length; i++)
            coefficients[i] = switched[i] * amplitude[i];
    }

    /// <summary>What the field can't exceed in any direction.</summary>
    public double FieldBound() => Coefficients.MagnitudeSum() * array.Aperture.HighestGain;

    [MethodImpl(Simd.Inline)]
    public FieldPoint At(double u) => array.Aperture.FieldAt(Coefficients, u);

    /// <summary>Adds the gradient of Re Σ byCoefficient·c. It overwrites the weights.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddAdjoint(ComplexBuffer byCoefficients, ArrayGradient gradient)
    {
        Span<ComplexLanes> weights = byCoefficients.Blocks;
        Span<ComplexLanes> switched = _switched.Values.Blocks;
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> byAmplitude = gradient.Amplitude.Blocks;
        Span<Lanes> byPhase = gradient.PhaseTurns.Blocks;
        for (int i = 0; i < weights.Length; i++)
        {
            ComplexLanes product = weights[i] * switched[i];
            byAmplitude[i] += product.Re;
            byPhase[i] -= product.Im * amplitude[i] * Math.Tau;
            weights[i] *= amplitude[i];
        }

        _switched.AddAdjoint(byCoefficients, gradient.Pulses);
    }
}
