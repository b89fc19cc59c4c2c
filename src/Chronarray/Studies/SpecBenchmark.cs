using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>
/// A spec as a problem. Scores are exact; only the curve between start and end is the search's own estimate.
/// </summary>
internal sealed class SpecBenchmark(Spec spec, double? target) : IBenchmark
{
    private static readonly Score Margin = new("margin_db", HigherIsBetter: true);
    private static readonly Score GoalCost = new("goal_cost", HigherIsBetter: false);
    private static readonly Score Loss = new("sideband_loss_percent", HigherIsBetter: false);

    public IReadOnlyList<Score> Scores { get; } = [ScoreOf(spec)];

    public IReadOnlyList<MethodSetting> SettingsOf(string method) => Methods.Named(method).Settings;

    public void Check(MethodVariant variant, long evaluations) =>
        Synthesizer.Check(spec, Options(new Trial(variant, 1, evaluations)));

    public Outcome Run(Trial trial, CancellationToken cancellation)
    {
        // Methods are ranked by margin, so auto must not spend any on gain.
        SynthesisResult result = Synthesizer.Run(spec with { MaximizesMargin = true }, Options(trial), cancellation);
        var verdict = new Verdict(result.Design, spec);
        Score score = Scores[0];
        double? value = ValueOf(score, verdict);
        var curve = new CurveRecorder(score, trial.Evaluations, target ?? (score == Margin ? 0 : null));
        foreach (SynthesisProgress step in result.History)
            curve.Add(step.Evaluations, score == Margin ? step.BestMarginDb : step.BestGoalCost);
        return curve.Complete(
            new Outcome([value], result.Evaluations)
            {
                Figures = Figures(verdict),
                Solution = DesignFile.ToCsv(result.Design),
            }
        );
    }

    private static Score ScoreOf(Spec spec)
    {
        if (spec.Goal.Count > 0)
            return GoalCost;
        return DesignTask.Of(spec).HasLimits ? Margin : Loss;
    }

    /// <summary>Null for a design that does not count.</summary>
    private static double? ValueOf(Score score, Verdict verdict)
    {
        if (score == Margin)
            return verdict.Broken.Count == 0 ? verdict.MarginDb : null;
        return verdict.Holds ? verdict.GoalCost ?? verdict.Patterns.LossPercent : null;
    }

    private static SynthesisOptions Options(Trial trial) =>
        new()
        {
            Method = trial.Variant.Method,
            Optimizer = trial.Variant.Optimizer,
            Settings = trial.Variant.Settings,
            Seed = trial.Seed,
            Evaluations = trial.Evaluations,
            Threads = 1,
        };

    /// <summary>The figures that the spec speaks of, as papers tabulate them.</summary>
    private Dictionary<string, double> Figures(Verdict verdict)
    {
        Dictionary<string, double> figures = [];
        int beams = verdict.IsMeasured ? verdict.Task.Beams.Count : 0;
        foreach (var result in Enumerable.Range(0, beams).Select(verdict.Figures.Beam))
        {
            Add($"{result.Beam.Name} sll_db", result.SllDb);
            if (result.Beam.Shape is null)
            {
                Add($"{result.Beam.Name} fnbw_deg", result.FnbwDeg);
                Add($"{result.Beam.Name} hpbw_deg", result.HpbwDeg);
            }
            else
            {
                Add(
                    $"{result.Beam.Name} {(result.Beam.HasProfile ? "ripple_db" : "depth_db")}",
                    result.RippleDb ?? result.DepthDb!.Value
                );
            }

            Add($"{result.Beam.Name} level_db", result.LevelDb);
        }

        foreach (var cap in verdict.Limits.Where(limit => limit.Requirement.Figure.Scope != FigureScope.Beam))
            Add($"{cap.Name} level_db", cap.ValueDb);
        foreach ((int term, double value) in verdict.GoalValues.Index())
            Add($"goal term {term + 1} {spec.Goal[term].Catalogued.Key}", value);
        Add(Loss.Key, verdict.Patterns.LossPercent);
        return figures;

        void Add(string name, double value)
        {
            if (double.IsFinite(value))
                figures.TryAdd(name, value);
        }
    }
}
