namespace Chronarray.Formats.Patterns;

/// <summary>
/// The samples of a NEC pattern that lie on a half circle from one end of the array's axis, through broadside, to the
/// other.
/// </summary>
internal sealed record NecCut(NecVector Axis, NecVector Broadside, List<(int Sample, double AngleDeg)> Points)
{
    /// <summary>NEC prints angles to 0.01° and positions to four decimals.</summary>
    private const double Rounding = 1e-3;

    private const int AnglePlaces = 2;

    /// <summary>An angle past this is ±90°, but for rounding.</summary>
    private const double EndFireDeg = 89.95;

    private const double WidestStepDeg = 30;

    /// <summary>Two cuts are alike if their fields differ by at most this share of the strongest field.</summary>
    private const double SameLevelShare = 0.01;

    /// <summary>sin 30°. A whole cut has a sample at least this near to broadside.</summary>
    private const double FurthestBroadsideSine = 0.5;

    /// <summary>Planes are told apart to about a degree, which is 1/60 of a radian.</summary>
    private const int PlanesPerRadian = 60;

    private const int MostPlanes = 720;

    private bool IsWhole =>
        Points is [(_, -90), .., (_, 90)]
        && Points.Zip(Points.Skip(1)).All(pair => pair.Second.AngleDeg - pair.First.AngleDeg <= WidestStepDeg);

    /// <summary>
    /// Of the cuts about these axes, the one that is strongest at broadside. Equally strong ones must be alike.
    /// </summary>
    public static NecCut Choose(IReadOnlyList<NecRun> runs, IEnumerable<NecVector> axes, Source source)
    {
        NecVector[] directions = [.. runs[0].Samples.Select(sample => sample.Direction)];
        List<NecCut> cuts = [.. axes.SelectMany(axis => WholeCutsAbout(axis, directions))];
        if (cuts.Count == 0)
        {
            throw source.Error(
                runs[0].Line,
                "No cut of this pattern runs from one end of the array's axis to the other "
                    + "in steps of at most 30 degrees. "
                    + "For an array along y that faces x, use RP 0 1 181 1000 90 -90 0 1."
            );
        }

        // A slanted plane meets a whole sphere's grid here and there, by chance. Such a cut has far fewer points.
        int fewestPoints = cuts.Max(cut => cut.Points.Count) / 3;
        cuts.RemoveAll(cut => cut.Points.Count < fewestPoints);

        double[] levels = [.. Enumerable.Range(0, directions.Length).Select(sample => LevelOfAll(runs, sample))];
        double strongest = cuts.Max(cut => cut.BroadsideLevel(levels));
        cuts.RemoveAll(cut => cut.BroadsideLevel(levels) < strongest * (1 - Rounding));

        NecCut finest = cuts.MaxBy(cut => cut.Points.Count)!;
        double tolerance = SameLevelShare * levels.Max();
        if (!cuts.TrueForAll(cut => cut.IsLike(finest, levels, tolerance)))
        {
            throw source.Error(
                runs[0].Line,
                "Several cuts of this pattern are equally strong at broadside and differ elsewhere, "
                    + "so the array's plane is ambiguous. "
                    + "Ask NEC for the one half circle from end to end of the array's axis."
            );
        }

        return finest;
    }

    /// <summary>A run's field along the cut for one volt, with its phase referred to its feed.</summary>
    public PolarisedField[] Fields(NecRun run, NecVector feedWavelengths)
    {
        NecVector normal = Axis.Cross(Broadside);
        var fields = new PolarisedField[Points.Count];
        for (int k = 0; k < fields.Length; k++)
        {
            NecSample sample = run.Samples[Points[k].Sample];
            NecVector inPlane = sample.Direction.Cross(normal);
            double feedPhaseRad = Math.Tau * feedWavelengths.Dot(sample.Direction);
            Complex scale = Complex.FromPolarCoordinates(1, -feedPhaseRad) / run.Sources[0].Volts;
            fields[k] = new PolarisedField(scale * sample.FieldAlong(normal), scale * sample.FieldAlong(inPlane));
        }

        return fields;
    }

    /// <summary>The root of the power in one direction, summed over the runs, for one volt each.</summary>
    private static double LevelOfAll(IReadOnlyList<NecRun> runs, int sample)
    {
        double power = 0;
        foreach (NecRun run in runs)
        {
            NecSample field = run.Samples[sample];
            double bothComponents = PolarisedField.Power(field.ETheta) + PolarisedField.Power(field.EPhi);
            power += bothComponents / PolarisedField.Power(run.Sources[0].Volts);
        }

        return Math.Sqrt(power);
    }

    private static IEnumerable<NecCut> WholeCutsAbout(NecVector axis, NecVector[] directions) =>
        Broadsides(directions, axis)
            .Select(broadside => Through(directions, axis, broadside))
            .Where(cut => cut.IsWhole);

    /// <summary>A direction perpendicular to the axis for each plane that the samples suggest.</summary>
    private static IEnumerable<NecVector> Broadsides(NecVector[] directions, NecVector axis)
    {
        double nearestSine = Math.Min(FurthestBroadsideSine, directions.Min(SineFromBroadside));
        return directions
            .Where(direction => SineFromBroadside(direction) <= nearestSine + Rounding)
            .Select(direction => direction.Across(axis).Unit)
            .DistinctBy(unit => (Coarse(unit.X), Coarse(unit.Y), Coarse(unit.Z)))
            .Take(MostPlanes);

        double SineFromBroadside(NecVector direction) => Math.Abs(direction.Dot(axis));

        static int Coarse(double coordinate) => (int)Math.Round(coordinate * PlanesPerRadian);
    }

    private static NecCut Through(NecVector[] directions, NecVector axis, NecVector broadside)
    {
        NecVector normal = axis.Cross(broadside);
        List<(int Sample, double AngleDeg)> points = [];
        for (int k = 0; k < directions.Length; k++)
        {
            double ahead = directions[k].Dot(broadside);
            if (Math.Abs(directions[k].Dot(normal)) > Rounding || ahead < -Rounding)
                continue;

            double angleDeg = double.RadiansToDegrees(Math.Atan2(directions[k].Dot(axis), ahead));
            points.Add((k, AsPrinted(angleDeg)));
        }

        return new(axis, broadside, [.. points.DistinctBy(point => point.AngleDeg).OrderBy(point => point.AngleDeg)]);
    }

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static double AsPrinted(double angleDeg) =>
        Math.Abs(angleDeg) > EndFireDeg ? Math.CopySign(90, angleDeg) : Math.Round(angleDeg, AnglePlaces) + 0.0;

    private double BroadsideLevel(double[] levels) => levels[Points.MinBy(point => Math.Abs(point.AngleDeg)).Sample];

    private bool IsLike(NecCut other, double[] levels, double tolerance) =>
        Points.TrueForAll(point => Math.Abs(levels[point.Sample] - other.LevelAt(point.AngleDeg, levels)) <= tolerance);

    private double LevelAt(double angleDeg, double[] levels)
    {
        var byAngle = Comparer<(int, double AngleDeg)>.Create((a, b) => a.AngleDeg.CompareTo(b.AngleDeg));
        int found = Points.BinarySearch((0, angleDeg), byAngle);
        if (found >= 0)
            return levels[Points[found].Sample];

        (int before, double fromDeg) = Points[~found - 1];
        (int after, double toDeg) = Points[~found];
        return double.Lerp(levels[before], levels[after], (angleDeg - fromDeg) / (toDeg - fromDeg));
    }
}
