namespace Chronarray.Studies.Fronts;

/// <summary>A time limit that does not run until it is started.</summary>
/// <param name="limit">Null for none.</param>
/// <param name="cancellation">Ends the wait at any time.</param>
internal sealed class WaitingClock(TimeSpan? limit, CancellationToken cancellation) : IDisposable
{
    /// <summary>A timer can't be set past this, which is as good as no limit.</summary>
    private const int LongestTimerDays = 49;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private bool _hasStarted;

    public CancellationToken Token => _stop.Token;

    /// <summary>Only the first call counts.</summary>
    public void Start()
    {
        if (!_hasStarted && limit is { TotalDays: < LongestTimerDays } time)
            _stop.CancelAfter(time);
        _hasStarted = true;
    }

    public void Dispose() => _stop.Dispose();
}
