using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// What every element's switch passes over one period. Patterns and powers see a waveform only through its harmonics,
/// its means and covariances, its corners, and a bound on its high harmonics.
/// </summary>
internal sealed class Waveform(int count, SwitchModel switchModel)
{
    public int Count => count;

    public SwitchModel Switch => switchModel;

    public PulseColumns Pulses { get; } = new(count);

    public static Waveform Of(Design design)
    {
        var waveform = new Waveform(design.Elements.Count, new SwitchModel(design.Hardware.Switch));
        for (int n = 0; n < waveform.Count; n++)
        {
            Element element = design.Elements[n];
            waveform.Pulses.Centre[n] = element.Start + (element.Duration / 2);
            waveform.Pulses.Duration[n] = element.Duration;
        }

        return waveform;
    }

    /// <summary>Σ amplitude·|coefficient|, which no harmonic from this one upward can exceed.</summary>
    [MethodImpl(Simd.Kernel)]
    public double TailBound(int harmonic, RealBuffer amplitudes, RealBuffer? mask)
    {
        double sum = 0;
        for (int n = 0; n < count; n++)
            sum += amplitudes[n] * switchModel.EnvelopeBound(harmonic, Pulses.Duration[n]) * (mask?[n] ?? 1);
        return sum;
    }

    /// <summary>
    /// Each switch's mean transmission, which is its carrier, and its variance, which is its sidebands' power.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Moments(RealBuffer means, RealBuffer variances)
    {
        Span<Lanes> duration = Pulses.Duration.Blocks;
        Span<Lanes> mean = means.Blocks;
        Span<Lanes> variance = variances.Blocks;
        for (int i = 0; i < duration.Length; i++)
        {
            if (switchModel.IsIdeal)
            {
                mean[i] = duration[i];
                variance[i] = duration[i] * (Lanes.One - duration[i]);
            }
            else
            {
                mean[i] = switchModel.Envelope(0, duration[i]).Value.Re;
                variance[i] = switchModel.Covariance(duration[i], Lanes.Zero, duration[i], Lanes.Zero);
            }
        }
    }

    /// <summary>Adds the gradient of Σ byMean·mean + byVariance·variance.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddMomentAdjoint(RealBuffer byMeans, RealBuffer byVariances, PulseColumns gradient)
    {
        Span<Lanes> duration = Pulses.Duration.Blocks;
        Span<Lanes> byMean = byMeans.Blocks;
        Span<Lanes> byVariance = byVariances.Blocks;
        Span<Lanes> byDuration = gradient.Duration.Blocks;
        for (int i = 0; i < duration.Length; i++)
        {
            if (switchModel.IsIdeal)
            {
                byDuration[i] += byMean[i] + (byVariance[i] * (Lanes.One - duration[i] - duration[i]));
            }
            else
            {
                Lanes meanSlope = switchModel.Envelope(0, duration[i]).ByDuration.Re;
                byDuration[i] += (byMean[i] * meanSlope) + (byVariance[i] * switchModel.VarianceSlope(duration[i]));
            }
        }
    }

    /// <summary>
    /// The covariance of one switch's transmission with that of each switch in the first so many blocks.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void CovarianceRow(int element, Span<Lanes> row)
    {
        Span<Lanes> duration = Pulses.Duration.Blocks;
        Span<Lanes> centre = Pulses.Centre.Blocks;
        Lanes ownDuration = Simd.All(Pulses.Duration[element]);
        Lanes ownCentre = Simd.All(Pulses.Centre[element]);
        if (switchModel.IsIdeal)
        {
            for (int i = 0; i < row.Length; i++)
            {
                row[i] =
                    Pulse.Overlap(ownDuration, ownCentre, duration[i], centre[i]).Value - (ownDuration * duration[i]);
            }

            return;
        }

        for (int i = 0; i < row.Length; i++)
            row[i] = switchModel.Covariance(ownDuration, ownCentre, duration[i], centre[i]);
    }

    /// <summary>Adds the gradient of Σ byRow·covariance by the timing of the row's own element.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddCovarianceAdjoint(int element, ReadOnlySpan<Lanes> byRow, PulseColumns gradient)
    {
        Span<Lanes> duration = Pulses.Duration.Blocks;
        Span<Lanes> centre = Pulses.Centre.Blocks;
        Lanes ownDuration = Simd.All(Pulses.Duration[element]);
        Lanes ownCentre = Simd.All(Pulses.Centre[element]);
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
            byDuration = Simd.MulAdd(byRow[i], durationSlope, byDuration);
            byCentre = Simd.MulAdd(byRow[i], centreSlope, byCentre);
        }

        gradient.Duration[element] += Simd.Sum(byDuration);
        gradient.Centre[element] += Simd.Sum(byCentre);
    }

    /// <summary>Every switch's corners, in no order.</summary>
    public List<Corner> Corners()
    {
        List<Corner> corners = [];
        for (int n = 0; n < count; n++)
        {
            double duration = Pulses.Duration[n];
            switchModel.AddCorners(n, Pulses.Centre[n] - (duration / 2), duration, corners);
        }

        return corners;
    }
}
