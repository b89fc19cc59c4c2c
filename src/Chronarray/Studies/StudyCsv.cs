using System.Text;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Studies;

/// <summary>A study's tables as CSV. Numbers round-trip, and an empty cell has no value.</summary>
internal static class StudyCsv
{
    public static string Summary(StudyResult result) =>
        Table(
            "problem,method,score,runs,scored,best,better_quartile,median,worse_quartile,worst,mean,standard_deviation,successes,evaluations_to_target,p,p_holm,win_share,against_first",
            result
                .Tables.SelectMany(table => table)
                .Select(row =>
                    new object?[]
                    {
                        row.Problem,
                        row.Method,
                        row.Score.Key,
                        row.Runs.Count,
                        row.Sample.Scored,
                        row.Sample.FromBest(0),
                        row.Sample.FromBest(0.25),
                        row.Sample.FromBest(0.5),
                        row.Sample.FromBest(0.75),
                        row.Sample.FromBest(1),
                        row.Sample.Mean,
                        row.Sample.StandardDeviation,
                        row.Successes,
                        row.EvaluationsToTarget,
                        row.P,
                        row.HolmP,
                        row.WinShare,
                        row.AgainstFirst,
                    }
                )
        );

    public static string Runs(StudyResult result) =>
        Table(
            "problem,method,seed,score,value,evaluations,success,evaluations_to_target",
            result.Outcomes.SelectMany(
                (outcome, run) =>
                    result
                        .Study.Contests[result.Study.Locate(run).Problem]
                        .Scores.Select(
                            (score, i) =>
                                RunRow(
                                    result.Study,
                                    run,
                                    score.Key,
                                    outcome.Scores[i],
                                    outcome.Evaluations,
                                    outcome.Success is { } met ? (met ? 1 : 0) : null,
                                    outcome.EvaluationsToTarget
                                )
                        )
            )
        );

    public static string Figures(StudyResult result) =>
        Table(
            "problem,method,seed,figure,value",
            result.Outcomes.SelectMany(
                (outcome, run) =>
                    outcome.Figures?.Select(figure => RunRow(result.Study, run, figure.Key, figure.Value)) ?? []
            )
        );

    public static string Curves(StudyResult result) =>
        Table(
            "problem,method,score,evaluations,better_quartile,median,worse_quartile",
            result
                .MainTables.SelectMany(table => table)
                .SelectMany(row =>
                    row.Curve()
                        .Zip(CurveRecorder.Marks(result.Study.Plan.Evaluations), (sample, mark) =>
                            new object?[]
                            {
                                row.Problem,
                                row.Method,
                                row.Score.Key,
                                mark,
                                sample.FromBest(0.25),
                                sample.FromBest(0.5),
                                sample.FromBest(0.75),
                            }
                        )
                )
        );

    /// <summary>Kept apart, since every other file is the same wherever the study ran.</summary>
    public static string Seconds(Study study, IEnumerable<double> seconds) =>
        Table("problem,method,seed,seconds", seconds.Select((taken, run) => RunRow(study, run, Math.Round(taken, 4))));

    private static object?[] RunRow(Study study, int run, params object?[] cells)
    {
        (int problem, int method, long seed) = study.Locate(run);
        return [study.Plan.Problems[problem].Name, study.Plan.Methods[method].Label, seed, .. cells];
    }

    private static string Table(string header, IEnumerable<object?[]> rows)
    {
        StringBuilder csv = new StringBuilder(header).Append('\n');
        foreach (object?[] row in rows)
        {
            csv.AppendJoin(',', row.Select(cell => cell is string text ? Text(text) : Invariant($"{cell}")))
                .Append('\n');
        }

        return csv.ToString();
    }

    /// <summary>An apostrophe keeps a spreadsheet from taking a name for a formula.</summary>
    private static string Text(string text)
    {
        string plain = PlainText.Of(text);
        if (plain.TrimStart() is ['=' or '+' or '-' or '@', ..])
            plain = "'" + plain;
        return plain.AsSpan().ContainsAny(",;\"") ? $"\"{plain.Replace("\"", "\"\"")}\"" : plain;
    }
}
