using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>Which three members the simplified quadratic interpolation (SQI) goes through.</summary>
internal enum Interpolation
{
    None,
    BestAndTwoRandom,
    ThreeBest,
}

/// <summary>
/// Differential evolution with binomial crossover and one-to-one selection. The strategy gives the donors and the
/// rates. With interpolation, each generation ends on one more trial: the vertex of a parabola through three members,
/// variable by variable. It replaces the worst member if it is better.
/// </summary>
internal sealed class DifferentialEvolution : PopulationEngine
{
    private readonly DeStrategy _strategy;
    private readonly Rates[] _rates;
    private readonly Interpolation _interpolation;
    private readonly double[][] _vertex;
    private readonly double[][] _oneTrial = new double[1][];
    private bool _vertexIsNext;
    private int _next;

    public DifferentialEvolution(
        SearchSpace space,
        int size,
        Func<PopulationEngine, DeStrategy> strategy,
        Interpolation interpolation = Interpolation.None
    )
        : base(space, size)
    {
        _strategy = strategy(this);
        _rates = new Rates[size];
        _interpolation = interpolation;
        _vertex = NewRows(1);
    }

    /// <summary>
    /// Each trial is a batch of its own, so that the next is bred from the population as that one left it.
    /// </summary>
    public bool InPlace { get; init; }

    /// <summary>A trial that is worse than its target is dropped, by however much.</summary>
    public override double CutoffFor(int point) =>
        Generation == 0 || _vertexIsNext ? double.PositiveInfinity : Costs[_next + point];

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.Keep(ref _vertexIsNext);
        snapshot.Keep(ref _next);
        _strategy.Persist(snapshot);
    }

    [MethodImpl(Simd.Kernel)]
    protected override IReadOnlyList<double[]> Breed()
    {
        if (_vertexIsNext)
            return Interpolate();
        if (_next == 0)
            _strategy.BeginGeneration();
        _strategy.Best = BestIndex();
        RandomStream random = Random;
        int end = InPlace ? _next + 1 : Size;
        for (int i = _next; i < end; i++)
        {
            double[] trial = Trials[i];
            _rates[i] = _strategy.RatesFor(i);
            _strategy.Mutate(i, _rates[i].Scale, trial);
            random.Cross(trial, Members[i], _rates[i].Crossover, forced: random.Below(trial.Length));
        }

        _oneTrial[0] = Trials[_next];
        return InPlace ? (IReadOnlyList<double[]>)_oneTrial : new ArraySegment<double[]>(Trials, 0, Size);
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        if (_vertexIsNext)
        {
            int worst = WorstIndex();
            if (costs[0] < Costs[worst])
                Replace(worst, _vertex[0], costs[0]);
            _vertexIsNext = false;
            return true;
        }

        foreach (double cost in costs)
        {
            int i = _next++;
            if (cost > Costs[i])
                continue;
            _strategy.Succeeded(i, _rates[i], Costs[i] - cost);
            Replace(i, Trials[i], cost);
        }

        if (_next < Size)
            return false;
        _next = 0;
        _strategy.EndGeneration();
        _vertexIsNext = _interpolation != Interpolation.None;
        return !_vertexIsNext;
    }

    private (int Best, int Second, int Third) PointsToInterpolate()
    {
        if (_interpolation == Interpolation.ThreeBest)
        {
            ReadOnlySpan<int> rank = Rank();
            return (rank[0], rank[1], rank[2]);
        }

        int best = BestIndex();
        int second = Random.Other(Size, best);
        return (best, second, Random.Other(Size, best, second));
    }

    private double[][] Interpolate()
    {
        (int Best, int Second, int Third) points = PointsToInterpolate();
        double[] best = Members[points.Best];
        double[] second = Members[points.Second];
        double[] third = Members[points.Third];
        double secondRise = Costs[points.Second] - Costs[points.Best];
        double thirdRise = Costs[points.Third] - Costs[points.Best];
        for (int d = 0; d < best.Length; d++)
        {
            // The vertex is found relative to the best point, since the usual formula loses its digits as points
            // converge.
            double a = second[d] - best[d];
            double b = third[d] - best[d];
            double shift = 0.5 * ((b * b * secondRise) - (a * a * thirdRise)) / ((b * secondRise) - (a * thirdRise));
            _vertex[0][d] = best[d] + (double.IsFinite(shift) ? shift : 0);
        }

        return _vertex;
    }
}
