using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>One pulse a period of an on-off switch. This commonest waveform has kernels of its own.</summary>
internal sealed class PlainWaveform(int count, SwitchModel switchModel) : Waveform(count, pulsesAPeriod: 1)
{
    public SwitchModel Switch => switchModel;

    public override WaveformHarmonic NewHarmonic() => new PlainHarmonic(this);

    [MethodImpl(Simd.Kernel)]
    public override double TailBound(int harmonic, RealBuffer amplitudes, RealBuffer? mask)
    {
        double sum = 0;
        for (int n = 0; n < Count; n++)
            sum += amplitudes[n] * switchModel.EnvelopeBound(harmonic, Pulses[0].Duration[n]) * (mask?[n] ?? 1);
        return sum;
    }

    [MethodImpl(Simd.Kernel)]
    public override void Moments(RealBuffer carrierPowers, RealBuffer variances)
    {
        Span<Lanes> duration = Pulses[0].Duration.Blocks;
        Span<Lanes> carrierPower = carrierPowers.Blocks;
        Span<Lanes> variance = variances.Blocks;
        for (int i = 0; i < duration.Length; i++)
        {
            if (switchModel.IsIdeal)
            {
                carrierPower[i] = duration[i] * duration[i];
                variance[i] = duration[i] * (Lanes.One - duration[i]);
            }
            else
            {
                carrierPower[i] = switchModel.Envelope(0, duration[i]).Value.SquaredMagnitude();
                variance[i] = switchModel.Covariance(duration[i], Lanes.Zero, duration[i], Lanes.Zero);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddMomentAdjoint(RealBuffer byCarrierPowers, RealBuffer byVariances, PulseColumns[] gradient)
    {
        Span<Lanes> duration = Pulses[0].Duration.Blocks;
        Span<Lanes> byCarrierPower = byCarrierPowers.Blocks;
        Span<Lanes> byVariance = byVariances.Blocks;
        Span<Lanes> byDuration = gradient[0].Duration.Blocks;
        for (int i = 0; i < duration.Length; i++)
        {
            if (switchModel.IsIdeal)
            {
                Lanes twice = duration[i] + duration[i];
                byDuration[i] += (byCarrierPower[i] * twice) + (byVariance[i] * (Lanes.One - twice));
            }
            else
            {
                (ComplexLanes mean, ComplexLanes meanSlope) = switchModel.Envelope(0, duration[i]);
                byDuration[i] +=
                    (byCarrierPower[i] * mean.Re * meanSlope.Re * 2)
                    + (byVariance[i] * switchModel.VarianceSlope(duration[i]));
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void CovarianceRow(int element, Span<ComplexLanes> row)
    {
        Span<Lanes> duration = Pulses[0].Duration.Blocks;
        Span<Lanes> centre = Pulses[0].Centre.Blocks;
        Lanes ownDuration = Simd.All(Pulses[0].Duration[element]);
        Lanes ownCentre = Simd.All(Pulses[0].Centre[element]);
        if (switchModel.IsIdeal)
        {
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = new ComplexLanes(
                    Pulse.Overlap(ownDuration, ownCentre, duration[i], centre[i]).Value - (ownDuration * duration[i]),
                    Lanes.Zero
                );
            }

            return;
        }

        for (int i = 0; i < row.Length; i++)
        {
            row[i] = new ComplexLanes(
                switchModel.Covariance(ownDuration, ownCentre, duration[i], centre[i]),
                Lanes.Zero
            );
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddCovarianceAdjoint(int element, ReadOnlySpan<ComplexLanes> byRow, PulseColumns[] gradient)
    {
        Span<Lanes> duration = Pulses[0].Duration.Blocks;
        Span<Lanes> centre = Pulses[0].Centre.Blocks;
        Lanes ownDuration = Simd.All(Pulses[0].Duration[element]);
        Lanes ownCentre = Simd.All(Pulses[0].Centre[element]);
        Lanes byDuration = Lanes.Zero;
        Lanes byCentre = Lanes.Zero;
        for (int i = 0; i < byRow.Length; i++)
        {
            (Lanes durationSlope, Lanes centreSlope) = switchModel.CovarianceSlopes(
                ownDuration,
                ownCentre,
                duration[i],
                centre[i]
            );
            byDuration = Simd.MulAdd(byRow[i].Re, durationSlope, byDuration);
            byCentre = Simd.MulAdd(byRow[i].Re, centreSlope, byCentre);
        }

        gradient[0].Duration[element] += Simd.Sum(byDuration);
        gradient[0].Centre[element] += Simd.Sum(byCentre);
    }

    public override List<Corner> Corners()
    {
        List<Corner> corners = [];
        for (int n = 0; n < Count; n++)
        {
            double duration = Pulses[0].Duration[n];
            switchModel.AddCorners(n, Pulses[0].Centre[n] - (duration / 2), duration, corners);
        }

        return corners;
    }
}
