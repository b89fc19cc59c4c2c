using Chronarray.Antennas;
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

    private const string CutsNote =
        " Each harmonic is cut through its beam, or where it is highest. The tables are of the whole view.";

    /// <summary>
    /// With the patterns of the best compromise, or where there are no points, of the design that came closest.
    /// </summary>
    public static Report Of(Front front)
    {
        Report report = Of(StoredFront.Of(front)) with { Remarks = FrontText.Remarks(front) };
        if ((front.BestCompromise?.Design ?? front.Closest) is not { } design)
            return report;

        var exhibit = new Exhibit("design", design, front.Spec with { Goal = [] });
        var gallery = new Gallery { Designs = [exhibit] };
        string which = front.Closest is null ? "best compromise" : "closest design";
        var section = new Section(
            $"The {which}",
            gallery.Draw("uv", "pattern", "timing", "layout", "amplitudes"),
            Tables: []
        );
        return report with { Sections = [.. report.Sections, section], Power = PowerSummary.Of(exhibit, which) };
    }

    public static Report Of(StoredFront front)
    {
        string title = string.IsNullOrWhiteSpace(front.Spec.Title)
            ? $"A trade-off front of {front.Spec.Array.Elements} elements"
            : front.Spec.Title;
        bool hasPoints = front.Costs.Count > 0;
        return new Report(title, FrontText.Headline(front), Holds: hasPoints)
        {
            SpecToml = SpecFile.ToToml(front.Spec),
            Sections = hasPoints ? [PointsOf(front)] : [],
        };
    }

    public static List<Chart> ChartsOf(StoredFront front) => [.. FrontCharts.Of([new NamedFront("front", front)])];

    public static Report Of(ToleranceResult result, bool holds)
    {
        // The limits matter most, so their table comes first.
        SummaryTable[] tables = [.. Enumerable.Reverse(ToleranceText.Tables(result))];
        var figures = new Section(Heading: null, Charts: [], tables) { IsWide = true };
        var patterns = new Section("Patterns", [.. BandCharts.Of(result, new ChartChoices())], Tables: [])
        {
            Note =
                "At each angle, 90 % of the built arrays lie in the band."
                + (result.Design.View == ArrayView.Disc ? CutsNote : ""),
        };
        var drawn = new Exhibit("design", result.Design, result.Spec);
        string title = ToleranceTitle + SubjectOf(result);
        return new Report(title, ToleranceText.Headline(result), result.Spec is null ? null : holds)
        {
            Remarks = [.. ToleranceText.Remarks(result)],
            Warnings = VerdictText.Warnings(drawn.Warnings),
            Power = PowerSummary.Of(drawn, "no errors"),
            Note = Invariant($"Seed {result.Options.Seed}."),
            SpecToml = result.Spec is null ? null : SpecFile.ToToml(result.Spec),
            Sections = [figures, patterns],
        };
    }

    public static Report Of(StudyResult result)
    {
        StudyPlan plan = result.Study.Plan;
        string headline =
            $"{Count(plan.Methods.Count, "method")} on {Count(plan.Problems.Count, "problem")}, "
            + Invariant($"with {Count(plan.Seeds, "seed")} and at most {plan.Evaluations:N0} evaluations a run.");
        return new Report(ComparisonTitle, headline, Holds: null)
        {
            Remarks = [.. result.MainTables.Select(Leader)],
            Note = StatisticsText.Legend(plan),
            Sections = [.. SectionsOf(result)],
        };

        static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
    }

    private static Section PointsOf(StoredFront front) =>
        new(Heading: null, ChartsOf(front), [FrontText.Sample(front)])
        {
            Note = "Each dot is a design. Point at it for its number, which 'chronarray pick --point' takes.",
        };

    /// <summary>For each problem, its tables and then its charts.</summary>
    private static IEnumerable<Section> SectionsOf(StudyResult result)
    {
        Chart[] curves = [.. ProgressCharts.Curves(result)];
        Chart[] scores = [.. ProgressCharts.Scores(result)];
        foreach ((int problem, MethodStatistics[] main) in result.MainTables.Index())
        {
            foreach (MethodStatistics[] table in result.Tables.Where(table => table[0].Problem == main[0].Problem))
            {
                string heading = FigureText.TitleOf(table[0]);
                yield return new Section(heading, Charts: [], [SummaryTable.Of(table)]) { IsWide = true };
            }

            yield return new Section(Heading: null, [curves[problem], scores[problem]], Tables: [])
            {
                Note = "A curve is a method's median, and its band spans the quartiles.",
            };
        }
    }

    private static string SubjectOf(ToleranceResult result) =>
        string.IsNullOrWhiteSpace(result.Spec?.Title)
            ? $"an array of {result.Design.Elements.Count} elements"
            : result.Spec.Title;

    /// <summary>A sentence that names the methods with the best median on one problem.</summary>
    private static string Leader(MethodStatistics[] table)
    {
        MethodStatistics first = table[0];
        double?[] medians = [.. table.Select(row => row.Sample.FromBest(0.5))];
        double? best = first.Score.HigherIsBetter ? medians.Max() : medians.Min();
        if (best is null)
            return $"{first.Problem}: no method has a score in half of its runs.";

        IEnumerable<string> leaders = table.Where((_, method) => medians[method] == best).Select(row => row.Method);
        string names = string.Join(" and ", leaders);
        (string words, string unit) = FigureText.Named(first.Score.Key);
        string value = Invariant($"{best:G5}{(unit is "" or "deg" ? "" : " ")}{FigureText.Symbol(unit)}");
        return $"{first.Problem}: the best median {words} is {value}, by {names}.";
    }
}
