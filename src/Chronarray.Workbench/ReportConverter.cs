using System.Text.Json;
using System.Text.Json.Serialization;
using Chronarray.Reports.Pages;

namespace Chronarray.Workbench;

/// <summary>A report as the page reads it. Each section says how many of the charts, in order, are its own.</summary>
internal sealed class ReportConverter : JsonConverter<Report>
{
    public override Report Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

    public override void Write(Utf8JsonWriter writer, Report value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WritePropertyName("text");
        JsonSerializer.Serialize(writer, new
        {
            value.Title,
            value.Headline,
            value.Holds,
            value.Remarks,
            value.Note,
            Sections = value.FilledSections.Select(section => new { section.Heading, section.Note, section.IsFolded, section.IsWide, section.Tables, Charts = section.Charts.Count }),
        }, options);
        writer.WritePropertyName("plots");
        new ChartJson(writer).Write(value.Sections.SelectMany(section => section.Charts));
        writer.WriteEndObject();
    }
}
