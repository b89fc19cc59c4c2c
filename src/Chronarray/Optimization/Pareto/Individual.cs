namespace Chronarray.Optimization.Pareto;

/// <summary>A point of the unit cube and how it fared. Optimisers make a fixed stock of these and reuse them.</summary>
internal sealed class Individual(int variables, int objectives)
{
    public double[] X { get; } = new double[variables];

    public double[] Costs { get; } = new double[objectives];

    /// <summary>By how much it breaks the constraints; 0 when they hold.</summary>
    public double Violation { get; set; }

    /// <summary>Its rank in its population, by its optimiser's measure; lower is better.</summary>
    public double Fitness { get; set; }

    /// <summary>
    /// −1 when a dominates b, 1 when b dominates a, and else 0. The smaller violation dominates, whatever the costs.
    /// </summary>
    public static int Compare(Individual a, Individual b)
    {
        if (a.Violation == b.Violation)
            return Dominance.Compare(a.Costs, b.Costs);
        return a.Violation < b.Violation ? -1 : 1;
    }

    public void CopyFrom(Individual other)
    {
        other.X.CopyTo(X, 0);
        other.Costs.CopyTo(Costs, 0);
        Violation = other.Violation;
        Fitness = other.Fitness;
    }
}
