using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// The exact value of any measurand on one design. Each beam is measured once, when it is first asked for.
/// </summary>
internal sealed class ExactFigures(ExactPatterns patterns, DesignTask task)
{
    private readonly BeamResult?[] _beams = new BeamResult?[task.Beams.Count];

    public double ValueOf(Measurand measurand)
    {
        ExactPatterns ports = patterns.Part(measurand.Subarray);
        return measurand.Figure.Id switch
        {
            FigureId.Sidelobes => Beam(measurand.Beam).SllDb,
            FigureId.NullWidth => Math.Max(Beam(measurand.Beam).FnbwDeg, Beam(measurand.Beam).FnbwYDeg ?? 0),
            FigureId.HalfPowerWidth => Math.Max(Beam(measurand.Beam).HpbwDeg, Beam(measurand.Beam).HpbwYDeg ?? 0),
            FigureId.BeamLevel => Beam(measurand.Beam).LevelDb,
            FigureId.ArrayGain => Beam(measurand.Beam).ArrayGainDb,
            FigureId.Ripple => Beam(measurand.Beam).RippleDb!.Value,
            FigureId.Overshoot => Beam(measurand.Beam).OvershootDb,
            FigureId.Depth => Beam(measurand.Beam).DepthDb!.Value,
            FigureId.LobePhase => Beam(measurand.Beam).LobePhaseDeg!.Value,
            FigureId.AimError => Beam(measurand.Beam).AimError,
            FigureId.SidebandLevel or FigureId.SpuriousLevel => ports.LevelDb(ports.HighestOf(measurand.Run).Field),
            FigureId.SectorLevel => ports.LevelDb(HighestInSector(ports.Pattern(measurand.Harmonic), measurand)),
            FigureId.SidebandLoss => ports.LossPercent,
            FigureId.Directivity => ports.DirectivityDbi(ports.MainPeak),
            FigureId.AmplitudeRatio => ports.Design.AmplitudeRatio,
        };
    }

    /// <summary>The worst value of a term's measurands.</summary>
    public double ValueOf(CostTerm term) =>
        term.Figure.Sign * term.Measurands.Max(measurand => term.Figure.Sign * ValueOf(measurand));

    /// <summary>
    /// A beam's figures, except those that need the total power. That is costly to find, and no limit is on them.
    /// </summary>
    public BeamResult Beam(int index) => _beams[index] ??= Measure(task.Beams[index]);

    /// <summary>A beam's figures, with those that need the total power.</summary>
    public BeamResult BeamWithPower(int index)
    {
        BeamResult beam = Beam(index);
        ExactPatterns ports = patterns.Part(beam.Beam.Subarray);
        HarmonicPattern pattern = ports.Pattern(beam.Beam.Harmonic);
        return beam with
        {
            MainLobePowerPercent = ports.Percent(pattern.Power(beam.MainLobe)),
            DirectivityDbi = ports.DirectivityDbi(beam.OwnField),
            GainDbi = ports.GainDbi(beam.OwnField),
        };
    }

    private static double HighestInSector(HarmonicPattern pattern, Measurand sector) =>
        sector.Patch is { } patch
            ? pattern.Disc!.HighestIn(DiscRegion.Inside(patch.Ellipse))
            : pattern.HighestField(sector.SectorDeg.Min, sector.SectorDeg.Max);

    private BeamResult Measure(BeamSpec beam)
    {
        ExactPatterns ports = patterns.Part(beam.Subarray);
        BeamResult shape = BeamMeasurement.Of(ports.Pattern(beam.Harmonic), beam);
        return shape with
        {
            LevelDb = ports.LevelDb(shape.OwnField),
            ArrayGainDb = ports.ArrayGainDb(shape.OwnField),
            LeastArrayGainDb = shape.LowestField is { } lowest ? ports.ArrayGainDb(lowest) : null,
        };
    }
}
