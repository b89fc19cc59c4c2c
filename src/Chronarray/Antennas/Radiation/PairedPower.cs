using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The radiated power as a direct sum over all pairs of elements, and its gradient, in O(N²).</summary>
internal sealed class PairedPower(ArrayState array)
{
    private readonly Coupling _coupling = new(array.Aperture);

    /// <summary>exp(j·phase) of each element, the steering included.</summary>
    private readonly ComplexBuffer _phasor = new(array.Count);

    private readonly ComplexBuffer _couplingRow = new(array.Count);
    private readonly ComplexBuffer _couplingSlopeRow = new(array.Count);
    private readonly RealBuffer _covarianceRow = new(array.Count);
    private readonly RealBuffer _byCovarianceRow = new(array.Count);

    /// <summary>The powers, given each switch's mean transmission.</summary>
    [MethodImpl(Simd.Kernel)]
    public (double Carrier, double Sidebands) Measure(RealBuffer means)
    {
        _coupling.Place();
        array.FillPhasors(_phasor);
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> mean = means.Blocks;
        Span<ComplexLanes> phasor = _phasor.Blocks;
        Span<ComplexLanes> coupling = _couplingRow.Blocks;
        Lanes carrier = Lanes.Zero;
        Lanes sidebands = Lanes.Zero;
        for (int n = 0; n < array.Count; n++)
        {
            Span<Lanes> covariance = _covarianceRow.Blocks[..Simd.Blocks(n + 1)];
            _coupling.Row(n, n + 1, _couplingRow, _couplingSlopeRow);
            array.Waveform.CovarianceRow(n, covariance);
            var ownWeight = ComplexLanes.All(Complex.Conjugate(_phasor[n]) * array.Amplitude[n]);
            Lanes ownMean = Simd.All(means[n]);
            for (int i = 0; i < covariance.Length; i++)
            {
                Lanes pair = (phasor[i] * ownWeight * coupling[i]).Re * amplitude[i] * Simd.TriangleWeights(n, i);
                carrier = Simd.MulAdd(pair, mean[i] * ownMean, carrier);
                sidebands = Simd.MulAdd(pair, covariance[i], sidebands);
            }
        }

        return (Simd.Sum(carrier), Simd.Sum(sidebands));
    }

    /// <summary>
    /// Adds the gradient of byCarrier·Carrier + bySidebands·Sidebands at the last measurement, but for the part that
    /// comes through the means: their derivatives are written out.
    /// </summary>
    public void AddGradient(
        RealBuffer means,
        double byCarrier,
        double bySidebands,
        RealBuffer byMeans,
        ArrayGradient gradient
    )
    {
        for (int n = 0; n < array.Count; n++)
        {
            _coupling.Row(n, array.Count, _couplingRow, _couplingSlopeRow);
            array.Waveform.CovarianceRow(n, _covarianceRow.Blocks);
            byMeans[n] = AddRowGradient(n, means, byCarrier, bySidebands, gradient);
            array.Waveform.AddCovarianceAdjoint(n, _byCovarianceRow.Blocks, gradient.Pulses);
        }
    }

    /// <summary>
    /// An element's row and its column of the pairs are alike, so its derivatives are twice those of its row.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private double AddRowGradient(int n, RealBuffer means, double byCarrier, double bySidebands, ArrayGradient gradient)
    {
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> mean = means.Blocks;
        Span<Lanes> covariance = _covarianceRow.Blocks;
        Span<Lanes> byCovariance = _byCovarianceRow.Blocks;
        double ownAmplitude = array.Amplitude[n];
        var ownPhasor = ComplexLanes.All(2 * Complex.Conjugate(_phasor[n]));
        ComplexLanes byWeight = default;
        Lanes byMean = Lanes.Zero;
        Lanes byDistance = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
        {
            ComplexLanes weights = _phasor.Blocks[i] * ownPhasor * amplitude[i];
            ComplexLanes pair = weights * _couplingRow.Blocks[i];
            Lanes ofWaveforms = (mean[i] * (means[n] * byCarrier)) + (covariance[i] * bySidebands);
            byWeight += pair * ofWaveforms;
            byMean += pair.Re * mean[i];
            byDistance += (weights * _couplingSlopeRow.Blocks[i]).Re * ofWaveforms;
            byCovariance[i] = pair.Re * (ownAmplitude * bySidebands);
        }

        double byPhase = ownAmplitude * Math.Tau * Simd.Sum(byWeight.Im);
        gradient.Amplitude[n] += Simd.Sum(byWeight.Re);
        gradient.PhaseTurns[n] += byPhase;

        // The phase that steers an element changes as it moves.
        gradient.Position[n] -= (ownAmplitude * Simd.Sum(byDistance)) + (byPhase * array.Aperture.SteeringU);
        return ownAmplitude * byCarrier * Simd.Sum(byMean);
    }
}
