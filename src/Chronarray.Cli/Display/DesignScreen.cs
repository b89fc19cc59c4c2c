using Chronarray.Antennas;
using Chronarray.Reports;
using Chronarray.Synthesis;

namespace Chronarray.Cli.Display;

/// <summary>What the terminal shows of one design. The verdict follows the tables, so it never scrolls away.</summary>
internal static class DesignScreen
{
    /// <summary>A design that has no spec.</summary>
    public static List<ScreenPart> Of(Design design, Figures figures, bool inDetail)
    {
        var choice = ScreenPart.Of(VerdictText.ChoiceOfHarmonic(figures.MainHarmonic));
        IReadOnlyList<DesignWarning> warnings = Judge.Review(design, figures);
        if (inDetail)
            return [.. DesignTables.Of(figures, design).All.Select(ScreenPart.Of), choice, Warnings(warnings)];

        // Each subarray's own column is among the details.
        Figures ofAllPorts = figures with { Subarrays = new Dictionary<int, Figures>() };
        SummaryTable table = DesignTables.MainFigures(ofAllPorts, design, design.Hardware) with
        {
            Headings = ["Figure", figures.Subarrays.Count > 0 ? "All ports" : "Value"],
            Note = null,
        };
        return
        [
            ScreenPart.Of(table, "figure", keeps: [table.Rows.Count, 8, 4]),
            Power(figures.PowerBudget, warnings),
            choice,
            Warnings(warnings),
            ScreenPart.Of([ScreenPart.DetailsHint]),
        ];
    }

    /// <summary>A design against its spec.</summary>
    public static List<ScreenPart> Of(Design design, Spec spec, Assessment assessment, bool inDetail) =>
        OfAPoint(design, spec, assessment, misses: [], closing: [], inDetail);

    /// <summary>A point of a front. If it misses what was asked of it, that is the verdict.</summary>
    public static List<ScreenPart> OfAPoint(
        Design design,
        Spec spec,
        Assessment assessment,
        IReadOnlyList<string> misses,
        IEnumerable<string> closing,
        bool inDetail
    )
    {
        ScreenPart headline = misses.Count > 0 ? ScreenPart.Of(misses, Tone.Bad) : Headline(assessment);
        return inDetail
            ? Detailed(design, spec, assessment, headline, [.. VerdictText.Faults(assessment), .. closing])
            : Short(spec, assessment, headline, explanations: [], closing);
    }

    /// <summary>The design that a search found.</summary>
    public static List<ScreenPart> Of(SynthesisResult result, IEnumerable<string> closing, bool inDetail)
    {
        string[] proofs = [.. result.Impossibilities.Select(VerdictText.Proof)];
        ScreenPart headline = Headline(result.Assessment);
        if (inDetail)
        {
            string[] remarks = [.. proofs, .. Remarks(result), .. closing];
            return Detailed(result.Design, result.Spec, result.Assessment, headline, remarks);
        }

        // A proof says what the bound would, and gives the remedy too.
        string[] bound = proofs.Length == 0 && !result.Assessment.Holds ? VerdictText.Bound(result) : [];
        string[] earlyEnd = result.StopReason == StopReason.Finished ? [] : [VerdictText.Ending(result)];
        string[] explanations = [.. proofs, .. ConflictText.Of(result.Conflicts, result.Spec), .. bound];
        return Short(result.Spec, result.Assessment, headline, explanations, [.. earlyEnd, .. closing]);
    }

    /// <summary>All that there is to say of a search, but for its proofs.</summary>
    public static List<string> Remarks(SynthesisResult result) =>
        [.. VerdictText.Remarks(result), .. VerdictText.Warnings(result.Assessment.Warnings), VerdictText.Run(result)];

    /// <summary>A result with a warning is never shown green.</summary>
    public static Tone ToneOf(bool holds, bool hasWarnings) =>
        (holds, hasWarnings) switch
        {
            (false, _) => Tone.Bad,
            (true, true) => Tone.Doubtful,
            (true, false) => Tone.Good,
        };

    private static List<ScreenPart> Detailed(
        Design design,
        Spec spec,
        Assessment assessment,
        ScreenPart headline,
        string[] remarks
    ) =>
        [
            ScreenPart.OfTitle(spec.Title, inDetail: true),
            .. DesignTables.Of(assessment, spec, design).All.Select(ScreenPart.Of),
            headline,
            ScreenPart.Of(remarks),
        ];

    private static List<ScreenPart> Short(
        Spec spec,
        Assessment assessment,
        ScreenPart headline,
        string[] explanations,
        IEnumerable<string> closing
    )
    {
        // The table has every shortfall in dB, so only the worst is put in words too.
        LimitResult? worst = assessment.Limits.MinBy(limit => limit.MarginDb);
        string[] shortfall = worst?.MarginDb < 0 ? [VerdictText.Shortfall(worst, assessment)] : [];
        return
        [
            ScreenPart.OfTitle(spec.Title, inDetail: false),
            ScreenPart.Of(LimitTables.Limits(assessment), "limit", keeps: [8, 4, 3, 2, 1]),
            ScreenPart.Of(LimitTables.Goal(assessment, spec), "goal row", keeps: [3, 1, 0]),
            ScreenPart.Of(BeamOverview.Table(assessment, spec), "stronger beam", keeps: [8, 8, 4, 2, 1]),
            Power(assessment.PowerBudget, assessment.Warnings),
            headline,
            Dispensable(shortfall),
            ScreenPart.Of(VerdictText.HardLimitsBroken(assessment), "broken hard limit", keeps: [4, 2, 1, 1, 1, 0]),
            ScreenPart.Of(explanations, "explanation", keeps: [3, 2, 1, 1, 0]),
            Warnings(assessment.Warnings),
            ScreenPart.Of([.. closing, ScreenPart.DetailsHint]),
        ];
    }

    private static ScreenPart Headline(Assessment assessment) =>
        ScreenPart.Of([VerdictText.Headline(assessment)], ToneOf(assessment.Holds, assessment.Warnings.Count > 0));

    private static ScreenPart Warnings(IEnumerable<DesignWarning> warnings) =>
        ScreenPart.Of(VerdictText.Warnings(warnings), "warning", keeps: [4, 2, 1, 1, 1, 0]);

    /// <summary>The power budget, unless a warning gives it.</summary>
    private static ScreenPart Power(PowerBudget budget, IEnumerable<DesignWarning> warnings) =>
        Dispensable(
            warnings.Any(warning => warning.Kind == WarningKind.WastedPower) ? [] : [BeamOverview.Power(budget), ""]
        );

    /// <summary>Sentences that go first when lines are short, and without a word.</summary>
    private static ScreenPart Dispensable(string[] sentences) =>
        new(1, (shown, width) => shown > 0 ? ScreenPart.Of(sentences).Lines(1, width) : []) { Keeps = [0] };
}
