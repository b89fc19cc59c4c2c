using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// What every element's switch passes over one period. Patterns and powers see a waveform only through its harmonics,
/// its moments and covariances, its corners, and a bound on its high harmonics.
/// </summary>
internal abstract class Waveform(int count, int pulsesAPeriod)
{
    public int Count => count;

    /// <summary>The timing of each element's first control pulse, then that of its second, and so on.</summary>
    public PulseColumns[] Pulses { get; } = PulseColumns.Several(pulsesAPeriod, count);

    public static Waveform Of(Design design)
    {
        IReadOnlyList<Element> elements = design.Elements;
        SwitchResponse response = design.Hardware.Switch;
        Waveform waveform = design.IsPlain
            ? new PlainWaveform(elements.Count, new SwitchModel(response))
            : new SequenceWaveform([.. elements.Select(StatesOf)], response);
        for (int n = 0; n < elements.Count; n++)
        {
            foreach ((int k, SwitchPulse pulse) in elements[n].Pulses.Index())
            {
                waveform.Pulses[k].Centre[n] = pulse.Start + (pulse.Duration / 2);
                waveform.Pulses[k].Duration[n] = pulse.Duration;
            }
        }

        return waveform;

        static SwitchState[] StatesOf(Element element) => [.. element.Pulses.Select(pulse => pulse.State)];
    }

    /// <summary>Room for one harmonic at a time.</summary>
    public abstract WaveformHarmonic NewHarmonic();

    /// <summary>Σ amplitude·|coefficient|, which no harmonic from this one outward can exceed.</summary>
    public abstract double TailBound(int harmonic, RealBuffer amplitudes, RealBuffer? mask);

    /// <summary>
    /// Each switch's power in the carrier, which is its squared mean, and in the sidebands, which is its variance.
    /// </summary>
    public abstract void Moments(RealBuffer carrierPowers, RealBuffer variances);

    /// <summary>Adds the gradient of Σ byCarrierPower·carrierPower + byVariance·variance.</summary>
    public abstract void AddMomentAdjoint(RealBuffer byCarrierPowers, RealBuffer byVariances, PulseColumns[] gradient);

    /// <summary>
    /// The covariance of each switch's transmission, in the first so many blocks, with the conjugate of one switch's.
    /// </summary>
    public abstract void CovarianceRow(int element, Span<ComplexLanes> row);

    /// <summary>Adds the gradient of Re Σ byRow·covariance by the timing of the row's own element.</summary>
    public abstract void AddCovarianceAdjoint(int element, ReadOnlySpan<ComplexLanes> byRow, PulseColumns[] gradient);

    /// <summary>Every switch's corners, in no order.</summary>
    public abstract List<Corner> Corners();
}
