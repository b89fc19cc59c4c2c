using System.Runtime.InteropServices;
using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A cap's highest power made smooth: a norm over its samples or its lobes' tops, the main lobe's flank, and its exact
/// edges. Soft norms take every sample, since those change smoothly as lobes come and go.
/// </summary>
internal sealed class SoftCap
{
    /// <summary>Keeps the logarithm of an empty sum finite.</summary>
    private const double LeastSum = 1e-9;

    private readonly FieldModel _model;
    private readonly SoftFlank? _flank;
    private readonly List<FieldSample> _direct = [];
    private readonly List<SampledTop> _tops = [];
    private int _firstSample;
    private int _lastSample;
    private bool _onSamples;
    private PowerNorm _norm;
    private double _sum;

    public SoftCap(Cap cap, FieldModel model, Reference reference)
    {
        _model = model;
        Cap = cap;
        Reference = reference;
        Field = model[cap.Channel];
        Narrow = cap.IsNull ? NarrowSector.Of(cap.SectorV, model.Layout.LobeU) : null;
        if (cap.MainLobe is { } edge)
            _flank = new SoftFlank(model, Field, edge, cap.FarEdgeV);
    }

    public Cap Cap { get; }

    public ChannelField Field { get; }

    public Reference Reference { get; }

    /// <summary>Set for a sector that is probed by direct sums in place of the grid.</summary>
    public NarrowSector? Narrow { get; }

    /// <summary>The highest term's excess over the limit.</summary>
    public double ExcessDb => Levels.Db(_norm.Highest) - Reference.Db - Cap.Member.Offset;

    /// <summary>The norm's excess over the limit.</summary>
    public double SoftExcessDb => ExcessDb + (Levels.DbPerLogPower * Math.Log(_sum) / _norm.Exponent);

    /// <summary>The objective's derivative by <see cref="SoftExcessDb"/>.</summary>
    public double Sensitivity { get; set; }

    /// <summary>Measures the norm. It touches only its own channel.</summary>
    public void Measure(NormStage stage)
    {
        _direct.Clear();
        _tops.Clear();
        _onSamples = false;
        (double from, double to) = Cap.Outer(_model.X);
        double highest = Levels.Tiny;
        if (from == to)
            _direct.Add(Field.SampleAt(from));
        else if (from < to && Narrow is not null)
            ProbeNarrowSector(from, to, stage);
        else if (from < to)
            highest = Math.Max(highest, MeasureGrid(from, to, stage));

        foreach (ref readonly FieldSample sample in CollectionsMarshal.AsSpan(_direct))
            highest = Math.Max(highest, sample.Point.Power);
        highest = Math.Max(highest, _flank?.Measure(stage) ?? 0);

        _norm = new PowerNorm(highest, stage.Squarings);
        _sum = LeastSum + SumNorm(0);
    }

    /// <summary>Adds the gradient to its channel's. It touches only that channel.</summary>
    public void AddAdjoint() => SumNorm(Sensitivity * Levels.DbPerLogPower / _sum);

    /// <summary>
    /// Adds the gradient by the variables that move the main lobe's edge. Only one thread may do this at a time.
    /// </summary>
    public void AddEdgeGradient()
    {
        if (Cap.MainLobe is not { IsFixed: false })
            return;

        foreach (ref readonly FieldSample sample in CollectionsMarshal.AsSpan(_direct))
        {
            double byLogPower = Sensitivity * Levels.DbPerLogPower * _norm.TermOf(sample.Point.Power) / _sum;
            Cap.MovingEdgeAt(sample.V)?.AddGradient(_model, byLogPower * 2 * sample.Point.LogSlope);
        }
    }

    private void ProbeNarrowSector(double from, double to, NormStage stage)
    {
        _direct.Add(Field.SampleAt(from));
        _direct.Add(Field.SampleAt(to));
        if (stage.OnTops)
            Narrow!.AddTops(Field, _direct);
        else
            Narrow!.AddNodes(Field, _direct);
    }

    [MethodImpl(Simd.Kernel)]
    private double MeasureGrid(double from, double to, NormStage stage)
    {
        PatternSamples samples = Field.Samples;
        double first = from / samples.Step;
        double last = to / samples.Step;

        // A whole period has no edges, and each lobe counts once. On tops one direct sum keeps a flat pattern from
        // having none.
        bool isWholePeriod = last - first > samples.Period - 1e-6;
        if (isWholePeriod)
        {
            first = -0.5;
            last = samples.Period!.Value - 0.5;
        }

        if (!isWholePeriod || stage.OnTops)
            _direct.Add(Field.SampleAt(from));
        if (!isWholePeriod)
            _direct.Add(Field.SampleAt(to));

        _firstSample = (int)Math.Ceiling(first);
        _lastSample = (int)Math.Floor(last);
        _onSamples = !stage.OnTops;
        double highestSample = samples.HighestBetween(_firstSample, _lastSample);
        return _onSamples ? highestSample : KeepTopsBetween(first, last, highestSample / 2);
    }

    [MethodImpl(Simd.Kernel)]
    private double KeepTopsBetween(double first, double last, double leastPower)
    {
        Field.Samples.FindTops(_firstSample - 1, _lastSample + 1, leastPower, _tops);
        Span<SampledTop> tops = CollectionsMarshal.AsSpan(_tops);
        double highest = 0;
        int kept = 0;
        foreach (SampledTop top in tops)
        {
            if (top.Sample + top.Offset < first || top.Sample + top.Offset >= last)
                continue;
            tops[kept++] = top;
            highest = double.MaxNative(highest, top.Power);
        }

        CollectionsMarshal.SetCount(_tops, kept);
        return highest;
    }

    /// <summary>
    /// Sums the norm's terms. Unless the scale is 0, it also adds scale·term × the gradient of each term's ln(power).
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private double SumNorm(double scale)
    {
        double sum = _flank?.SumNorm(_norm, scale) ?? 0;
        if (_onSamples)
            sum += Field.Samples.SumNorm(_firstSample, _lastSample, _norm, scale);

        PatternSamples? samples = _tops.Count > 0 ? Field.Samples : null;
        foreach (ref readonly SampledTop top in CollectionsMarshal.AsSpan(_tops))
        {
            double term = _norm.TermOf(top.Power);
            sum += term;
            if (scale != 0 && term != 0)
                samples!.AddWeight(top.Sample, top.Offset, scale * term / top.Power);
        }

        foreach (ref readonly FieldSample sample in CollectionsMarshal.AsSpan(_direct))
        {
            double term = _norm.TermOf(sample.Point.Power);
            sum += term;
            if (scale != 0 && term != 0)
                Field.AddLogPowerGradient(sample, scale * term);
        }

        return sum;
    }
}
