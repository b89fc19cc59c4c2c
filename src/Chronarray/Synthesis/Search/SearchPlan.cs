using Chronarray.Antennas;

namespace Chronarray.Synthesis.Search;

/// <summary>A spec's demands on the pattern as caps and smooth quantities, using whatever symmetry the spec guarantees. Immutable once built.</summary>
internal sealed class SearchPlan
{
    /// <summary>So many sidebands of a run are always evaluated.</summary>
    private const int AlwaysWatched = 3;

    private const int AlwaysCoupledElements = 32;

    private readonly Spec _spec;
    private readonly double _lowV, _highV;

    public SearchPlan(Encoding encoding, Aim aim)
    {
        (Encoding, Aim, _spec) = (encoding, aim, encoding.Spec);
        (_lowV, _highV) = (-1 - encoding.SteeringU, 1 - encoding.SteeringU);
        foreach (BeamSpec beam in _spec.AllBeams)
        {
            if (beam.SllDb is { } sll)
                AddSidelobes(beam, Cap.Limits, sll);
            if (beam.LevelDb is { } level)
                AddLevel(beam, Cap.Limits, level);
            AddShape(beam);
        }
        foreach (SidebandSpec band in _spec.Sidebands)
            AddSidebands(band, Cap.Limits);
        foreach (NullSpec sector in _spec.Nulls)
            Caps.Add(new Cap(sector.Name, Cap.Limits, sector.LevelDb, new Channel(sector.Harmonic, sector.Subarray ?? 0), V(sector.FromDeg), V(sector.ToDeg), CarrierOf(sector.Subarray)));
        HasLimits = Caps.Count > 0;
        if (_spec.Switching.MaxLossPercent is { } loss)
            Conditions.Add(new LossCap(loss));
        if (encoding.Duration.Count > 0)
            Conditions.Add(new CarrierFloor(encoding));
        for (int term = 0; term < aim.Terms.Count; term++)
            Terms.Add(AddTerm(aim.Terms[term], term));
        CostScale = aim.IsMargin ? 1 : 1 / aim.Terms.Sum(term => term.Weight * NaturalUnit(term.Figure));
        ElementColumns layout = encoding.NewColumns();
        encoding.DecodePositions(encoding.NewCandidate().X, layout.Position);
        bool powerMatters = _spec.Switching.MaxLossPercent is not null || (!aim.IsMargin && Terms.Any(term => term is LossPercent or DirectivityDbi));
        CountsCoupling = (powerMatters || (encoding.Elements <= AlwaysCoupledElements && _spec.Hardware.IsIdeal)) && (encoding.Moves || RadiatedPower.Couples(layout));
    }

    public Encoding Encoding { get; }

    public Aim Aim { get; }

    public List<Cap> Caps { get; } = [];

    public List<Band> Bands { get; } = [];

    /// <summary>The hard limits; each holds at or below 0.</summary>
    public List<Quantity> Conditions { get; } = [];

    /// <summary>For each of the aim's terms, its figure; null where that is the highest of the term's caps.</summary>
    public List<Quantity?> Terms { get; } = [];

    /// <summary>Where each beam is aimed.</summary>
    public IEnumerable<Spot> Beams => _spec.AllBeams.Select(AimOf);

    public bool HasLimits { get; }

    /// <summary>Brings the goal's cost to about the size of a level in dB, whatever the user's weights.</summary>
    public double CostScale { get; }

    /// <summary>Whether power is summed over pairs of elements. To break ties on a long array, the O(N) estimate without them will do.</summary>
    public bool CountsCoupling { get; }

    public double ReachV => Math.Max(-_lowV, _highV);

    /// <summary>A term's scaled cost and its derivative, given its quantity or its caps' highest level.</summary>
    public (double Cost, double Slope) CostOf(int term, double measured)
    {
        // A beam's level is capped upside down: the carrier, relative to the beam.
        double sign = Aim.Terms[term].Figure == GoalFigure.LevelDb ? -1 : 1;
        (double cost, double slope) = Aim.Terms[term].CostOf(sign * measured);
        return (CostScale * cost, CostScale * sign * slope);
    }

