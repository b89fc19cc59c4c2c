using System.Diagnostics;
using Chronarray.Optimization;
using Chronarray.Optimization.Pareto;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>From a spec to a trade-off front.</summary>
public static class FrontSearch
{
    internal const int MostPoints = 50_000;

    /// <summary>
    /// Searches for the designs that trade some figures best while the spec's limits hold. The spec's goal is not used.
    /// </summary>
    /// <param name="spec">
    /// The hardware and the limits. A limit on one of the figures is its worst value of interest.
    /// </param>
    /// <param name="over">
    /// Two to four figures, named as in a goal, each with an optional harmonic and subarray: <c>sll_db</c>,
    /// <c>sbl_db:2</c>, <c>level_db:1:2</c>.
    /// </param>
    /// <param name="options">How to search; null for the defaults.</param>
    /// <param name="cancellation">Ends the search early. The front so far is returned, and nothing is thrown.</param>
    /// <exception cref="InputException">The spec, a figure or an option is not valid.</exception>
    public static Front Run(
        Spec spec,
        IReadOnlyList<string> over,
        FrontOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(over);
        options ??= new FrontOptions();
        return Observed(spec, Check(spec, over, options), options, null, cancellation);
    }

    internal static Front Observed(
        Spec spec,
        FrontProblem problem,
        FrontOptions options,
        Action<long, IEnumerable<double[]>>? observer,
        CancellationToken cancellation
    )
    {
        long began = Stopwatch.GetTimestamp();
        bool resumes = options.Journal?.SavedSteps > 0;
        using var clock = new WaitingClock(resumes ? options.TimeLimit : null, cancellation);
        using var runner = new Runner(
            Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount),
            options.Evaluations,
            resumes ? null : options.TimeLimit,
            clock.Token
        );
        var progress = new ProgressLog(runner, options.Progress);
        using CancellationTokenRegistration stopping = runner.Cancellation.Register(options.Stopping ?? (() => { }));
        FrontFinding finding = FrontMethods
            .Named(options.Method)
            .Search(new FrontJob(problem, options, runner, progress) { Observer = observer, StartClock = clock.Start });
        StopReason reason = Synthesizer.WhyStopped(runner, cancellation);
        stopping.Unregister();
        List<MeasuredDesign> points = Select(finding.Points, problem, options.MaxPoints);
        progress.Report(1);
        return new Front(spec, problem, options, points)
        {
            Closest = points.Count == 0 ? finding.Closest : null,
            StopReason = reason,
            Evaluations = runner.Evaluations,
            Elapsed = Stopwatch.GetElapsedTime(began),
        };
    }

    /// <summary>Every check of the input that <see cref="Run"/> makes, without searching.</summary>
    internal static FrontProblem Check(Spec spec, IReadOnlyList<string> over, FrontOptions options)
    {
        var problem = new FrontProblem(spec, over, options.FloorDb);
        FrontMethod method = FrontMethods.Named(options.Method);
        MethodSetting.Check(options.Settings, method.Name, method.Settings);
        Synthesizer.Check(
            spec,
            new SynthesisOptions
            {
                Threads = options.Threads,
                TimeLimit = options.TimeLimit,
                Evaluations = options.Evaluations,
            }
        );
        if (options.MaxPoints is < 1 or > MostPoints)
        {
            throw new InputException(
                $"The number of points is {options.MaxPoints}, but must be from 1 to {MostPoints}."
            );
        }

        return problem;
    }

    private static List<MeasuredDesign> Select(IReadOnlyList<MeasuredDesign> found, FrontProblem problem, int most)
    {
        var archive = new ParetoArchive<MeasuredDesign>(problem.Figures.Length);
        foreach (MeasuredDesign point in found)
            archive.Offer(point.Costs, point);
        List<MeasuredDesign> points = Hypervolume
            .BestSubset([.. archive.Items.Select(point => point.Costs)], problem.Reference, most)
            .ConvertAll(index => archive.Items[index]);
        points.Sort((a, b) => a.Costs.AsSpan().SequenceCompareTo(b.Costs));
        return points;
    }
}
