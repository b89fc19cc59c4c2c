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
            FigureId.NullWidth => Beam(measurand.Beam).FnbwDeg,
            FigureId.HalfPowerWidth => Beam(measurand.Beam).HpbwDeg,
            FigureId.BeamLevel => Beam(measurand.Beam).LevelDb,
            FigureId.ArrayGain => Beam(measurand.Beam).ArrayGainDb,
            FigureId.AimError => Beam(measurand.Beam).AimError,
            FigureId.SidebandLevel or FigureId.SpuriousLevel => ports.LevelDb(ports.HighestOf(measurand.Run).Field),
            FigureId.SectorLevel => ports.LevelDb(
                ports.Pattern(measurand.Harmonic).HighestField(measurand.SectorDeg.Min, measurand.SectorDeg.Max)
            ),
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
        double mainLobePower = pattern.Power(beam.MinimaU.Min, beam.MinimaU.Max);
        double field = pattern.FieldAt(beam.Beam.AngleDeg);
        return beam with
        {
            MainLobePowerPercent = ports.Percent(mainLobePower),
            DirectivityDbi = ports.DirectivityDbi(field),
            GainDbi = ports.GainDbi(field),
        };
    }

    private BeamResult Measure(BeamSpec beam)
    {
        ExactPatterns ports = patterns.Part(beam.Subarray);
        HarmonicPattern pattern = ports.Pattern(beam.Harmonic);
        var lobe = Lobe.Holding(pattern, beam.AimU);
        double aimedField = pattern.FieldAt(beam.AngleDeg);
        var minimaU = new Interval(lobe.Left.MinimumU, lobe.Right.MinimumU);

        Interval mainRegionU = beam.MaskU ?? minimaU;
        double sidelobe = pattern.HighestOutside(mainRegionU.Min, mainRegionU.Max) ?? 0;
        bool isShoulder = beam.MaskU is null && lobe.ShoulderField > sidelobe;
        if (isShoulder)
        {
            sidelobe = lobe.ShoulderField;
            mainRegionU = new Interval(lobe.Left.Shoulder?.U ?? minimaU.Min, lobe.Right.Shoulder?.U ?? minimaU.Max);
        }

        // With no field at its aim, a beam gets the worst sidelobe level that there is.
        double sllDb = aimedField > 0 ? Units.Db(sidelobe, aimedField) : -Units.FloorDb;
        return new BeamResult(beam)
        {
            PeakDeg = lobe.PeakDeg,
            FnbwDeg = lobe.FnbwDeg,
            HpbwDeg = lobe.HpbwDeg,
            LevelDb = ports.LevelDb(aimedField),
            ArrayGainDb = ports.ArrayGainDb(aimedField),
            SllDb = sllDb,
            ShoulderDb = isShoulder ? sllDb : null,
            MinimaU = minimaU,
            MainRegionDeg = new Interval(Units.Degrees(mainRegionU.Min), Units.Degrees(mainRegionU.Max)),
        };
    }
}
