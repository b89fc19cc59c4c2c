namespace Chronarray.Optimization.Pareto;

/// <summary>The exact volume that points dominate below a reference point. Every objective is minimised.</summary>
internal static class Hypervolume
{
    public static double Of(IEnumerable<double[]> points, double[] reference) =>
        Sweep([.. points.Where(point => IsInside(point, reference))], reference);

    /// <summary>The volume that a point adds to others.</summary>
    public static double Gain(double[] point, List<double[]> others, ReadOnlySpan<double> reference)
    {
        int size = reference.Length;
        Span<double> corner = stackalloc double[size];
        reference.CopyTo(corner);
        // The point's gain lies in the box from it to the corner. Another point that is worse in just one objective
        // dominates all of that box beyond its own value, so the corner moves in to there.
        foreach (double[] other in others)
        {
            int worse = 0;
            int axis = 0;
            for (int i = 0; i < size; i++)
            {
                int isWorse = other[i] > point[i] ? 1 : 0;
                worse += isWorse;
                axis += isWorse * i;
            }

            if (worse == 0)
                return 0;
            if (worse == 1 && other[axis] < corner[axis])
                corner[axis] = other[axis];
        }

        double volume = 1;
        for (int i = 0; i < size; i++)
            volume *= Math.Max(0, corner[i] - point[i]);
        return volume == 0 ? 0 : Math.Max(0, volume - Sweep(Clipped(others, point, corner), corner));
    }

    /// <summary>
    /// The indices of at most so many points: the best in each objective, then greedily those that add the most volume.
    /// </summary>
    public static List<int> BestSubset(IReadOnlyList<double[]> points, double[] reference, int count)
    {
        if (points.Count <= count)
            return [.. Enumerable.Range(0, points.Count)];
        IEnumerable<int> indices = Enumerable.Range(0, points.Count);
        IEnumerable<int> ends = Enumerable
            .Range(0, reference.Length)
            .Select(axis => indices.MinBy(i => points[i][axis]));
        List<int> chosen = [.. ends.Distinct().Take(count - 1)];
        List<double[]> kept = chosen.ConvertAll(i => points[i]);
        // A gain can only shrink as points are chosen, so an old one is a bound and most need no second look.
        var waiting = new PriorityQueue<int, double>(indices.Except(chosen).Select(i => (i, double.NegativeInfinity)));
        while (chosen.Count < count)
        {
            int index = waiting.Dequeue();
            double loss = -Gain(points[index], kept, reference);
            if (waiting.TryPeek(out _, out double next) && loss > next)
            {
                waiting.Enqueue(index, loss);
                continue;
            }

            chosen.Add(index);
            kept.Add(points[index]);
        }

        return chosen;
    }

    /// <summary>
    /// Sweeps along the last objective. Each point adds its gain in the other objectives, times its distance from the
    /// reference point in the last.
    /// </summary>
    private static double Sweep(List<double[]> points, ReadOnlySpan<double> reference)
    {
        int last = reference.Length - 1;
        points.Sort((a, b) => a[last].CompareTo(b[last]));
        double volume = 0;
        double least = reference[0];
        List<double[]> passed = [];
        foreach (double[] point in points)
        {
            double gain = last == 1 ? least - point[0] : Gain(point, passed, reference[..last]);
            if (gain <= 0)
                continue;
            volume += gain * (reference[last] - point[last]);
            least = point[0];
            if (last == 1)
                continue;
            passed.RemoveAll(other => Dominance.Covers(point.AsSpan(0, last), other));
            passed.Add(point);
        }

        return volume;
    }

    private static List<double[]> Clipped(List<double[]> others, double[] point, ReadOnlySpan<double> corner)
    {
        List<double[]> inside = [];
        foreach (double[] other in others)
        {
            if (!IsInside(other, corner))
                continue;
            double[] clipped = new double[corner.Length];
            for (int i = 0; i < clipped.Length; i++)
                clipped[i] = Math.Max(other[i], point[i]);
            inside.Add(clipped);
        }

        return inside;
    }

    private static bool IsInside(double[] point, ReadOnlySpan<double> corner)
    {
        bool inside = true;
        for (int i = 0; i < corner.Length; i++)
            inside &= point[i] < corner[i];
        return inside;
    }
}
