using System.Runtime.InteropServices;
using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A cap on a sector made smooth: a norm over its samples or its lobes' tops, the main lobe's flank, and its exact
/// edges. Soft norms take every sample, since those change smoothly as lobes come and go.
/// </summary>
internal sealed class SoftSector : SoftCap
{
    private readonly FieldModel _model;
    private readonly SoftFlank? _flank;
    private readonly List<FieldSample> _direct = [];
    private readonly List<SampledTop> _tops = [];
    private int _firstSample;
    private int _lastSample;
    private bool _onSamples;

    public SoftSector(Cap cap, FieldModel model, Reference reference)
        : base(cap, model, reference)
    {
        _model = model;
        Narrow = cap.IsNull ? NarrowSector.Of(cap.SectorV, model.Layout.LobeU) : null;
        if (cap.MainLobe is { } edge)
            _flank = new SoftFlank(model, Field, edge, cap.FarEdgeV);
    }

    public override NarrowSector? Narrow { get; }

    protected override double FindTerms(NormStage stage)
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
        return Math.Max(highest, _flank?.Measure(stage) ?? 0);
    }

    public override void AddEdgeGradient()
    {
        if (Cap.MainLobe is not { IsFixed: false })
            return;

        foreach (ref readonly FieldSample sample in CollectionsMarshal.AsSpan(_direct))
        {
            double byLogPower = Sensitivity * Levels.DbPerLogPower * Norm.TermOf(sample.Point.Power) / Sum;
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

    [MethodImpl(Simd.Kernel)]
    protected override double SumNorm(double scale)
    {
        double sum = _flank?.SumNorm(Norm, scale) ?? 0;
        if (_onSamples)
            sum += Field.Samples.SumNorm(_firstSample, _lastSample, Norm, scale);

        PatternSamples? samples = _tops.Count > 0 ? Field.Samples : null;
        foreach (ref readonly SampledTop top in CollectionsMarshal.AsSpan(_tops))
        {
            double term = Norm.TermOf(top.Power);
            sum += term;
            if (scale != 0 && term != 0)
                samples!.AddWeight(top.Sample, top.Offset, scale * term / top.Power);
        }

        foreach (ref readonly FieldSample sample in CollectionsMarshal.AsSpan(_direct))
        {
            double term = Norm.TermOf(sample.Point.Power);
            sum += term;
            if (scale != 0 && term != 0)
                Field.AddLogPowerGradient(sample, scale * term);
        }

        return sum;
    }
}
