using Chronarray.Formats;
using Chronarray.Optimization.Pareto;

namespace Chronarray.Studies.Fronts;

/// <summary>Chooses a point of a front by limits on its figures.</summary>
internal static class PointChoice
{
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
            most[AxisOf(problem, name)] = problem.Figures[AxisOf(problem, name)].Sign * limit;
        int[] within = [.. Enumerable.Range(0, costs.Count).Where(index => Dominance.Covers(costs[index], most))];
        if (within.Length > 0)
        {
            return (
                bestAxis is { } axis
                    ? within.MinBy(index => costs[index][axis])
                    : within[FuzzyCompromise.Among([.. within.Select(index => costs[index])])],
                true
            );
        }

        double[] spans =
        [
            .. most.Select(
                (_, axis) => Math.Max(costs.Max(point => point[axis]) - costs.Min(point => point[axis]), 1e-9)
            ),
        ];
        return (
            Enumerable
                .Range(0, costs.Count)
                .MinBy(index => costs[index].Select((cost, axis) => (cost - most[axis]) / spans[axis]).Max()),
            false
        );
    }

    public static int AxisOf(FrontProblem problem, string name) =>
        Array.FindIndex(problem.Figures, figure => figure.Name == name) is >= 0 and int axis
            ? axis
            : throw new InputException(
                $"The front is not over {Source.Quote(name)}. Its figures are: {string.Join(", ", problem.Figures.Select(figure => figure.Name))}."
            );
}
