using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Studies;
using Chronarray.Studies.Fronts;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Cli.Display;

/// <summary>What the terminal shows of the results that hold many designs.</summary>
internal static class StudyScreens
{
    /// <summary>A tolerance run. Its verdict and remarks depend on the yield that was asked for.</summary>
    public static List<ScreenPart> Of(
        ToleranceResult result,
        bool holds,
        IReadOnlyList<string> remarks,
        string written,
        bool inDetail
    )
    {
        (SummaryTable errors, SummaryTable outcome) = ToleranceText.ShortTables(result);
        IEnumerable<ScreenPart> tables = inDetail
            ? ToleranceText.Tables(result).Select(ScreenPart.Of)
            :
            [
                ScreenPart.Of(errors, "error", keeps: [errors.Rows.Count, 3, 0]),
                ScreenPart.Of(outcome, result.Limits.Count > 0 ? "limit" : "figure", keeps: [6, 6, 2]),
            ];
        Tone tone = result.Spec is null ? Tone.Heading : DesignScreen.ToneOf(holds, hasWarnings: false);
        string[] hint = inDetail ? [] : [ScreenPart.DetailsHint];
        return
        [
            ScreenPart.OfTitle(result.Spec?.Title, inDetail),
            .. tables,
            ScreenPart.Of([ToleranceText.Headline(result)], tone),
            ScreenPart.Of(remarks, "remark", keeps: [4, 4, 1]),
            ScreenPart.Of([written, .. hint]),
        ];
    }

    /// <summary>A codebook. Of many entries, those with the least margin are shown.</summary>
    public static List<ScreenPart> Of(Codebook codebook, IEnumerable<string> closing, bool inDetail)
    {
        SummaryTable entries = inDetail ? CodebookText.Entries(codebook) : CodebookText.NarrowEntries(codebook);
        List<string> remarks = CodebookText.Remarks(codebook, mostExplained: inDetail ? codebook.Entries.Count : 1);
        List<string> warnings = CodebookText.Warnings(codebook);
        return
        [
            ScreenPart.OfTitle(codebook.Spec.Title, inDetail),
            ScreenPart.Of(entries, "better entry", keeps: [6, 4, 3, 1]),
            ScreenPart.Of([CodebookText.Headline(codebook)], DesignScreen.ToneOf(codebook.Holds, warnings.Count > 0)),
            ScreenPart.Of(remarks, "explanation", keeps: [3, 2, 1, 0]),
            ScreenPart.Of(warnings, "warning", keeps: [2, 1, 1, 0]),
            ScreenPart.Of([CodebookText.Run(codebook), .. closing]),
        ];
    }

    /// <summary>A front, by a few points that span it.</summary>
    public static List<ScreenPart> Of(Front front, IEnumerable<string> closing, bool inDetail)
    {
        var stored = StoredFront.Of(front);
        bool hasPoints = front.Points.Count > 0;
        SummaryTable[] tables = hasPoints ? [inDetail ? FrontText.AllPoints(stored) : FrontText.Sample(stored)] : [];
        bool leavesPointsOut = tables is [var table] && table.Rows.Count < front.Points.Count;
        string[] hint = leavesPointsOut ? [$"For every point, add {ScreenPart.DetailsFlag}."] : [];
        return
        [
            ScreenPart.OfTitle(front.Spec.Title, inDetail),
            .. tables.Select(points => ScreenPart.Of(points, "more point", keeps: [4])),
            ScreenPart.Of([FrontText.Headline(stored)], hasPoints ? Tone.Heading : Tone.Bad),
            ScreenPart.Of(FrontText.Obstacles(front), "explanation", keeps: [1]),
            ScreenPart.Of([
                .. inDetail ? FrontText.Indicators(front) : [],
                .. FrontText.Ending(front),
                .. closing,
                .. hint,
            ]),
        ];
    }

    /// <summary>One problem of a study, without the columns that tell nothing.</summary>
    public static SummaryTable Narrow(MethodStatistics[] methods)
    {
        var table = SummaryTable.Of(methods);
        bool allAreScored = methods.All(method => method.Sample.Scored == method.Runs.Count);
        return table.Without(heading => table.HasOnly("-", heading) || (heading == "Scored" && allAreScored));
    }
}