    private double NaturalUnit(GoalFigure figure) => figure switch
    {
        GoalFigure.FnbwDeg or GoalFigure.HpbwDeg => double.RadiansToDegrees(Encoding.LobeU) / 15,
        GoalFigure.DirectivityDbi or GoalFigure.Drr => 0.2,
        _ => 1,
    };

    private double V(double angleDeg) => Units.Sine(angleDeg) - Encoding.SteeringU;

    private Spot AimOf(BeamSpec beam) => new(new Channel(beam.Harmonic, beam.Subarray ?? 0), V(beam.AngleDeg));

    private Spot CarrierOf(int? subarray) => new(new Channel(0, subarray ?? 0), V(_spec.SteeringDeg(subarray ?? (Encoding.SteersTogether ? 1 : 0))));

    /// <summary>The sides of a beam that need watching, each with the edge of visible space there.</summary>
    private (int Side, double EdgeV)[] SidesOf(BeamSpec beam) => Encoding.IsEven(beam.Harmonic) && V(beam.AngleDeg) == 0 ? [(1, ReachV)] : [(-1, _lowV), (1, _highV)];

    private Flank? WidthCap(BeamSpec beam, int side, GoalFigure figure, double? capDeg) =>
        Encoding.WidthOf(beam, figure) is { } variable ? new Flank(V(beam.AngleDeg), side, 1, variable)
        : capDeg is { } deg ? new Flank(V(beam.AngleDeg), side, BeamAngles.HalfWidthU(beam, deg)) : null;

    private Flank? NullCap(BeamSpec beam, int side) => WidthCap(beam, side, GoalFigure.FnbwDeg, beam.FnbwDeg ?? beam.SkirtDeg);

    private Flank FarthestMinimum(BeamSpec beam, int side)
    {
        if (NullCap(beam, side) is { } cap)
            return cap;
        if (WidthCap(beam, side, GoalFigure.HpbwDeg, null) is { } half)
            return half with { DistanceU = 4 };
        return new Flank(V(beam.AngleDeg), side, BeamAngles.UncappedReachU(beam, _spec.Array));
    }

    private void AddSidelobes(BeamSpec beam, int term, double limitDb)
    {
        Spot aim = AimOf(beam);
        var cap = new Cap($"{beam.Name} sll", term, limitDb, aim.Channel, _lowV, _highV, aim);
        if (beam.MainlobeDeg is not { } mask)
        {
            foreach ((int side, double edgeV) in SidesOf(beam))
                Caps.Add(cap with { FromV = Math.Min(aim.V, edgeV), ToV = Math.Max(aim.V, edgeV), MainLobe = FarthestMinimum(beam, side) });
            return;
        }
        Cap[] sides = [cap with { ToV = V(beam.AngleDeg - (mask / 2)) }, cap with { FromV = V(beam.AngleDeg + (mask / 2)) }];
        bool folds = SidesOf(beam).Length == 1 && Encoding.SteeringU == 0;
        Caps.AddRange(sides.Skip(folds ? 1 : 0).Where(side => side.ToV - side.FromV > 1e-9));
    }

    private void AddLevel(BeamSpec beam, int term, double levelDb)
    {
        Spot carrier = CarrierOf(beam.Subarray);
        (double fromV, double toV) = Encoding.IsInPhase(beam.Subarray ?? 0) ? (carrier.V, carrier.V) : (_lowV, _highV);
        Caps.Add(new Cap($"{beam.Name} level", term, -levelDb, carrier.Channel, fromV, toV, AimOf(beam)));
    }

