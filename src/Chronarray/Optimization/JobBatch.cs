using System.Runtime.ExceptionServices;

namespace Chronarray.Optimization;

/// <summary>Numbered jobs, each of which is run once, by whichever thread takes it.</summary>
internal sealed class JobBatch(int jobs, Action<int, int> job)
{
    private int _taken;
    private int _takenFirst;
    private int _takenLast;
    private int _finished;
    private ExceptionDispatchInfo? _failure;

    public bool HasJobsLeft => Volatile.Read(ref _taken) < jobs;

    public bool IsDone => Volatile.Read(ref _finished) == jobs;

    /// <summary>
    /// Runs jobs until all are taken, and returns whether it ran any. After a failure the rest are skipped.
    /// </summary>
    /// <param name="worker">The thread's number.</param>
    /// <param name="fromTheEnd">
    /// Threads that work from opposite ends get much the same jobs each time, whose data are still in their caches.
    /// </param>
    public bool Work(int worker, bool fromTheEnd = false)
    {
        bool ranAny = false;
        while (HasJobsLeft && Interlocked.Increment(ref _taken) <= jobs)
        {
            int index = fromTheEnd
                ? jobs - Interlocked.Increment(ref _takenLast)
                : Interlocked.Increment(ref _takenFirst) - 1;
            try
            {
                if (Volatile.Read(ref _failure) is null)
                    job(index, worker);
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
            }

            Interlocked.Increment(ref _finished);
            ranAny = true;
        }

        return ranAny;
    }

    public void ThrowAnyFailure() => _failure?.Throw();
}
