using Chronarray.Studies;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>How searches improve, one by one or over a study's seeds.</summary>
internal static class ProgressCharts
{
    /// <summary>The best goal cost where a search had one, or else the best margin. None without a history.</summary>
    public static IEnumerable<Chart> Convergence(IReadOnlyList<Exhibit> exhibits)
    {
        bool ofGoal = exhibits.Any(exhibit => exhibit.History.Any(step => step.BestGoalCost is not null));
        bool ofScore = exhibits.All(exhibit => exhibit.History.Any(step => step.BestScoreDb is not null));
        List<Line> lines = [];
        foreach (Exhibit exhibit in exhibits)
        {
            SynthesisProgress[] steps =
            [
                .. exhibit.History.Where(step => Value(step) is { } value && double.IsFinite(value)),
            ];
            lines.Add(
                new Line(
                    [.. steps.Select(step => Math.Max(1.0, step.Evaluations))],
                    [.. steps.Select(step => Value(step) ?? 0)],
                    Stroke.Steps
                )
                {
                    Ink = lines.Count,
                    Label = exhibits.Count == 1 ? null : exhibit.Label,
                }
            );
        }
        if (lines.RemoveAll(line => line.X.Length == 0) == exhibits.Count)
            return [];
        Axis evaluations = Axis.Around("Evaluations", lines.SelectMany(line => line.X), isLog: true);
        return
        [
            new Chart(
                "convergence",
                "Convergence, by the search's own estimate",
                evaluations,
                Axis.Around(
                    ofScore ? "Best score (dB)"
                        : ofGoal ? "Best goal cost"
                        : "Best margin (dB)",
                    lines.SelectMany(line => line.Y)
                ),
                lines
            ),
        ];

        double? Value(SynthesisProgress step) =>
            ofScore ? step.BestScoreDb
            : ofGoal ? step.BestGoalCost
            : step.BestMarginDb;
    }

    /// <summary>For each problem, each method's median and the band between its quartiles.</summary>
    public static IEnumerable<Chart> Curves(StudyResult study) =>
        study.MainTables.Select(
            (table, problem) =>
            {
                double[] marks = [.. CurveRecorder.Marks(study.Study.Plan.Evaluations).Select(mark => (double)mark)];
                Sample[][] curves = [.. table.Select(row => row.Curve().ToArray())];
                Axis scores = ScoreAxis(
                    table[0].Score,
                    curves
                        .SelectMany(curve => curve)
                        .SelectMany(sample => new[] { sample.FromBest(0.25), sample.FromBest(0.5) })
                );
                List<Layer> bands = [],
                    medians = [];
                foreach (Sample[] curve in curves)
                {
                    int first = Array.FindLastIndex(curve, sample => sample.FromBest(0.75) is null) + 1,
                        ink = medians.Count;
                    bands.Add(
                        new Band(
                            marks[first..curve.Length],
                            Quantile(curve[first..], 0.25),
                            Quantile(curve[first..], 0.75)
                        )
                        {
                            Ink = ink,
                        }
                    );
                    medians.Add(
                        new Line(marks[..curve.Length], Quantile(curve, 0.5)) { Ink = ink, Label = table[ink].Method }
                    );
                }
                return new Chart(
                    $"convergence-{problem + 1}",
                    StandingText.Title(table[0]),
                    new Axis("Evaluations", 0, marks[^1]),
                    scores,
                    [.. bands, .. medians]
                );

                double[] Quantile(Sample[] curve, double share) =>
                    [.. curve.Select(sample => OnAxis(sample.FromBest(share), scores))];
            }
        );

    /// <summary>For each problem, every run's final score by method.</summary>
    public static IEnumerable<Chart> Scores(StudyResult study) =>
        study.MainTables.Select(
            (table, problem) =>
            {
                Axis scores = ScoreAxis(table[0].Score, table.SelectMany(row => row.Runs).Select(run => run.Scores[0]));
                var methods = new Axis("Method", -0.5, table.Length - 0.5)
                {
                    Labels = [.. table.Select(row => row.Method)],
                };
                return new Chart(
                    $"scores-{problem + 1}",
                    $"{table[0].Problem}: each run's score",
                    scores,
                    methods,
                    [
                        .. table.Select(
                            (row, place) =>
                                new Dots(
                                    [.. row.Runs.Select(run => OnAxis(run.Scores[0], scores))],
                                    [
                                        .. row.Runs.Select(
                                            (_, seed) => place + (0.5 * (((seed + 0.5) / row.Runs.Count) - 0.5))
                                        ),
                                    ]
                                )
                                {
                                    Ink = place,
                                    Notes =
                                    [
                                        .. row.Runs.Select(
                                            (run, seed) =>
                                                FormattableString.Invariant(
                                                    $"{row.Method}, run {seed + 1}: {run.Scores[0]:G6}"
                                                )
                                        ),
                                    ],
                                }
                        ),
                    ]
                );
            }
        );

    private static Axis ScoreAxis(Score score, IEnumerable<double?> values) =>
        Axis.Around(FigureTitle.Of(score.Key), values.OfType<double>(), score.SpansDecades);

    /// <summary>A logarithm has no place for an exact 0, so it is drawn at the foot of the axis.</summary>
    private static double OnAxis(double? value, Axis axis) =>
        value is not { } known ? double.NaN
        : axis.IsLog ? Math.Max(known, axis.Min)
        : known;
}