    private void AddSidebands(SidebandSpec spec, int term)
    {
        // With real weights harmonic −m mirrors m, so one of them over the mirrored range stands for both.
        bool real = Encoding.HasRealWeights;
        (double fromV, double toV) = real ? (Encoding.IsEven(spec.First) ? 0 : -ReachV, ReachV) : (_lowV, _highV);
        var template = new Cap(spec.Name, term, spec.LevelDb, new Channel(0, spec.Subarray ?? 0), fromV, toV, CarrierOf(spec.Subarray));
        var band = new Band(template, spec.First + AlwaysWatched, Math.Min(spec.Last, SizeLimits.Harmonic), !real);
        for (int m = spec.First; m < band.First && m <= band.Last; m++)
            Caps.AddRange(real ? [band.On(m)] : [band.On(m), band.On(-m)]);
        if (band.First <= band.Last)
            Bands.Add(band);
    }

    private void AddShape(BeamSpec beam)
    {
        Spot aim = AimOf(beam);
        bool peaksAtAim = beam.Harmonic == 0 && Encoding.IsInPhase(beam.Subarray ?? 0) && aim == CarrierOf(beam.Subarray);
        // Element patterns pull a beam off its aim, and with no free phase to bring it back, all the slack is needed.
        bool squints = !peaksAtAim && beam.Harmonic == 0 && Encoding.Shading is not null && !_spec.Array.FreePhases;
        // A tenth of the narrowest half-power width that the aperture can give.
        double strayDeg = BeamAngles.WidthDeg(Units.Sine(beam.AngleDeg), Encoding.LobeU / 4) / 10;
        foreach ((int side, double edgeV) in SidesOf(beam))
        {
            (Flank? minimum, Flank? half) = (NullCap(beam, side), WidthCap(beam, side, GoalFigure.HpbwDeg, beam.HpbwDeg));
            if (minimum is { } withinNull)
                Conditions.Add(new MinimumWithin($"{beam.Name} {(beam.SkirtDeg is null ? "fnbw_deg" : "skirt")}", aim.Channel, withinNull, edgeV));
            // A lobe falls below half power before its minimum. Without that, a flat pattern would all but meet any null width.
            if ((half ?? minimum) is { } withinHalf)
                Conditions.Add(new HalfPowerWithin($"{beam.Name} {(half is null ? "fnbw_deg" : "hpbw_deg")}", aim.Channel, withinHalf, edgeV));
            if (squints && Math.Abs(Units.Sine(beam.AngleDeg) + (side * NoHigherAt.DistanceLobes * Encoding.LobeU)) < 1)
                Conditions.Add(new NoHigherAt($"{beam.Name} angle_deg", aim, side));
            if (!peaksAtAim && !squints && Math.Abs(beam.AngleDeg + (side * strayDeg)) < 90)
                Conditions.Add(new FallingAt($"{beam.Name} angle_deg", aim.Channel, V(beam.AngleDeg + (side * strayDeg)), side, 0));
        }
    }

    private Quantity? AddTerm(GoalTerm term, int index)
    {
        BeamSpec Beam() => term.BeamsIn(_spec)[0];
        switch (term.Figure)
        {
            case GoalFigure.SllDb:
                AddSidelobes(Beam(), index, 0);
                return null;
            case GoalFigure.LevelDb:
                AddLevel(Beam(), index, 0);
                return null;
            case GoalFigure.SblDb:
                AddSidebands(new SidebandSpec { Harmonic = term.HarmonicOrDefault, LevelDb = 0, Subarray = term.Subarray }, index);
                return null;
            case GoalFigure.FnbwDeg or GoalFigure.HpbwDeg:
                return new WidthDeg(Encoding.WidthOf(Beam(), term.Figure)!, Units.Sine(Beam().AngleDeg));
            case GoalFigure.SidebandLossPercent:
                return Aim.IsMargin ? new TieLoss() : new LossPercent();
            case GoalFigure.DirectivityDbi:
                return new DirectivityDbi(CarrierOf(null));
            default:
                return new AmplitudeRatio(Encoding.LogDrr);
        }
    }
}
