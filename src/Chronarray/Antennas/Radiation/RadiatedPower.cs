using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The power radiated in the carrier and in all sidebands together, as the mean of |F|² over the sphere. It is a sum
/// over pairs of elements: their <see cref="Coupling"/>, times the product of their waveforms' means or their
/// covariance.
/// </summary>
internal sealed class RadiatedPower(ArrayState array)
{
    /// <summary>Past this many elements, <see cref="LongArrayPower"/> is quicker than the sum over pairs.</summary>
    public const int MostPairedElements = 2048;

    private readonly RealBuffer _mean = new(array.Count);
    private readonly RealBuffer _variance = new(array.Count);
    private readonly RealBuffer _byMean = new(array.Count);
    private readonly RealBuffer _byVariance = new(array.Count);
    private PairedPower? _paired;
    private LongArrayPower? _long;
    private bool? _isUncoupled;
    private bool _lastWasPaired;
    private double _carrierFactor = 1;
    private double _sidebandFactor = 1;

    public double Carrier { get; private set; }

    public double Sidebands { get; private set; }

    public double Total => Carrier + Sidebands;

    public double LossPercent => Total > 0 ? 100 * Sidebands / Total : 0;

    private bool IsUncoupled => _isUncoupled ??= Coupling.IsAbsent(array.Aperture);

    /// <summary>Whether <see cref="UpdateExactly"/> gives a power that <see cref="AddGradient"/> can follow.</summary>
    public bool HasExactGradient => IsUncoupled || array.Count <= MostPairedElements;

    /// <summary>Computes the powers from the array as it now stands, by the quickest exact way.</summary>
    public void UpdateExactly()
    {
        if (IsUncoupled)
        {
            UpdateEstimate();
            return;
        }

        array.Waveform.Moments(_mean, _variance);
        _lastWasPaired = array.Count <= MostPairedElements;
        (double carrier, double sidebands) = _lastWasPaired
            ? (_paired ??= new PairedPower(array)).Measure(_mean)
            : (_long ??= new LongArrayPower(array)).Measure(_mean);
        Carrier = Math.Max(0, carrier);
        Sidebands = Math.Max(0, sidebands);
    }

    /// <summary>
    /// Estimates the powers in O(N), as if no elements coupled, times the factors of the last <see cref="Calibrate"/>.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void UpdateEstimate()
    {
        _lastWasPaired = false;
        array.Waveform.Moments(_mean, _variance);
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> mean = _mean.Blocks;
        Span<Lanes> variance = _variance.Blocks;
        Lanes carrier = Lanes.Zero;
        Lanes sidebands = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
        {
            Lanes fed = amplitude[i] * amplitude[i];
            carrier += fed * mean[i] * mean[i];
            sidebands += fed * variance[i];
        }

        Carrier = _carrierFactor * Simd.Sum(carrier);
        Sidebands = _sidebandFactor * Math.Max(0, Simd.Sum(sidebands));
    }

    /// <summary>Makes the estimate exact for the array as it now stands, and so close for arrays like it.</summary>
    public void Calibrate()
    {
        _carrierFactor = _sidebandFactor = 1;
        UpdateEstimate();
        double uncoupledCarrier = Carrier;
        double uncoupledSidebands = Sidebands;
        UpdateExactly();
        _carrierFactor = uncoupledCarrier > 0 ? Carrier / uncoupledCarrier : 1;
        _sidebandFactor = uncoupledSidebands > 0 ? Sidebands / uncoupledSidebands : 1;
    }

    /// <summary>Adds the gradient of byCarrier·Carrier + bySidebands·Sidebands, at the last update.</summary>
    public void AddGradient(double byCarrier, double bySidebands, ArrayGradient gradient)
    {
        if (_lastWasPaired)
        {
            _byVariance.Clear();
            _paired!.AddGradient(_mean, byCarrier, bySidebands, _byMean, gradient);
        }
        else
        {
            AddEstimateGradient(byCarrier * _carrierFactor, bySidebands * _sidebandFactor, gradient);
        }

        array.Waveform.AddMomentAdjoint(_byMean, _byVariance, gradient.Pulses);
    }

    [MethodImpl(Simd.Kernel)]
    private void AddEstimateGradient(double byCarrier, double bySidebands, ArrayGradient gradient)
    {
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> mean = _mean.Blocks;
        Span<Lanes> variance = _variance.Blocks;
        for (int i = 0; i < amplitude.Length; i++)
        {
            Lanes fed = amplitude[i] * amplitude[i];
            Lanes byFed = (mean[i] * mean[i] * byCarrier) + (variance[i] * bySidebands);
            gradient.Amplitude.Blocks[i] += amplitude[i] * byFed * 2;
            _byMean.Blocks[i] = fed * mean[i] * (2 * byCarrier);
            _byVariance.Blocks[i] = fed * bySidebands;
        }
    }
}
