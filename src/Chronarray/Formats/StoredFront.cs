using Chronarray.Optimization.Pareto;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>A front as <c>front.json</c> records it: enough to choose a point, without the designs.</summary>
internal sealed record StoredFront(Spec Spec, FrontProblem Problem, IReadOnlyList<double[]> Costs)
{
    public IEnumerable<string> Over => Problem.Figures.Select(figure => figure.Name);

    /// <summary>Its index; null when there are no points.</summary>
    public int? BestCompromise => Costs.Count > 0 ? FuzzyCompromise.Among([.. Costs]) : null;

    public static StoredFront Of(Front front)
    {
        double[][] costs = [.. front.Points.Select(point => point.Values.Select(front.Problem.CostOf).ToArray())];
        return new StoredFront(front.Spec, front.Problem, costs);
    }

    /// <summary>The figures of the point at an index. Adding 0 turns −0 into 0.</summary>
    public double[] ValuesAt(int index) =>
        [.. Costs[index].Select((cost, axis) => (Problem.Figures[axis].Sign * cost) + 0.0)];
}
