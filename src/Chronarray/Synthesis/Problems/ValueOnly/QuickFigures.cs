using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>Reads a figure at whichever point is loaded.</summary>
/// <param name="floor">A level below this may be given as this, which saves looking at all that lies under it.</param>
/// <param name="ceiling">For a level above this, any value above this may be given.</param>
internal delegate double FigureReader(double floor = double.NegativeInfinity, double ceiling = double.PositiveInfinity);

/// <summary>
/// Each figure from the search's evaluator, without gradients. It is for one thread, and allocates nothing for a point.
/// </summary>
internal sealed class QuickFigures
{
    private readonly FieldModel _model;
    private readonly MainPeaks _mainPeaks;
    private readonly SectorPeak _sectorPeak = new();
    private readonly ZonePeak _zonePeak = new();
    private readonly DiscZone _wholeDisc = new(DiscRegion.Whole);
    private readonly BeamGauge[] _beams;

    public QuickFigures(FieldModel model)
    {
        _model = model;
        _mainPeaks = new MainPeaks(model);
        _beams =
        [
            .. Enumerable
                .Range(0, model.Layout.Task.Beams.Count)
                .Select(index => BeamGauge.Of(model, index, _mainPeaks)),
        ];
    }

    public BeamGauge Beam(int index) => _beams[index];

    public FigureReader ReaderOf(Measurand measurand)
    {
        BeamGauge beam = _beams[measurand.Beam];
        return measurand.Figure.Id switch
        {
            FigureId.Sidelobes => (_, ceiling) => beam.SllDb(ceiling),
            FigureId.NullWidth => (_, _) => beam.FnbwDeg(),
            FigureId.HalfPowerWidth => (_, _) => beam.HpbwDeg(),
            FigureId.BeamLevel => (_, _) =>
                Levels.FlooredDb(beam.AimedPower, _mainPeaks.PowerOf(measurand.Subarray ?? 0)),
            FigureId.ArrayGain => (_, _) =>
                Math.Max(Units.FloorDb, _model.ArrayGainDb(beam.AimedPower, measurand.Subarray ?? 0)),
            FigureId.Ripple => (_, _) => ((ShapeGauge)beam).RippleDb(),
            FigureId.Overshoot => (_, _) => ((ShapeGauge)beam).OvershootDb(),
            FigureId.Depth => (_, _) => ((ShapeGauge)beam).DepthDb(),
            FigureId.LobePhase => (_, _) => ((ShapeGauge)beam).LobePhaseDeg(),
            FigureId.AimError => (_, _) => beam.AimError(),
            FigureId.SidebandLevel or FigureId.SpuriousLevel => RunReader(measurand.Run, measurand.Subarray ?? 0),
            FigureId.SectorLevel => SectorReader(measurand),
            FigureId.SidebandLoss => (_, _) => _model.Power.LossPercent,
            FigureId.Directivity => (_, _) => Levels.FlooredDb(_mainPeaks.PowerOf(0), _model.Power.Total),
            FigureId.AmplitudeRatio => (_, _) => AmplitudeRatio(),
        };
    }

    private FigureReader SectorReader(Measurand sector)
    {
        Steering steering = _model.Layout.Steering;
        var channel = Channel.Of(sector);
        ChannelField field = _model[channel];
        if (sector.Patch is { } patch)
        {
            var zone = new DiscZone(DiscRegion.Inside(patch.Ellipse));
            return (_, _) =>
                Levels.FlooredDb(_zonePeak.HighestIn(field.Disc, zone), _mainPeaks.PowerOf(channel.Subarray));
        }

        var sectorV = new Interval(steering.V(sector.SectorDeg.Min), steering.V(sector.SectorDeg.Max));
        var narrow = NarrowSector.Of(sectorV, _model.Layout.LobeU);
        return (_, _) =>
        {
            double highest = narrow is null
                ? _sectorPeak.HighestIn(field, sectorV)
                : _sectorPeak.HighestIn(field, sectorV, narrow);
            return Levels.FlooredDb(highest, _mainPeaks.PowerOf(channel.Subarray));
        };
    }

    private FigureReader RunReader(HarmonicRun run, int subarray) =>
        (floorDb, ceilingDb) => HighestDb(run, subarray, floorDb, ceilingDb);

    private double HighestDb(HarmonicRun run, int subarray, double floorDb, double ceilingDb)
    {
        double reference = _mainPeaks.PowerOf(subarray);
        double highest = reference * Levels.Power(floorDb);
        double ceiling = reference * Levels.Power(ceilingDb);
        Interval visibleV = _model.Layout.Steering.VisibleV;
        for (int order = run.First; order <= run.Last; order++)
        {
            double bound =
                order == run.First
                    ? double.PositiveInfinity
                    : _model.Array.SidebandBound(order, _model.MaskOf(subarray));
            if (bound * bound <= highest || highest > SectorPeak.SureExcess * ceiling)
                break;
            if (order > SizeLimits.Harmonic)
                return Levels.FlooredDb(bound * bound, reference);

            Interval? foldedV = run.HoldsBothSigns(order) ? _model.Layout.FoldedV : null;
            if (run.Holds(order))
                highest = HighestOf(new Channel(order, subarray), foldedV ?? visibleV, highest, ceiling);
            if (order > 0 && foldedV is null && run.Holds(-order))
                highest = HighestOf(new Channel(-order, subarray), visibleV, highest, ceiling);
        }

        return Levels.FlooredDb(highest, reference);
    }

    private double HighestOf(Channel channel, Interval sectorV, double floor, double ceiling)
    {
        ChannelField field = _model.InPassing(channel);
        if (field.Excitation.FieldBound() <= Math.Sqrt(floor))
            return floor;
        return _model.IsDisc
            ? _zonePeak.HighestIn(field.Disc, _wholeDisc, floor, ceiling)
            : _sectorPeak.HighestIn(field, sectorV, floor, ceiling);
    }

    private double AmplitudeRatio()
    {
        double least = double.PositiveInfinity;
        double most = 0;
        foreach (double amplitude in _model.Array.Amplitude.Values)
        {
            least = Math.Min(least, amplitude);
            most = Math.Max(most, amplitude);
        }

        return most / least;
    }
}
