namespace Chronarray.Optimization.Pareto;

/// <summary>Generations in which parents and children compete together for the parents' places.</summary>
internal abstract class ElitistOptimizer(FrontSpace space, int size) : FrontOptimizer(space)
{
    public sealed override IEnumerable<Individual> Trials()
    {
        Individual[] members = RandomMembers(2 * size);
        for (int i = 0; i < size; i++)
            yield return members[i];
        Select(members.AsSpan(0, size));
        while (true)
        {
            for (int i = 0; i < size; i++)
            {
                Breed(members.AsSpan(0, size), i, members[size + i]);
                yield return members[size + i];
            }

            Select(members);
        }
    }

    /// <summary>Gives each member its fitness, and moves the survivors to the start.</summary>
    protected abstract void Select(Span<Individual> members);

    protected abstract void Breed(ReadOnlySpan<Individual> parents, int index, Individual child);
}
