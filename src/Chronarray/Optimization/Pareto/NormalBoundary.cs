using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// Normal boundary intersection: it minimises each objective alone, then from evenly spread points of the simplex
/// between those minima goes as far as it can along the simplex's quasi-normal. Differential evolution solves each
/// subproblem, from where the last one ended.
/// </summary>
internal sealed class NormalBoundary(FrontSpace space, int size, int leastSubproblems, Rates rates)
    : FrontOptimizer(space)
{
    /// <summary>The share of the evaluations that finds the single minima.</summary>
    private const double AnchorShare = 0.3;

    /// <summary>A subproblem must stay on its line. A step off it costs this many steps along it.</summary>
    private const double StrayCost = 5;

    /// <summary>
    /// Of equal single minima, the next objective decides and then the rest, so that each is undominated and they
    /// differ.
    /// </summary>
    private const double TieWeight = 0.01;

    public override IEnumerable<Member> Trials()
    {
        int objectives = Space.Objectives;
        Member child = RandomMembers(1)[0];
        Member[] members = [];
        double[][] anchors = new double[objectives][];
        // The first subproblem is at the first objective's minimum, so that is found last.
        for (int axis = objectives - 1; axis >= 0; axis--)
        {
            members = RandomMembers(size);
            double Alone(double[] costs) =>
                costs[axis] + (TieWeight * (costs[(axis + 1) % objectives] + (TieWeight * costs.Sum())));
            foreach (Member trial in members.Concat(Solve(members, child, Alone, AnchorShare / objectives)))
                yield return trial;
            anchors[axis] = [.. members.MinBy(member => (member.Violation, member.Fitness))!.Costs];
        }

        List<double[]> left = Weights.Lattice(objectives, leastSubproblems);
        double share = (1 - AnchorShare) / left.Count;
        for (
            double[] weights = left[0];
            ;
            weights = left.MinBy(next => Weights.SquaredDistance(next, weights)) ?? weights
        )
        {
            left.Remove(weights);
            foreach (Member trial in Solve(members, child, AlongNormal(anchors, weights), share))
                yield return trial;
        }
    }

    private static Func<double[], double> AlongNormal(double[][] anchors, double[] weights)
    {
        IEnumerable<int> axes = Enumerable.Range(0, weights.Length);
        double[] ideal = [.. axes.Select(axis => anchors.Min(anchor => anchor[axis]))];
        double[] spans = [.. axes.Select(axis => Math.Max(anchors.Max(anchor => anchor[axis]) - ideal[axis], 1e-6))];
        double[] start = [.. axes.Select(axis => anchors.Select((anchor, i) => weights[i] * anchor[axis]).Sum())];
        double[] normal =
        [
            .. axes.Select(axis => 1e-9 + anchors.Sum(anchor => (anchor[axis] - ideal[axis]) / spans[axis])),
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

    private IEnumerable<Member> Solve(
        Member[] members,
        Member child,
        Func<double[], double> cost,
        double shareOfEvaluations
    )
    {
        foreach (Member member in members)
            member.Fitness = cost(member.Costs);
        for (long step = 0; step < Math.Max(1, shareOfEvaluations * Space.Evaluations); step++)
        {
            Member target = members[step % members.Length];
            Differ(target, members, rates, child);
            Repair(child, target);
            // Without mutation, a population that has converged on one subproblem could not move to the next.
            Mutate(child);
            yield return child;
            child.Fitness = cost(child.Costs);
            if (
                child.Violation != target.Violation
                    ? child.Violation < target.Violation
                    : child.Fitness <= target.Fitness
            )
            {
                target.CopyFrom(child);
            }
        }
    }
}
