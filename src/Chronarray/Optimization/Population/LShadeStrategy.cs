using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// L-SHADE: DE/current-to-pbest/1 with an archive of beaten members, rates drawn round a memory of those that won, and
/// a population that shrinks.
/// </summary>
internal sealed class LShadeStrategy(PopulationEngine population, int memorySize, double bestShare, double archiveShare)
    : DeStrategy(population, default)
{
    /// <summary>The population ends at the least size that the mutation can work with.</summary>
    private const int LastSize = 4;

    /// <summary>The width of the Cauchy distribution of F, and of the normal one of CR.</summary>
    private const double Spread = 0.1;

    /// <summary>A crossover rate that has reached 0 stays there.</summary>
    private const double Terminal = -1;

    private readonly Rates[] _memory = [.. Enumerable.Repeat(new Rates(0.5, 0.5), memorySize)];
    private readonly double[]?[] _archive = new double[(int)Math.Round(archiveShare * population.Size)][];
    private readonly int[] _rank = new int[population.Size];
    private int _slot;
    private int _archived;
    private double _scaleSum;
    private double _scaleSquares;
    private double _crossoverSum;
    private double _crossoverSquares;

    private int ArchiveRoom => (int)Math.Round(archiveShare * Population.Size);

    public override void BeginGeneration()
    {
        Population.Rank().CopyTo(_rank);
        _scaleSum = 0;
        _scaleSquares = 0;
        _crossoverSum = 0;
        _crossoverSquares = 0;
    }

    public override Rates RatesFor(int member)
    {
        Rates centre = _memory[Random.Below(_memory.Length)];
        double scale;
        do scale = centre.Scale + (Spread * double.TanPi(Random.Next() - 0.5));
        while (scale <= 0);
        double crossover = 0;
        if (centre.Crossover != Terminal)
            crossover = Math.Clamp(centre.Crossover + (Spread * Random.Normal()), 0, 1);
        return new Rates(Math.Min(1, scale), crossover);
    }

    [MethodImpl(Simd.Kernel)]
    public override void Mutate(int member, double scale, double[] donor)
    {
        int size = Population.Size;
        double[][] members = Population.Members;
        SearchSpace space = Population.Space;
        int leader = _rank[Random.Below(Math.Max(2, (int)Math.Round(bestShare * size)))];
        int r1 = Random.Other(size, member);
        int r2 = Random.Other(size + _archived, member, r1);
        double[] target = members[member];
        Combine(target, members[leader], members[r1], r2 < size ? members[r2] : _archive[r2 - size]!, scale, donor);
        // A value past a bound goes halfway from its parent to that bound.
        for (int d = 0; d < donor.Length; d++)
        {
            if (donor[d] < space.Min[d])
                donor[d] = (space.Min[d] + target[d]) / 2;
            else if (donor[d] > space.Max[d])
                donor[d] = (space.Max[d] + target[d]) / 2;
        }
    }

    public override void Succeeded(int member, Rates used, double gain)
    {
        if (!(gain > 0 && double.IsFinite(gain)))
            return;
        if (ArchiveRoom > 0)
        {
            int place = _archived < ArchiveRoom ? _archived++ : Random.Below(_archived);
            Population.Members[member].CopyTo(ArchiveRow(place), 0);
        }

        _scaleSum = _scaleSum + (gain * used.Scale);
        _scaleSquares = _scaleSquares + (gain * used.Scale * used.Scale);
        _crossoverSum = _crossoverSum + (gain * used.Crossover);
        _crossoverSquares = _crossoverSquares + (gain * used.Crossover * used.Crossover);
    }

    public override void EndGeneration()
    {
        if (_scaleSquares > 0)
        {
            // The memory takes Lehmer means, Σ gain·x² / Σ gain·x, of the rates that won.
            bool isTerminal = _memory[_slot].Crossover == Terminal || _crossoverSum == 0;
            double crossover = isTerminal ? Terminal : _crossoverSquares / _crossoverSum;
            _memory[_slot] = new Rates(_scaleSquares / _scaleSum, crossover);
            _slot = (_slot + 1) % _memory.Length;
        }

        double spentShare = Population.Spent / (double)Population.Space.Evaluations;
        int size = (int)Math.Round(double.Lerp(_rank.Length, LastSize, spentShare));
        while (Population.Size > size)
            Population.Remove(Population.WorstIndex());
        while (_archived > ArchiveRoom)
        {
            int dropped = Random.Below(_archived--);
            (_archive[dropped], _archive[_archived]) = (_archive[_archived], _archive[dropped]);
        }
    }

    public override void Persist(Snapshot snapshot)
    {
        snapshot.Keep(_memory.AsSpan());
        snapshot.Keep(ref _slot);
        snapshot.Keep(ref _archived);
        snapshot.KeepRows(Enumerable.Range(0, _archived).Select(ArchiveRow));
    }

    private double[] ArchiveRow(int index) => _archive[index] ??= new double[Population.Dimensions];
}
