using System.Globalization;
using System.Text;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Writes a tolerance run as JSON and CSV, and repeats it from the JSON.</summary>
internal static class ToleranceFile
{
    private const int FormatVersion = 1;
    private const int TrialPlaces = 6;
    private const int BandPlaces = 3;

    private static readonly int[] Percentiles = [0, 1, 5, 25, 50, 75, 95, 99, 100];

    /// <summary>The figures alone.</summary>
    public static string FiguresToJson(ToleranceResult result) =>
        ResultFile.Document(json => WriteFigures(json, result));

    /// <summary>The record of a run, with all that it takes to repeat it.</summary>
    public static string ToJson(ToleranceResult result) =>
        ResultFile.Document(json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", ResultFile.ProductVersion);
            WriteFigures(json, result);
            json.WriteString("design_csv", DesignFile.ToCsv(result.Design));
            json.WriteString("spec_toml", result.Spec is null ? null : SpecFile.ToToml(result.Spec));
        });

    /// <summary>Runs again those of a record's trials that its bands were taken over.</summary>
    /// <exception cref="InputException">The text is not the record of a tolerance run.</exception>
    public static ToleranceResult RepeatBands(string text, string sourceName) =>
        new JsonRecord("a tolerance run", "tolerance", FormatVersion).Parse(text, sourceName, RepeatBands);

    /// <summary>A row a trial. No heading holds a user's text or a comma.</summary>
    public static string TrialsToCsv(ToleranceResult result)
    {
        Spread[] columns = [.. result.Figures, .. result.Limits.Select(limit => limit.Reached)];
        var csv = new StringBuilder("trial,meets_spec,failed_elements,")
            .AppendJoin(',', columns.Select(column => column.Name))
            .Append('\n');
        foreach ((int trial, BuiltOutcome outcome) in result.Outcomes.Index())
        {
            csv.Append(CultureInfo.InvariantCulture, $"{trial + 1},");
            if (result.Spec is not null)
                csv.Append(outcome.Meets ? '1' : '0');
            csv.Append(CultureInfo.InvariantCulture, $",{outcome.FailedElements}");
            foreach (Spread column in columns)
                AppendCell(csv, Math.Round(column.Values[trial], TrialPlaces));
            csv.Append('\n');
        }
        return csv.ToString();
    }

    /// <summary>A row for each harmonic and angle. On the disc it also has its cut, and its u and v.</summary>
    public static string BandsToCsv(ToleranceResult result)
    {
        var csv = new StringBuilder("harmonic,angle_deg,nominal_db,p5_db,p50_db,p95_db");
        csv.Append(result.Design.View == ArrayView.Disc ? ",cut,u,v\n" : "\n");
        foreach (PatternBand band in result.Bands)
        {
            for (int k = 0; k < band.AnglesDeg.Count; k++)
            {
                csv.Append(CultureInfo.InvariantCulture, $"{band.Harmonic}");
                double[] values =
                [
                    band.AnglesDeg[k],
                    band.NominalDb[k],
                    band.LowDb[k],
                    band.MedianDb[k],
                    band.HighDb[k],
                ];
                foreach (double value in values)
                    AppendCell(csv, Math.Round(value, BandPlaces));
                if (band.Cut is { } cut)
                    AppendDirection(csv, cut, band.AnglesDeg[k]);
                csv.Append('\n');
            }
        }
        return csv.ToString();
    }

    private static void AppendDirection(StringBuilder csv, StraightCut cut, double angleDeg)
    {
        (double u, double v) = cut.At(Units.Sine(angleDeg));
        csv.Append(cut.HeadingDeg == 0 ? ",x" : ",y");
        AppendCell(csv, Math.Round(u, TrialPlaces));
        AppendCell(csv, Math.Round(v, TrialPlaces));
    }

    private static ToleranceResult RepeatBands(JsonElement root)
    {
        JsonElement errors = root.GetProperty("errors");
        Design design = DesignFile.Parse(root.GetProperty("design_csv").GetString() ?? "", "design_csv");
        Spec? spec = root.GetProperty("spec_toml").GetString() is { } toml ? SpecFile.Parse(toml, "spec_toml") : null;

        // A design's own file does not say which way it looks.
        if (root.TryGetProperty("view", out JsonElement view) && view.ValueEquals("horizon"))
            design = design.On(design.Hardware with { LooksRoundHorizon = true });

        var options = new ToleranceOptions
        {
            AmplitudeDb = errors.GetProperty("amplitude_db").GetDouble(),
            PhaseDeg = errors.GetProperty("phase_deg").GetDouble(),
            PositionWavelengths = errors.GetProperty("position").GetDouble(),
            Timing = errors.GetProperty("timing").GetDouble(),
            StateLevelDb = IfGiven("state_db"),
            StatePhaseDeg = IfGiven("state_deg"),
            FailurePercent = errors.GetProperty("failure_percent").GetDouble(),
            Trials = Math.Min(root.GetProperty("trials").GetInt32(), BandRecorder.MostTrials),
            Seed = root.GetProperty("seed").GetInt64(),
        };
        return Tolerance.Run(design, spec, options);

        // The first records have no errors of states.
        double IfGiven(string key) => errors.TryGetProperty(key, out JsonElement size) ? size.GetDouble() : 0;
    }

    /// <summary>A value that is not finite leaves its cell empty. Adding 0 turns −0 into 0.</summary>
    private static void AppendCell(StringBuilder csv, double value)
    {
        csv.Append(',');
        if (double.IsFinite(value))
            csv.Append(CultureInfo.InvariantCulture, $"{value + 0.0}");
    }

    private static void WriteFigures(Utf8JsonWriter json, ToleranceResult result)
    {
        ToleranceOptions options = result.Options;
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("trials", result.Trials);
        json.WriteString("stop_reason", result.Trials < options.Trials ? "interrupted" : "finished");
        json.WriteStartObject("errors");
        json.WriteFigure("amplitude_db", options.AmplitudeDb);
        json.WriteFigure("phase_deg", options.PhaseDeg);
        json.WriteFigure("position", options.PositionWavelengths);
        json.WriteFigure("position_mm", options.PositionWavelengths * result.Design.Hardware.WavelengthMm);
        json.WriteFigure("timing", options.Timing);
        json.WriteFigure("timing_ns", options.Timing * result.Design.Hardware.PeriodNs);
        json.WriteFigure("state_db", options.StateLevelDb);
        json.WriteFigure("state_deg", options.StatePhaseDeg);
        json.WriteFigure("failure_percent", options.FailurePercent);
        json.WriteEndObject();
        json.WriteNumber("main_harmonic", result.MainHarmonic);
        json.WriteString("view", ResultFile.SnakeCase(result.Design.View));
        ResultFile.WriteModel(json, result.Design.Hardware);
        json.WriteFigure("yield_percent", result.YieldPercent);
        json.WriteFigure("yield_low_percent", result.YieldIntervalPercent?.Min);
        json.WriteFigure("yield_high_percent", result.YieldIntervalPercent?.Max);
        json.WriteString("worst_limit", result.WorstLimit?.Reached.Name);
        json.WriteNumber("silent_trials", result.SilentTrials);
        json.WriteTexts("broken_as_drawn", result.BrokenAsDrawn.Select(broken => broken.Name));
        json.WriteStartObject("figures");
        foreach (Spread figure in result.Figures)
        {
            json.WriteStartObject(figure.Name);
            WriteSpread(json, figure);
            json.WriteEndObject();
        }
        json.WriteEndObject();
        json.WriteObjects("limits", result.Limits, limit =>
        {
            json.WriteString("name", limit.Reached.Name);
            json.WriteString("unit", limit.Reached.Unit);
            json.WriteFigure("limit", limit.Limit);
            json.WriteNumber("failures", limit.Failures);
            WriteSpread(json, limit.Reached);
        });
    }

    private static void WriteSpread(Utf8JsonWriter json, Spread spread)
    {
        json.WriteFigure("nominal", spread.Nominal);
        json.WriteNumber("count", spread.Count);
        json.WriteStartObject("percentiles");
        foreach (int percent in Percentiles)
            json.WriteFigure(percent.ToString(CultureInfo.InvariantCulture), spread.Percentile(percent));
        json.WriteEndObject();
    }
}
