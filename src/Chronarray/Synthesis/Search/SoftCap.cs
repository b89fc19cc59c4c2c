using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>A cap's highest power made smooth: a norm over its samples or its lobes' tops, its skirt, and its two exact edges.</summary>
internal sealed class SoftCap(Cap cap, FieldModel model, Reference reference)
{
    private readonly SoftSkirt? _skirt = cap.MainLobe is { } flank ? new SoftSkirt(model, model[cap.Channel], flank, cap.FarEdgeV) : null;
    private readonly SoftSamples _samples = new(model, model[cap.Channel]);
    private readonly SoftTops _tops = new(model, model[cap.Channel]);
    private readonly (double V, FieldPoint Point)[] _edges = new (double, FieldPoint)[2];
    private int _edgeCount;
    private bool _onTops, _onSamples;
    private NormWeights _norm;
    private double _sum;

    public Cap Cap => cap;

    public ChannelField Field { get; } = model[cap.Channel];

    public Reference Reference => reference;

    /// <summary>The highest term's excess over the limit.</summary>
    public double ExcessDb => Levels.Db(_norm.Highest) - reference.Db - cap.LimitDb;

    /// <summary>The norm's excess over the limit.</summary>
    public double SoftExcessDb => ExcessDb + (Levels.DbPerLogPower * Math.Log(_sum) / (1 << _norm.Squarings));

    /// <summary>The objective's derivative by <see cref="SoftExcessDb"/>.</summary>
    public double Pull { get; set; }

    public bool PullsSamples => Pull > 0 && (_onSamples || _onTops || _skirt is not null);

    /// <summary>Measures the norm. It touches only its own channel.</summary>
    public void Measure(Stage stage, double leniency)
    {
        (double from, double to) = cap.Outer(model.X);
        GridSampler sampler = model.Sampler;
        (double first, double last) = (from / sampler.Step, to / sampler.Step);
        _edgeCount = from < to ? 2 : from == to ? 1 : 0;
        bool wholePeriod = sampler.Gain is null && last - first > sampler.Size - 1e-6;
        if (wholePeriod)
            (first, last, _edgeCount) = (-0.5, sampler.Size - 0.5, stage.OnTops ? 1 : 0);
        double highest = Levels.Tiny;
        for (int i = 0; i < _edgeCount; i++)
        {
            _edges[i] = (i == 0 ? from : to, Field.Excitation.At(i == 0 ? from : to));
            highest = Math.Max(highest, _edges[i].Point.Power);
        }
        (_onSamples, _onTops) = (from < to && !stage.OnTops, from < to && stage.OnTops);
        double sampled = from < to ? _samples.Measure((int)Math.Ceiling(first), (int)Math.Floor(last)) : 0;
        highest = Math.Max(highest, _onTops ? _tops.Measure(first, last, sampled / 2) : sampled);
        _norm = new NormWeights(Math.Max(highest, _skirt?.Measure(leniency, stage.OnTops) ?? 0), stage.Squarings);
        _sum = 1e-9 + (_onTops ? _tops.Weigh(_norm) : _onSamples ? _samples.Weigh(_norm, 0) : 0) + (_skirt?.Weigh(_norm, 0) ?? 0);
        for (int i = 0; i < _edgeCount; i++)
            _sum += _norm.Of(_edges[i].Point.Power);
    }

    /// <summary>Adds the pull on each sample to its channel's. It touches only that channel.</summary>
    public void PullSamples()
    {
        double scale = Pull * Levels.DbPerLogPower / _sum;
        if (_onTops)
            _tops.Pull(scale);
        if (_onSamples)
            _samples.Weigh(_norm, scale);
        _skirt?.Weigh(_norm, scale);
    }

    public void PullEdges()
    {
        for (int i = 0; i < _edgeCount; i++)
        {
            (double v, FieldPoint point) = _edges[i];
            if (_norm.Of(point.Power) is > 0 and double weight)
                model.AddLogPowerGradient(Field, v, point, Pull * Levels.DbPerLogPower * weight / _sum, cap.FlankAt(v));
        }
    }
}
