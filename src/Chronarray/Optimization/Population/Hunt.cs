using Chronarray.Numerics;

namespace Chronarray.Optimization.Population;

/// <summary>
/// Hunters that close in on the best points so far, with a reach that falls in a straight line to 0. They move whether
/// or not they gain.
/// </summary>
internal abstract class Hunt : PopulationEngine
{
    private readonly double _firstReach;
    private readonly double[] _leaderCosts;

    protected Hunt(SearchSpace space, int size, int leaders, double firstReach)
        : base(space, size)
    {
        _firstReach = firstReach;
        Leaders = NewRows(leaders);
        _leaderCosts = new double[leaders];
    }

    /// <summary>The best points so far, best first.</summary>
    protected double[][] Leaders { get; }

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.KeepRows(Leaders);
        snapshot.Keep(_leaderCosts.AsSpan());
    }

    protected sealed override void Begin()
    {
        ReadOnlySpan<int> rank = Rank();
        for (int place = 0; place < Leaders.Length; place++)
        {
            Members[rank[place]].CopyTo(Leaders[place], 0);
            _leaderCosts[place] = Costs[rank[place]];
        }
    }

    protected sealed override IReadOnlyList<double[]> Breed()
    {
        double elapsed = (Generation - 1) / LastGeneration;
        for (int i = 0; i < Size; i++)
            Move(Members[i], _firstReach * (1 - elapsed), elapsed, Trials[i]);
        return Trials;
    }

    protected sealed override bool Select(ReadOnlySpan<double> costs)
    {
        for (int i = 0; i < Size; i++)
        {
            Replace(i, Trials[i], costs[i]);
            if (costs[i] >= _leaderCosts[^1] || _leaderCosts.Contains(costs[i]))
                continue;
            Trials[i].CopyTo(Leaders[^1], 0);
            _leaderCosts[^1] = costs[i];
            _leaderCosts.AsSpan().Sort(Leaders.AsSpan());
        }

        return true;
    }

    protected abstract void Move(double[] from, double reach, double elapsed, double[] to);
}

/// <summary>
/// The grey wolf optimiser: a wolf goes to the mean of three places, one near each of the three best.
/// </summary>
internal sealed class GreyWolves(SearchSpace space, int size, double firstReach) : Hunt(space, size, 3, firstReach)
{
    [MethodImpl(Simd.Kernel)]
    protected override void Move(double[] from, double reach, double elapsed, double[] to)
    {
        RandomStream random = Random;
        Array.Clear(to);
        foreach (double[] leader in Leaders)
        {
            for (int d = 0; d < to.Length; d++)
            {
                to[d] +=
                    (
                        leader[d]
                        - (reach * ((2 * random.Next()) - 1) * Math.Abs((2 * random.Next() * leader[d]) - from[d]))
                    ) * (1 / 3.0);
            }
        }
    }
}

/// <summary>
/// The whale optimisation algorithm: a whale spirals round the best point, or circles it, or with a long reach circles
/// other whales.
/// </summary>
internal sealed class Whales(SearchSpace space, int size, double firstReach, double spiralChance, double spiralShape)
    : Hunt(space, size, 1, firstReach)
{
    [MethodImpl(Simd.Kernel)]
    protected override void Move(double[] from, double reach, double elapsed, double[] to)
    {
        double[] best = Leaders[0];
        if (Random.Chance(spiralChance))
        {
            double turns = Random.Between(-1 - elapsed, 1);
            double spiral = Math.Exp(spiralShape * turns) * double.CosPi(2 * turns);
            for (int d = 0; d < to.Length; d++)
                to[d] = best[d] + (spiral * Math.Abs(best[d] - from[d]));
            return;
        }

        double a = reach * Random.Between(-1, 1);
        double c = 2 * Random.Next();
        for (int d = 0; d < to.Length; d++)
        {
            double prey = Math.Abs(a) < 1 ? best[d] : Members[Random.Below(Size)][d];
            to[d] = prey - (a * Math.Abs((c * prey) - from[d]));
        }
    }
}
