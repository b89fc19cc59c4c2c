using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The exact evaluator of one design. It keeps what several figures share, and is for one thread.</summary>
internal sealed class Radiator
{
    private const int SamplesPerLobe = 16;
    private const double LongestStep = 1.0 / 256;

    /// <summary>The error of an interpolated field, as a share of the sum of its terms' magnitudes.</summary>
    private const double NoiseShare = 2e-13;

    /// <summary>Patterns up to this harmonic are kept; of the higher ones, only the peak.</summary>
    private const int KeptHarmonics = 3;

    private readonly ElementColumns _elements;
    private readonly Excitation _excitation;
    private readonly SumSampler _sampler;
    private readonly ShadedGrid? _shaded;
    private readonly SplitBuffer _cells;
    private readonly ComplexBuffer _spectrum;
    private readonly Dictionary<int, HarmonicPattern> _patterns = [];
    private readonly Dictionary<int, double> _peaks = [];
    private readonly Dictionary<int, Radiator> _parts = [];
    private RadiatedPower? _power;

    public Radiator(Design design)
    {
        Design = design;
        _elements = ElementColumns.Of(design);
        _excitation = new Excitation(_elements);
        double step = Math.Min(LongestStep, 1 / (SamplesPerLobe * ApertureWavelengths));
        _sampler = SumSampler.ForFixed(_elements.Position.Values, 1 + ((BandLimitedCurve.Margin + 1) * step), step, SpreadingKernel.Exact);
        (_cells, _spectrum) = (_sampler.NewCells(), new ComplexBuffer(_sampler.Size));
        _shaded = _elements.Shading is { } shading ? new ShadedGrid(shading, _sampler.Step, ApertureWavelengths) : null;
        HasRealWeights = design.Elements.All(e => e.PhaseDeg % 180 == 0) && _elements.Shading?.IsEven != false;
    }

    public Design Design { get; }

    /// <summary>Then harmonic −m mirrors harmonic m.</summary>
    public bool HasRealWeights { get; }

    public RadiatedPower Power
    {
        get
        {
            if (_power is null)
            {
                _power = RadiatedPower.Of(_elements, ApertureWavelengths);
                _power.Update(RadiatedPower.Couples(_elements));
            }
            return _power;
        }
    }

    public double LossPercent => Power.Total > 0 ? 100 * Power.Sidebands / Power.Total : 0;

    private double ApertureWavelengths => 2 * Math.Abs(_elements.Position[0]);

    /// <summary>One subarray alone, or for null the whole array.</summary>
    public Radiator Part(int? subarray)
    {
        if (subarray is not { } port || Design.Subarrays.SequenceEqual([port]))
            return this;
        return _parts.TryGetValue(port, out Radiator? part) ? part : _parts[port] = new Radiator(Design.Subarray(port));
    }

    public HarmonicPattern Pattern(int harmonic)
    {
        if (_patterns.TryGetValue(harmonic, out HarmonicPattern? pattern))
            return pattern;
        pattern = new HarmonicPattern(this, harmonic);
        return Math.Abs(harmonic) <= KeptHarmonics ? _patterns[harmonic] = pattern : pattern;
    }

    /// <summary>A harmonic's share of all the radiated power.</summary>
    public double PowerPercent(int harmonic) => Percent(Pattern(HasRealWeights ? Math.Abs(harmonic) : harmonic).Power());

    public double Percent(double power) => Power.Total > 0 ? 100 * power / Power.Total : 0;

    /// <summary>The highest field of harmonics m and −m.</summary>
    public double Sideband(int harmonic) => _peaks.TryGetValue(harmonic, out double peak)
        ? peak
        : _peaks[harmonic] = Math.Max(Pattern(harmonic).Peak, HasRealWeights ? 0 : Pattern(-harmonic).Peak);

    /// <summary>The highest field in a run of sidebands, and which reaches it. Past harmonic 1000 the bound stands in, with no harmonic.</summary>
    public (double Field, int? Harmonic) HighestSideband(int first, int last)
    {
        (double Field, int? Harmonic) top = (0, null);
        for (int m = first; m <= Math.Min(last, SizeLimits.Harmonic); m++)
        {
            if (_elements.SidebandBound(m) <= top.Field)
                return top;
            _excitation.Update(m);
            if (_excitation.MagnitudeSum() > top.Field && Sideband(m) > top.Field)
                top = (Sideband(m), m);
        }
        double beyond = last > SizeLimits.Harmonic ? _elements.SidebandBound(SizeLimits.Harmonic + 1) : 0;
        return beyond > top.Field ? (beyond, null) : top;
    }

    public Curve Sample(int harmonic)
    {
        _excitation.Update(harmonic);
        double noise = NoiseShare * _excitation.MagnitudeSum();
        if (_shaded is { Shading.IsShared: false })
            return _shaded.SumOf(Excited(harmonic), noise);
        _sampler.Forward(_excitation.Coefficients, _cells, _spectrum);
        var arrayFactor = BandLimitedCurve.Of(_sampler, _spectrum, 1, noise);
        return _shaded is null ? arrayFactor : _shaded.Times(arrayFactor);
    }

    /// <summary>A harmonic's complex field by u, with its phase referred to position 0.</summary>
    public Func<double, Complex> Field(int harmonic)
    {
        Excitation excitation = Excited(harmonic);
        double middle = Design.Elements[0].PositionWavelengths - _elements.Position[0];
        return u => excitation.At(u).Value * Complex.FromPolarCoordinates(1, Math.Tau * middle * u);
    }

    private Excitation Excited(int harmonic)
    {
        var excitation = new Excitation(_elements);
        excitation.Update(harmonic);
        return excitation;
    }
}
