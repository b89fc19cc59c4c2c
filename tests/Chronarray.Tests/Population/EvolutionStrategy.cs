using Chronarray.Optimization.Population;

namespace Chronarray.Tests.Population;

/// <summary>A (1 + 16) evolution strategy whose step grows after a gain and shrinks otherwise.</summary>
public sealed class EvolutionStrategy(SearchSpace space) : IOptimizer
{
    private double[] _parent = space.RandomPoint();
    private double[][] _children = [];
    private double _cost = double.PositiveInfinity;
    private double _step = 0.3;

    public static OptimizerPlugin Plugin { get; } = new("my-es", space => new EvolutionStrategy(space));

    public IReadOnlyList<double[]> Ask() =>
        _children = [.. Enumerable.Range(0, 16).Select(_ => _parent.Select(Mutate).ToArray())];

    public void Tell(ReadOnlySpan<double> costs)
    {
        double before = _cost;
        for (int i = 0; i < costs.Length; i++)
        {
            if (costs[i] < _cost)
                (_parent, _cost) = (_children[i], costs[i]);
        }
        _step = Math.Min(1, _step * (_cost < before ? 1.2 : 0.95));
    }

    private double Mutate(double value, int d) =>
        value + (_step * (space.Upper[d] - space.Lower[d]) * (space.Random.NextDouble() - 0.5));
}
