using System.Text.Json;
using System.Text.Json.Serialization;
using Chronarray.Reports;
using Chronarray.Reports.Pages;

namespace Chronarray.Workbench;

internal sealed record ReportText(
    string Title,
    string Headline,
    bool? Holds,
    string Tone,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<string> Warnings,
    string? Note,
    SectionText[] Sections,
    PowerSummary? Power
);

/// <summary>A section without its charts. It has only their count, since they follow in the report's order.</summary>
internal sealed record SectionText(
    string? Heading,
    string? Note,
    bool IsFolded,
    bool IsWide,
    TableText[] Tables,
    int Charts
);

/// <summary>What the page shows of a table. The rest of a row is for the terminal, and need not be finite.</summary>
internal sealed record TableText(string[] Headings, RowText[] Rows, string? Note)
{
    public static TableText Of(SummaryTable table) =>
        new(table.Headings, [.. table.Rows.Select(row => new RowText(row.Cells, row.FallsShort))], table.Note);
}

internal sealed record RowText(string[] Cells, bool FallsShort);

/// <summary>A report as the page reads it: its text, and its charts.</summary>
internal sealed class ReportConverter : JsonConverter<Report>
{
    public override Report Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException();

    public override void Write(Utf8JsonWriter writer, Report value, JsonSerializerOptions options)
    {
        SectionText[] sections = [.. value.FilledSections.Select(TextOf)];
        var text = new ReportText(
            value.Title,
            value.Headline,
            value.Holds,
            value.Tone,
            value.Remarks,
            value.Warnings,
            value.Note,
            sections,
            value.Power
        );
        writer.WriteStartObject();
        writer.WritePropertyName("text");
        JsonSerializer.Serialize(writer, text, WorkbenchJson.Default.ReportText);
        writer.WritePropertyName("plots");
        new ChartJson(writer).Write(value.Sections.SelectMany(section => section.Charts));
        writer.WriteEndObject();
    }

    private static SectionText TextOf(Section section) =>
        new(
            section.Heading,
            section.Note,
            section.IsFolded,
            section.IsWide,
            [.. section.Tables.Select(TableText.Of)],
            section.Charts.Count
        );
}
