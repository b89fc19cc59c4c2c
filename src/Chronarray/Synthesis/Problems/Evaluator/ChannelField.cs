using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A direction and the field there.</summary>
internal readonly record struct FieldSample(double V, FieldPoint Point)
{
    /// <summary>On the disc, the direction's second coordinate. The field then has no derivatives.</summary>
    public double Across { get; init; }
}

/// <summary>
/// One channel at the model's present point: its field in any direction, its samples, and the way back from weights on
/// either. Channels share nothing until <see cref="FlushAdjoint"/>, so threads may take one each.
/// </summary>
internal sealed class ChannelField(FieldModel model, Channel channel) : IField
{
    private readonly Excitation _excitation = new(model.Array);
    private readonly ComplexBuffer _byCoefficient = new(model.Gradient.Amplitude.Count);
    private readonly ComplexBuffer _byCoefficientOfSamples = new(model.Gradient.Amplitude.Count);
    private readonly RealBuffer _byPosition = new(model.Gradient.Amplitude.Count);
    private readonly Dictionary<PeakRange, (long Version, FieldSample Sample)> _peaks = [];
    private Channel _channel = channel;
    private PatternSamples? _samples;
    private DiscSamples? _disc;
    private long _excitedAt = -1;
    private long _sampledAt = -1;
    private bool _hasAdjoint;

    public Excitation Excitation
    {
        [MethodImpl(Simd.Inline)]
        get
        {
            if (_excitedAt != model.Version)
                Excite();
            return _excitation;
        }
    }

    public PatternSamples Samples
    {
        [MethodImpl(Simd.Inline)]
        get => _sampledAt == model.Version ? _samples! : Sample();
    }

    /// <summary>On the disc, these stand in place of <see cref="Samples"/>.</summary>
    public DiscSamples Disc => _sampledAt == model.Version ? _disc! : SampleDisc();

    /// <inheritdoc cref="FieldModel.TakesGradientsApart"/>
    public bool NeedsDirectSums => model.TakesGradientsApart;

    private bool HasSampleWeights => _samples is { HasWeights: true } || _disc is { HasWeights: true };

    public FieldPoint At(double u) => Excitation.At(u);

    public FieldSample SampleAt(double v) => new(v, At(v));

    /// <summary>The field on the disc, as a direct sum.</summary>
    public FieldSample SampleAt(Direction direction) =>
        new(direction.U, new FieldPoint(model.Layout.Plane!.FieldAt(Excitation.Coefficients, direction), 0, 0))
        {
            Across = direction.V,
        };

    /// <summary>A range's peak, which is kept for as long as the point stays.</summary>
    public FieldSample PeakIn(PeakRange range)
    {
        if (!_peaks.TryGetValue(range, out (long Version, FieldSample Sample) peak) || peak.Version != model.Version)
            _peaks[range] = peak = (model.Version, range.PeakIn(this));
        return peak.Sample;
    }

    /// <summary>Takes another channel's place, with the same buffers.</summary>
    public void Become(Channel other)
    {
        if (other == _channel)
            return;
        _channel = other;
        _excitedAt = _sampledAt = -1;
    }

    /// <summary>The exact turn within a step of sample k.</summary>
    public TurningPoint TurnNear(int k, Turn turn, double toleranceSteps)
    {
        PatternSamples samples = Samples;
        double bend = samples[k - 1] - (2 * samples[k]) + samples[k + 1];
        double offset = (int)turn * bend < 0 ? Math.Clamp((samples[k - 1] - samples[k + 1]) / (2 * bend), -1, 1) : 0;
        double step = samples.Step;
        return TurningPoint.Refine(
            _excitation,
            turn,
            (k - 1) * step,
            (k + 1) * step,
            (k + offset) * step,
            toleranceSteps * step
        );
    }

    /// <summary>
    /// Adds the gradient of Re(byValue·F + bySlope·F′) at a direction. Returns that number's derivative by the
    /// direction.
    /// </summary>
    public double AddPointGradient(in FieldSample sample, Complex byValue, Complex bySlope)
    {
        _hasAdjoint = true;
        if (model.IsDisc)
        {
            model.Layout.Plane!.AddAdjoint(new Direction(sample.V, sample.Across), byValue, _byCoefficient);
            return 0;
        }

        model.Array.Aperture.AddPointAdjoint(
            Excitation.Coefficients,
            sample.V,
            byValue,
            bySlope,
            _byCoefficient,
            _byPosition
        );
        return ((byValue * sample.Point.Slope) + (bySlope * sample.Point.Curvature)).Real;
    }

    /// <summary>As <see cref="AddPointGradient"/>, for scale × ln|F|².</summary>
    public double AddLogPowerGradient(in FieldSample sample, double scale) =>
        AddPointGradient(
            sample,
            Complex.Conjugate(sample.Point.Value) * (2 * scale / (sample.Point.Power + Levels.Tiny)),
            0
        );

    /// <summary>As <see cref="AddPointGradient"/>, for scale × the slope of ln|F|, which is Re(F′/F).</summary>
    public double AddLogSlopeGradient(in FieldSample sample, double scale)
    {
        Complex inverse = Complex.Conjugate(sample.Point.Value) / (sample.Point.Power + Levels.Tiny);
        return AddPointGradient(sample, -scale * sample.Point.Slope * inverse * inverse, scale * inverse);
    }

    /// <summary>
    /// Carries the weights on the samples back to the coefficients. This is the costly part, which threads can share.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void TransposeSamples()
    {
        if (!HasSampleWeights)
            return;

        bool moves = model.Array.Aperture.Motion != Motion.None;
        _disc?.TakeAdjoint(_byCoefficientOfSamples);
        _samples?.TakeAdjoint(_excitation.Coefficients, _byCoefficientOfSamples, moves ? _byPosition : null);
        Span<ComplexLanes> sum = _byCoefficient.Blocks;
        Span<ComplexLanes> ofSamples = _byCoefficientOfSamples.Blocks;
        for (int i = 0; i < sum.Length; i++)
            sum[i] += ofSamples[i];
        _hasAdjoint = true;
    }

    /// <summary>Adds all that the channel has gathered to the model's gradient.</summary>
    [MethodImpl(Simd.Inline)]
    public void FlushAdjoint()
    {
        if (_hasAdjoint || HasSampleWeights)
            Flush();
    }

    [MethodImpl(Simd.Apart)]
    private void Flush()
    {
        TransposeSamples();
        _excitation.AddAdjoint(_byCoefficient, model.Gradient);
        _byCoefficient.Blocks.Clear();
        if (model.Array.Aperture.Motion != Motion.None)
        {
            Simd.AddScaled(model.Gradient.Position.Blocks, 1, _byPosition.Blocks);
            _byPosition.Clear();
        }

        _hasAdjoint = false;
    }

    private void Excite()
    {
        _excitation.Update(_channel.Harmonic, model.MaskOf(_channel.Subarray));
        _excitedAt = model.Version;
    }

    private DiscSamples SampleDisc()
    {
        if (_disc?.Sampler != model.DiscSampler)
            _disc = new DiscSamples(model.Layout.Plane!, model.DiscSampler);
        _disc.Sample(Excitation.Coefficients);
        _sampledAt = model.Version;
        return _disc;
    }

    private PatternSamples Sample()
    {
        _samples ??= new PatternSamples(model.Sampler);
        _samples.Use(model.Sampler);
        _samples.Sample(Excitation.Coefficients);
        _sampledAt = model.Version;
        return _samples;
    }
}
