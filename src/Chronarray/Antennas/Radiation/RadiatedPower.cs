using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The power radiated in the main harmonic and in all the others together, as the mean of |F|² over the sphere. It is a
/// sum over pairs of elements: their <see cref="Coupling"/>, times the mean product of their waveforms.
/// </summary>
internal sealed class RadiatedPower(ArrayState array, int mainHarmonic = 0)
{
    /// <summary>Past this many elements, <see cref="LongArrayPower"/> is quicker than the sum over pairs.</summary>
    public const int MostPairedElements = 2048;

    private readonly RealBuffer _carrierPower = new(array.Count);
    private readonly RealBuffer _variance = new(array.Count);
    private readonly RealBuffer _byCarrierPower = new(array.Count);
    private readonly RealBuffer _byVariance = new(array.Count);
    private PairedPower? _paired;
    private LongArrayPower? _long;
    private bool? _isUncoupled;
    private bool _lastWasPaired;
    private double _mainFactor = 1;
    private double _othersFactor = 1;

    public double Main { get; private set; }

    public double Others { get; private set; }

    public double Total => Main + Others;

    public double LossPercent => Total > 0 ? 100 * Others / Total : 0;

    /// <summary>Whether <see cref="UpdateExactly"/> gives a power that <see cref="AddGradient"/> can follow.</summary>
    public bool HasExactGradient => IsUncoupled || array.Count <= MostPairedElements;

    private bool IsUncoupled => _isUncoupled ??= array.Aperture.Plane is null && Coupling.IsAbsent(array.Aperture);

    /// <summary>The switches' own carrier and then, if it is another, their main harmonic.</summary>
    private WaveformHarmonic[] Harmonics =>
        field ??=
            mainHarmonic == 0
                ? [array.Waveform.NewHarmonic()]
                : [array.Waveform.NewHarmonic(), array.Waveform.NewHarmonic()];

    private RealBuffer NoPhases => field ??= new RealBuffer(array.Count);

    private ComplexBuffer ByMainValues => field ??= new ComplexBuffer(array.Count);

    /// <summary>Computes the powers from the array as it now stands, by the quickest exact way.</summary>
    public void UpdateExactly()
    {
        if (IsUncoupled)
        {
            UpdateEstimate();
            return;
        }

        for (int h = 0; h < Harmonics.Length; h++)
            Harmonics[h].Update(h == 0 ? 0 : mainHarmonic, NoPhases, mask: null);
        Span<double> powers = stackalloc double[Harmonics.Length];
        _lastWasPaired = array.Count <= MostPairedElements || array.Aperture.Plane is not null;
        double sidebands = _lastWasPaired
            ? (_paired ??= new PairedPower(array, Harmonics)).Measure(powers)
            : (_long ??= new LongArrayPower(array)).Measure(Harmonics, powers);
        Split(carrier: powers[0], sidebands, main: powers[^1]);
    }

    /// <summary>
    /// Estimates the powers in O(N), as if no elements coupled, times the factors of the last <see cref="Calibrate"/>.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void UpdateEstimate()
    {
        _lastWasPaired = false;
        array.Waveform.Moments(_carrierPower, _variance);
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> carrierPower = _carrierPower.Blocks;
        Span<Lanes> variance = _variance.Blocks;
        Lanes carriers = Lanes.Zero;
        Lanes sidebands = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
        {
            Lanes fed = amplitude[i] * amplitude[i];
            carriers += fed * carrierPower[i];
            sidebands += fed * variance[i];
        }

        double carrier = Simd.Sum(carriers);
        Split(carrier, Simd.Sum(sidebands), mainHarmonic == 0 ? carrier : EstimateMainSideband());
        Main *= _mainFactor;
        Others *= _othersFactor;
    }

    /// <summary>Makes the estimate exact for the array as it now stands, and so close for arrays like it.</summary>
    public void Calibrate()
    {
        _mainFactor = _othersFactor = 1;
        UpdateEstimate();
        double uncoupledMain = Main;
        double uncoupledOthers = Others;
        UpdateExactly();
        _mainFactor = uncoupledMain > 0 ? Main / uncoupledMain : 1;
        _othersFactor = uncoupledOthers > 0 ? Others / uncoupledOthers : 1;
    }

    /// <summary>Adds the gradient of byMain·Main + byOthers·Others, at the last update.</summary>
    public void AddGradient(double byMain, double byOthers, ArrayGradient gradient)
    {
        if (!_lastWasPaired)
        {
            byMain *= _mainFactor;
            byOthers *= _othersFactor;
        }

        // A main harmonic that is a sideband is counted among all the sidebands, and so comes off the others.
        double byCarrier = mainHarmonic == 0 ? byMain : byOthers;
        double byMainSideband = byMain - byOthers;
        if (_lastWasPaired)
        {
            _paired!.AddGradient([byCarrier, byMainSideband], bySidebands: byOthers, gradient);
            return;
        }

        AddEstimateGradient(byCarrier, bySidebands: byOthers, gradient);
        if (mainHarmonic != 0)
            AddMainSidebandGradient(byMainSideband, gradient);
    }

    private void Split(double carrier, double sidebands, double main)
    {
        Main = Math.Max(0, main);
        Others = Math.Max(0, sidebands + (carrier - main));
    }

    [MethodImpl(Simd.Apart)]
    private double EstimateMainSideband()
    {
        Harmonics[1].Update(mainHarmonic, NoPhases, mask: null);
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<ComplexLanes> values = Harmonics[1].Values.Blocks;
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
            sum += amplitude[i] * amplitude[i] * values[i].SquaredMagnitude();
        return Simd.Sum(sum);
    }

    [MethodImpl(Simd.Apart)]
    private void AddMainSidebandGradient(double scale, ArrayGradient gradient)
    {
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<ComplexLanes> values = Harmonics[1].Values.Blocks;
        for (int i = 0; i < amplitude.Length; i++)
        {
            Lanes factor = amplitude[i] * (2 * scale);
            gradient.Amplitude.Blocks[i] += factor * values[i].SquaredMagnitude();
            ByMainValues.Blocks[i] = new ComplexLanes(values[i].Re, -values[i].Im) * (factor * amplitude[i]);
        }

        Harmonics[1].AddAdjoint(ByMainValues, gradient.Pulses);
    }

    [MethodImpl(Simd.Kernel)]
    private void AddEstimateGradient(double byCarrier, double bySidebands, ArrayGradient gradient)
    {
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<Lanes> carrierPower = _carrierPower.Blocks;
        Span<Lanes> variance = _variance.Blocks;
        for (int i = 0; i < amplitude.Length; i++)
        {
            Lanes fed = amplitude[i] * amplitude[i];
            Lanes byFed = (carrierPower[i] * byCarrier) + (variance[i] * bySidebands);
            gradient.Amplitude.Blocks[i] += amplitude[i] * byFed * 2;
            _byCarrierPower.Blocks[i] = fed * byCarrier;
            _byVariance.Blocks[i] = fed * bySidebands;
        }

        array.Waveform.AddMomentAdjoint(_byCarrierPower, _byVariance, gradient.Pulses);
    }
}
