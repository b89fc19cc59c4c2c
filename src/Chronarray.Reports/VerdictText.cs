using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>How a design stands, in sentences. The terminal and the report use the same ones.</summary>
internal static class VerdictText
{
    /// <summary>A bound farther than this above the design says nothing of how good the design is.</summary>
    private const double WidestTellingGapDb = 3;

    public static string Headline(Assessment assessment)
    {
        if (assessment.Holds)
        {
            string holds = assessment.MarginDb is { } margin
                ? $"Every limit holds, with {Decibels(margin)} to spare."
                : "Every limit holds.";
            return assessment.Warnings.Count switch
            {
                0 => holds,
                1 => $"{holds} There is a warning.",
                int warnings => $"{holds} There are {warnings} warnings.",
            };
        }

        int count = assessment.Broken.Count + assessment.Limits.Count(limit => limit.MarginDb < 0);
        return count == 1 ? "1 limit does not hold." : $"{count} limits do not hold.";
    }

    /// <summary>Says which harmonic a design without a spec is measured on, unless that is the carrier.</summary>
    public static List<string> ChoiceOfHarmonic(int mainHarmonic)
    {
        if (mainHarmonic == 0)
            return [];

        string choice =
            "The design has little or no carrier, so it is measured on its strongest harmonic, "
            + Invariant($"{mainHarmonic}. To choose another, give a spec that has a [main] table.");
        return [choice];
    }

    public static List<string> Warnings(IEnumerable<DesignWarning> warnings) =>
        [.. warnings.Select(warning => $"Warning: {warning.Message}")];

    /// <summary>All that is wrong with a design: what falls short, then the warnings.</summary>
    public static List<string> Faults(Assessment assessment) =>
        [.. Shortfalls(assessment), .. Warnings(assessment.Warnings)];

    public static List<string> Shortfalls(Assessment assessment)
    {
        IEnumerable<LimitResult> missed = assessment.Limits.Where(limit => limit.MarginDb < 0);
        return [.. HardLimitsBroken(assessment), .. missed.Select(limit => Shortfall(limit, assessment))];
    }

    public static List<string> HardLimitsBroken(Assessment assessment) =>
        [.. assessment.Broken.Select(broken => $"Hard limit broken: {broken.Detail}")];

    /// <summary>By how much a limit in dB is missed.</summary>
    public static string Shortfall(LimitResult limit, Assessment assessment)
    {
        Measurand measurand = limit.Requirement.Measurand;
        bool isShoulder =
            measurand.Figure == Figure.Sidelobes && assessment.Beams[measurand.Beam].ShoulderDb is not null;
        string cause = isShoulder ? " at a shoulder on the main lobe" : "";
        return $"{limit.Label}: the design falls short by {Decibels(-limit.MarginDb)}. "
            + Invariant($"It reaches {limit.ValueDb:F2} dB{cause}, and the limit is {limit.LimitDb:F2} dB.");
    }

    /// <summary>
    /// All that follows the headline: what falls short, what conflicts, the bound, and the method's notes.
    /// </summary>
    public static List<string> Remarks(SynthesisResult result) =>
        [
            .. Shortfalls(result.Assessment),
            .. ConflictText.Of(result.Conflicts, result.Spec),
            .. Bound(result),
            .. Notes(result),
        ];

    /// <summary>The best margin that any weights could have, where that tells anything. One sentence, or none.</summary>
    public static string[] Bound(SynthesisResult result)
    {
        // The default goal trades margin for gain on purpose, so a bound on the margin says nothing about its search.
        bool marginIsEnough = result.Aim == SearchAim.Score && result.Assessment.Holds;
        if (result.Bound is not { } bound || marginIsEnough)
            return [];

        string beam = result.Spec.Main.Harmonic == 0 ? "the carrier" : "the main beam";
        string best = Invariant($"No weights give {beam} a margin above {bound.BestMarginDb:F2} dB ({bound.Basis})");
        if (bound.GapDb > WidestTellingGapDb)
            return bound.BestMarginDb < 0 ? [$"{best}."] : [];

        string gain = bound.GapDb < SummaryTable.LeastShown ? "nothing" : Invariant($"at most {bound.GapDb:F2} dB");
        return [$"{best}, so more searching can gain {gain}."];
    }

    public static string Proof(Impossibility impossibility) => $"Impossible: {impossibility.Message}";

    /// <summary>What the search aimed for, and how it ended.</summary>
    public static string Run(SynthesisResult result) => $"{Aim(result)} {Ending(result)}";

    public static string Ending(SynthesisResult result) =>
        Run(result.StopReason, result.Elapsed, result.Evaluations, result.Options.Method, result.Options.Seed);

    public static string Run(StopReason reason, TimeSpan elapsed, long evaluations, string method, long seed)
    {
        string ending = reason switch
        {
            StopReason.Finished => "finished",
            StopReason.TimeLimit => "reached its time limit",
            StopReason.EvaluationLimit => "reached its evaluation limit",
            StopReason.Interrupted => "was interrupted",
        };
        return Invariant($"The search {ending} after {elapsed.TotalSeconds:F2} s and {evaluations:N0} evaluations ")
            + Invariant($"(method {method}, seed {seed}).");
    }

    /// <summary>
    /// The notes of auto describe the designs that it discarded on the way. Beside a design that holds, their
    /// shortfalls would read as its own.
    /// </summary>
    private static IReadOnlyList<string> Notes(SynthesisResult result) =>
        result.Assessment.Holds && Methods.For(result.Options) is AutoMethod ? [] : result.Notes;

    private static string Aim(SynthesisResult result) =>
        result.Aim switch
        {
            SearchAim.MethodsOwn => "The method followed its published steps.",
            SearchAim.LeastLoss => "The aim was the least sideband loss.",
            SearchAim.Margin => "The aim was the largest margin.",
            _ when !result.Assessment.Holds => "The aim was to come as near the limits as possible.",
            SearchAim.Goal => "The aim was to meet the limits, and then the spec's goal.",
            _ => $"The aim was to meet the limits with up to {DesignTask.EnoughMarginDb} dB in hand, "
                + "and then the most gain.",
        };

    /// <summary>A margin too small for two decimals must not read as none.</summary>
    private static string Decibels(double amountDb) =>
        amountDb is > 0 and < SummaryTable.LeastShown ? "less than 0.01 dB" : Invariant($"{amountDb:F2} dB");
}
