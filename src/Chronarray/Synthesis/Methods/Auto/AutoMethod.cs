using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// Gradient-based minimax from many starts, and then, where the hardware has steps, a search of those.
/// </summary>
internal sealed class AutoMethod : IMethod
{
    public string Name => "auto";

    public string Summary =>
        "Gradient-based minimax from many starts, with an exact polish. The default; it stops by itself.";

    public string Source => "Chronarray";

    public IReadOnlyList<MethodSetting> Settings => [];

    public void Check(Spec spec, SynthesisOptions options)
    {
        // Every valid spec is within its reach.
    }

    /// <summary>The best design for a task, without the advice that goes with a result.</summary>
    public static Verdict Solve(SearchJob job, DesignTask task) => SolveWithNotes(job, task).Best;

    public Finding Search(SearchJob job)
    {
        var task = DesignTask.WithDefaultGoal(job.Spec);
        (Verdict best, string[] notes) = SolveWithNotes(job, task);

        bool marginMatters = job.Spec.Goal.Count == 0 || !best.Holds;
        return new Finding(best, best.Holds ? [] : Conflicts.Find(job, best))
        {
            Notes = best.Holds ? notes : [.. notes, .. Advice(job.Spec)],
            Bound = marginMatters ? CarrierBounds.Beside(best, job.Runner) : null,
        };
    }

    private static (Verdict Best, string[] Notes) SolveWithNotes(SearchJob job, DesignTask task)
    {
        if (Quantizer.Of(task) is not { } quantizer)
            return (ContinuousSearch.Run(job, task).Best, []);

        // Margins without the steps are not this search's to show, so only the fraction done is passed on.
        var progress = new ProgressLog(job.Runner, new FractionRelay(job.Progress)) { Preview = job.Progress.Preview };
        DesignTask withoutSteps = task.WithSpec(HardwareStep.RemoveAll(task.Spec));
        ContinuousSearch continuous = job.Runner.Within(StepSearch.ContinuousShare, () =>
            ContinuousSearch.Run(job with { Progress = progress }, withoutSteps)
        );

        var rounded = new Verdict(quantizer.Rounded(continuous.Best.Design), task);
        string note =
            $"Without the hardware's steps the best design found has {Describe(continuous.Best)}. "
            + $"Rounded to them, it has {Describe(rounded)}.";
        Verdict best = StepSearch.Run(job, quantizer, continuous, rounded);

        // The default goal may have spent on gain the margin that the steps needed. Meeting the limits comes first.
        if (task.CreditsMargin && !best.Holds && continuous.Best.Holds && !job.Runner.IsOver)
        {
            Verdict safest = Solve(job, task.WithGoal([]));
            best = safest.Beats(best) ? new Verdict(safest.Design, task) : best;
        }

        return (best, [note]);
    }

    /// <summary>What loosening a limit can't find, since it is a freedom that the spec does not give at all.</summary>
    private static IEnumerable<string> Advice(Spec spec)
    {
        bool hasFixedPhases = spec.Array is { FreePhases: false, PhasesDeg: null } && spec.Switching.Cycle.HasOnePhase;
        if (hasFixedPhases && spec.AllBeams.Any(beam => beam is { Harmonic: 0, HasProfile: true }))
            yield return "A shaped beam on the carrier needs a phase for each element. Set free_phases = true under [array].";
    }

    private static string Describe(Verdict verdict)
    {
        List<string> figures = [];
        if (verdict.MarginDb is { } margin)
            figures.Add(Invariant($"a margin of {margin:F2} dB"));
        if (verdict.Task.CreditsMargin)
            figures.Add(Invariant($"a score of {verdict.ScoreDb:F2} dB"));
        else if (verdict.GoalCost is { } cost)
            figures.Add(Invariant($"a goal cost of {cost:G4}"));
        if (figures.Count == 0)
            figures.Add(Invariant($"a loss of {verdict.Patterns.LossPercent:F2} %"));
        if (verdict.Broken.Count > 0)
            figures.Add("a broken hard limit");
        return string.Join(" and ", figures);
    }

    private sealed class FractionRelay(ProgressLog log) : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value) => log.Report(StepSearch.ContinuousShare * value.Fraction);
    }
}
