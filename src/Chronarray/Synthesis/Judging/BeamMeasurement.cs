using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The figures of a beam that its own pattern gives: its field, its widths and its sidelobes.</summary>
internal static class BeamMeasurement
{
    public static BeamResult Of(HarmonicPattern pattern, BeamSpec beam)
    {
        if (beam.Shape is not null)
            return ShapeMeasurement.Of(pattern, beam);
        return pattern.View == ArrayView.Disc ? OnDisc(pattern.Disc!, beam) : AlongAxis(pattern, beam);
    }

    /// <summary>
    /// A field over a beam's own. With no field of its own, a beam gets the worst level that there is.
    /// </summary>
    public static double RelativeDb(double field, double ownField) =>
        ownField > 0 ? Units.Db(field, ownField) : -Units.FloorDb;

    private static BeamResult AlongAxis(HarmonicPattern pattern, BeamSpec beam)
    {
        AngleAxis axis = pattern.Axis;
        var angles = new BeamAngles(axis, beam.AngleDeg);
        var lobe = Lobe.Holding(pattern.Curve, axis, angles.AimU);
        double aimedField = pattern.FieldAt(beam.AngleDeg);

        var minimaU = new Interval(lobe.Left.MinimumU, lobe.Right.MinimumU);
        Interval mainRegionU = angles.RangeU(beam.MaskDeg) ?? minimaU;
        double sidelobe = pattern.HighestOutside(mainRegionU.Min, mainRegionU.Max) ?? 0;
        bool isShoulder = beam.MainlobeDeg is null && lobe.ShoulderField > sidelobe;
        if (isShoulder)
        {
            sidelobe = lobe.ShoulderField;
            mainRegionU = new Interval(lobe.Left.Shoulder?.U ?? minimaU.Min, lobe.Right.Shoulder?.U ?? minimaU.Max);
        }

        double sllDb = RelativeDb(sidelobe, aimedField);
        double peakDeg = axis.DegreesOf(lobe.PeakU);
        return new BeamResult(beam)
        {
            OwnField = aimedField,
            PeakDeg = peakDeg,
            FnbwDeg = lobe.FnbwDeg,
            HpbwDeg = lobe.HpbwDeg,
            AimError = peakDeg == beam.AngleDeg ? 0 : Math.Abs(peakDeg - beam.AngleDeg) / lobe.HpbwDeg,
            SllDb = sllDb,
            ShoulderDb = isShoulder ? sllDb : null,
            MainLobe = new WantedLobe(beam.Harmonic, beam.Subarray, minimaU.Min, minimaU.Max),
            MainRegionDeg = new Interval(axis.DegreesOf(mainRegionU.Min), axis.DegreesOf(mainRegionU.Max)),
        };
    }

    private static BeamResult OnDisc(DiscPattern pattern, BeamSpec beam)
    {
        var aim = Direction.Of(beam.AngleDeg, beam.PhiDeg);
        double aimedField = pattern.FieldAt(aim).Magnitude;
        DiscTop top = pattern.TopAbove(aim);
        CutLobe[] cuts = CutLobe.Both(pattern, aim);
        double sidelobe = beam.DiscMask is { } mask
            ? pattern.HighestIn(DiscRegion.Outside(mask))
            : pattern.HighestBeside(top) ?? 0;
        return new BeamResult(beam)
        {
            OwnField = aimedField,
            PeakDeg = top.Direction.AngleDeg,
            PeakPhiDeg = top.Direction.PhiDeg,
            FnbwDeg = cuts[0].FnbwDeg,
            HpbwDeg = cuts[0].HpbwDeg,
            FnbwYDeg = cuts[1].FnbwDeg,
            HpbwYDeg = cuts[1].HpbwDeg,
            AimError = cuts.Max(cut => cut.AimError),
            SllDb = RelativeDb(sidelobe, aimedField),
            MainLobe = new WantedLobe(beam.Harmonic, beam.Subarray, 0, 0) { Top = top.Direction },
            MainRegionDeg = new Interval(-90, 90),
        };
    }
}
