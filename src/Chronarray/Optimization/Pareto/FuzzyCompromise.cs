namespace Chronarray.Optimization.Pareto;

/// <summary>
/// A point's membership in an objective falls from 1 at the set's best value to 0 at its worst. The best compromise has
/// the largest sum.
/// </summary>
internal static class FuzzyCompromise
{
    /// <summary>The index of the best compromise; of equal ones, the first.</summary>
    public static int Among(IReadOnlyList<double[]> points)
    {
        double[] sums = new double[points.Count];
        for (int axis = 0; axis < points[0].Length; axis++)
        {
            double best = points.Min(point => point[axis]);
            double worst = points.Max(point => point[axis]);
            if (worst == best)
                continue;

            for (int i = 0; i < sums.Length; i++)
                sums[i] += (worst - points[i][axis]) / (worst - best);
        }

        return Array.IndexOf(sums, sums.Max());
    }
}
