using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// The modified DE. While the population's variance is high, it mostly takes DE/rand/1, with crossover rates drawn
/// round the mean of those that last won. Once the variance is low, it mostly takes DE/target-to-best/1 with a fixed
/// rate.
/// </summary>
internal sealed class ModifiedDeStrategy(PopulationEngine population, Rates late, double firstMeanCrossover)
    : DeStrategy(population, late)
{
    private readonly double[] _mean = new double[population.Dimensions];
    private double _meanCrossover = firstMeanCrossover;
    private double _winningSum;
    private int _winners;
    private bool _isDiverse;

    public required double Threshold { get; init; }

    /// <summary>Whether the variance is that of the costs, and not of the variables.</summary>
    public required bool WatchesCosts { get; init; }

    /// <summary>The chance of DE/rand/1 while the variance is high, and of the other mutation once it is low.</summary>
    public required double UsualChance { get; init; }

    public required double CrossoverSpread { get; init; }

    public override void BeginGeneration()
    {
        double variance = WatchesCosts ? CostVariance() : MeanVariance();
        _isDiverse = variance > Threshold;
        _winners = 0;
        _winningSum = 0;
    }

    public override Rates RatesFor(int member)
    {
        if (!_isDiverse)
            return Given;

        double crossover = _meanCrossover + (CrossoverSpread * Random.Normal());
        return new Rates(Given.Scale, Math.Clamp(crossover, 0, 1));
    }

    public override void Mutate(int member, double scale, double[] donor)
    {
        if (Random.Chance(_isDiverse ? UsualChance : 1 - UsualChance))
            base.Mutate(member, scale, donor);
        else
            MutateTowardsBest(member, scale, donor);
    }

    public override void Succeeded(int member, Rates used, double gain)
    {
        _winners = _winners + 1;
        _winningSum = _winningSum + used.Crossover;
    }

    public override void EndGeneration() => _meanCrossover = _winners > 0 ? _winningSum / _winners : _meanCrossover;

    public override void Persist(Snapshot snapshot)
    {
        snapshot.Keep(ref _meanCrossover);
        snapshot.Keep(ref _winningSum);
        snapshot.Keep(ref _winners);
        snapshot.Keep(ref _isDiverse);
    }

    private double CostVariance()
    {
        double mean = Population.Costs.Average();
        double sum = 0;
        foreach (double cost in Population.Costs)
            sum += (cost - mean) * (cost - mean);
        return sum / Population.Size;
    }

    [MethodImpl(Simd.Kernel)]
    private double MeanVariance()
    {
        Population.MeanOf(Population.Members, _mean);
        double sum = 0;
        foreach (double[] member in Population.Members)
        {
            for (int d = 0; d < member.Length; d++)
                sum += (member[d] - _mean[d]) * (member[d] - _mean[d]);
        }

        return sum / Population.Size / _mean.Length;
    }
}
