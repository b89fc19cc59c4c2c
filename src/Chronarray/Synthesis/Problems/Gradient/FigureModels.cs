using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// How the gradient search sees each figure: as caps, smooth members and conditions, using the symmetry that the spec
/// guarantees.
/// </summary>
internal sealed class FigureModels(VariableLayout layout)
{
    /// <summary>So many sidebands of a run are always evaluated.</summary>
    private const int AlwaysWatched = 3;
    private const int WatchedPerLaterPulse = 2;

    /// <summary>A sector narrower than this in v is empty.</summary>
    private const double NarrowestSectorV = 1e-9;

    /// <summary>
    /// A lobe's half-power points are farther than this from its peak, in sidelobe widths. Two lone elements give 0.25.
    /// </summary>
    private const double NarrowestHalfPowerLobes = 0.22;

    /// <summary>A width buys about this many dB of sidelobe level for each sidelobe width that it gains.</summary>
    private const double DbPerLobeOfWidth = 15;

    private readonly DesignTask _task = layout.Task;
    private readonly Steering _steering = layout.Steering;

    private readonly BeamPoints _points = new(layout);

    /// <summary>Null unless the view is the disc.</summary>
    private readonly DiscZone? _wholeDisc = layout.IsDisc ? new DiscZone(DiscRegion.Whole) : null;

    /// <summary>The sectors and flat tops that have been given conditions.</summary>
    public List<ProfileFit> Profiles { get; } = [];

    /// <summary>What makes a measurand's badness a member of a group.</summary>
    public IEnumerable<PlanPart> MembersOf(Measurand measurand, Membership member) =>
        measurand.Figure.Id switch
        {
            FigureId.Sidelobes => OwnPointsOf(measurand).SelectMany(own => Sidelobes(measurand.Beam, own, member)),
            FigureId.SidebandLevel or FigureId.SpuriousLevel => Sidebands(measurand, member),
            FigureId.SectorLevel => [Sector(measurand, member)],
            FigureId.BeamLevel => OwnPointsOf(measurand).Select(own => MainPeakOverBeam(measurand.Beam, own, member)),
            FigureId.Depth => OwnPointsOf(measurand)
                .Select(own => CapAt(AimOf(_task.Beams[measurand.Beam]), own, member)),
            FigureId.Ripple => Smooth(new BandHeightDb(layout.Bands[measurand.Beam]), measurand, member),
            FigureId.NullWidth or FigureId.HalfPowerWidth => Smooth(WindowWidth(measurand), measurand, member),
            FigureId.ArrayGain => OwnPointsOf(measurand)
                .SelectMany(own => Smooth(new ArrayGainDb(own), measurand, member)),
            FigureId.SidebandLoss => Smooth(new LossPercent(), measurand, member),
            FigureId.Directivity => Smooth(new DirectivityDbi(MainPeakOf(null)), measurand, member),
            FigureId.AmplitudeRatio => Smooth(new AmplitudeRatio(layout.Amplitudes.LogRatio), measurand, member),
            FigureId.AimError or FigureId.Overshoot or FigureId.LobePhase => throw new ArgumentException(
                "This is a rule that every such beam obeys, and never a goal.",
                nameof(measurand)
            ),
        };

    /// <summary>
    /// The conditions that hold a measurand to its hard limit. A width that the goal narrows is held to its window.
    /// </summary>
    public IEnumerable<Quantity> ConditionsOn(Measurand measurand) =>
        measurand.Figure.Id switch
        {
            FigureId.NullWidth or FigureId.HalfPowerWidth or FigureId.AimError when layout.IsDisc => CutConditions.On(
                measurand,
                layout
            ),
            FigureId.NullWidth => NullWidthConditions(measurand.Beam),
            FigureId.HalfPowerWidth => HalfPowerConditions(measurand.Beam, Figure.HalfPowerWidth),
            FigureId.AimError => AimConditions(_task.Beams[measurand.Beam]),
            FigureId.Ripple => BandConditions(measurand),
            FigureId.Overshoot => CellBelow.OutsideShape(
                layout,
                _task.Beams[measurand.Beam],
                OwnPointsOf(measurand)[0]
            ),
            FigureId.LobePhase => LobesOppose.WithANull(_task.Beams[measurand.Beam], _points),
            FigureId.SidebandLoss => [new LossCap(_task.LimitOn(measurand)!.Value)],
            _ => throw new ArgumentException(
                $"No search holds {measurand.Figure.Key} to a hard limit.",
                nameof(measurand)
            ),
        };

    /// <summary>About how much of a figure is worth 1 dB of sidelobe level.</summary>
    public double WorthOneDb(Figure figure) =>
        figure.IsWidth ? _steering.Axis.DegreesPerU(0) * layout.LobeU / DbPerLobeOfWidth : figure.WorthOneDb;

