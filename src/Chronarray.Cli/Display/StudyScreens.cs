using Chronarray.Codebooks;
using Chronarray.Reports;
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
            ScreenPart.OfTitle(result.Spec?.Title),
            .. tables,
            ScreenPart.Of([ToleranceText.Headline(result)], tone),
            ScreenPart.Of(remarks, "remark", keeps: [4, 4, 1]),
            ScreenPart.Of([written, .. hint]),
        ];
    }

    /// <summary>A codebook. Of many entries, those with the least margin are shown.</summary>
    public static List<ScreenPart> Of(Codebook codebook, IEnumerable<string> closing)
    {
        List<string> warnings = CodebookText.Warnings(codebook);
        return
        [
            ScreenPart.OfTitle(codebook.Spec.Title),
            ScreenPart.Of(CodebookText.Entries(codebook), "better entry", keeps: [9, 5, 3, 1]),
            ScreenPart.Of([CodebookText.Headline(codebook)], DesignScreen.ToneOf(codebook.Holds, warnings.Count > 0)),
            ScreenPart.Of(CodebookText.Remarks(codebook), "explanation", keeps: [3, 1, 1, 0]),
            ScreenPart.Of(warnings, "warning", keeps: [4, 2, 1, 0]),
            ScreenPart.Of([CodebookText.Run(codebook), .. closing]),
        ];
    }
}
