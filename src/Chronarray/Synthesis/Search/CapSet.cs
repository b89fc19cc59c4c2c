using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>A spot that levels are relative to, at the model's present point.</summary>
internal sealed class Reference(Spot spot, ChannelField source, int variables)
{
    public double V => spot.V;

    public ChannelField Field => source;

    public FieldPoint Point { get; private set; }

    public double Db { get; private set; }

    /// <summary>The objective's derivative by this spot's level in dB.</summary>
    public double Pull { get; set; }

    /// <summary>The gradient of the level in dB, where a caller has filled it.</summary>
    public RealBuffer Gradient { get; } = new(variables);

    public void Update()
    {
        Point = source.Excitation.At(spot.V);
        (Db, Pull) = (Levels.Db(Point.Power), 0);
    }
}

/// <summary>A channel with the caps on it.</summary>
internal sealed record CappedField(ChannelField Field, List<SoftCap> Caps);

/// <summary>The caps that one candidate is held to: the plan's own, and the sidebands of long runs that it watches.</summary>
internal sealed class CapSet(SearchPlan plan, FieldModel model)
{
    /// <summary>A sideband this near the worst level is watched.</summary>
    private const double NearDb = 2;

    private const int MostNewlyWatched = 16;

    private readonly Dictionary<Cap, SoftCap> _known = [];
    private readonly Dictionary<Spot, Reference> _references = [];
    private readonly Antennas.Excitation _probe = new(model.Elements);
    private ComplexBuffer _spectrum = new(0);
    private SplitBuffer _cells = new(0);
    private (int Band, int Harmonic)[]? _watched;

    public List<SoftCap> Caps { get; } = [];

    public List<CappedField> Fields { get; } = [];

    public List<Reference> References { get; } = [];

    public void Prepare(Candidate candidate, double samplesPerLobe)
    {
        model.Prepare(candidate.Ports, samplesPerLobe);
        if (_watched is not null && candidate.Watched.SequenceEqual(_watched))
            return;
        _watched = [.. candidate.Watched];
        Caps.Clear();
        Fields.Clear();
        References.Clear();
        foreach (Cap cap in plan.Caps.Concat(_watched.Select(watched => plan.Bands[watched.Band].On(watched.Harmonic))))
            Add(cap);
    }

    /// <summary>Looks through the unwatched sidebands, so many of each run, at the model's point. Returns the worst excess among those newly watched.</summary>
    public double Watch(Candidate candidate, double worstExcessDb, int depth)
    {
        List<(double ExcessDb, int Band, int Harmonic)> near = [];
        for (int index = 0; index < plan.Bands.Count; index++)
        {
            Band band = plan.Bands[index];
            RealBuffer? mask = model.MaskOf(band.Template.Channel.Subarray);
            double limitDb = _references[band.Template.Reference].Db + band.Template.LimitDb, nearField = Antennas.Units.Ratio(limitDb + worstExcessDb - NearDb);
            for (int m = band.First; m <= band.Last && m - band.First < depth && model.Elements.SidebandBound(m, mask) > nearField; m++)
            {
                for (int sign = band.BothSigns ? -1 : 1; sign <= 1; sign += 2)
                {
                    if (candidate.Watched.Contains((index, sign * m)))
                        continue;
                    _probe.Update(sign * m, mask);
                    if (_probe.MagnitudeSum() > nearField && HighestPower(band.Template) is var power && power > nearField * nearField)
                        near.Add((Levels.Db(power) - limitDb, index, sign * m));
                }
            }
        }
        near.Sort((a, b) => b.CompareTo(a));
        candidate.Watched.AddRange(near.Take(MostNewlyWatched).Select(found => (found.Band, found.Harmonic)));
        return near.Count > 0 ? near[0].ExcessDb : double.NegativeInfinity;
    }

    [MethodImpl(Simd.Kernel)]
    private double HighestPower(Cap cap)
    {
        GridSampler sampler = model.Sampler;
        if (_spectrum.Count < sampler.Size)
            (_spectrum, _cells) = (new ComplexBuffer(sampler.Size), sampler.NewCells());
        sampler.Forward(_probe.Coefficients, _cells, _spectrum);
        double highest = 0;
        for (int k = (int)Math.Floor(cap.FromV / sampler.Step), last = (int)Math.Ceiling(cap.ToV / sampler.Step), wrap = sampler.Size - 1; k <= last; k++)
            highest = double.MaxNative(highest, (_spectrum[k & wrap] * (sampler.Gain?[k & wrap] ?? 1)).SquaredMagnitude());
        return highest;
    }

    private void Add(Cap cap)
    {
        if (!_references.TryGetValue(cap.Reference, out Reference? reference))
            _references[cap.Reference] = reference = new Reference(cap.Reference, model[cap.Reference.Channel], plan.Encoding.Box.Count);
        if (!References.Contains(reference))
            References.Add(reference);
        if (!_known.TryGetValue(cap, out SoftCap? soft))
            _known[cap] = soft = new SoftCap(cap, model, reference);
        if (Caps.Contains(soft))
            return;
        Caps.Add(soft);
        if (Fields.Find(capped => capped.Field == soft.Field) is { } known)
            known.Caps.Add(soft);
        else
            Fields.Add(new CappedField(soft.Field, [soft]));
    }
}
