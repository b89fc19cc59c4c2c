using Chronarray.Antennas;
using Chronarray.Optimization.Pareto;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>Designs that hold a spec's limits, none of which is as good as another in every figure.</summary>
public sealed class Front
{
    internal Front(Spec spec, FrontProblem problem, FrontOptions options, IReadOnlyList<MeasuredDesign> points)
    {
        Spec = spec;
        Problem = problem;
        Options = options;
        double[][] costs = [.. points.Select(point => point.Costs)];
        Points = [.. points.Select((point, index) => new FrontPoint(index + 1, point.Design, Values(point.Costs)))];
        Over = [.. problem.Figures.Select(figure => figure.Name)];
        ReferencePoint = Values(problem.Reference);
        Hypervolume = Optimization.Pareto.Hypervolume.Of(costs, problem.Reference);
        R2 = R2Indicator.Of(costs, problem.Ideal, problem.Reference);
        BestCompromise = costs.Length > 0 ? Points[FuzzyCompromise.Among(costs)] : null;

        // Adding 0 turns a negative zero into a plain one.
        double[] Values(double[] ofPoint) =>
            [.. ofPoint.Select((cost, axis) => (problem.Figures[axis].Sign * cost) + 0.0)];
    }

    /// <summary>The figures' names.</summary>
    public IReadOnlyList<string> Over { get; }

    /// <summary>
    /// The points, best in the first figure first. There are none when no design found holds the limits.
    /// </summary>
    public IReadOnlyList<FrontPoint> Points { get; }

    /// <summary>The point with the largest sum of fuzzy memberships; null when there are no points.</summary>
    public FrontPoint? BestCompromise { get; }

    /// <summary>The worst value of interest of each figure.</summary>
    public IReadOnlyList<double> ReferencePoint { get; }

    /// <summary>
    /// The volume that the points dominate up to the reference point, in the product of the figures' units. Higher is
    /// better.
    /// </summary>
    public double Hypervolume { get; }

    /// <summary>The mean scaled distance from the ideal point, over evenly spread weights. Lower is better.</summary>
    public double R2 { get; }

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>How many candidates the search evaluated.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    internal Spec Spec { get; }

    internal FrontProblem Problem { get; }

    internal FrontOptions Options { get; }

    /// <summary>When there are no points, the design that came closest to the limits.</summary>
    internal Design? Closest { get; init; }
}

/// <summary>One design of a front.</summary>
public sealed class FrontPoint
{
    internal FrontPoint(int number, Design design, double[] values)
    {
        Number = number;
        Design = design;
        Values = values;
    }

    /// <summary>Its place in the front, from 1.</summary>
    public int Number { get; }

    /// <summary>The whole design.</summary>
    public Design Design { get; }

    /// <summary>
    /// Its exact figures, in the order of <see cref="Front.Over"/>, with levels no lower than the floor.
    /// </summary>
    public IReadOnlyList<double> Values { get; }
}
