using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// A built-in optimiser, whose state can be saved between batches. Each batch has its own random stream, so no
/// generator's state needs saving.
/// </summary>
internal abstract class Engine(SearchSpace space) : IOptimizer
{
    private long _batches;
    private long _spent;
    private long _generation;

    public SearchSpace Space => space;

    public int Dimensions => space.Dimensions;

    public RandomStream Random { get; private set; } = new(space.Seed, 0);

    /// <summary>The generation that the next batch belongs to; 0 is the first population.</summary>
    public long Generation => _generation;

    /// <summary>The evaluations told so far.</summary>
    public long Spent => _spent;

    public IReadOnlyList<double[]> Ask()
    {
        Random = new RandomStream(space.Seed, ++_batches);
        return Propose();
    }

    public void Tell(ReadOnlySpan<double> costs)
    {
        _spent += costs.Length;
        if (Learn(costs))
            _generation++;
    }

    /// <summary>The cost above which the engine needs no exact value for a point of the batch.</summary>
    public virtual double CutoffFor(int point) => double.PositiveInfinity;

    public virtual void Persist(Snapshot snapshot)
    {
        snapshot.Keep(ref _batches);
        snapshot.Keep(ref _spent);
        snapshot.Keep(ref _generation);
    }

    public double[][] NewRows(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[Dimensions])];

    protected abstract IReadOnlyList<double[]> Propose();

    /// <summary>Returns whether the batch ends a generation.</summary>
    protected abstract bool Learn(ReadOnlySpan<double> costs);
}
