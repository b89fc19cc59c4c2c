using System.Diagnostics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>From a spec to a design.</summary>
public static class Synthesizer
{
    private const int MostThreads = 1024;

    /// <summary>
    /// Searches for the best design and measures it exactly. A spec that can't be met still gives the best design
    /// found.
    /// </summary>
    /// <param name="spec">What the hardware allows and the pattern must do.</param>
    /// <param name="options">How to search; null for the defaults.</param>
    /// <param name="cancellation">
    /// Ends the search early. The best design so far is returned, and nothing is thrown.
    /// </param>
    /// <exception cref="InputException">The spec or an option is not valid.</exception>
    public static SynthesisResult Run(
        Spec spec,
        SynthesisOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SynthesisOptions();
        Check(spec, options);
        options = options with { Method = options.Optimizer?.Name ?? options.Method };

        long began = Stopwatch.GetTimestamp();
        int threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        using var runner = new Runner(threads, options.Evaluations, options.TimeLimit, cancellation);
        IMethod method = Methods.For(options);
        SearchAim aim = AimOf(method, spec);
        IProgress<SynthesisProgress>? listener = options.Progress;
        if (aim == SearchAim.Score && listener is not null)
            listener = new ScoreRelay(listener);
        var progress = new ProgressLog(runner, listener) { Preview = options.Preview };

        // The caller hears of a stop only while the search runs.
        using CancellationTokenRegistration stopping = runner.Cancellation.Register(options.Stopping ?? (() => { }));
        Finding finding = method.Search(new SearchJob(spec, options, runner, progress));
        StopReason reason = WhyStopped(runner, cancellation);
        stopping.Unregister();
        progress.Report(1);

        return new SynthesisResult(spec, options, finding.Best.Design, Judge.Assess(finding.Best))
        {
            Impossibilities = Feasibility.Disprove(spec),
            Conflicts = finding.Conflicts,
            Notes = finding.Notes,
            Bound = finding.Bound,
            Stages = finding.Stages,
            StopReason = reason,
            Evaluations = runner.Evaluations,
            Elapsed = Stopwatch.GetElapsedTime(began),
            Aim = aim,
            History = aim == SearchAim.Score ? progress.History.ConvertAll(step => step.AsScore()) : progress.History,
        };
    }

    internal static StopReason WhyStopped(Runner runner, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
            return StopReason.Interrupted;
        if (runner.IsCancelled || runner.CutAStage)
            return StopReason.TimeLimit;
        return runner.RanOut ? StopReason.EvaluationLimit : StopReason.Finished;
    }

    /// <summary>Every check of the input that <see cref="Run"/> makes, without searching.</summary>
    internal static void Check(Spec spec, SynthesisOptions options)
    {
        SpecValidator.Validate(spec);
        SpecValidator.CheckSearchable(spec);
        IMethod method = Methods.For(options);
        MethodSetting.Check(options.Settings, method);
        method.Check(spec, options);
        if (options.Threads is < 1 or > MostThreads)
        {
            throw new InputException(
                $"The number of threads is {options.Threads}, but must be from 1 to {MostThreads}."
            );
        }

        if (options.TimeLimit <= TimeSpan.Zero)
            throw new InputException("The time limit must be above 0 seconds.");
        if (options.Evaluations < 1)
            throw new InputException($"The number of evaluations is {options.Evaluations}, but must be at least 1.");
        if (options.From is not null)
            HardwareCheck.RequireTheView(options.From, spec);

        int pulses = spec.Switching.Cycle.States.Count;
        if (options.From is not null && options.From.PulsesAPeriod != pulses)
        {
            throw new InputException(
                $"The design to continue from has {options.From.PulsesAPeriod} pulses a period, "
                    + $"but the spec's sequence has {pulses}. Give a design for the spec's switches."
            );
        }

        if (options.From is { } from && from.Elements.Count != spec.Array.Elements)
        {
            throw new InputException(
                $"The design to continue from has {from.Elements.Count} elements, "
                    + $"but the spec has {spec.Array.Elements}. Give a design of the spec's size."
            );
        }
    }

    private static SearchAim AimOf(IMethod method, Spec spec)
    {
        if (method is not (AutoMethod or PopulationMethod))
            return SearchAim.MethodsOwn;
        if (spec.Goal.Count > 0)
            return SearchAim.Goal;
        if (method is AutoMethod && !spec.MaximizesMargin)
            return SearchAim.Score;
        return DesignTask.Of(spec).HasLimits ? SearchAim.Margin : SearchAim.LeastLoss;
    }

    /// <summary>Passes progress on as the score, which rises, in place of the search's cost, which falls.</summary>
    private sealed class ScoreRelay(IProgress<SynthesisProgress> listener) : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value) => listener.Report(value.AsScore());
    }
}