    public PatternPoint AimOf(BeamSpec beam) => _points.AimOf(beam);

    private static PlanPart[] Smooth(Quantity quantity, Measurand measurand, Membership member) =>
        [new SmoothMember(member, quantity, measurand.Figure.Sign)];

    private PatternPoint MainPeakOf(int? subarray) => _points.MainPeakOf(subarray);

    private PatternPoint[] OwnPointsOf(Measurand measurand) => _points.OwnOf(_task.Beams[measurand.Beam]);

    private Cap CapAt(PatternPoint point, PatternPoint reference, Membership member) =>
        new(member, point.Channel, Interval.Exactly(point.V), reference)
        {
            Zone = layout.IsDisc ? new DiscZone(DiscRegion.Inside(new Ellipse(point.OnDisc, 0, 0))) : null,
        };

    private IEnumerable<Quantity> BandConditions(Measurand ripple)
    {
        Profiles.Add(
            new ProfileFit(
                Channel.Of(ripple),
                PatternCells.Inside(layout, _task.Beams[ripple.Beam]),
                layout.Bands[ripple.Beam]
            )
        );
        return Profiles[^1].Conditions;
    }

    private Interval VisibleFrom(BeamSpec beam) => _steering.VisibleFrom(_steering.V(beam.CentreDeg));

    /// <summary>
    /// The sides of a beam that need watching, each with the edge of visible space there. An even pattern has one.
    /// </summary>
    private (int Side, double VisibleEdgeV)[] SidesOf(BeamSpec beam) =>
        layout.IsEven(beam.Harmonic) && _steering.V(beam.CentreDeg) == 0
            ? [(1, _steering.ReachV)]
            : [(-1, VisibleFrom(beam).Min), (1, VisibleFrom(beam).Max)];

    private WindowWidthDeg WindowWidth(Measurand width) =>
        new(layout.Windows.HalfWidthOf(width)!, layout.Spec.AnglesOf(_task.Beams[width.Beam]));

    /// <summary>The edge of the window that a width must stay inside; null where nothing bounds that width.</summary>
    private LobeEdge? WindowEdge(int index, Figure figure, int side)
    {
        BeamSpec beam = _task.Beams[index];
        Measurand width = _task.OfBeam(figure, index);
        var edge = new LobeEdge(layout.Spec.AnglesOf(beam), _steering.U, side, 1)
        {
            Shift = layout.Windows.ShiftOf(width),
        };
        if (layout.Windows.HalfWidthOf(width) is { } variable)
            return edge with { HalfWidth = variable };

        double? capDeg = _task.Requirements.FirstOrDefault(limit => limit.Measurand == width)?.Limit;
        return capDeg is null ? null : edge with { DistanceU = edge.Angles.HalfWidthU(capDeg.Value) };
    }

    /// <summary>How far out a beam's first minimum may be. Whatever lies beyond is sidelobe.</summary>
    private LobeEdge FarthestMinimum(int index, int side)
    {
        if (WindowEdge(index, Figure.NullWidth, side) is { } edge)
            return edge;
        if (WindowEdge(index, Figure.HalfPowerWidth, side) is { HalfWidth: not null } half)
            return half with { DistanceU = BeamSpec.SkirtPerHalfPowerWidth, Shift = null };

        BeamSpec beam = _task.Beams[index];
        return new LobeEdge(
            layout.Spec.AnglesOf(beam),
            _steering.U,
            side,
            BeamAngles.UncappedReachU(beam, layout.Spec)
        );
    }

    private IEnumerable<PlanPart> Sidelobes(int index, PatternPoint aim, Membership member)
    {
        BeamSpec beam = _task.Beams[index];
        if (layout.IsDisc)
        {
            yield return new Cap(member, aim.Channel, default, aim)
            {
                Zone = DiscZone.OfSidelobes(beam, layout.Plane!),
            };
            yield break;
        }

        if (layout.Spec.AnglesOf(beam).RangeU(beam.MaskDeg) is not { } maskU)
        {
            foreach ((int side, double edgeV) in SidesOf(beam))
            {
                var sectorV = new Interval(Math.Min(aim.V, edgeV), Math.Max(aim.V, edgeV));
                yield return new Cap(member, aim.Channel, sectorV, aim) { MainLobe = FarthestMinimum(index, side) };
            }

            yield break;
        }

        // A mask is even in degrees, which is even in v only at broadside.
        var below = new Interval(VisibleFrom(beam).Min, maskU.Min - _steering.U);
        var above = new Interval(maskU.Max - _steering.U, VisibleFrom(beam).Max);
        bool isEven = SidesOf(beam).Length == 1 && _steering.U == 0;
        foreach (Interval sectorV in isEven ? [above] : new[] { below, above })
        {
            if (sectorV.Max - sectorV.Min > NarrowestSectorV)
                yield return new Cap(member, aim.Channel, sectorV, aim);
        }
    }

