using System.Globalization;
using static System.FormattableString;

namespace Chronarray.Studies;

/// <summary>Standings as rounded text. The terminal and LaTeX show the same cells.</summary>
internal static class StandingText
{
    public static string[] Headings =>
        ["Method", "Best", "Median", "IQR", "Scored", "Success", "To target", "p (Holm)", "Against first"];

    public static string Title(Standing row) =>
        $"{row.Problem}: {row.Score.Key}, {(row.Score.HigherIsBetter ? "higher" : "lower")} is better";

    public static string Legend(StudyPlan plan) =>
        Invariant(
            $"{plan.Seeds} {(plan.Seeds == 1 ? "seed" : "seeds")}, each with at most {plan.Evaluations:N0} evaluations. IQR: the range between the quartiles. To target: the median evaluations of the runs that succeeded. "
        )
        + Invariant(
            $"p: two-sided rank-sum test against the first method, Holm-corrected, at the {Standing.Significance} level."
        );

    public static string[] Cells(Standing row) =>
        [
            row.Method,
            Number(row.Sample.FromBest(0), row.Score),
            Number(row.Sample.FromBest(0.5), row.Score),
            Number(
                row.Sample.FromBest(0.25) - row.Sample.FromBest(0.75) is { } range ? Math.Abs(range) : null,
                row.Score
            ),
            $"{row.Sample.Scored}/{row.Runs.Count}",
            row.Successes is { } successes ? $"{successes}/{row.Runs.Count}" : "-",
            Format(row.EvaluationsToTarget, "N0"),
            Format(row.HolmP, row.HolmP < 1e-3 ? "0.0e-0" : "F3"),
            row.AgainstFirst ?? "-",
        ];

    private static string Number(double? value, Score score) =>
        Format(
            value,
            value == 0 ? "0"
                : score.SpansDecades || Math.Abs(value ?? 0) >= 1e7 ? "0.00e-0"
                : score.Key.EndsWith("_db", StringComparison.Ordinal) ? "F3"
                : "0.0000"
        );

    private static string Format(double? value, string format) =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";
}
