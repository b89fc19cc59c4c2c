using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Writes figures and results as JSON. Each overload's keys include those of the one before.</summary>
public static class ResultFile
{
    internal const int FormatVersion = 1;

    /// <summary>The relaxed encoder keeps "°" and titles readable. It still escapes control characters.</summary>
    private static readonly JsonWriterOptions WriterOptions = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    internal static string ProductVersion => typeof(ResultFile).Assembly.GetName().Version!.ToString(3);

    /// <summary>A design's figures.</summary>
    public static string ToJson(Figures figures)
    {
        ArgumentNullException.ThrowIfNull(figures);
        return Document(json => FiguresJson.Write(json, figures));
    }

    /// <summary>A design's figures, with its limits and margins.</summary>
    public static string ToJson(Assessment assessment)
    {
        ArgumentNullException.ThrowIfNull(assessment);
        return Document(json => FiguresJson.Write(json, assessment));
    }

    /// <summary>
    /// The record of a search: what was asked, how it ran, and the best design's figures, limits and margins.
    /// </summary>
    public static string ToJson(SynthesisResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Document(json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", ProductVersion);
            WriteRun(json, result);
            FiguresJson.Write(json, result.Assessment);
            WriteHardware(json, result.Assessment.Figures, result.Design, result.Spec);
            WriteFindings(json, result);
            StoredResult.WriteHistory(json, result);
            StoredResult.WriteStages(json, result);
            json.WritePropertyName("spec");
            WriteSpecValue(json, SpecOutline.Of(result.Spec));
        });
    }

    /// <summary>A design's figures, and what its hardware adds to them.</summary>
    internal static string ToJson(Figures figures, Design design) =>
        Document(json =>
        {
            FiguresJson.Write(json, figures);
            FiguresJson.WriteWarnings(json, Judge.Review(design, figures));
            WriteHardware(json, figures, design, spec: null);
        });

    internal static string ToJson(Assessment assessment, Spec spec, Design design) =>
        Document(json =>
        {
            FiguresJson.Write(json, assessment);
            WriteHardware(json, assessment.Figures, design, spec);
        });

    /// <summary>
    /// The keys <c>model</c> and <c>power_assumption</c>; nothing for ideal switches and isotropic elements.
    /// </summary>
    internal static void WriteModel(Utf8JsonWriter json, Hardware hardware)
    {
        if (hardware is { IsIdeal: true, Switch.InsertionLossDb: 0, ElementGainDbi: null })
            return;

        json.WriteStartObject("model");
        json.WriteString("pattern", SpecKeys.Patterns[(int)hardware.Pattern.Kind]);
        json.WriteFigure("exponent", hardware.Pattern.Kind == ElementKind.Cosine ? hardware.Pattern.Exponent : null);
        json.WriteFigure("rise", hardware.Switch.Rise);
        json.WriteFigure("rise_ns", hardware.Switch.Rise * hardware.PeriodNs);
        json.WriteFigure("fall", hardware.Switch.Fall);
        json.WriteFigure("fall_ns", hardware.Switch.Fall * hardware.PeriodNs);
        json.WriteFigure("leakage_db", hardware.Switch.LeakageDb);
        json.WriteFigure("insertion_loss_db", hardware.Switch.InsertionLossDb);
        json.WriteFigure("element_gain_dbi", hardware.ElementGainDbi ?? hardware.Pattern.DirectivityDbi);
        json.WriteEndObject();
        json.WriteString("power_assumption", hardware.Pattern.PowerAssumption);
    }

    internal static void WriteMethod(
        Utf8JsonWriter json,
        string method,
        IReadOnlyDictionary<string, double> settings,
        long seed
    )
    {
        json.WriteString("method", method);
        json.WriteStartObject("settings");
        foreach ((string name, double value) in settings)
            json.WriteFigure(name, value);
        json.WriteEndObject();
        json.WriteNumber("seed", seed);
    }

    internal static void WriteEnding(Utf8JsonWriter json, StopReason reason, long evaluations, TimeSpan elapsed)
    {
        json.WriteString("stop_reason", SnakeCase(reason));
        json.WriteNumber("evaluations", evaluations);
        json.WriteFigure("seconds", elapsed.TotalSeconds);
    }

    /// <summary>An enum's member as JSON spells it, such as <c>least_loss</c>.</summary>
    internal static string SnakeCase<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    private static void WriteHardware(Utf8JsonWriter json, Figures figures, Design design, Spec? spec)
    {
        WriteModel(json, Dimensions.HardwareOf(design, spec));
        Dimensions.Of(design, spec)?.Write(json, figures.PowerPercent.Keys);
    }

    private static void WriteRun(Utf8JsonWriter json, SynthesisResult result)
    {
        WriteMethod(json, result.Options.Method, result.Options.Settings, result.Options.Seed);
        json.WriteFigure("time_limit_seconds", result.Options.TimeLimit?.TotalSeconds);
        json.WriteFigure("evaluation_limit", result.Options.Evaluations);
        json.WriteString("aim", SnakeCase(result.Aim));
        json.WriteBoolean("from_design", result.Options.From is not null);
        WriteEnding(json, result.StopReason, result.Evaluations, result.Elapsed);
    }

    /// <summary>What the search learnt about the spec, beside its design.</summary>
    private static void WriteFindings(Utf8JsonWriter json, SynthesisResult result)
    {
        json.WriteTexts("conflicts", result.Conflicts);
        json.WriteObjects("impossibilities", result.Impossibilities, proof =>
        {
            json.WriteString("limit", proof.Limit);
            json.WriteFigure("nearest_possible", proof.NearestPossible);
            json.WriteString("message", proof.Message);
        });
        json.WriteTexts("notes", result.Notes);
        json.WriteFigure("bound_margin_db", result.Bound?.BestMarginDb);
        json.WriteFigure("bound_gap_db", result.Bound?.GapDb);
        json.WriteString("bound_basis", result.Bound?.Basis);
    }

    private static void WriteSpecValue(Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case SpecOutline table:
                json.WriteStartObject();
                foreach ((string key, object inner) in table)
                {
                    json.WritePropertyName(key);
                    WriteSpecValue(json, inner);
                }

                json.WriteEndObject();
                break;
            case Interval range:
                WriteSpecValue(json, new object[] { range.Min, range.Max });
                break;
            case IReadOnlyList<double> values:
                WriteSpecValue(json, values.Cast<object>().ToArray());
                break;
            case object[] items:
                json.WriteStartArray();
                foreach (object item in items)
                    WriteSpecValue(json, item);
                json.WriteEndArray();
                break;
            case ElementPattern pattern:
                json.WriteStringValue(SpecPatternTable.ToText(pattern));
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            default:
                json.WriteNumberValue((double)value);
                break;
        }
    }

    internal static string Document(Action<Utf8JsonWriter> writeKeys)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, WriterOptions))
        {
            json.WriteStartObject();
            writeKeys(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }
}
