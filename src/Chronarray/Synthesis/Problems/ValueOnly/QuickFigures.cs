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
    private readonly CarrierPeaks _carriers;
    private readonly SectorPeak _sectorPeak = new();
    private readonly BeamGauge[] _beams;

    public QuickFigures(FieldModel model)
    {
        _model = model;
        _carriers = new CarrierPeaks(model);
        _beams =
        [
            .. Enumerable
                .Range(0, model.Layout.Task.Beams.Count)
                .Select(index => new BeamGauge(model, _carriers, index)),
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
            FigureId.BeamLevel => (_, _) => beam.LevelDb(),
            FigureId.ArrayGain => (_, _) =>
                Math.Max(Antennas.Units.FloorDb, _model.ArrayGainDb(beam.AimedPower, measurand.Subarray ?? 0)),
            FigureId.AimError => (_, _) => beam.AimError(),
            FigureId.SidebandLevel => (floor, ceiling) => SidebandDb(measurand, floor, ceiling),
            FigureId.SectorLevel => SectorReader(measurand),
            FigureId.SidebandLoss => (_, _) => _model.Power.LossPercent,
            FigureId.Directivity => (_, _) => Levels.FlooredDb(_carriers.PowerOf(0), _model.Power.Total),
            FigureId.AmplitudeRatio => (_, _) => AmplitudeRatio(),
        };
    }

    private FigureReader SectorReader(Measurand sector)
    {
        Steering steering = _model.Layout.Steering;
        var channel = Channel.Of(sector);
        ChannelField field = _model[channel];
        var sectorV = new Interval(steering.V(sector.SectorDeg.Min), steering.V(sector.SectorDeg.Max));
        var narrow = NarrowSector.Of(sectorV, _model.Layout.LobeU);
        return (_, _) =>
        {
            double highest = narrow is null
                ? _sectorPeak.HighestIn(field, sectorV)
                : _sectorPeak.HighestIn(field, sectorV, narrow);
            return Levels.FlooredDb(highest, _carriers.PowerOf(channel.Subarray));
        };
    }

    private double SidebandDb(Measurand run, double floorDb, double ceilingDb)
    {
        int subarray = run.Subarray ?? 0;
        double carrier = _carriers.PowerOf(subarray);
        double highest = carrier * Levels.Power(floorDb);
        double ceiling = carrier * Levels.Power(ceilingDb);
        for (int m = run.Harmonic; m <= run.LastHarmonic; m++)
        {
            double bound =
                m == run.Harmonic ? double.PositiveInfinity : _model.Array.SidebandBound(m, _model.MaskOf(subarray));
            if (bound * bound <= highest || highest > SectorPeak.SureExcess * ceiling)
                break;
            if (m > SizeLimits.Harmonic)
                return Levels.FlooredDb(bound * bound, carrier);
            highest = HighestOfSideband(new Channel(m, subarray), highest, ceiling);
        }

        return Levels.FlooredDb(highest, carrier);
    }

    private double HighestOfSideband(Channel channel, double floor, double ceiling)
    {
        VariableLayout layout = _model.Layout;
        ChannelField field = _model.InPassing(channel);
        if (field.Excitation.FieldBound() <= Math.Sqrt(floor))
            return floor;

        // With real weights harmonic −m mirrors m, so one of them over the mirrored range stands for both.
        double reachV = layout.Steering.ReachV;
        if (layout.HasRealWeights)
        {
            return _sectorPeak.HighestIn(
                field,
                new Interval(layout.IsEven(channel.Harmonic) ? 0 : -reachV, reachV),
                floor,
                ceiling
            );
        }

        double highest = _sectorPeak.HighestIn(field, layout.Steering.VisibleV, floor, ceiling);
        ChannelField opposite = _model.InPassing(channel with { Harmonic = -channel.Harmonic });
        return _sectorPeak.HighestIn(opposite, layout.Steering.VisibleV, highest, ceiling);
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
