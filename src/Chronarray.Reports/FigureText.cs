using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A figure's value as a table shows it, by its unit.</summary>
internal static class FigureText
{
    /// <summary>A unit as people write it, from the plain letters of a file.</summary>
    public static string Symbol(string unit) => unit == "deg" ? "°" : unit;

    /// <summary>
    /// A figure's name where the main beam is on a sideband. The usual names speak of the carrier as the main beam.
    /// </summary>
    public static string LabelOffTheCarrier(string key, string usualLabel) =>
        key switch
        {
            "peak_deg" => "Main beam's peak",
            "array_gain_db" => "Main beam's array gain",
            "gain_dbi" => "Main beam's gain",
            "sideband_loss_percent" => "Power in other harmonics",
            _ => usualLabel,
        };

    /// <summary>Whether a figure is the level of the sideband that holds the main beam, which tells nothing.</summary>
    public static bool IsOfTheMainSideband(string key, int mainHarmonic) =>
        key == Invariant($"sbl_db_{Math.Abs(mainHarmonic)}");

    /// <summary>A level, after the harmonic that reaches it if there is one.</summary>
    public static string OfHarmonic(int? harmonic, double levelDb) =>
        harmonic is null ? Of(levelDb, "dB") : Invariant($"(harmonic {harmonic}) {Of(levelDb, "dB")}");

    public static string Of(double value, string unit) =>
        unit switch
        {
            "deg" => $"{SummaryTable.Fixed(value, 3)}°",
            "%" => SummaryTable.Percent(value),
            "" => Invariant($"{value:G4}"),
            _ => $"{SummaryTable.Fixed(value, 2)} {unit}",
        };
}
