using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// MODE: a dominated member is drawn toward one of the first front that dominates it, and each is perturbed by two
/// differences. Survival is NSGA-II's.
/// </summary>
internal sealed class ParetoDe(FrontSpace space, int size, Rates rates, double greed) : ElitistOptimizer(space, size)
{
    private readonly CrowdedRanking _ranking = new(2 * size);

    protected override void Select(Span<Member> members) => _ranking.Sort(members);

    protected override void Breed(ReadOnlySpan<Member> parents, int index, Member child)
    {
        Member own = parents[index];
        Member leader = own;
        for (int i = 0, seen = 0; i < index && parents[i].Fitness < 1; i++)
        {
            if (Member.Compare(parents[i], own) < 0 && Random.Below(++seen) == 0)
                leader = parents[i];
        }

        int count = parents.Length;
        int r1 = Random.Other(count, index);
        int r2 = Random.Other(count, index, r1);
        int r3 = Random.Other(count, index);
        int r4 = Random.Other(count, index, r3);
        for (int d = 0, forced = Random.Below(child.X.Length); d < child.X.Length; d++)
        {
            child.X[d] = own.X[d];
            if (Random.Chance(rates.Crossover) || d == forced)
            {
                child.X[d] +=
                    (greed * (leader.X[d] - own.X[d]))
                    + (rates.Scale * (parents[r1].X[d] - parents[r2].X[d] + parents[r3].X[d] - parents[r4].X[d]));
            }
        }

        Repair(child, own);
    }
}
