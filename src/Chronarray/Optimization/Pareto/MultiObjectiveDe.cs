using Chronarray.Optimization.Population;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// MODE: a dominated member is drawn toward one of the first front that dominates it, and each is perturbed by two
/// differences. Survival is NSGA-II's.
/// </summary>
internal sealed class MultiObjectiveDe(FrontSpace space, int size, Rates rates, double greed)
    : ElitistOptimizer(space, size)
{
    private readonly CrowdedRanking _ranking = new(2 * size);

    protected override void Select(Span<Individual> members) => _ranking.Sort(members);

    protected override void Breed(ReadOnlySpan<Individual> parents, int index, Individual child)
    {
        Individual own = parents[index];
        Individual leader = RandomDominator(parents, index) ?? own;
        int count = parents.Length;
        int r1 = Random.Other(count, index);
        int r2 = Random.Other(count, index, r1);
        int r3 = Random.Other(count, index);
        int r4 = Random.Other(count, index, r3);
        int forced = Random.Below(child.X.Length);
        for (int d = 0; d < child.X.Length; d++)
        {
            child.X[d] = own.X[d];
            if (Random.Chance(rates.Crossover) || d == forced)
            {
                double differences = parents[r1].X[d] - parents[r2].X[d] + parents[r3].X[d] - parents[r4].X[d];
                child.X[d] += (greed * (leader.X[d] - own.X[d])) + (rates.Scale * differences);
            }
        }

        Repair(child, own);
    }

    /// <summary>
    /// One of the first front that dominates a parent, by reservoir sampling. The parents are sorted.
    /// </summary>
    private Individual? RandomDominator(ReadOnlySpan<Individual> parents, int index)
    {
        Individual? chosen = null;
        int seen = 0;
        foreach (Individual other in parents[..index])
        {
            bool isOfFirstFront = other.Fitness < 1;
            if (!isOfFirstFront)
                break;
            if (Individual.Compare(other, parents[index]) >= 0)
                continue;

            seen++;
            if (Random.Below(seen) == 0)
                chosen = other;
        }

        return chosen;
    }
}
