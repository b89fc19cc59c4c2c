using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// MOEA/D-DE: a Tchebycheff subproblem for each weight vector. Each in turn breeds a child by differential evolution
/// among its neighbours, and the child replaces a few of those whose subproblems it solves better.
/// </summary>
internal sealed class MoeadDe(FrontSpace space, int size, Rates rates) : FrontOptimizer(space)
{
    /// <summary>Stands in for a weight of 0, under which a dominated point could tie with a better one.</summary>
    private const double LeastWeight = 1e-4;

    private readonly double[][] _weights = WeightVectors.Spread(space.Objectives, size);
    private readonly double[] _ideal = [.. Enumerable.Repeat(double.PositiveInfinity, space.Objectives)];

    public required int Neighbours { get; init; }

    /// <summary>The chance that parents come from the neighbourhood, and not the whole population.</summary>
    public required double Locality { get; init; }

    /// <summary>The most members that one child replaces.</summary>
    public required int Replacements { get; init; }

    public required bool RepairsAnywhere { get; init; }

    /// <summary>
    /// Whether a child's base is its subproblem's own member, as Li and Zhang have it, or a random one.
    /// </summary>
    public required bool OwnBase { get; init; }

    public override IEnumerable<Individual> Trials()
    {
        Individual[] members = RandomMembers(size);
        Individual child = RandomMembers(1)[0];
        int[] everyone = [.. Enumerable.Range(0, size)];
        int[][] near = [.. _weights.Select(NeighboursOf)];
        Individual[][] nearMembers = [.. near.Select(indices => indices.Select(index => members[index]).ToArray())];
        foreach (Individual member in members)
        {
            yield return member;
            LowerIdeal(member);
        }

        for (int i = 0; ; i = (i + 1) % size)
        {
            bool isLocal = Random.Chance(Locality);
            MutateAndCross(members[i], isLocal ? nearMembers[i] : members, rates, child, OwnBase);
            Repair(child, RepairsAnywhere ? null : members[i]);
            Mutate(child);
            yield return child;
            LowerIdeal(child);
            Replace(members, isLocal ? near[i] : everyone, child);
        }
    }

    private int[] NeighboursOf(double[] weights) =>
        [
            .. Enumerable
                .Range(0, size)
                .OrderBy(other => WeightVectors.SquaredDistance(weights, _weights[other]))
                .Take(Neighbours),
        ];

    private void LowerIdeal(Individual member)
    {
        for (int axis = 0; axis < _ideal.Length; axis++)
            _ideal[axis] = Math.Min(_ideal[axis], member.Costs[axis]);
    }

    /// <summary>Tries the pool's subproblems in random order, shuffling it as it goes.</summary>
    private void Replace(Individual[] members, int[] pool, Individual child)
    {
        int replaced = 0;
        for (int tried = 0; tried < pool.Length; tried++)
        {
            int drawn = tried + Random.Below(pool.Length - tried);
            (pool[drawn], pool[tried]) = (pool[tried], pool[drawn]);
            int subproblem = pool[tried];
            if (!IsBetter(child, members[subproblem], _weights[subproblem]))
                continue;

            members[subproblem].CopyFrom(child);
            replaced++;
            if (replaced == Replacements)
                return;
        }
    }

    private bool IsBetter(Individual child, Individual holder, double[] weights) =>
        child.Violation == holder.Violation
            ? Tchebycheff(child, weights) < Tchebycheff(holder, weights)
            : child.Violation < holder.Violation;

    private double Tchebycheff(Individual member, double[] weights)
    {
        double largest = 0;
        for (int axis = 0; axis < weights.Length; axis++)
        {
            double weight = double.MaxNative(weights[axis], LeastWeight);
            largest = double.MaxNative(largest, weight * (member.Costs[axis] - _ideal[axis]));
        }

        return largest;
    }
}
