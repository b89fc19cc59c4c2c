using System.Net;
using System.Text;
using System.Text.Json;
using Chronarray.Formats;
using Chronarray.Reports.Charts;
using static System.FormattableString;

namespace Chronarray.Reports.Pages;

/// <summary>
/// A report as one file that needs no other, and may reach no network. Its verdict and tables read without scripts.
/// </summary>
internal static class HtmlReport
{
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private const string GeneratorTag = "<meta name=\"generator\" content=\"chronarray ";

    private const string NoScriptNote = "The plots need scripts. 'chronarray plot' draws them as pictures.";

    private const string ZoomHelp =
        "Drag across a plot to zoom, and double-click to go back. "
        + "With a plot in focus, +, −, the arrows and 0 do the same.";

    private const int CopyBufferBytes = 1 << 20;

    /// <summary>A longer cell is more than a number and its unit, and may wrap where its table would not fit.</summary>
    private const int LongestUnbrokenCell = 13;

    /// <summary>Whether a file that begins so is a report.</summary>
    public static bool IsOne(string head) => head.Contains(Policy, StringComparison.Ordinal);

    /// <summary>Whether a file that begins so is a report whose title begins so.</summary>
    public static bool HasTitle(string head, string title) =>
        IsOne(head) && head.Contains($"<title>{Escape(title)}", StringComparison.Ordinal);

    /// <summary>The command that wrote a file that begins so; null where it names none.</summary>
    public static string? CommandIn(string head) =>
        head.Split(GeneratorTag, 2) is [_, string rest] ? rest.Split('"')[0] : null;

    /// <summary>Writes the page. It names the command, so that no other takes the file for its own.</summary>
    public static void Write(Report report, Stream page, string command = "serve")
    {
        WriteContent(report, page, command);
        WriteScripts(page);
    }

    /// <summary>The first part of the page: all that is this report's own.</summary>
    public static void WriteContent(Report report, Stream page, string command)
    {
        List<Chart> charts = [];
        var body = new StringBuilder();
        foreach (Section section in report.FilledSections)
            Append(body, section, charts);
        page.Write(Encoding.UTF8.GetBytes(PageUpToData(report, command, body.ToString())));

        // The writer escapes angle brackets, so no text can end the script.
        using var json = new Utf8JsonWriter(page);
        new ChartJson(json).Write(charts);
    }

    /// <summary>The rest of the page, which is the same for every report.</summary>
    public static void WriteScripts(Stream page)
    {
        page.Write("</script>\n<script>"u8);
        using (Stream plotly = PageAssets.Open("plotly.js")!)
            plotly.CopyTo(page, CopyBufferBytes);
        page.Write("</script>\n<script type=\"module\">\n"u8);
        page.Write(Encoding.UTF8.GetBytes(PageAssets.ReportScript));
        page.Write("</script>\n</body>\n</html>\n"u8);
    }

    /// <summary>All that a reader sees, and the opening tag of the charts' data.</summary>
    private static string PageUpToData(Report report, string command, string sections)
    {
        IEnumerable<string> paragraphs = report.Warnings.Concat(report.Remarks);
        string remarks = string.Concat(paragraphs.Select(text => $"<p>{Escape(text)}</p>"));
        string spec = report.SpecToml is null
            ? ""
            : $"<details><summary>The spec</summary><pre>{WebUtility.HtmlEncode(report.SpecToml)}</pre></details>";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            {GeneratorTag}{command}">
            <title>{Escape(report.Title)}</title>
            <style>
            {PageAssets.Styles}</style>
            </head>
            <body class="report">
            <h1>{Escape(report.Title)}</h1>
            <div class="summary">
            <div class="verdict {report.Tone}"><strong>{Escape(report.Headline)}</strong>
            {remarks}</div>
            {(report.Power is { } power ? Gains(power) + Budget(power) : "")}</div>
            {Note(report.Note)}<noscript><p class="note">{NoScriptNote}</p></noscript>
            {sections}{spec}
            <p class="note">{ZoomHelp} Chronarray {ResultFile.ProductVersion}</p>
            <script type="application/json" id="charts">
            """;
    }

    private static string Gains(PowerSummary power)
    {
        IEnumerable<string> gains = power.Gains.Select(gain =>
            $"<div><strong>{Escape(gain.Value)}</strong> <span>{Escape(gain.Label)}</span></div>"
        );
        return $"<div class=\"gains\"><h3>{Escape(power.GainHeading)}</h3>{string.Concat(gains)}</div>\n";
    }

    private static string Budget(PowerSummary power)
    {
        IEnumerable<string> bar = power.Budget.Select(share =>
            Invariant($"<i style=\"width:{share.Percent:F2}%;{Ground(share)}\"></i>")
        );
        IEnumerable<string> parts = power.Budget.Select(share =>
            $"<li><i style=\"{Ground(share)}\"></i>{Escape(share.Label)} <span>{Escape(share.Value)}</span></li>"
        );
        return $"<div class=\"budget\"><h3>{Escape(power.BudgetHeading)}</h3>"
            + $"<div class=\"bar\">{string.Concat(bar)}</div><ul>{string.Concat(parts)}</ul></div>\n";

        static string Ground(ShownShare share) => $"background:var(--ink-{share.Ink})";
    }

    private static void Append(StringBuilder html, Section section, List<Chart> charts)
    {
        if (section.Heading is not null)
        {
            string heading = Escape(section.Heading);
            html.Append(section.IsFolded ? $"<details><summary>{heading}</summary>" : $"<h2>{heading}</h2>\n");
        }

        html.Append(Note(section.Note));
        html.Append(section.IsWide ? "<div class=\"cards wide\">\n" : "<div class=\"cards\">\n");
        foreach (Chart chart in section.Charts)
        {
            string caption = $"<figcaption>{Escape(chart.Title)}</figcaption>";
            html.Append("<figure data-chart=\"" + chart.Name + "\">" + caption + "</figure>\n");
            charts.Add(chart);
        }
        foreach (SummaryTable table in section.Tables)
            Append(html, table);
        html.Append(section.IsFolded ? "</div></details>\n" : "</div>\n");
    }

    private static void Append(StringBuilder html, SummaryTable table)
    {
        html.Append("<div class=\"table\"><table><tr>");
        foreach (string heading in table.Headings)
            html.Append("<th>").Append(Escape(heading)).Append("</th>");
        foreach (SummaryRow row in table.Rows)
        {
            html.Append(row.FallsShort ? "</tr>\n<tr class=\"short\">" : "</tr>\n<tr>");
            foreach (string cell in row.Cells)
            {
                html.Append(cell.Length > LongestUnbrokenCell ? "<td class=\"long\">" : "<td>")
                    .Append(Escape(cell))
                    .Append("</td>");
            }
        }
        html.Append("</tr></table>").Append(Note(table.Note)).Append("</div>\n");
    }

    private static string Note(string? text) => text is null ? "" : $"<p class=\"note\">{Escape(text)}</p>\n";

    private static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));
}
