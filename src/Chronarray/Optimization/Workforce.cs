using System.Runtime.ExceptionServices;

namespace Chronarray.Optimization;

/// <summary>
/// A fixed team of threads that share out numbered jobs. Between batches they spin briefly before they sleep, since one
/// evaluation of a large array is two batches of well under a millisecond.
/// </summary>
internal sealed class Workforce : IDisposable
{
    private readonly Barrier _gate;
    private readonly Thread[] _helpers;
    private Action<int, int>? _job;
    private int _jobs;
    private int _taken;
    private ExceptionDispatchInfo? _failure;

    public Workforce(int threads)
    {
        _gate = new Barrier(threads);
        _helpers = new Thread[threads - 1];
        for (int i = 0; i < _helpers.Length; i++)
        {
            int worker = i + 1;
            _helpers[i] = new Thread(() => Serve(worker)) { IsBackground = true, Name = "Chronarray search" };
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

        _job = job;
        _jobs = jobs;
        _taken = -1;
        _gate.SignalAndWait();
        Work(0);
        _gate.SignalAndWait();
        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    public void Dispose()
    {
        _job = null;
        _gate.SignalAndWait();
        foreach (Thread helper in _helpers)
            helper.Join();
        _gate.Dispose();
    }

    private void Serve(int worker)
    {
        while (true)
        {
            // The threads meet once before a batch and once after it. A batch without a job ends the team.
            _gate.SignalAndWait();
            if (_job is null)
                return;

            Work(worker);
            _gate.SignalAndWait();
        }
    }

    private int TakeJob() => Interlocked.Increment(ref _taken);

    private void Work(int worker)
    {
        try
        {
            for (int index = TakeJob(); index < _jobs; index = TakeJob())
                _job!(index, worker);
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }
    }
}
