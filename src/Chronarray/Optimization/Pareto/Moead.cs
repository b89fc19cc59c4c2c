using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// MOEA/D-DE: a Tchebycheff subproblem for each weight vector. Each in turn breeds a child by differential evolution
/// among its neighbours, and the child replaces a few of those whose subproblems it solves better.
/// </summary>
internal sealed class Moead(FrontSpace space, int size, Rates rates) : FrontOptimizer(space)
{
    /// <summary>Stands in for a weight of 0, under which a dominated point could tie with a better one.</summary>
    private const double LeastWeight = 1e-4;

    private readonly double[][] _weights = Weights.Spread(space.Objectives, size);
    private readonly double[] _ideal = [.. Enumerable.Repeat(double.PositiveInfinity, space.Objectives)];

    public required int Neighbours { get; init; }

    /// <summary>The chance that parents come from the neighbourhood, and not the whole population.</summary>
    public required double Locality { get; init; }

    /// <summary>The most members that one child replaces.</summary>
    public required int Replacements { get; init; }

    public required bool RepairsAnywhere { get; init; }

    public override IEnumerable<Member> Trials()
    {
        Member[] members = RandomMembers(size);
        Member child = RandomMembers(1)[0];
        int[] everyone = [.. Enumerable.Range(0, size)];
        int[][] near =
        [
            .. _weights.Select(own =>
                everyone.OrderBy(other => Weights.SquaredDistance(own, _weights[other])).Take(Neighbours).ToArray()
            ),
        ];
        Member[][] nearMembers = [.. near.Select(indices => indices.Select(index => members[index]).ToArray())];
        foreach (Member member in members)
        {
            yield return member;
            LowerIdeal(member);
        }

        for (int i = 0; ; i = (i + 1) % size)
        {
            bool isLocal = Random.Chance(Locality);
            Differ(members[i], isLocal ? nearMembers[i] : members, rates, child);
            Repair(child, RepairsAnywhere ? null : members[i]);
            Mutate(child);
            yield return child;
            LowerIdeal(child);
            Replace(members, isLocal ? near[i] : everyone, child);
        }
    }

    private void LowerIdeal(Member member)
    {
        for (int axis = 0; axis < _ideal.Length; axis++)
            _ideal[axis] = Math.Min(_ideal[axis], member.Costs[axis]);
    }

    /// <summary>Tries the pool's subproblems in random order, shuffling it as it goes.</summary>
    private void Replace(Member[] members, int[] pool, Member child)
    {
        for (int tried = 0, replaced = 0; tried < pool.Length && replaced < Replacements; tried++)
        {
            int drawn = tried + Random.Below(pool.Length - tried);
            int index = pool[drawn];
            pool[drawn] = pool[tried];
            pool[tried] = index;
            Member holder = members[index];
            if (
                child.Violation != holder.Violation
                    ? child.Violation > holder.Violation
                    : Tchebycheff(child, _weights[index]) >= Tchebycheff(holder, _weights[index])
            )
            {
                continue;
            }

            holder.CopyFrom(child);
            replaced++;
        }
    }

    private double Tchebycheff(Member member, double[] weights)
    {
        double largest = 0;
        for (int axis = 0; axis < weights.Length; axis++)
        {
            largest = double.MaxNative(
                largest,
                double.MaxNative(weights[axis], LeastWeight) * (member.Costs[axis] - _ideal[axis])
            );
        }

        return largest;
    }
}
