using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// Turns coefficients into continuous patterns, exact to rounding, on an aperture that stays where it is.
/// </summary>
internal sealed class CurveSampler
{
    private const int SamplesPerLobe = 16;
    private const double LongestStep = 1.0 / 256;

    /// <summary>The error of an interpolated field, as a share of the sum of its terms' magnitudes.</summary>
    private const double NoiseShare = 2e-13;

    /// <summary>On a shorter array the exact curve costs too little for a rough look to save anything.</summary>
    private const double LeastScreenedWavelengths = 200;

    /// <summary>
    /// At four samples to a lobe a top is at most 1/cos(π/8) = 1.08 times its nearest. This leaves room for narrower
    /// lobes.
    /// </summary>
    private const double ScreenSamplesPerLobe = 4;
    private const double ScreenAllowance = 1.2;
    private const int ScreenSamplesPastEdge = 4;

    private readonly Aperture _aperture;
    private readonly SumSampler _sampler;
    private readonly PatternedGrid? _patterned;
    private readonly SplitBuffer _cells;
    private readonly ComplexBuffer _spectrum;
    private PatternSamples? _screen;

    public CurveSampler(Aperture aperture)
    {
        _aperture = aperture;
        double step = Math.Min(LongestStep, 1 / (SamplesPerLobe * aperture.LongestWavelengths));
        double reach = 1 + ((BandLimitedCurve.Margin + 1) * step);
        _sampler = aperture.NewArrayFactorSampler(reach, step, SpreadingKernel.Exact);
        _cells = _sampler.NewCells();
        _spectrum = new ComplexBuffer(_sampler.Size);
        if (aperture.Gains is { } gains)
            _patterned = new PatternedGrid(gains, _sampler.Step, aperture.LongestWavelengths);
    }

    /// <summary>The pattern over visible space. It does not change when the coefficients do.</summary>
    public Curve CurveOf(ComplexBuffer coefficients)
    {
        double noise = NoiseShare * _aperture.HighestGain * coefficients.MagnitudeSum();
        if (_patterned is { Gains.IsShared: false })
        {
            var kept = new ComplexBuffer(coefficients.Count);
            coefficients.Blocks.CopyTo(kept.Blocks);
            return _patterned.SumOf(u => _aperture.FieldAt(kept, u), noise, SphereCoupling.EnergyOf(_aperture, kept));
        }

        _sampler.Forward(coefficients, _cells, _spectrum);
        var arrayFactor = BandLimitedCurve.Of(_sampler, _spectrum, 1, noise);
        return _patterned is null ? arrayFactor : _patterned.Times(arrayFactor);
    }

    /// <summary>
    /// Whether the field could exceed a level anywhere. It is much quicker than the curve, and errs only toward yes.
    /// </summary>
    public bool MayExceed(ComplexBuffer coefficients, double field)
    {
        double arrayFactor = field / _aperture.HighestGain;
        if (coefficients.MagnitudeSum() <= arrayFactor)
            return false;
        if (_aperture.LongestWavelengths < LeastScreenedWavelengths || _aperture.Gains is { IsShared: false })
            return true;

        _screen ??= NewScreen();
        _screen.Sample(coefficients);
        int last = (int)(1 / _screen.Step) + ScreenSamplesPastEdge;
        return ScreenAllowance * Math.Sqrt(_screen.HighestBetween(-last, last)) > arrayFactor;
    }

    private PatternSamples NewScreen()
    {
        double step = 1 / (ScreenSamplesPerLobe * _aperture.LongestWavelengths);
        double reach = 1 + ((ScreenSamplesPastEdge + 1) * step);
        return new PatternSamples(_aperture.NewArrayFactorSampler(reach, step, SpreadingKernel.Quick));
    }
}
