using System.Diagnostics;
using Chronarray.Checkpoints;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>What one of a codebook's searches may take.</summary>
/// <param name="Threads">How many threads.</param>
/// <param name="TimeShare">Its share of the time that is left.</param>
/// <param name="BarShare">Its share of the whole progress bar.</param>
/// <param name="Evaluations">How many evaluations; null lets it stop by itself.</param>
internal sealed record Allowance(int Threads, double TimeShare, double BarShare, long? Evaluations = null);

/// <summary>What came of the search for an entry.</summary>
/// <param name="Best">The best design found.</param>
/// <param name="Evaluations">How many it took.</param>
/// <param name="WasCut">Whether the clock or the caller ended it, so that it can't be repeated.</param>
internal sealed record Attempt(Verdict Best, long Evaluations, bool WasCut);

/// <summary>The clock and the progress bar that a codebook's searches share. Several may run at once.</summary>
internal sealed class SearchPace(CodebookOptions options, CancellationToken cancellation)
{
    /// <summary>The bar keeps its last part for a second sweep, which few scans need.</summary>
    private const double FullestBar = 0.99;

    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly Lock _lock = new();
    private double _fraction;
    private volatile bool _timeCutASearch;

    public Journal? Journal => options.Journal;

    public WorkShare? Share => options.Share;

    public long Evaluations { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    public int Threads { get; } = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);

    public bool IsOver => cancellation.IsCancellationRequested || Elapsed >= options.TimeLimit;

    public StopReason StopReason
    {
        get
        {
            if (cancellation.IsCancellationRequested)
                return StopReason.Interrupted;
            return _timeCutASearch || IsOver ? StopReason.TimeLimit : StopReason.Finished;
        }
    }

    public Attempt Run(DesignTask task, Allowance allowance, Func<SearchJob, Verdict> search)
    {
        TimeSpan? time = options.TimeLimit is { } limit ? TimeLeft(limit) * allowance.TimeShare : null;
        using var runner = new Runner(allowance.Threads, allowance.Evaluations, time, cancellation);
        var relay = new Relay(this, allowance.BarShare);
        var progress = new ProgressLog(runner, relay);
        Verdict best = search(new SearchJob(task.Spec, new SynthesisOptions { Seed = options.Seed }, runner, progress));

        StopReason reason = Synthesizer.WhyStopped(runner, cancellation);
        if (reason == StopReason.TimeLimit)
            _timeCutASearch = true;
        relay.Report(new SynthesisProgress(1, runner.Evaluations, null, null));
        return new Attempt(best, runner.Evaluations, reason is StopReason.TimeLimit or StopReason.Interrupted);
    }

    /// <summary>Counts work that is done, as a saved search's is.</summary>
    public void Advance(double fraction, long evaluations)
    {
        lock (_lock)
        {
            _fraction = Math.Min(FullestBar, _fraction + fraction);
            Evaluations += evaluations;
            options.Progress?.Report(new SynthesisProgress(_fraction, Evaluations, null, null));
        }
    }

    /// <summary>Shows an entry as it is found.</summary>
    public void Show(Verdict found)
    {
        lock (_lock)
            options.Preview?.Invoke(found.Task.Spec, found.Design);
    }

    public void Finish() => options.Progress?.Report(new SynthesisProgress(1, Evaluations, null, null));

    private TimeSpan TimeLeft(TimeSpan limit) => TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks));

    /// <summary>Passes on how far one search has come. Its margin is not the codebook's, and is left out.</summary>
    private sealed class Relay(SearchPace pace, double barShare) : IProgress<SynthesisProgress>
    {
        private SynthesisProgress _last = new(0, 0, null, null);

        public void Report(SynthesisProgress value)
        {
            pace.Advance(barShare * (value.Fraction - _last.Fraction), value.Evaluations - _last.Evaluations);
            _last = value;
        }
    }
}
