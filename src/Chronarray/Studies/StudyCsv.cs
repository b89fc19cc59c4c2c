using System.Text;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Studies;

/// <summary>A study's tables as CSV. Numbers round-trip, and an empty cell has no value.</summary>
internal static class StudyCsv
{
    private static readonly (string Heading, Func<MethodStatistics, object?> Cell)[] SummaryColumns =
    [
        ("problem", row => row.Problem),
        ("method", row => row.Method),
        ("score", row => row.Score.Key),
        ("runs", row => row.Runs.Count),
        ("scored", row => row.Sample.Scored),
        ("best", row => row.Sample.FromBest(0)),
        ("better_quartile", row => row.Sample.FromBest(0.25)),
        ("median", row => row.Sample.FromBest(0.5)),
        ("worse_quartile", row => row.Sample.FromBest(0.75)),
        ("worst", row => row.Sample.FromBest(1)),
        ("mean", row => row.Sample.Mean),
        ("standard_deviation", row => row.Sample.StandardDeviation),
        ("successes", row => row.Successes),
        ("evaluations_to_target", row => row.EvaluationsToTarget),
        ("p", row => row.P),
        ("p_holm", row => row.HolmP),
        ("win_share", row => row.WinShare),
        ("against_first", row => row.AgainstFirst),
    ];

    public static string Summary(StudyResult result)
    {
        string header = string.Join(',', SummaryColumns.Select(column => column.Heading));
        IEnumerable<MethodStatistics> rows = result.Tables.SelectMany(table => table);
        return Table(header, rows.Select(row => Array.ConvertAll(SummaryColumns, column => column.Cell(row))));
    }

    public static string Runs(StudyResult result)
    {
        Study study = result.Study;
        List<object?[]> rows = [];
        foreach ((int run, Outcome outcome) in result.Outcomes.Index())
        {
            int? success = outcome.Success is { } met ? Convert.ToInt32(met) : null;
            IReadOnlyList<Score> scores = study.Benchmarks[study.Locate(run).Problem].Scores;
            foreach ((Score score, double? value) in scores.Zip(outcome.Scores))
            {
                rows.Add(
                    RunRow(study, run, score.Key, value, outcome.Evaluations, success, outcome.EvaluationsToTarget)
                );
            }
        }

        return Table("problem,method,seed,score,value,evaluations,success,evaluations_to_target", rows);
    }

    public static string Figures(StudyResult result) =>
        Table(
            "problem,method,seed,figure,value",
            result.Outcomes.SelectMany(
                (outcome, run) =>
                    outcome.Figures?.Select(figure => RunRow(result.Study, run, figure.Key, figure.Value)) ?? []
            )
        );

    public static string Curves(StudyResult result)
    {
        long[] marks = CurveRecorder.Marks(result.Study.Plan.Evaluations);
        List<object?[]> rows = [];
        foreach (MethodStatistics row in result.MainTables.SelectMany(table => table))
        {
            foreach ((Sample sample, long mark) in row.Curve().Zip(marks))
            {
                object?[] quartiles = [sample.FromBest(0.25), sample.FromBest(0.5), sample.FromBest(0.75)];
                rows.Add([row.Problem, row.Method, row.Score.Key, mark, .. quartiles]);
            }
        }

        return Table("problem,method,score,evaluations,better_quartile,median,worse_quartile", rows);
    }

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
