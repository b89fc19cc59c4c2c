using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>What becomes of m0, the chance of DE/rand/1, while the population's variance is low.</summary>
internal enum LowVarianceRule
{
    /// <summary>
    /// m0 ← 1 − m0 in every such generation, so that the two mutations take turns to be the usual one.
    /// </summary>
    Alternate,

    /// <summary>It is 1 − m0 throughout.</summary>
    Complement,

    /// <summary>It stays m0.</summary>
    Keep,
}

/// <summary>
/// The modified DE. Each donor is DE/rand/1 with the chance m0, and else DE/target-to-best/1. While the population's
/// variance is high, crossover rates are drawn round the mean of those that last won. Once it is low, the rate is fixed
/// and m0 changes.
/// </summary>
internal sealed class ModifiedDeStrategy(PopulationEngine population, Rates late, double firstMeanCrossover)
    : DeStrategy(population, late)
{
    private readonly double[] _mean = new double[population.Dimensions];
    private double _meanCrossover = firstMeanCrossover;
    private double _winningSum;
    private int _winners;
    private bool _isDiverse;
    private bool _isComplemented;

    public required double Threshold { get; init; }

    /// <summary>Whether the variance is that of the costs, and not of the variables.</summary>
    public required bool WatchesCosts { get; init; }

    /// <summary>m0, the chance of DE/rand/1 while the variance is high.</summary>
    public required double RandomChance { get; init; }

    public required LowVarianceRule Rule { get; init; }

    public required double CrossoverSpread { get; init; }

    public override void BeginGeneration()
    {
        double variance = WatchesCosts ? CostVariance() : MeanVariance();
        _isDiverse = variance > Threshold;
        _isComplemented =
            !_isDiverse
            && Rule switch
            {
                LowVarianceRule.Alternate => !_isComplemented,
                LowVarianceRule.Complement => true,
                LowVarianceRule.Keep => false,
            };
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
        if (Random.Chance(_isComplemented ? 1 - RandomChance : RandomChance))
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

        // Under the other rules it follows from the variance, and checkpoints of those have no place for it.
        if (Rule == LowVarianceRule.Alternate)
            snapshot.Keep(ref _isComplemented);
        else
            _isComplemented = !_isDiverse && Rule == LowVarianceRule.Complement;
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
