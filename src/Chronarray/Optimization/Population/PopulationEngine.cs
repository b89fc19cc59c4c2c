namespace Chronarray.Optimization.Population;

/// <summary>An engine that begins from a scattered population and breeds trials from it.</summary>
internal abstract class PopulationEngine : Engine
{
    private readonly int[] _order;
    private readonly double[] _sortedCosts;
    private int _size;

    protected PopulationEngine(SearchSpace space, int size)
        : base(space)
    {
        _size = size;
        _order = new int[size];
        _sortedCosts = new double[size];
        Members = NewRows(size);
        Trials = NewRows(size);
        Costs = new double[size];
    }

    /// <summary>How many of the members are alive.</summary>
    public int Size => _size;

    public double[][] Members { get; }

    public double[] Costs { get; }

    protected double[][] Trials { get; }

    /// <summary>The generations that the budget allows after the first population, at one trial a member.</summary>
    public double LastGeneration => Math.Max(1, Math.Ceiling(Space.Evaluations / (double)Members.Length) - 1);

    /// <summary>Rises to 1 at the last generation.</summary>
    public double Progress => Generation / LastGeneration;

    public int BestIndex()
    {
        int best = 0;
        for (int i = 1; i < _size; i++)
            best = Costs[i] < Costs[best] ? i : best;
        return best;
    }

    public int WorstIndex()
    {
        int worst = 0;
        for (int i = 1; i < _size; i++)
            worst = Costs[i] > Costs[worst] ? i : worst;
        return worst;
    }

    /// <summary>The members' indices, best first. It is good until the next call.</summary>
    public ReadOnlySpan<int> Rank()
    {
        for (int i = 0; i < _size; i++)
        {
            _order[i] = i;
            _sortedCosts[i] = Costs[i];
        }
        _sortedCosts.AsSpan(0, _size).Sort(_order.AsSpan(0, _size));
        return _order.AsSpan(0, _size);
    }

    public void MeanOf(double[][] rows, Span<double> mean)
    {
        mean.Clear();
        double share = 1.0 / _size;
        foreach (double[] row in rows.AsSpan(0, _size))
        {
            for (int d = 0; d < mean.Length; d++)
                mean[d] += row[d] * share;
        }
    }

    /// <summary>Drops a member; the last takes its place.</summary>
    public void Remove(int member)
    {
        _size--;
        (Members[member], Members[_size]) = (Members[_size], Members[member]);
        Costs[member] = Costs[_size];
    }

    public override void Persist(Snapshot snapshot)
    {
        base.Persist(snapshot);
        snapshot.Keep(ref _size);
        snapshot.KeepRows(Members.Take(_size));
        snapshot.Keep(Costs.AsSpan(0, _size));
    }

    protected sealed override IReadOnlyList<double[]> Propose()
    {
        if (Generation > 0)
            return Breed();
        Scatter();
        return Members;
    }

    protected sealed override bool Learn(ReadOnlySpan<double> costs)
    {
        if (Generation > 0)
            return Select(costs);
        costs.CopyTo(Costs);
        Begin();
        return true;
    }

    protected virtual void Scatter()
    {
        foreach (double[] member in Members)
        {
            for (int d = 0; d < member.Length; d++)
                member[d] = Space.At(d, Random.Next());
        }
    }

    /// <summary>Called once the first population has its costs.</summary>
    protected virtual void Begin() { }

    protected abstract IReadOnlyList<double[]> Breed();

    /// <summary>Returns whether the batch ends a generation.</summary>
    protected abstract bool Select(ReadOnlySpan<double> costs);

    /// <summary>The better of two members drawn at random, neither of them the one left out.</summary>
    protected int Tournament(int leftOut = -1)
    {
        int a = Random.Other(_size, leftOut);
        int b = Random.Other(_size, leftOut, a);
        return Costs[a] < Costs[b] ? a : b;
    }

    /// <summary>Each trial that is better than its member takes its place.</summary>
    protected void KeepBetter(ReadOnlySpan<double> costs)
    {
        for (int i = 0; i < costs.Length; i++)
        {
            if (costs[i] < Costs[i])
                Replace(i, Trials[i], costs[i]);
        }
    }

    protected void Replace(int member, double[] point, double cost)
    {
        point.CopyTo(Members[member], 0);
        Costs[member] = cost;
    }
}
