using System.Net;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Reports;

/// <summary>A result as one page that needs no other file, no script and no network.</summary>
internal static class HtmlReport
{
    private const int MostElementRows = 1000;

    public static string Render(SynthesisResult result)
    {
        (Spec spec, Assessment assessment) = (result.Spec, result.Assessment);
        string title = Escape(string.IsNullOrWhiteSpace(spec.Title) ? $"A time-modulated array of {result.Design.Elements.Count} elements" : spec.Title);
        List<SummaryTable> tables = SummaryTable.Of(assessment, spec, result.Design);
        int leading = tables.FindIndex(table => table.Headings[0] == "Figure");
        IEnumerable<string> remarks = result.Impossibilities.Select(VerdictText.Proof).Concat(VerdictText.Remarks(result));
        return Page(title, $"""
            <div class="verdict {(assessment.Holds ? "holds" : "fails")}"><strong>{Escape(VerdictText.Headline(assessment))}</strong>
            {string.Concat(remarks.Select(remark => $"<p>{Escape(remark)}</p>"))}</div>
            <p class="note">{Escape(VerdictText.Run(result))}</p>
            <section>{string.Concat(tables[..leading].Select(Table))}</section>
            <h2>Patterns</h2>
            <p class="note">A pattern must keep out of the red regions, and a beam must reach its green bar. Each column shows the highest level in it.</p>
            <section>{PatternPlots.Draw(result.Design, spec, assessment)}</section>
            <h2>Design</h2>
            <section>{BarPlots.Timing(result.Design)}{BarPlots.Amplitudes(result.Design)}{BarPlots.Phases(result.Design)}{BarPlots.Power(PowerShare.Of(assessment.Figures, spec.Beams))}</section>{ElementTable(result.Design, spec)}
            <h2>Figures</h2>
            <section>{string.Concat(tables[leading..].Select(Table))}</section>
            """, spec);
    }

    /// <summary>A whole page round a title and a body, both already HTML.</summary>
    public static string Page(string title, string body, Spec? spec) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{title}</title>
        <style>
        {Stylesheet()}</style>
        </head>
        <body>
        <h1>{title}</h1>
        {body}
        {SpecText(spec)}
        <p class="note">Chronarray {ResultFile.ProductVersion}</p>
        </body>
        </html>

        """;

    public static string Table(SummaryTable table)
    {
        var html = new StringBuilder("<div><table><tr>");
        foreach (string heading in table.Headings)
            html.Append("<th>").Append(Escape(heading)).Append("</th>");
        foreach (SummaryRow row in table.Rows)
        {
            html.Append(row.FallsShort ? "</tr>\n<tr class=\"short\">" : "</tr>\n<tr>");
            foreach (string cell in row.Cells)
                html.Append("<td>").Append(Escape(cell)).Append("</td>");
        }

        return html.Append("</tr></table>").Append(table.Note is null ? "" : $"<p class=\"note\">{Escape(table.Note)}</p>").Append("</div>\n").ToString();
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    private static string SpecText(Spec? spec) => spec is null ? "" : $"<details><summary>The spec</summary><pre>{WebUtility.HtmlEncode(SpecFile.ToToml(spec))}</pre></details>";

    private static string ElementTable(Design design, Spec spec) => Dimensions.Of(design, spec) is not { } size ? "" :
        "<details><summary>Each element, in both units</summary>" + Table(HardwareTables.Elements(design, size.Hardware, MostElementRows) with
        {
            Note = design.Elements.Count > MostElementRows ? $"These are the first {MostElementRows} elements; result.json has them all." : null,
        }) + "</details>";

    private static string Stylesheet()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
