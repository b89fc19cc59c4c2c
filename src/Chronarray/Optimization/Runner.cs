namespace Chronarray.Optimization;

/// <summary>Owns a search's threads, its allowance of evaluations, its clock and its cancellation.</summary>
internal sealed class Runner : IDisposable
{
    /// <summary>A timer can't be set past this, which is as good as no limit.</summary>
    private const int LongestTimerDays = 49;

    private readonly TimeSpan? _timeLimit;
    private CancellationTokenSource _stop;
    private long _allowed;
    private Budget[] _running = [];
    private long _settled;

    public Runner(int threads, long? evaluations, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        _allowed = evaluations ?? long.MaxValue;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (timeLimit is { TotalDays: < LongestTimerDays } limit)
            _timeLimit = limit;
        _stop.CancelAfter(_timeLimit ?? Timeout.InfiniteTimeSpan);
        Workforce = new Workforce(threads);
    }

    public Workforce Workforce { get; }

    /// <summary>The evaluations so far, those of running tasks included.</summary>
    public long Evaluations => _settled + _running.Sum(budget => budget.Used);

    public long Remaining => _allowed - _settled;

    /// <summary>Whether the evaluations have a limit that a search could reach.</summary>
    public bool IsLimited => Remaining < int.MaxValue;

    /// <summary>Whether the clock or the caller has ended the search.</summary>
    public bool IsCancelled => _stop.IsCancellationRequested;

    public CancellationToken Cancellation => _stop.Token;

    public bool IsOver => IsCancelled || Remaining <= 0;

    /// <summary>Whether any task was stopped by the allowance of evaluations.</summary>
    public bool RanOut { get; private set; }

    /// <summary>Whether the clock cut short a stage run by <see cref="Within"/>.</summary>
    public bool CutAStage { get; private set; }

    /// <summary>
    /// Runs a first stage on a share of the evaluations and the time, which keeps the rest for what follows.
    /// </summary>
    public T Within<T>(double share, Func<T> stage)
    {
        CancellationTokenSource whole = _stop;
        long allowed = _allowed;
        using var part = CancellationTokenSource.CreateLinkedTokenSource(whole.Token);
        part.CancelAfter(_timeLimit * share ?? Timeout.InfiniteTimeSpan);
        _stop = part;
        _allowed = _settled + (long)Math.Ceiling(Remaining * share);
        try
        {
            return stage();
        }
        finally
        {
            CutAStage |= part.IsCancellationRequested;
            _stop = whole;
            _allowed = allowed;
        }
    }

    /// <summary>
    /// Calls task(index, worker, budget) for each index, with the remaining evaluations shared evenly. Returns how many
    /// were used.
    /// </summary>
    public long Run(int tasks, Action<int, int, Budget> task)
    {
        long remaining = Remaining;
        var budgets = new Budget[tasks];
        for (int index = 0; index < tasks; index++)
        {
            long oddOne = index < remaining % tasks ? 1 : 0;
            budgets[index] = new Budget((remaining / tasks) + oddOne, _stop.Token);
        }

        _running = budgets;
        Workforce.Run(tasks, (index, worker) => task(index, worker, budgets[index]));
        long used = budgets.Sum(budget => budget.Used);
        RanOut |= !IsCancelled && budgets.Any(budget => budget.IsSpent);
        _settled = _settled + used;
        _running = [];
        return used;
    }

    /// <summary>For a method that counts for itself: its evaluations so far.</summary>
    public void Settle(long evaluations)
    {
        _settled = evaluations;
        RanOut = evaluations >= _allowed;
    }

    public void Dispose()
    {
        Workforce.Dispose();
        _stop.Dispose();
    }
}
