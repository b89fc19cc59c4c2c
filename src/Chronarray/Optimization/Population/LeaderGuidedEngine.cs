namespace Chronarray.Optimization.Population;

/// <summary>
/// What the grey wolf and whale optimisers share. Members move toward the best points so far, whether or not they gain.
/// Their reach, the papers' a, falls in a straight line to 0.
/// </summary>
internal abstract class LeaderGuidedEngine : PopulationEngine
{
    private readonly double _firstReach;
    private readonly double[] _leaderCosts;

    protected LeaderGuidedEngine(SearchSpace space, int size, int leaders, double firstReach)
        : base(space, size)
    {
        _firstReach = firstReach;
        Leaders = NewRows(leaders);
        _leaderCosts = new double[leaders];
    }

    /// <summary>The best points so far, best first.</summary>
    protected double[][] Leaders { get; }

    /// <summary>Whether a beaten leader moves down a place. Otherwise it is dropped, and those below it stay.</summary>
    public bool DemotesLeaders { get; init; } = true;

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
            int dropped = DemotesLeaders ? Leaders.Length - 1 : FirstLeaderBeatenBy(costs[i]);
            Trials[i].CopyTo(Leaders[dropped], 0);
            _leaderCosts[dropped] = costs[i];
            _leaderCosts.AsSpan().Sort(Leaders.AsSpan());
        }

        return true;
    }

    protected abstract void Move(double[] from, double reach, double elapsed, double[] to);

    private int FirstLeaderBeatenBy(double cost) => Array.FindIndex(_leaderCosts, leaderCost => cost < leaderCost);
}
