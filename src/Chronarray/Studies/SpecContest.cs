using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>A spec as a problem. Scores are exact; only the curve between start and end is the search's own estimate.</summary>
internal sealed class SpecContest(Spec spec, double? target) : IContest
{
    private static readonly Score Margin = new("margin_db", HigherIsBetter: true),
        GoalCost = new("goal_cost", HigherIsBetter: false),
        Loss = new("sideband_loss_percent", HigherIsBetter: false);

    public IReadOnlyList<Score> Scores { get; } =
    [
        spec.Goal.Count > 0 ? GoalCost
        : DesignTask.Of(spec).HasLimits ? Margin
        : Loss,
    ];

    public IEnumerable<string> SettingsOf(string method) =>
        Methods.Named(method).Settings.Select(setting => setting.Name);

    public void Check(Entrant entrant, long evaluations) =>
        Synthesizer.Check(spec, Options(new Trial(entrant, 1, evaluations)));

    public Outcome Run(Trial trial, CancellationToken cancellation)
    {
        // Methods are ranked by margin, so auto must not spend any on gain.
        SynthesisResult result = Synthesizer.Run(spec with { MaximizesMargin = true }, Options(trial), cancellation);
        var verdict = new Verdict(result.Design, spec);
        Score score = Scores[0];
        double? value =
            score == Margin ? (verdict.Broken.Count == 0 ? verdict.MarginDb : null)
            : verdict.Holds ? verdict.GoalCost ?? verdict.Patterns.LossPercent
            : null;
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

    private static SynthesisOptions Options(Trial trial) =>
        new()
        {
            Method = trial.Entrant.Method,
            Optimizer = trial.Entrant.Optimizer,
            Settings = trial.Entrant.Settings,
            Seed = trial.Seed,
            Evaluations = trial.Evaluations,
            Threads = 1,
        };

    /// <summary>The figures that the spec speaks of, as papers tabulate them.</summary>
    private Dictionary<string, double> Figures(Verdict verdict)
    {
        IEnumerable<(string Name, double Value)> figures =
        [
            .. Enumerable
                .Range(0, verdict.IsMeasured ? verdict.Task.Beams.Count : 0)
                .Select(verdict.Figures.Beam)
                .SelectMany(result =>
                    new[]
                    {
                        ("sll_db", result.SllDb),
                        ("fnbw_deg", result.FnbwDeg),
                        ("hpbw_deg", result.HpbwDeg),
                        ("level_db", result.LevelDb),
                    }.Select(figure => ($"{result.Beam.Name} {figure.Item1}", figure.Item2))
                ),
            .. verdict
                .Limits.Where(limit => limit.Requirement.Figure.Scope != FigureScope.Beam)
                .Select(cap => ($"{cap.Name} level_db", cap.ValueDb)),
            .. verdict.GoalValues.Select(
                (value, term) => ($"goal term {term + 1} {spec.Goal[term].Catalogued.Key}", value)
            ),
            (Loss.Key, verdict.Patterns.LossPercent),
        ];
        return figures.Where(figure => double.IsFinite(figure.Value)).DistinctBy(figure => figure.Name).ToDictionary();
    }
}
