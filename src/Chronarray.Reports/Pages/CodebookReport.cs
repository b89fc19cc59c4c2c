using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports.Charts;

namespace Chronarray.Reports.Pages;

/// <summary>The report of a codebook.</summary>
internal static class CodebookReport
{
    public static List<Chart> ChartsOf(Codebook codebook) =>
        [.. new CodebookCharts([new NamedCodebook("codebook", codebook)], new ChartChoices()).All()];

    /// <summary>The report without its charts and tables.</summary>
    public static Report Verdict(Codebook codebook)
    {
        string title = string.IsNullOrWhiteSpace(codebook.Spec.Title)
            ? $"A codebook for {codebook.Spec.Array.Elements} elements"
            : codebook.Spec.Title;
        return new Report(title, CodebookText.Headline(codebook), codebook.Holds)
        {
            Remarks = CodebookText.Remarks(codebook),
            Warnings = CodebookText.Warnings(codebook),
            Note = CodebookText.Run(codebook),
            Power = PowerSummary.Of(codebook),
        };
    }

    public static Report Of(Codebook codebook) =>
        Verdict(codebook) with
        {
            SpecToml = SpecFile.ToToml(codebook.Spec),
            Sections =
            [
                new("The scan", ChartsOf(codebook), Tables: []) { Note = BeamsNote(codebook) },
                new("Entries", Charts: [], [CodebookText.Entries(codebook)]) { IsWide = true, Note = EntriesNote() },
                new("The static weights", StaticWeights(codebook.Entries[0]), Tables: [])
                {
                    Note = WeightsNote(codebook),
                },
            ],
        };

    private static string? BeamsNote(Codebook codebook)
    {
        CodebookCut[] cuts = CodebookCharts.CutsWithBeams(codebook);
        int beams = cuts.Max(cut => cut.Entries.Length);
        List<string> notes = [];
        if (cuts.Length > CodebookCharts.MostCuts)
            notes.Add($"Of the {cuts.Length} cuts, {CodebookCharts.MostCuts} have their beams drawn, evenly spread.");
        if (beams > CodebookCharts.MostBeams)
        {
            string ofACut = cuts.Length > 1 ? " of a cut" : "";
            notes.Add($"Of the {beams} beams{ofACut}, {CodebookCharts.MostBeams} are overlaid, evenly spread.");
        }

        return notes.Count > 0 ? string.Join(' ', notes) : null;
    }

    private static string EntriesNote() =>
        "Each is judged by the spec with its beam moved. For all of one entry's figures and plots, run: "
        + $"chronarray analyze {CodebookFile.DesignName(0)} --spec {CodebookFile.SpecName(0)} --report entry.html";

    private static string WeightsNote(Codebook codebook) =>
        codebook.Entries[0].Design.IsPlanar
            ? "All entries share them."
            : "All entries share them. The amplitudes after switching are those of entry 0.";

    private static List<Chart> StaticWeights(CodebookEntry entry)
    {
        var exhibit = new Exhibit("design", entry.Design, entry.Spec, entry.Assessment);
        return entry.Design.IsPlanar
            ? [.. LayoutCharts.Of([exhibit], layout => [layout.Amplitudes(), .. layout.Phases()])]
            : new Gallery { Designs = [exhibit] }.Draw("amplitudes", "phases", "gaps");
    }
}
