namespace Chronarray.Formats.Patterns;

/// <summary>The half circle from one end of the array's axis, through broadside, to the other.</summary>
/// <param name="Frame">The axis and broadside.</param>
/// <param name="AnglesDeg">Rising angles from broadside.</param>
/// <param name="Samples">The file's sample at each; null where the cut lies between a sphere's samples.</param>
/// <param name="IsMirrored">Whether the file has only one side of it.</param>
internal sealed record GreatCut(ArrayFrame Frame, double[] AnglesDeg, int[]? Samples, bool IsMirrored = false)
{
    /// <summary>NEC prints angles to 0.01°, and positions to four decimals.</summary>
    private const double OffThePlane = 1e-3;

    private const int AnglePlaces = 2;

    /// <summary>An angle this near to ±90° is that, but for rounding.</summary>
    private const double RoundingDeg = 0.05;

    /// <summary>Null if the file has neither the cut nor one side of it.</summary>
    public static GreatCut? Through(FileSpace space, ArrayFrame frame)
    {
        List<(double AngleDeg, int Sample)> points = PointsOn(space.Directions, frame);

        // A slanted plane meets a sphere's grid only here and there, by chance.
        double widestDeg = SphereGrid.WidestThetaStepDeg;
        if (space.Grid is { } grid)
            widestDeg = Math.Min(widestDeg, Math.Max(grid.ThetaStepDeg, grid.PhiStepDeg) + RoundingDeg);
        if (Whole(points, frame, widestDeg) is { } whole)
            return whole;
        if (space.Grid is not null)
            return new GreatCut(frame, [.. Enumerable.Range(-90, 181).Select(deg => (double)deg)], Samples: null);

        foreach (int side in (int[])[1, -1])
        {
            var half = points.FindAll(point => side * point.AngleDeg >= 0);
            var images = half.Where(point => point.AngleDeg != 0)
                .Select(point => (AngleDeg: -point.AngleDeg, point.Sample));
            if (Whole([.. half.Concat(images).OrderBy(point => point.AngleDeg)], frame, widestDeg) is { } mirrored)
                return mirrored with { IsMirrored = true };
        }

        return null;
    }

    private static List<(double AngleDeg, int Sample)> PointsOn(SpaceVector[] directions, ArrayFrame frame)
    {
        SpaceVector normal = frame.Across;
        List<(double AngleDeg, int Sample)> points = [];
        for (int k = 0; k < directions.Length; k++)
        {
            if (Math.Abs(directions[k].Dot(normal)) > OffThePlane)
                continue;

            double angleRad = Math.Atan2(directions[k].Dot(frame.Axis), directions[k].Dot(frame.Broadside));
            points.Add((AsPrinted(double.RadiansToDegrees(angleRad)), k));
        }

        // Beside a pole, neighbouring meridians are within rounding of the plane too.
        return
        [
            .. points
                .OrderBy(point => point.AngleDeg)
                .ThenBy(point => Math.Round(Math.Abs(directions[point.Sample].Dot(normal)), 9))
                .DistinctBy(point => point.AngleDeg),
        ];
    }

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static double AsPrinted(double angleDeg) =>
        Math.Abs(Math.Abs(angleDeg) - 90) < RoundingDeg
            ? Math.CopySign(90, angleDeg)
            : Math.Round(angleDeg, AnglePlaces) + 0.0;

    /// <summary>The points from the last at or before −90° to the first at or past 90°, if none is missing.</summary>
    private static GreatCut? Whole(List<(double AngleDeg, int Sample)> points, ArrayFrame frame, double widestDeg)
    {
        int first = points.FindLastIndex(point => point.AngleDeg <= -90);
        int last = points.FindIndex(point => point.AngleDeg >= 90);
        if (first < 0 || last < 0)
            return null;

        var front = points[first..(last + 1)];
        bool hasAGap = front.Zip(front.Skip(1)).Any(pair => pair.Second.AngleDeg - pair.First.AngleDeg > widestDeg);
        return hasAGap
            ? null
            : new GreatCut(frame, [.. front.Select(point => point.AngleDeg)], [.. front.Select(point => point.Sample)]);
    }
}
