namespace Chronarray.Optimization;

/// <summary>
/// One task's allowance of evaluations. It is fixed before the task starts, so results don't depend on what other
/// threads do.
/// </summary>
internal sealed class Budget(long evaluations, CancellationToken stop)
{
    public long Used { get; private set; }

    /// <summary>
    /// Set when the clock or the caller ends the search. Long work that spends no evaluations watches it.
    /// </summary>
    public CancellationToken Stop => stop;

    public bool IsSpent => Used >= evaluations || stop.IsCancellationRequested;

    /// <summary>Counts evaluations that were made ahead of time.</summary>
    public void Spend(long made) => Used += made;

    /// <summary>Takes one evaluation, if there is one left.</summary>
    public bool TrySpend()
    {
        if (IsSpent)
            return false;
        Used++;
        return true;
    }
}
