using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A point that levels are relative to, as the model now stands.</summary>
internal sealed class Reference(PatternPoint point, FieldModel model)
{
    private readonly ChannelField _source = model[point.Channel];
    private FieldSample _sample;

    public double Db { get; private set; }

    /// <summary>The objective's derivative by this point's level in dB.</summary>
    public double Sensitivity { get; set; }

    /// <summary>The gradient of the level in dB, where a caller has filled it.</summary>
    public RealBuffer Gradient { get; } = new(model.Layout.Box.Count);

    public void Update()
    {
        _sample = point.SampleIn(model, _source);
        Db = Levels.Db(_sample.Point.Power);
        Sensitivity = 0;
    }

    /// <summary>Adds scale × the gradient of the level in dB to the model's.</summary>
    public void AddGradient(double scale) => _source.AddLogPowerGradient(_sample, scale * Levels.DbPerLogPower);
}

/// <summary>A channel with the caps on it.</summary>
internal sealed record CappedField(ChannelField Field, List<SoftCap> Caps);

/// <summary>
/// The caps that one candidate is held to: the plan's own, and the sidebands of long runs that it watches.
/// </summary>
internal sealed class CapSet(SearchPlan plan, FieldModel model)
{
    /// <summary>A sideband this near the worst level is watched.</summary>
    private const double NearDb = 2;
    private const int MostNewlyWatched = 16;

    private readonly Dictionary<Cap, SoftCap> _known = [];
    private readonly Dictionary<PatternPoint, Reference> _references = [];
    private readonly ZonePeak _zonePeak = new();
    private (int Run, int Harmonic)[]? _watched;

    public List<SoftCap> Caps { get; } = [];

    public List<CappedField> Fields { get; } = [];

    public List<Reference> References { get; } = [];

    /// <summary>Readies the caps and the model for a descent from a candidate.</summary>
    public void Prepare(Candidate candidate, double samplesPerLobe)
    {
        model.UsePorts(candidate.Ports);
        model.UseGrid(samplesPerLobe);
        model.CalibratePowerAt(candidate.X);
        if (candidate.Multipliers.Length == 0)
            PlaceBands(candidate);
        if (_watched is not null && candidate.Watched.SequenceEqual(_watched))
            return;

        _watched = [.. candidate.Watched];
        Caps.Clear();
        Fields.Clear();
        References.Clear();
        foreach (Cap cap in plan.Caps)
            Add(cap);
        foreach ((int run, int harmonic) in _watched)
            Add(plan.Runs[run].On(harmonic));
    }

    /// <summary>
    /// Looks through the unwatched sidebands at the model's point, and watches those that come near the worst level.
    /// </summary>
    /// <param name="candidate">Whose list to add to.</param>
    /// <param name="worstExcessDb">The worst excess among the caps that it has.</param>
    /// <param name="depth">How many sidebands of each run to look at.</param>
    /// <param name="stop">Ends the look early.</param>
    /// <returns>The worst excess among those newly watched.</returns>
    public double Watch(Candidate candidate, double worstExcessDb, int depth, CancellationToken stop)
    {
        List<(double ExcessDb, int Run, int Harmonic)> near = [];
        for (int index = 0; index < plan.Runs.Count; index++)
        {
            SidebandRun run = plan.Runs[index];
            RealBuffer? mask = model.MaskOf(run.Template.Channel.Subarray);
            double limitDb = _references[run.Template.Reference].Db + run.Template.Member.Offset;
            double nearField = Units.Ratio(limitDb + worstExcessDb - NearDb);
            for (int m = run.Harmonics.First; m <= Math.Min(run.Harmonics.Last, run.Harmonics.First + depth - 1); m++)
            {
                if (stop.IsCancellationRequested || model.Array.SidebandBound(m, mask) <= nearField)
                    break;

                foreach (int harmonic in run.HarmonicsOf(m))
                {
                    if (candidate.Watched.Contains((index, harmonic)))
                        continue;
                    if (PowerAbove(nearField, run, harmonic) is { } power)
                        near.Add((Levels.Db(power) - limitDb, index, harmonic));
                }
            }
        }

        near.Sort((a, b) => b.CompareTo(a));
        candidate.Watched.AddRange(near.Take(MostNewlyWatched).Select(found => (found.Run, found.Harmonic)));
        return near.Count > 0 ? near[0].ExcessDb : double.NegativeInfinity;
    }

    /// <summary>A harmonic's highest sample in a cap's sector; null unless that is above a field.</summary>
    private double? PowerAbove(double field, SidebandRun run, int harmonic)
    {
        ChannelField sideband = model.InPassing(run.Template.Channel with { Harmonic = harmonic });
        if (sideband.Excitation.FieldBound() <= field)
            return null;

        if (run.Template.Zone is { } zone)
            return PowerAbove(field, sideband.Disc, zone);

        PatternSamples samples = sideband.Samples;
        double power = samples.HighestBetween(
            (int)Math.Floor(run.SectorOf(harmonic).Min / samples.Step),
            (int)Math.Ceiling(run.SectorOf(harmonic).Max / samples.Step)
        );
        return power > field * field ? power : null;
    }

    private double? PowerAbove(double field, DiscSamples samples, DiscZone zone)
    {
        double power = _zonePeak.HighestIn(samples, zone, field * field);
        return power > field * field ? power : null;
    }

    /// <summary>
    /// A candidate that begins a descent has no band yet, or one that a perturbation has left behind.
    /// </summary>
    private void PlaceBands(Candidate candidate)
    {
        foreach (ProfileFit profile in plan.Profiles)
        {
            model.Load(candidate.X);
            profile.Place(model);
        }
    }

    private void Add(Cap cap)
    {
        if (!_references.TryGetValue(cap.Reference, out Reference? reference))
            _references[cap.Reference] = reference = new Reference(cap.Reference, model);
        if (!References.Contains(reference))
            References.Add(reference);

        if (!_known.TryGetValue(cap, out SoftCap? soft))
            _known[cap] = soft = SoftCap.Of(cap, model, reference);
        if (Caps.Contains(soft))
            return;
        Caps.Add(soft);

        if (Fields.Find(capped => capped.Field == soft.Field) is { } known)
            known.Caps.Add(soft);
        else
            Fields.Add(new CappedField(soft.Field, [soft]));
    }
}
