using System.Diagnostics;

namespace Chronarray.Optimization;

/// <summary>
/// A fixed team of threads that share out numbered jobs. A thread with no job of its own helps with the parts of
/// another's, and failing that does spare work. Which thread does what never changes a result.
/// </summary>
internal sealed class Workforce : IDisposable
{
    /// <summary>
    /// An idle thread spins for this long before it sleeps, since one evaluation of a large array offers its parts
    /// twice in well under a millisecond.
    /// </summary>
    private static readonly TimeSpan SpinTime = TimeSpan.FromMicroseconds(300);

    private readonly object _gate = new();
    private readonly Thread[] _helpers;

    /// <summary>The parts on offer. Each thread has at most one batch of them out.</summary>
    private readonly JobBatch?[] _offers;

    private volatile JobBatch? _jobs;
    private volatile Func<int, bool>? _spareWork;
    private volatile bool _hasEnded;

    /// <summary>Counts whatever a sleeping thread should look at: new work, and the end of a batch or of the team.</summary>
    private int _events;
    private int _sleepers;

    public Workforce(int threads)
    {
        _offers = new JobBatch?[threads];
        _helpers = new Thread[threads - 1];
        for (int i = 0; i < _helpers.Length; i++)
        {
            int worker = i + 1;
            _helpers[i] = new Thread(() => Serve(worker, awaited: null))
            {
                IsBackground = true,
                Name = "Chronarray search",
            };
            _helpers[i].Start();
        }
    }

    public int Threads => _helpers.Length + 1;

    /// <summary>
    /// Calls job(index, worker) for each index, and returns when all are done. The caller is worker 0.
    /// </summary>
    public void Run(int jobs, Action<int, int> job)
    {
        if (jobs <= 1 || _helpers.Length == 0)
        {
            for (int index = 0; index < jobs; index++)
                job(index, 0);
            return;
        }

        var batch = new JobBatch(jobs, job);
        _jobs = batch;
        Announce();
        Serve(worker: 0, batch);
        _jobs = null;
        batch.ThrowAnyFailure();
    }

    /// <summary>
    /// Calls part(index) for each index, with the help of any idle threads. A job may call this, but a part may not.
    /// </summary>
    public void ShareParts(int parts, Action<int> part)
    {
        var batch = new JobBatch(parts, (index, _) => part(index));
        int slot = 0;
        while (Interlocked.CompareExchange(ref _offers[slot], batch, null) is not null)
            slot = (slot + 1) % _offers.Length;
        Announce();
        batch.Work(worker: 0);

        // A part is short, so the last ones are not worth sleeping for.
        SpinWait wait = default;
        while (!batch.IsDone)
            wait.SpinOnce(sleep1Threshold: -1);
        Volatile.Write(ref _offers[slot], null);
        batch.ThrowAnyFailure();
    }

    /// <summary>
    /// Sets what idle threads do, or with null ends it. Given a worker, it does one short piece of work and returns
    /// whether there was any. It must not throw.
    /// </summary>
    public void OfferSpareWork(Func<int, bool>? spareWork)
    {
        _spareWork = spareWork;
        Announce();
    }

    public void Dispose()
    {
        _hasEnded = true;
        Announce();
        foreach (Thread helper in _helpers)
            helper.Join();
    }

    /// <summary>Works until the awaited batch is done or, for a helper, until the team ends.</summary>
    private void Serve(int worker, JobBatch? awaited)
    {
        while (true)
        {
            int events = Volatile.Read(ref _events);
            if (awaited?.IsDone ?? _hasEnded)
                return;
            if (!DoJobs(worker) && !HelpWithParts(worker) && _spareWork?.Invoke(worker) != true)
                AwaitEventAfter(events);
        }
    }

    private bool DoJobs(int worker)
    {
        if (_jobs is not { } batch || !batch.Work(worker))
            return false;
        if (batch.IsDone)
            Announce();
        return true;
    }

    private bool HelpWithParts(int worker)
    {
        bool helped = false;
        for (int slot = 0; slot < _offers.Length; slot++)
            helped |= Volatile.Read(ref _offers[slot])?.Work(worker, fromTheEnd: true) ?? false;
        return helped;
    }

    private void Announce()
    {
        Interlocked.Increment(ref _events);
        if (Volatile.Read(ref _sleepers) == 0)
            return;
        lock (_gate)
            Monitor.PulseAll(_gate);
    }

    private void AwaitEventAfter(int events)
    {
        long began = Stopwatch.GetTimestamp();
        SpinWait wait = default;
        while (Volatile.Read(ref _events) == events && Stopwatch.GetElapsedTime(began) < SpinTime)
            wait.SpinOnce(sleep1Threshold: -1);
        if (Volatile.Read(ref _events) != events)
            return;

        lock (_gate)
        {
            // Either this sees the event, or its announcer sees the sleeper.
            Interlocked.Increment(ref _sleepers);
            while (Volatile.Read(ref _events) == events)
                Monitor.Wait(_gate);
            Interlocked.Decrement(ref _sleepers);
        }
    }
}

internal static class WorkforceExtensions
{
    /// <summary>Calls part(index) for each index: on the team if there is one, and otherwise in order.</summary>
    public static void Share(this Workforce? team, int parts, Action<int> part)
    {
        if (team is { Threads: > 1 } && parts > 1)
        {
            team.ShareParts(parts, part);
            return;
        }

        for (int index = 0; index < parts; index++)
            part(index);
    }
}
