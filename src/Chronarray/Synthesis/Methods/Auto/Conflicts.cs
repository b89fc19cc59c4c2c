using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Finds the limits whose loosening helps a design that falls short. Each is proved by solving: a short descent from
/// that design, with the one limit loosened, must do better than the design and than the same descent with nothing
/// loosened.
/// </summary>
internal static class Conflicts
{
    private const double LeastGainDb = 0.02;

    /// <summary>Where hard limits are broken, they must be broken by this share less.</summary>
    private const double LeastGainShare = 0.02;

    private const int MostFinalStages = 4;

    /// <summary>Past the streams of the searches.</summary>
    private const long Stream = 1L << 50;

    /// <summary>Their names. A search that was cut short has none, since its design is no optimum.</summary>
    public static List<string> Find(SearchJob job, Verdict best)
    {
        if (job.Runner.IsOver || job.Runner.RanOut)
            return [];

        Loosening[] trials = [.. Loosening.For(best)];
        if (trials.Length == 0)
            return [];

        // The last trial is the control.
        var reached = new Verdict[trials.Length + 1];
        job.Runner.Run(reached.Length, (index, _, budget) =>
        {
            DesignTask task = index < trials.Length ? trials[index].Task : best.Task;
            reached[index] = budget.IsSpent
                ? best
                : SolveFrom(best, task.WithGoal([]), new RandomStream(job.Options.Seed, Stream), budget);
        });
        if (job.Runner.IsCancelled || job.Runner.RanOut)
            return [];

        Verdict control = reached[^1].Beats(best) ? reached[^1] : best;
        return [.. trials.Where((_, index) => Helps(reached[index], control)).Select(trial => trial.Name)];
    }

    private static bool Helps(Verdict loosened, Verdict control) =>
        control.Broken.Count > 0
            ? loosened.Overshoot < (1 - LeastGainShare) * control.Overshoot
            : loosened.Broken.Count == 0 && loosened.MarginDb > control.MarginDb + LeastGainDb;

    private static Verdict SolveFrom(Verdict start, DesignTask task, RandomStream random, Budget budget)
    {
        var layout = new VariableLayout(task.WithSpec(HardwareStep.RemoveAll(task.Spec)));
        bool ofGoal = !task.HasLimits;
        var plan = SearchPlan.For(layout, ofGoal);
        var effort = new SearchEffort(plan);
        var search = new LocalSearch(plan);
        Candidate candidate = layout.ToCandidate(start);
        foreach (NormStage stage in effort.Sharp)
            search.Smooth(candidate, stage, budget);
        search.Settle(candidate, effort.Last, effort.Last.Iterations / 3, MostFinalStages, budget);

        var solved = new Verdict(
            StepMending.OntoSteps(layout.ToDesign(candidate), task, ofGoal, random, budget).Design,
            task
        );
        var unchanged = new Verdict(start.Design, task);
        return solved.Beats(unchanged) ? solved : unchanged;
    }
}
