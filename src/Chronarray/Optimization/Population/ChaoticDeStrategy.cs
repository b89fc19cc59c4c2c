namespace Chronarray.Optimization.Population;

/// <summary>
/// DE/rand/1 whose scale factor follows the map F ← sin²(c·arcsin √F), and whose crossover rate falls in a straight
/// line.
/// </summary>
internal sealed class ChaoticDeStrategy(PopulationEngine population, Rates first, double lastCrossover, double chaos)
    : DeStrategy(population, first)
{
    private double _scale = first.Scale;

    public override Rates RatesFor(int member) =>
        new(_scale, double.Lerp(Given.Crossover, lastCrossover, Population.Progress));

    public override void EndGeneration() => _scale = Math.Pow(Math.Sin(chaos * Math.Asin(Math.Sqrt(_scale))), 2);

    public override void Persist(Snapshot snapshot) => snapshot.Keep(ref _scale);
}
