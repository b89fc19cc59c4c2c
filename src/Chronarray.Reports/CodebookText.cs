using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Reports.Charts;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A codebook in sentences and tables. The terminal and the report show the same ones.</summary>
internal static class CodebookText
{
    /// <summary>So many of the entries that fall short, the worst first, are explained in sentences.</summary>
    private const int MostExplained = 3;

    private const string WorstUnwanted = "Worst unwanted";

    public static string Name(CodebookEntry entry) => $"Entry {entry.Number} at {Aim(entry)}";

    public static string Headline(Codebook codebook)
    {
        int count = codebook.Entries.Count;
        int failing = codebook.Entries.Count(entry => !entry.Assessment.Holds);
        if (count == 1)
            return $"{Name(codebook.Entries[0])}: {VerdictText.Headline(codebook.Entries[0].Assessment)}";
        if (failing > 0)
            return $"{failing} of the {count} entries {(failing == 1 ? "falls" : "fall")} short of a limit.";

        CodebookEntry worst = codebook.WorstFirst.First();
        string least = worst.Assessment.MarginDb is { } marginDb
            ? $" The least margin is {Db(marginDb)}, at {Aim(worst)}."
            : "";
        return $"Every limit holds in all {count} entries.{least}";
    }

    /// <summary>What falls short in the worst entries, and what no design could do there.</summary>
    public static List<string> Remarks(Codebook codebook, int mostExplained = MostExplained)
    {
        CodebookEntry[] failing = [.. codebook.WorstFirst.Where(entry => !entry.Assessment.Holds)];
        List<string> remarks = [];
        foreach (CodebookEntry entry in failing.Take(mostExplained))
            remarks.Add($"{Name(entry)}: {string.Join(' ', VerdictText.Shortfalls(entry.Assessment))}");
        if (failing is [CodebookEntry worst, ..])
        {
            remarks.AddRange(
                Feasibility.Disprove(worst.Spec).Select(proof => $"{Name(worst)}: {VerdictText.Proof(proof)}")
            );
        }

        if (failing.Length > 0 && !codebook.Scan.DelaysFreely)
        {
            remarks.Add(
                "Timing steers a beam best when each element's pulses may lie anywhere in the period, which takes "
                    + "scheme = \"shifted\", wrap = true and symmetric = false."
            );
        }

        if (codebook.StopReason != StopReason.Finished)
        {
            remarks.Add(
                "The search was cut short, so some entries may be little more than a neighbour's timing, delayed."
            );
        }
        return remarks;
    }

    /// <summary>Each kind of warning once, in the words of the first entry that has it.</summary>
    public static List<string> Warnings(Codebook codebook)
    {
        var byKind = codebook
            .Entries.SelectMany(entry => entry.Assessment.Warnings.Select(warning => (entry, warning)))
            .GroupBy(found => found.warning.Kind);
        return
        [
            .. byKind.Select(same =>
            {
                (CodebookEntry first, DesignWarning warning) = same.First();
                int others = same.DistinctBy(found => found.entry).Count() - 1;
                string more = others > 0 ? $", and likewise {others} more" : "";
                return $"Warning for entry {first.Number} at {Aim(first)}{more}: {warning.Message}";
            }),
        ];
    }

    /// <summary>Which beam moves, and how the search ended.</summary>
    public static string Run(Codebook codebook)
    {
        Scan scan = codebook.Scan;
        string mirror = scan.HasMirror ? $", and its mirror image on harmonic {-codebook.Harmonic:+0;-0} with it" : "";
        return $"{LimitWords.Subject(scan.Beam)} moves{mirror}. "
            + VerdictText.Run(codebook.StopReason, codebook.Elapsed, codebook.Evaluations, "auto", codebook.Seed);
    }

    /// <summary>A row an entry.</summary>
    public static SummaryTable Entries(Codebook codebook) =>
        new(
            [
                "Entry",
                codebook.Spec.View == ArrayView.Disc ? "θ, φ" : "Angle",
                "Array gain",
                "Sidelobes",
                WorstUnwanted,
                "Margin",
                "Verdict",
            ],
            [.. codebook.Entries.Select(RowOf)]
        );

    /// <summary>The same, narrow enough for a terminal.</summary>
    public static SummaryTable NarrowEntries(Codebook codebook) =>
        Entries(codebook).Without(heading => heading == WorstUnwanted);

    private static SummaryRow RowOf(CodebookEntry entry)
    {
        Assessment assessment = entry.Assessment;
        string harmonic = assessment.SpuriousHarmonic switch
        {
            null => "",
            0 => " (carrier)",
            int m => $" ({Subject.Signed(m)})",
        };
        return new SummaryRow(
            $"{entry.Number}",
            entry.PhiDeg is { } phiDeg ? $"{Degrees(entry.AngleDeg)}, {Degrees(phiDeg)}" : Degrees(entry.AngleDeg),
            Db(entry.Beam?.ArrayGainDb),
            Db(entry.Beam?.SllDb),
            assessment.SpuriousDb > Units.FloorDb ? Db(assessment.SpuriousDb) + harmonic : "none",
            Db(assessment.MarginDb),
            VerdictOf(assessment, entry.Spec)
        )
        {
            FallsShort = !assessment.Holds,
            Concern = assessment.Broken.Count > 0 ? double.PositiveInfinity : -assessment.MarginDb ?? 0,
        };
    }

    private static string VerdictOf(Assessment assessment, Spec spec)
    {
        if (assessment.Broken is [BrokenLimit broken, ..])
        {
            // The hardware's limits are named by their keys in the spec.
            string name = broken.Requirement is { } limit ? LimitWords.Of(limit, spec) : broken.Name;
            return $"fails: {LimitWords.InASentence(name)}";
        }

        if (!assessment.Holds && assessment.Limits.MinBy(limit => limit.MarginDb) is { } worst)
            return $"fails: {LimitWords.InASentence(worst.Label)}";
        return assessment.Warnings.Count > 0 ? "holds, with a warning" : "holds";
    }

    private static string Aim(CodebookEntry entry) =>
        entry.PhiDeg is { } phiDeg ? $"θ = {Degrees(entry.AngleDeg)}, φ = {Degrees(phiDeg)}" : Degrees(entry.AngleDeg);

    private static string Degrees(double angleDeg) => Invariant($"{angleDeg:G10}°");

    private static string Db(double? valueDb) => valueDb > Units.FloorDb ? FigureText.Of(valueDb.Value, "dB") : "none";
}
