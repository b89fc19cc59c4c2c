using System.Diagnostics;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>Runs a codebook's searches in turn, and shares the time limit and the progress bar among them.</summary>
internal sealed class SearchPace(CodebookOptions options, CancellationToken cancellation)
{
    private readonly long _began = Stopwatch.GetTimestamp();
    private double _fraction;
    private bool _timeCutASearch;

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

    /// <param name="task">What to search for.</param>
    /// <param name="share">The share of the time and of the bar, of what is left, that this search may take.</param>
    /// <param name="evaluations">Its allowance; null lets it stop by itself.</param>
    /// <param name="search">The search.</param>
    public Verdict Run(DesignTask task, double share, long? evaluations, Func<SearchJob, Verdict> search)
    {
        TimeSpan? time = options.TimeLimit is { } limit ? TimeLeft(limit) * share : null;
        using var runner = new Runner(Threads, evaluations, time, cancellation);
        var span = new Interval(_fraction, _fraction + (share * (1 - _fraction)));
        var progress = new ProgressLog(runner, new Relay(this, span, runner));
        Verdict best = search(new SearchJob(task.Spec, new SynthesisOptions { Seed = options.Seed }, runner, progress));

        _timeCutASearch |= Synthesizer.WhyStopped(runner, cancellation) == StopReason.TimeLimit;
        Evaluations += runner.Evaluations;
        Report(span.Max, Evaluations);
        return best;
    }

    public void Finish() => Report(1, Evaluations);

    private TimeSpan TimeLeft(TimeSpan limit) => TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks));

    private void Report(double fraction, long evaluations)
    {
        _fraction = Math.Clamp(fraction, _fraction, 1);
        options.Progress?.Report(new SynthesisProgress(_fraction, evaluations, null, null));
    }

    /// <summary>One entry's margin is not the codebook's, so only the fraction done is passed on.</summary>
    private sealed class Relay(SearchPace pace, Interval span, Runner runner) : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value) =>
            pace.Report(span.Min + ((span.Max - span.Min) * value.Fraction), pace.Evaluations + runner.Evaluations);
    }
}
