using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// CLPSO: each variable of a particle is drawn to the personal best of its own exemplar. Exemplars are chosen anew when
/// the particle stalls.
/// </summary>
internal sealed class LearningSwarm(SearchSpace space, int size, Flight flight, double strength, int refreshingGap)
    : Swarm(space, size, flight)
{
    private readonly int[][] _exemplars = [.. Enumerable.Range(0, size).Select(_ => new int[space.Dimensions])];
    private readonly int[] _stalls = [.. Enumerable.Repeat(refreshingGap, size)];

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.KeepRows(_exemplars);
        snapshot.Keep(_stalls.AsSpan());
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Pull(int particle, double[] position, double[] pull)
    {
        int[] exemplars = _exemplars[particle];
        if (_stalls[particle] >= refreshingGap)
            Refresh(particle, exemplars);
        for (int d = 0; d < pull.Length; d++)
            pull[d] = strength * Random.Next() * (Members[exemplars[d]][d] - position[d]);
    }

    protected override bool Select(ReadOnlySpan<double> costs)
    {
        for (int i = 0; i < Size; i++)
            _stalls[i] = costs[i] < Costs[i] ? 0 : _stalls[i] + 1;
        return base.Select(costs);
    }

    private void Refresh(int particle, int[] exemplars)
    {
        double learning = 0.05 + (0.45 * (Math.Exp(10.0 * particle / (Size - 1)) - 1) / (Math.Exp(10) - 1));
        for (int d = 0; d < exemplars.Length; d++)
            exemplars[d] = Random.Chance(learning) ? Tournament(particle) : particle;
        if (!exemplars.AsSpan().ContainsAnyExcept(particle))
            exemplars[Random.Below(exemplars.Length)] = Random.Other(Size, particle);
        _stalls[particle] = 0;
    }
}