    /// <summary>
    /// The main harmonic's peak relative to the beam is the beam's level negated, which is its badness.
    /// </summary>
    private Cap MainPeakOverBeam(int index, PatternPoint own, Membership member)
    {
        BeamSpec beam = _task.Beams[index];
        PatternPoint main = MainPeakOf(beam.Subarray);
        return layout.IsInPhase(beam.Subarray ?? 0) && main.Range is null
            ? CapAt(main, own, member)
            : new Cap(member, main.Channel, _steering.VisibleV, own) { Zone = _wholeDisc };
    }

    private Cap Sector(Measurand sector, Membership member)
    {
        var sectorV = new Interval(_steering.V(sector.SectorDeg.Min), _steering.V(sector.SectorDeg.Max));
        return new Cap(member, Channel.Of(sector), sectorV, MainPeakOf(sector.Subarray))
        {
            IsNull = true,
            Zone = sector.Patch is { } patch ? new DiscZone(DiscRegion.Inside(patch.Ellipse)) : null,
        };
    }

    private IEnumerable<PlanPart> Sidebands(Measurand sidebands, Membership member)
    {
        var template = new Cap(member, Channel.Of(sidebands), _steering.VisibleV, MainPeakOf(sidebands.Subarray))
        {
            Zone = _wholeDisc,
        };
        HarmonicRun harmonics = sidebands.Run with { Last = Math.Min(sidebands.LastHarmonic, SizeLimits.Harmonic) };
        var whole = new SidebandRun(template, harmonics, layout.FoldedV);

        // More pulses put more of their power in higher harmonics.
        int firstUnwatched =
            Math.Max(1, harmonics.First) + AlwaysWatched + (WatchedPerLaterPulse * (layout.Timing.PulsesAPeriod - 1));
        for (int order = harmonics.First; order <= Math.Min(harmonics.Last, firstUnwatched - 1); order++)
        {
            foreach (int harmonic in whole.HarmonicsOf(order).Reverse())
                yield return whole.On(harmonic);
        }

        if (firstUnwatched <= harmonics.Last)
        {
            yield return whole with
            {
                Harmonics = harmonics with { First = firstUnwatched },
            };
        }
    }

    private IEnumerable<Quantity> NullWidthConditions(int index)
    {
        BeamSpec beam = _task.Beams[index];
        foreach ((int side, double edgeV) in SidesOf(beam))
            yield return new MinimumWithin(AimOf(beam).Channel, WindowEdge(index, Figure.NullWidth, side)!, edgeV);

        // A lobe falls below half power before its minimum. Without that, a flat pattern would all but meet any null
        // width.
        if (WindowEdge(index, Figure.HalfPowerWidth, 1) is not null)
            yield break;
        foreach (Quantity condition in HalfPowerConditions(index, Figure.NullWidth))
            yield return condition;
    }

    private IEnumerable<Quantity> HalfPowerConditions(int index, Figure window)
    {
        BeamSpec beam = _task.Beams[index];
        foreach ((int side, double edgeV) in SidesOf(beam))
            yield return new HalfPowerWithin(AimOf(beam).Channel, WindowEdge(index, window, side)!, edgeV);
    }

    private IEnumerable<Quantity> AimConditions(BeamSpec beam)
    {
        if (layout.PeaksAtAim(beam))
            yield break;

        if (beam is { SllDb: not null, MainlobeDeg: null, FnbwDeg: null, HpbwDeg: null } && layout.Elements > 1)
            yield return new RoundedTop(AimOf(beam));

        // Element patterns pull a carrier off its aim, so it needs all the slack. A harmonic's timing can always bring
        // it back.
        PatternPoint aim = AimOf(beam);
        if (beam.Harmonic == 0)
        {
            yield return new PeakNearAim(aim, beam.AngleDeg);
            yield break;
        }

        double strayDeg =
            DesignTask.MostAimError * layout.Spec.AnglesOf(beam).WidthDeg(NarrowestHalfPowerLobes * layout.LobeU);
        foreach ((int side, _) in SidesOf(beam))
        {
            if (_steering.Axis.Wraps || Math.Abs(beam.AngleDeg + (side * strayDeg)) < 90)
                yield return new FallingAt(aim.Channel, _steering.V(beam.AngleDeg + (side * strayDeg)), side);
        }
    }
}
