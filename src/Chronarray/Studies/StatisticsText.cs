using System.Globalization;
using static System.FormattableString;

namespace Chronarray.Studies;

/// <summary>A study's statistics as rounded text. The terminal and LaTeX show the same cells.</summary>
internal static class StatisticsText
{
    // Past these, a score and a p-value are printed with an exponent.
    private const double LargestPlainScore = 1e7;
    private const double LeastPlainP = 1e-3;
    public static string[] Headings =>
        ["Method", "Best", "Median", "IQR", "Scored", "Success", "To target", "p (Holm)", "Against first"];

    public static string Title(MethodStatistics row) =>
        $"{row.Problem}: {row.Score.Key}, {(row.Score.HigherIsBetter ? "higher" : "lower")} is better";

    public static string Legend(StudyPlan plan)
    {
        string seeds = plan.Seeds == 1 ? "seed" : "seeds";
        return Invariant($"{plan.Seeds} {seeds}, each with at most {plan.Evaluations:N0} evaluations. ")
            + "IQR: the range between the quartiles. To target: the median evaluations of the runs that succeeded. "
            + "p: two-sided rank-sum test against the first method, Holm-corrected, "
            + Invariant($"at the {MethodStatistics.Significance} level.");
    }

    public static string[] Cells(MethodStatistics row) =>
        [
            row.Method,
            Number(row.Sample.FromBest(0), row.Score),
            Number(row.Sample.FromBest(0.5), row.Score),
            Number(InterquartileRange(row.Sample), row.Score),
            $"{row.Sample.Scored}/{row.Runs.Count}",
            row.Successes is { } successes ? $"{successes}/{row.Runs.Count}" : "-",
            Format(row.EvaluationsToTarget, "N0"),
            Format(row.HolmP, row.HolmP < LeastPlainP ? "0.0e-0" : "F3"),
            row.AgainstFirst ?? "-",
        ];

    private static double? InterquartileRange(Sample sample) =>
        sample.FromBest(0.25) - sample.FromBest(0.75) is { } range ? Math.Abs(range) : null;

    private static string Number(double? value, Score score)
    {
        if (value == 0)
            return Format(value, "0");
        if (score.SpansDecades || Math.Abs(value ?? 0) >= LargestPlainScore)
            return Format(value, "0.00e-0");
        return Format(value, score.Key.EndsWith("_db", StringComparison.Ordinal) ? "F3" : "0.0000");
    }

    private static string Format(double? value, string format) =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";
}
