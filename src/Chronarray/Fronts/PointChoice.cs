using Chronarray.Formats;
using Chronarray.Optimization.Pareto;

namespace Chronarray.Studies.Fronts;

/// <summary>Chooses a point of a front by limits on its figures.</summary>
internal static class PointChoice
{
    /// <summary>Keeps the scaling finite for a figure in which all points are equal.</summary>
    private const double LeastSpan = 1e-9;

    /// <summary>
    /// Of the points within the limits, the best in one figure or else the best compromise. If none is within them, the
    /// nearest.
    /// </summary>
    /// <param name="problem">The front's figures.</param>
    /// <param name="costs">The points, of which there is at least one.</param>
    /// <param name="limits">The worst value allowed, by figure.</param>
    /// <param name="best">The figure to have best, or null.</param>
    /// <exception cref="InputException">The front is not over a figure that is named.</exception>
    public static (int Index, bool IsWithin) Choose(
        FrontProblem problem,
        IReadOnlyList<double[]> costs,
        IReadOnlyDictionary<string, double> limits,
        string? best
    )
    {
        int? bestAxis = best is null ? null : AxisOf(problem, best);
        double[] most = [.. problem.Figures.Select(_ => double.PositiveInfinity)];
        foreach ((string name, double limit) in limits)
        {
            int axis = AxisOf(problem, name);
            most[axis] = problem.Figures[axis].Sign * limit;
        }

        int[] within = [.. Enumerable.Range(0, costs.Count).Where(index => Dominance.Covers(costs[index], most))];
        if (within.Length == 0)
            return (Nearest(costs, most), IsWithin: false);
        if (bestAxis is { } wanted)
            return (within.MinBy(index => costs[index][wanted]), IsWithin: true);

        int compromise = FuzzyCompromise.Among([.. within.Select(index => costs[index])]);
        return (within[compromise], IsWithin: true);
    }

    public static int AxisOf(FrontProblem problem, string name)
    {
        int axis = Array.FindIndex(problem.Figures, figure => figure.Name == name);
        if (axis >= 0)
            return axis;

        string names = string.Join(", ", problem.Figures.Select(figure => figure.Name));
        throw new InputException($"The front is not over {Source.Quote(name)}. Its figures are: {names}.");
    }

    /// <summary>The point whose worst miss is least, with each figure scaled by its span over the front.</summary>
    private static int Nearest(IReadOnlyList<double[]> costs, double[] most)
    {
        double[] spans = [.. Enumerable.Range(0, most.Length).Select(SpanOf)];
        return Enumerable.Range(0, costs.Count).MinBy(index => WorstMiss(costs[index]));

        double SpanOf(int axis) =>
            Math.Max(costs.Max(point => point[axis]) - costs.Min(point => point[axis]), LeastSpan);

        double WorstMiss(double[] point) => point.Select((cost, axis) => (cost - most[axis]) / spans[axis]).Max();
    }
}
