using Chronarray.Studies;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>How searches improve, one by one or over a study's seeds.</summary>
internal static class ProgressCharts
{
    /// <summary>
    /// A method's runs are spread over this share of its row, so that equal scores don't hide each other.
    /// </summary>
    private const double RowShare = 0.5;

    /// <summary>On a shorter axis, a gain in the fifth decimal would look like a leap.</summary>
    private const double LeastSpan = 0.1;

    /// <summary>The best score, goal cost or margin, whichever the searches aimed at. None without a history.</summary>
    public static IEnumerable<Chart> Convergence(IReadOnlyList<Exhibit> exhibits)
    {
        (string title, Func<SynthesisProgress, double?> valueOf) = MeasureOf(exhibits);
        List<Line> lines = [];
        foreach (Exhibit exhibit in exhibits)
        {
            SynthesisProgress[] steps =
            [
                .. exhibit.History.Where(step => valueOf(step) is { } value && double.IsFinite(value)),
            ];
            lines.Add(
                new Line(
                    [.. steps.Select(step => Math.Max(1.0, step.Evaluations))],
                    [.. steps.Select(step => valueOf(step) ?? 0)],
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
        double[] values = [.. lines.SelectMany(line => line.Y)];
        Axis evaluations = Axis.Around("Evaluations", lines.SelectMany(line => line.X), isLog: true);
        return
        [
            new Chart(
                "convergence",
                "Convergence, by the search's own estimate",
                evaluations,
                Axis.Around(title, [.. values, values.Max() - LeastSpan]),
                lines
            ),
        ];
    }

    /// <summary>For each stage of a method that has stages, its levels by iteration.</summary>
    public static IEnumerable<Chart> Stages(IReadOnlyList<Exhibit> exhibits)
    {
        IEnumerable<int> stages = exhibits.SelectMany(exhibit => exhibit.Stages).Select(curve => curve.Stage);
        return stages.Distinct().Order().Select(stage => StageOf(exhibits, stage));
    }

    /// <summary>For each problem, each method's median and the band between its quartiles.</summary>
    public static IEnumerable<Chart> Curves(StudyResult study)
    {
        double[] marks = [.. CurveRecorder.Marks(study.Study.Plan.Evaluations).Select(mark => (double)mark)];
        return study.MainTables.Select((table, problem) => CurvesOf(table, problem, marks));
    }

    /// <summary>For each problem, every run's final score by method.</summary>
    public static IEnumerable<Chart> Scores(StudyResult study) => study.MainTables.Select(ScoresOf);

    private static (string Title, Func<SynthesisProgress, double?> ValueOf) MeasureOf(IReadOnlyList<Exhibit> exhibits)
    {
        if (exhibits.All(exhibit => exhibit.History.Any(step => step.BestScoreDb is not null)))
            return ("Best score (dB)", step => step.BestScoreDb);
        if (exhibits.Any(exhibit => exhibit.History.Any(step => step.BestGoalCost is not null)))
            return ("Best goal cost", step => step.BestGoalCost);
        return ("Best margin (dB)", step => step.BestMarginDb);
    }

    private static Chart StageOf(IReadOnlyList<Exhibit> exhibits, int stage)
    {
        List<Line> lines = [];
        foreach (Exhibit exhibit in exhibits)
        {
            foreach (StageCurve curve in exhibit.Stages.Where(curve => curve.Stage == stage))
            {
                double[] iterations = [.. Enumerable.Range(0, curve.ValuesDb.Count)];
                string label = exhibits.Count == 1 ? curve.Name : $"{exhibit.Label}: {curve.Name}";
                lines.Add(new Line(iterations, [.. curve.ValuesDb]) { Ink = lines.Count, Label = label });
            }
        }

        int last = Math.Max(1, lines.Max(line => line.X.Length) - 1);
        var iteration = new Axis("Iteration", 0, last) { IsWhole = true };
        Axis level = Axis.Around("Level (dB)", lines.SelectMany(line => line.Y));
        return new Chart($"convergence-stage-{stage}", $"Convergence of stage {stage}", iteration, level, lines);
    }

    private static Chart CurvesOf(MethodStatistics[] table, int problem, double[] marks)
    {
        Sample[][] curves = [.. table.Select(row => row.Curve().ToArray())];
        IEnumerable<Sample> samples = curves.SelectMany(curve => curve);
        Axis scores = ScoreAxis(
            table[0].Score,
            samples.SelectMany(sample => new[] { sample.FromBest(0.25), sample.FromBest(0.5) })
        );
        List<Layer> bands = [];
        List<Layer> medians = [];
        foreach ((int ink, Sample[] curve) in curves.Index())
        {
            // The band begins once three quarters of the runs have a score.
            int first = Array.FindLastIndex(curve, sample => sample.FromBest(0.75) is null) + 1;
            Sample[] scored = curve[first..];
            bands.Add(
                new Band(marks[first..curve.Length], Quantile(scored, 0.25), Quantile(scored, 0.75)) { Ink = ink }
            );
            medians.Add(new Line(marks[..curve.Length], Quantile(curve, 0.5)) { Ink = ink, Label = table[ink].Method });
        }

        var evaluations = new Axis("Evaluations", 0, marks[^1]);
        return new Chart(
            $"convergence-{problem + 1}",
            FigureText.TitleOf(table[0]),
            evaluations,
            scores,
            [.. bands, .. medians]
        );

        double[] Quantile(Sample[] curve, double share) =>
            [.. curve.Select(sample => OnAxis(sample.FromBest(share), scores))];
    }

    private static Chart ScoresOf(MethodStatistics[] table, int problem)
    {
        Axis scores = ScoreAxis(table[0].Score, table.SelectMany(row => row.Runs).Select(run => run.Scores[0]));
        var methods = new Axis("Method", -0.5, table.Length - 0.5) { Labels = [.. table.Select(row => row.Method)] };
        Layer[] dots = [.. table.Select((row, place) => RunDots(row, place, scores))];
        return new Chart($"scores-{problem + 1}", $"{table[0].Problem}: each run's score", scores, methods, dots);
    }

    private static Dots RunDots(MethodStatistics row, int place, Axis scores)
    {
        double[] x = [.. row.Runs.Select(run => OnAxis(run.Scores[0], scores))];
        double[] y = [.. row.Runs.Select((_, seed) => place + (RowShare * (((seed + 0.5) / row.Runs.Count) - 0.5)))];
        string[] notes =
        [
            .. row.Runs.Select((run, seed) => Invariant($"{row.Method}, run {seed + 1}: {run.Scores[0]:G6}")),
        ];
        return new Dots(x, y) { Ink = place, Notes = notes };
    }

    private static Axis ScoreAxis(Score score, IEnumerable<double?> values) =>
        Axis.Around(FigureTitle.Of(score.Key), values.OfType<double>(), score.SpansDecades);

    /// <summary>A logarithm has no place for an exact 0, so it is drawn at the foot of the axis.</summary>
    private static double OnAxis(double? value, Axis axis)
    {
        if (value is not { } known)
            return double.NaN;
        return axis.IsLog ? Math.Max(known, axis.Min) : known;
    }
}
