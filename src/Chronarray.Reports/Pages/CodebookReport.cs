using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports.Charts;

namespace Chronarray.Reports.Pages;

/// <summary>The report of a codebook.</summary>
internal static class CodebookReport
{
    public static Report Of(Codebook codebook)
    {
        var charts = new CodebookCharts([new NamedCodebook("codebook", codebook)], new ChartChoices());
        string title = string.IsNullOrWhiteSpace(codebook.Spec.Title)
            ? $"A codebook for {codebook.Spec.Array.Elements} elements"
            : codebook.Spec.Title;
        return new Report(title, CodebookText.Headline(codebook), codebook.Holds)
        {
            Remarks = CodebookText.Remarks(codebook),
            Warnings = CodebookText.Warnings(codebook),
            Note = CodebookText.Run(codebook),
            SpecToml = SpecFile.ToToml(codebook.Spec),
            Sections =
            [
                new("The scan", [.. charts.All()], Tables: []) { Note = BeamsNote(codebook.Entries.Count) },
                new("Entries", Charts: [], [CodebookText.Entries(codebook)]) { IsWide = true, Note = EntriesNote() },
                new("The static weights, which all entries share", StaticWeights(codebook.Entries[0]), Tables: []),
            ],
        };
    }

    private static string? BeamsNote(int entries) =>
        entries > CodebookCharts.MostBeams
            ? $"Of the {entries} beams, {CodebookCharts.MostBeams} are overlaid, evenly spread."
            : null;

    private static string EntriesNote() =>
        "Each is judged by the spec with its beam moved. For all of one entry's figures and plots, run: "
        + $"chronarray analyze {CodebookFile.DesignName(0)} --spec {CodebookFile.SpecName(0)} --report entry.html";

    private static List<Chart> StaticWeights(CodebookEntry entry) =>
        new Gallery { Designs = [new Exhibit("design", entry.Design, entry.Spec, entry.Assessment)] }.Draw(
            "amplitudes",
            "phases",
            "gaps"
        );
}
