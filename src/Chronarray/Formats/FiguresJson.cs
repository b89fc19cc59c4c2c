using System.Globalization;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>The JSON keys of figures, limits and beams, written into an open object.</summary>
internal static class FiguresJson
{
    public static void Write(Utf8JsonWriter json, Figures figures) => Write(json, figures, figures.PowerBudget);

    public static void WriteWarnings(Utf8JsonWriter json, IEnumerable<DesignWarning> warnings) =>
        json.WriteObjects("warnings", warnings, warning =>
        {
            json.WriteString("kind", ResultFile.SnakeCase(warning.Kind));
            json.WriteString("message", warning.Message);
        });

    private static void Write(Utf8JsonWriter json, PowerBudget budget)
    {
        json.WriteStartObject("power_budget");
        json.WriteFigure("switches_percent", budget.SwitchesPercent);
        json.WriteFigure("unwanted_harmonics_percent", budget.UnwantedHarmonicsPercent);
        json.WriteFigure("sidelobes_percent", budget.SidelobesPercent);
        json.WriteObjects("beams", budget.Beams, beam =>
        {
            json.WriteNumber("harmonic", beam.Harmonic);
            json.WriteFigure("subarray", beam.Subarray);
            json.WriteFigure("percent", beam.Percent);
        });
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Figures figures, PowerBudget budget)
    {
        json.WriteString("view", ResultFile.SnakeCase(figures.View));
        json.WriteNumber("main_harmonic", figures.MainHarmonic);
        foreach (ReportedFigure figure in ReportedFigure.All)
        {
            if (!figure.IsSideband)
                json.WriteFigure(figure.Key, figure.Read(figures));
        }

        json.WriteByHarmonic("sbl_db", figures.SblDb);
        json.WriteFigure("highest_sideband_db", figures.HighestSidebandDb);
        json.WriteFigure("highest_sideband_harmonic", figures.HighestSidebandHarmonic);
        json.WriteByHarmonic("power_percent", figures.PowerPercent);
        json.WriteFigure("other_harmonics_power_percent", figures.OtherHarmonicsPowerPercent);
        Write(json, budget);
        if (figures.Subarrays.Count > 0)
            WriteSubarrays(json, figures);
    }

    private static void WriteSubarrays(Utf8JsonWriter json, Figures figures)
    {
        json.WriteStartObject("subarrays");
        foreach (int subarray in SortedKeys(figures.Subarrays.Keys))
        {
            json.WriteStartObject(subarray.ToString(CultureInfo.InvariantCulture));
            Write(json, figures.Subarrays[subarray]);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, Assessment assessment)
    {
        json.WriteBoolean("holds", assessment.Holds);
        json.WriteFigure("margin_db", assessment.MarginDb);
        json.WriteObjects("limits", assessment.Limits, limit =>
        {
            json.WriteString("name", limit.Name);
            json.WriteFigure("value_db", limit.ValueDb);
            json.WriteFigure("limit_db", limit.LimitDb);
            json.WriteFigure("margin_db", limit.MarginDb);
        });
        json.WriteTexts("broken", assessment.Broken.Select(broken => broken.Name));
        json.WriteTexts("broken_details", assessment.Broken.Select(broken => broken.Detail));
        json.WriteFigure("score_db", assessment.ScoreDb);
        json.WriteFigure("spurious_db", assessment.SpuriousDb);
        json.WriteFigure("spurious_harmonic", assessment.SpuriousHarmonic);
        WriteWarnings(json, assessment.Warnings);
        Write(json, assessment.Figures, assessment.PowerBudget);
        json.WriteFigure("beam_power_percent", assessment.BeamPowerPercent);
        json.WriteFigure("wasted_power_percent", assessment.WastedPowerPercent);
        json.WriteObjects("beams", assessment.Beams, beam => Write(json, beam));
        json.WriteFigure("goal_cost", assessment.GoalCost);
        json.WriteStartArray("goal_values");
        foreach (double value in assessment.GoalValues)
            json.WriteFigureValue(value);
        json.WriteEndArray();
    }

    public static void WriteFigure(this Utf8JsonWriter json, string key, double? value)
    {
        json.WritePropertyName(key);
        json.WriteFigureValue(value);
    }

    public static void WriteTexts(this Utf8JsonWriter json, string key, IEnumerable<string> texts)
    {
        json.WriteStartArray(key);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeKeys)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, BeamResult beam)
    {
        json.WriteNumber("harmonic", beam.Beam.Harmonic);
        json.WriteFigure("subarray", beam.Beam.Subarray);
        json.WriteFigure("angle_deg", beam.Beam.CentreDeg);
        json.WriteFigure("peak_deg", beam.PeakDeg);
        json.WriteFigure("fnbw_deg", beam.FnbwDeg);
        json.WriteFigure("hpbw_deg", beam.HpbwDeg);
        if (beam.PeakPhiDeg is not null)
        {
            json.WriteFigure("phi_deg", beam.Beam.PhiDeg);
            json.WriteFigure("peak_phi_deg", beam.PeakPhiDeg);
            json.WriteFigure("fnbw_y_deg", beam.FnbwYDeg);
            json.WriteFigure("hpbw_y_deg", beam.HpbwYDeg);
        }

        if (beam.Beam.Shape is not null)
        {
            json.WriteString("shape", SpecShape.NameOf(beam.Beam.Shape));
            json.WriteFigure("ripple_db", beam.RippleDb);
            json.WriteFigure("least_array_gain_db", beam.LeastArrayGainDb);
            json.WriteFigure("depth_db", beam.DepthDb);
            json.WriteFigure("slope_per_deg", beam.SlopePerDeg);
            json.WriteFigure("lobe_phase_deg", beam.LobePhaseDeg);
        }

        json.WriteFigure("level_db", beam.LevelDb);
        json.WriteFigure("sll_db", beam.SllDb);
        json.WriteFigure("shoulder_db", beam.ShoulderDb);
        json.WriteFigure("array_gain_db", beam.ArrayGainDb);
        json.WriteFigure("gain_dbi", beam.GainDbi);
        json.WriteFigure("directivity_dbi", beam.DirectivityDbi);
        json.WriteFigure("main_lobe_power_percent", beam.MainLobePowerPercent);
    }

    private static void WriteFigureValue(this Utf8JsonWriter json, double? value)
    {
        // JSON has no infinity or NaN. Adding 0 turns −0 into 0.
        if (value is { } number && double.IsFinite(number))
            json.WriteNumberValue(number + 0.0);
        else
            json.WriteNullValue();
    }

    private static void WriteByHarmonic(this Utf8JsonWriter json, string key, IReadOnlyDictionary<int, double> values)
    {
        json.WriteStartObject(key);
        foreach (int harmonic in SortedKeys(values.Keys))
            json.WriteFigure(harmonic.ToString(CultureInfo.InvariantCulture), values[harmonic]);
        json.WriteEndObject();
    }

    private static List<int> SortedKeys(IEnumerable<int> keys)
    {
        var sorted = new List<int>(keys);
        sorted.Sort();
        return sorted;
    }
}
