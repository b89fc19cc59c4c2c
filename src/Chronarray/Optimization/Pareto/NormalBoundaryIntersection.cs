using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// Normal boundary intersection: it minimises each objective alone, then from evenly spread points of the simplex
/// between those minima goes as far as it can along the simplex's quasi-normal. Differential evolution solves each
/// subproblem, from where the last one ended.
/// </summary>
internal sealed class NormalBoundaryIntersection(FrontSpace space, int size, int leastSubproblems, Rates rates)
    : FrontOptimizer(space)
{
    /// <summary>The share of the evaluations that finds the single minima.</summary>
    private const double AnchorShare = 0.3;

    /// <summary>A subproblem must stay on its line. A step off it costs this many steps along it.</summary>
    private const double StrayCost = 5;

    /// <summary>
    /// An objective's minimum may be shared by many points. The next objective breaks the tie with this weight, and
    /// then the rest, so that each anchor is undominated and the anchors differ.
    /// </summary>
    private const double TieWeight = 0.01;

    // These keep the scaling and the normal finite when the anchors coincide in an objective.
    private const double LeastSpan = 1e-6;
    private const double LeastNormal = 1e-9;

    public override IEnumerable<Individual> Trials()
    {
        int objectives = Space.Objectives;
        Individual child = RandomMembers(1)[0];
        Individual[] members = [];
        double[][] anchors = new double[objectives][];
        // The first subproblem is at the first objective's minimum, so that is found last.
        for (int axis = objectives - 1; axis >= 0; axis--)
        {
            members = RandomMembers(size);
            double Alone(double[] costs) =>
                costs[axis] + (TieWeight * (costs[(axis + 1) % objectives] + (TieWeight * costs.Sum())));
            foreach (Individual trial in members.Concat(Solve(members, child, Alone, AnchorShare / objectives)))
                yield return trial;
            anchors[axis] = [.. members.MinBy(member => (member.Violation, member.Fitness))!.Costs];
        }

        List<double[]> left = WeightVectors.Lattice(objectives, leastSubproblems);
        double share = (1 - AnchorShare) / left.Count;
        double[] weights = left[0];
        while (true)
        {
            left.Remove(weights);
            foreach (Individual trial in Solve(members, child, AlongNormal(anchors, weights), share))
                yield return trial;

            // The nearest line comes next, since the population is already close to its solution.
            weights = left.MinBy(next => WeightVectors.SquaredDistance(next, weights)) ?? weights;
        }
    }

    private static Func<double[], double> AlongNormal(double[][] anchors, double[] weights)
    {
        IEnumerable<int> axes = Enumerable.Range(0, weights.Length);
        double[] ideal = [.. axes.Select(axis => anchors.Min(anchor => anchor[axis]))];
        double[] spans =
        [
            .. axes.Select(axis => Math.Max(anchors.Max(anchor => anchor[axis]) - ideal[axis], LeastSpan)),
        ];
        double[] start = [.. axes.Select(axis => anchors.Select((anchor, i) => weights[i] * anchor[axis]).Sum())];
        double[] normal =
        [
            .. axes.Select(axis => LeastNormal + anchors.Sum(anchor => (anchor[axis] - ideal[axis]) / spans[axis])),
        ];
        double length = Math.Sqrt(normal.Sum(part => part * part));
        return costs =>
        {
            double along = 0;
            double squared = 0;
            for (int axis = 0; axis < costs.Length; axis++)
            {
                double offset = (costs[axis] - start[axis]) / spans[axis];
                along = along + (offset * normal[axis] / length);
                squared = squared + (offset * offset);
            }

            return along + (StrayCost * Math.Sqrt(Math.Max(0, squared - (along * along))));
        };
    }

    private IEnumerable<Individual> Solve(
        Individual[] members,
        Individual child,
        Func<double[], double> cost,
        double shareOfEvaluations
    )
    {
        foreach (Individual member in members)
            member.Fitness = cost(member.Costs);
        for (long step = 0; step < Math.Max(1, shareOfEvaluations * Space.Evaluations); step++)
        {
            Individual target = members[step % members.Length];
            MutateAndCross(target, members, rates, child);
            Repair(child, target);
            // Without mutation, a population that has converged on one subproblem could not move to the next.
            Mutate(child);
            yield return child;
            child.Fitness = cost(child.Costs);
            bool isNoWorse =
                child.Violation == target.Violation
                    ? child.Fitness <= target.Fitness
                    : child.Violation < target.Violation;
            if (isNoWorse)
                target.CopyFrom(child);
        }
    }
}
