using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Pages;

/// <summary>The report of one design, or of several side by side.</summary>
internal static class DesignReport
{
    private const int MostElementRows = 1000;
    private const string DenseLobes = "Lobes too narrow to draw are joined at their tops; zoom in to part them.";

    public static Report Of(SynthesisResult result) =>
        Of(Exhibit.Of(result)) with
        {
            Remarks = Remarks(result),
            Note = VerdictText.Run(result),
        };

    public static List<string> Remarks(SynthesisResult result) =>
        [.. result.Impossibilities.Select(VerdictText.Proof), .. VerdictText.Remarks(result)];

    public static Report Of(Exhibit exhibit)
    {
        var gallery = new Gallery { Designs = [exhibit] };
        (List<SummaryTable> margins, List<SummaryTable> figures) = Tables(exhibit);
        int leftOut = gallery.Patterns.LeftOut;
        return Verdict(exhibit) with
        {
            SpecToml = exhibit.Spec is null ? null : SpecFile.ToToml(exhibit.Spec),
            Sections =
            [
                new(null, [], margins),
                new("Patterns", gallery.Draw("pattern", "polar", "harmonic"), [])
                {
                    Note =
                        (exhibit.Spec is null ? "" : "A pattern must keep out of its shaded masks. ")
                        + DenseLobes
                        + (
                            leftOut > 0 ? $" {leftOut} more are left out: 'chronarray plot --harmonics' draws any." : ""
                        ),
                },
                new("Harmonics", gallery.Draw("map", "levels", "power"), []),
                new("Design", gallery.Draw("timing", "amplitudes", "phases", "gaps"), []),
                new("Search", gallery.Draw("convergence"), []),
                new("Figures", [], figures),
                new("Each element, in both units", [], Elements(exhibit)) { IsFolded = true, IsWide = true },
            ],
        };
    }

    /// <summary>The verdict, the tables and one plot: what is quick enough to follow a search or a drag.</summary>
    public static Report Brief(Exhibit exhibit)
    {
        (List<SummaryTable> margins, List<SummaryTable> figures) = Tables(exhibit);
        return Verdict(exhibit) with
        {
            Sections =
            [
                new(null, [], margins),
                new("Patterns", new Gallery { Designs = [exhibit] }.Draw("pattern"), []),
                new("Figures", [], figures),
            ],
        };
    }

    public static Report SideBySide(List<Exhibit> exhibits)
    {
        var gallery = new Gallery { Designs = exhibits };
        int holding = exhibits.Count(exhibit => exhibit.Assessment?.Holds == true);
        return new Report(
            "Designs side by side",
            $"Of these {exhibits.Count} designs, {holding} {(holding == 1 ? "meets its" : "meet their")} spec.",
            null
        )
        {
            Sections =
            [
                new(null, [], [Columns(exhibits)]) { IsWide = true },
                new("Patterns", gallery.Draw("harmonic", "polar"), [])
                {
                    Note = $"The masks are those of the first design that has a spec. {DenseLobes}",
                },
                new("Harmonics", gallery.Draw("levels", "power"), []),
                new("Designs", gallery.Draw("timing", "amplitudes", "phases", "gaps"), []),
                new("Search", gallery.Draw("convergence"), []),
            ],
        };
    }

    private static Report Verdict(Exhibit exhibit)
    {
        string title = string.IsNullOrWhiteSpace(exhibit.Spec?.Title)
            ? $"An array of {exhibit.Design.Elements.Count} elements"
            : exhibit.Spec.Title;
        return exhibit.Assessment is { } assessment
            ? new Report(title, VerdictText.Headline(assessment), assessment.Holds)
            {
                Remarks = VerdictText.Shortfalls(assessment),
            }
            : new Report(title, "Measured without a spec, so no limit is checked.", null);
    }

    private static (List<SummaryTable> Margins, List<SummaryTable> Figures) Tables(Exhibit exhibit)
    {
        if (exhibit is not { Assessment: { } assessment, Spec: { } spec })
            return (SummaryTable.Of(exhibit.Figures, exhibit.Design), []);
        List<SummaryTable> tables = SummaryTable.Of(assessment, spec, exhibit.Design);
        int leading = tables.FindIndex(table => table.Headings[0] == "Figure");
        return (tables[..leading], tables[leading..]);
    }

    private static SummaryTable[] Elements(Exhibit exhibit) =>
        Dimensions.Of(exhibit.Design, exhibit.Spec) is not { } size
            ? []
            :
            [
                HardwareTables.Elements(exhibit.Design, size.Hardware, MostElementRows) with
                {
                    Note =
                        exhibit.Design.Elements.Count > MostElementRows
                            ? $"These are the first {MostElementRows} elements; the JSON has them all."
                            : null,
                },
            ];

    private static SummaryTable Columns(List<Exhibit> exhibits)
    {
        List<SummaryRow>[] figures =
        [
            .. exhibits.Select(exhibit => SummaryTable.Of(exhibit.Figures, exhibit.Design)[0].Rows),
        ];
        return new SummaryTable(
            ["Figure", .. exhibits.Select(exhibit => exhibit.Label)],
            [
                new SummaryRow([
                    "Meets its spec",
                    .. exhibits.Select(exhibit =>
                        exhibit.Assessment?.Holds switch
                        {
                            true => "yes",
                            false => "no",
                            null => "no spec",
                        }
                    ),
                ]),
                new SummaryRow([
                    "Margin",
                    .. exhibits.Select(exhibit =>
                        exhibit.Assessment?.MarginDb is { } marginDb ? $"{SummaryTable.Fixed(marginDb, 2)} dB" : "none"
                    ),
                ]),
                new SummaryRow(["Elements", .. exhibits.Select(exhibit => $"{exhibit.Design.Elements.Count}")]),
                .. figures[0]
                    .Select(
                        (row, index) => new SummaryRow([row.Cells[0], .. figures.Select(rows => rows[index].Cells[1])])
                    ),
            ]
        );
    }
}
