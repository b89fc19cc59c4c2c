using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Studies;
using Chronarray.Studies.Fronts;
using Chronarray.Studies.Tolerances;
using static System.FormattableString;

namespace Chronarray.Reports.Pages;

/// <summary>The reports of results that hold many designs: a front, a tolerance run and a comparison.</summary>
internal static class StudyReports
{
    public const string ComparisonTitle = "Chronarray: a comparison of methods";

    /// <summary>How the title of a tolerance report begins.</summary>
    public const string ToleranceTitle = "Tolerances: ";

    /// <summary>With the patterns of the best compromise, or where there are no points, of the design that came closest.</summary>
    public static Report Of(Front front)
    {
        Report report = Of(StoredFront.Of(front)) with { Remarks = FrontText.Remarks(front) };
        if ((front.BestCompromise?.Design ?? front.Closest) is not { } design)
            return report;
        var gallery = new Gallery { Designs = [new Exhibit("design", design, front.Spec with { Goal = [] })] };
        return report with
        {
            Sections =
            [
                .. report.Sections,
                new(
                    front.Closest is null ? "The best compromise" : "The closest design",
                    gallery.Draw("pattern", "timing", "amplitudes"),
                    []
                ),
            ],
        };
    }

    public static Report Of(StoredFront front) =>
        new(
            string.IsNullOrWhiteSpace(front.Spec.Title)
                ? $"A trade-off front of {front.Spec.Array.Elements} elements"
                : front.Spec.Title,
            FrontText.Headline(front),
            front.Costs.Count > 0
        )
        {
            SpecToml = SpecFile.ToToml(front.Spec),
            Sections =
                front.Costs.Count == 0
                    ? []
                    :
                    [
                        new(null, ChartsOf(front), [FrontText.Sample(front)])
                        {
                            Note =
                                "Each dot is a design. Point at it for its number, which 'chronarray pick --point' takes.",
                        },
                    ],
        };

    public static List<Chart> ChartsOf(StoredFront front) => [.. FrontCharts.Of([new NamedFront("front", front)])];

    public static Report Of(ToleranceResult result, bool holds) =>
        new(ToleranceTitle + SubjectOf(result), ToleranceText.Headline(result), result.Spec is null ? null : holds)
        {
            Remarks = [.. ToleranceText.Remarks(result)],
            Note = Invariant($"Seed {result.Options.Seed}."),
            SpecToml = result.Spec is null ? null : SpecFile.ToToml(result.Spec),
            Sections =
            [
                new(null, [], [.. Enumerable.Reverse(ToleranceText.Tables(result))]) { IsWide = true },
                new("Patterns", [.. BandCharts.Of(result, new ChartChoices())], [])
                {
                    Note = "At each angle, 90 % of the built arrays lie in the band.",
                },
            ],
        };

    public static Report Of(StudyResult result)
    {
        StudyPlan plan = result.Study.Plan;
        (Chart[] curves, Chart[] scores) = ([.. ProgressCharts.Curves(result)], [.. ProgressCharts.Scores(result)]);
        return new Report(
            ComparisonTitle,
            Invariant(
                $"{Count(plan.Methods.Count, "method")} on {Count(plan.Problems.Count, "problem")}, with {Count(plan.Seeds, "seed")} and at most {plan.Evaluations:N0} evaluations a run."
            ),
            null
        )
        {
            Remarks = [.. result.MainTables.Select(Leader)],
            Note = StatisticsText.Legend(plan),
            Sections =
            [
                .. result.MainTables.SelectMany(
                    (main, problem) =>
                        result
                            .Tables.Where(table => table[0].Problem == main[0].Problem)
                            .Select(table => new Section(StatisticsText.Title(table[0]), [], [SummaryTable.Of(table)])
                            {
                                IsWide = true,
                            })
                            .Append(
                                new Section(null, [curves[problem], scores[problem]], [])
                                {
                                    Note = "A curve is a method's median, and its band spans the quartiles.",
                                }
                            )
                ),
            ],
        };

        static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
    }

    private static string SubjectOf(ToleranceResult result) =>
        string.IsNullOrWhiteSpace(result.Spec?.Title)
            ? $"an array of {result.Design.Elements.Count} elements"
            : result.Spec.Title;

    private static string Leader(MethodStatistics[] table)
    {
        double?[] medians = [.. table.Select(row => row.Sample.FromBest(0.5))];
        return (table[0].Score.HigherIsBetter ? medians.Max() : medians.Min()) is { } best
            ? Invariant(
                $"{table[0].Problem}: the best median {table[0].Score.Key} is {best:G5}, by {string.Join(" and ", table.Where((_, method) => medians[method] == best).Select(row => row.Method))}."
            )
            : $"{table[0].Problem}: no method has a score in half of its runs.";
    }
}
