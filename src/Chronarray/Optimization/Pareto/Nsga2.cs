namespace Chronarray.Optimization.Pareto;

/// <summary>
/// NSGA-II: survival by front and crowding distance, and breeding by tournaments and simulated binary crossover.
/// </summary>
internal sealed class Nsga2(FrontSpace space, int size, double crossover) : ElitistOptimizer(space, size)
{
    private readonly CrowdedRanking _ranking = new(2 * size);

    protected override void Select(Span<Individual> members) => _ranking.Sort(members);

    protected override void Breed(ReadOnlySpan<Individual> parents, int index, Individual child) =>
        Mate(parents, crossover, child);
}
