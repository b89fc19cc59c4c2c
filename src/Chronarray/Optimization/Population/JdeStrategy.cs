namespace Chronarray.Optimization.Population;

/// <summary>jDE: each member carries its own rates, now and then tries new ones, and keeps those that win.</summary>
internal sealed class JdeStrategy(
    PopulationEngine population,
    Rates first,
    Rates chanceOfChange,
    double leastScale,
    double mostScale
) : DeStrategy(population, first)
{
    private readonly Rates[] _own = [.. Enumerable.Repeat(first, population.Size)];

    public override Rates RatesFor(int member) =>
        new(
            Random.Chance(chanceOfChange.Scale) ? Random.Between(leastScale, mostScale) : _own[member].Scale,
            Random.Chance(chanceOfChange.Crossover) ? Random.Next() : _own[member].Crossover
        );

    public override void Succeeded(int member, Rates used, double gain) => _own[member] = used;

    public override void Persist(Snapshot snapshot) => snapshot.Keep(_own.AsSpan());
}
