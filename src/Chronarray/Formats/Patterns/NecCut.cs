namespace Chronarray.Formats.Patterns;

/// <summary>The samples of a NEC pattern that lie on a half circle from one end of the array's axis, through broadside, to the other.</summary>
internal sealed record NecCut(NecVector Axis, NecVector Broadside, List<(int Sample, double AngleDeg)> Points)
{
    /// <summary>NEC prints angles to 0.01° and positions to four decimals.</summary>
    private const double Slack = 1e-3;

    private const double WidestStepDeg = 30,
        SameLevel = 0.01;
    private const int MostPlanes = 720;

    /// <summary>Of the cuts about these axes, the one that is strongest at broadside. Equally strong ones must be alike.</summary>
    public static NecCut Choose(IReadOnlyList<NecRun> runs, IEnumerable<NecVector> axes, Source source)
    {
        NecVector[] directions =
        [
            .. runs[0].Samples.Select(sample => NecVector.Towards(sample.ThetaDeg, sample.PhiDeg)),
        ];
        List<NecCut> cuts =
        [
            .. axes.SelectMany(axis =>
                    Broadsides(directions, axis).Select(broadside => Through(directions, axis, broadside))
                )
                .Where(cut => cut.IsWhole),
        ];
        if (cuts.Count == 0)
        {
            throw source.Error(
                runs[0].Line,
                "No cut of this pattern runs from one end of the array's axis to the other in steps of at most 30 degrees. "
                    + "For an array along y that faces x, use RP 0 1 181 1000 90 -90 0 1."
            );
        }

        // A slanted plane meets a whole sphere's grid here and there, by chance.
        int most = cuts.Max(cut => cut.Points.Count);
        cuts.RemoveAll(cut => cut.Points.Count < most / 3);
        double[] levels =
        [
            .. directions.Select(
                (_, k) =>
                    Math.Sqrt(
                        runs.Sum(run =>
                            (Power(run.Samples[k].Theta) + Power(run.Samples[k].Phi)) / Power(run.Sources[0].Volts)
                        )
                    )
            ),
        ];
        double Ahead(NecCut cut) => levels[cut.Points.MinBy(point => Math.Abs(point.AngleDeg)).Sample];
        double strongest = cuts.Max(Ahead),
            slack = SameLevel * levels.Max();
        cuts.RemoveAll(cut => Ahead(cut) < strongest * (1 - Slack));
        NecCut chosen = cuts.MaxBy(cut => cut.Points.Count)!;
        return cuts.All(cut =>
            cut.Points.All(point => Math.Abs(levels[point.Sample] - chosen.LevelAt(point.AngleDeg, levels)) <= slack)
        )
            ? chosen
            : throw source.Error(
                runs[0].Line,
                "Several cuts of this pattern are equally strong at broadside and differ elsewhere, so the array's plane is ambiguous. "
                    + "Ask NEC for the one half circle from end to end of the array's axis."
            );
    }

    private bool IsWhole =>
        Points is [(_, -90), .., (_, 90)]
        && Points.Zip(Points.Skip(1)).All(pair => pair.Second.AngleDeg - pair.First.AngleDeg <= WidestStepDeg);

    public static double Power(Complex field) => (field.Real * field.Real) + (field.Imaginary * field.Imaginary);

    /// <summary>A run's field for one volt, square to the cut's plane and in it, with its phase referred to its feed.</summary>
    public (Complex Square, Complex Within)[] Fields(NecRun run, NecVector feedWavelengths) =>
        [
            .. Points.Select(point =>
            {
                NecSample sample = run.Samples[point.Sample];
                NecVector direction = NecVector.Towards(sample.ThetaDeg, sample.PhiDeg),
                    square = Axis.Cross(Broadside),
                    within = direction.Cross(square);
                NecVector theta = NecVector.Towards(sample.ThetaDeg + 90, sample.PhiDeg),
                    phi = NecVector.Towards(90, sample.PhiDeg + 90);
                Complex scale =
                    Complex.FromPolarCoordinates(1, -Math.Tau * feedWavelengths.Dot(direction)) / run.Sources[0].Volts;
                Complex Along(NecVector unit) =>
                    scale * ((sample.Theta * theta.Dot(unit)) + (sample.Phi * phi.Dot(unit)));
                return (Along(square), Along(within));
            }),
        ];

    private static IEnumerable<NecVector> Broadsides(NecVector[] directions, NecVector axis)
    {
        double nearest = Math.Min(0.5, directions.Min(direction => Math.Abs(direction.Dot(axis))));
        return directions
            .Where(direction => Math.Abs(direction.Dot(axis)) <= nearest + Slack)
            .Select(direction => direction.Across(axis).Unit)
            .DistinctBy(unit =>
                ((int)Math.Round(unit.X * 60), (int)Math.Round(unit.Y * 60), (int)Math.Round(unit.Z * 60))
            )
            .Take(MostPlanes);
    }

    private static NecCut Through(NecVector[] directions, NecVector axis, NecVector broadside)
    {
        NecVector square = axis.Cross(broadside);
        List<(int Sample, double AngleDeg)> points = [];
        for (int k = 0; k < directions.Length; k++)
        {
            if (Math.Abs(directions[k].Dot(square)) > Slack || directions[k].Dot(broadside) < -Slack)
                continue;
            double angleDeg = double.RadiansToDegrees(
                Math.Atan2(directions[k].Dot(axis), directions[k].Dot(broadside))
            );
            points.Add((k, Math.Abs(angleDeg) > 89.95 ? Math.CopySign(90, angleDeg) : Math.Round(angleDeg, 2) + 0.0));
        }
        return new(axis, broadside, [.. points.DistinctBy(point => point.AngleDeg).OrderBy(point => point.AngleDeg)]);
    }

    private double LevelAt(double angleDeg, double[] levels)
    {
        int found = Points.BinarySearch(
            (0, angleDeg),
            Comparer<(int, double AngleDeg)>.Create((a, b) => a.AngleDeg.CompareTo(b.AngleDeg))
        );
        if (found >= 0)
            return levels[Points[found].Sample];
        ((int before, double fromDeg), (int after, double toDeg)) = (Points[~found - 1], Points[~found]);
        return double.Lerp(levels[before], levels[after], (angleDeg - fromDeg) / (toDeg - fromDeg));
    }
}
