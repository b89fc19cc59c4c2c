using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>
/// The band that a sector or a flat top must stay inside, along a part of a slice. The ripple fixes only its height, so
/// it is drawn with its upper edge on the beam.
/// </summary>
internal sealed record ProfileMask(double[] AnglesDeg, double[] UpperDb, double[] LowerDb)
{
    private const int Steps = 120;

    public static IEnumerable<ProfileMask> Of(Subject subject, Exhibit exhibit, Slice slice) =>
        from beam in subject.BeamsIn(exhibit)
        where beam.Beam.HasProfile
        from partDeg in slice.SectorsOf(PlaceOf(beam.Beam))
        select Along(beam, partDeg);

    /// <summary>The two edges, as limits.</summary>
    public Line Edges(int ink) =>
        new([.. AnglesDeg, double.NaN, .. AnglesDeg], [.. UpperDb, double.NaN, .. LowerDb], Stroke.Limit) { Ink = ink };

    /// <summary>What lies above and below it, within an axis.</summary>
    public IEnumerable<Band> Shades(Axis levels)
    {
        double[] upperDb = Array.ConvertAll(UpperDb, levelDb => Math.Clamp(levelDb, levels.Min, levels.Max));
        double[] lowerDb = Array.ConvertAll(LowerDb, levelDb => Math.Clamp(levelDb, levels.Min, levels.Max));
        yield return new Band(AnglesDeg, upperDb, Array.ConvertAll(AnglesDeg, _ => levels.Max))
        {
            Ink = Palette.Neutral,
        };
        yield return new Band(AnglesDeg, Array.ConvertAll(AnglesDeg, _ => levels.Min), lowerDb)
        {
            Ink = Palette.Neutral,
        };
    }

    /// <summary>The upper edge at an angle, from the main harmonic's peak.</summary>
    public static double UpperDbAt(BeamResult beam, double angleDeg)
    {
        if (beam.Beam.Shape is not SectorShape sector)
            return beam.LevelDb;

        // A plot of the horizon may show the sector a turn away from where the spec has it.
        double ownDeg = beam.Beam.CentreDeg + Math.IEEERemainder(angleDeg - beam.Beam.CentreDeg, 360);
        return beam.LevelDb + beam.ProfileTopDb + sector.LevelDbAt(ownDeg);
    }

    /// <summary>The directions of a beam's profile, in the form of a null's.</summary>
    public static Measurand PlaceOf(BeamSpec beam)
    {
        var place = new Measurand(Figure.SectorLevel, beam.Harmonic, beam.Subarray);
        return beam.Shape switch
        {
            SectorShape sector => place with { SectorDeg = new Interval(sector.FromDeg, sector.ToDeg) },
            FlatTopShape top => place with
            {
                Patch = new DirectionPatch(beam.AngleDeg, beam.PhiDeg, top.WidthDeg) { WidthYDeg = top.WidthYDeg },
            },
            _ => place with
            {
                SectorDeg = Interval.Exactly(beam.AngleDeg),
                Patch = new DirectionPatch(beam.AngleDeg, beam.PhiDeg, 0),
            },
        };
    }

    private static ProfileMask Along(BeamResult beam, Interval partDeg)
    {
        double[] anglesDeg =
        [
            .. Enumerable.Range(0, Steps + 1).Select(i => double.Lerp(partDeg.Min, partDeg.Max, i / (double)Steps)),
        ];
        double[] upperDb = Array.ConvertAll(anglesDeg, angleDeg => UpperDbAt(beam, angleDeg));
        return new ProfileMask(
            anglesDeg,
            upperDb,
            Array.ConvertAll(upperDb, levelDb => levelDb - beam.Beam.RippleDb!.Value)
        );
    }
}
