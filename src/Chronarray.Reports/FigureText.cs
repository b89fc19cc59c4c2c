using Chronarray.Studies;
using Chronarray.Synthesis;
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

    /// <summary>The words and the unit of a figure that a front or a study names by its key.</summary>
    /// <param name="name">A key, with any harmonic and subarray after colons.</param>
    public static (string Words, string Unit) Named(string name)
    {
        string[] parts = name.Split(':');
        if (Figure.OfGoals.FirstOrDefault(known => known.Key == parts[0]) is not { } figure)
        {
            bool isInDb = name.EndsWith("_db", StringComparison.Ordinal);
            return ((isInDb ? name[..^"_db".Length] : name).Replace('_', ' '), isInDb ? "dB" : "");
        }

        string harmonic = parts.Length > 1 ? $" of harmonic {parts[1]}" : "";
        string subarray = parts.Length > 2 ? $" of subarray {parts[2]}" : "";
        return (figure.Words + harmonic + subarray, figure.Unit);
    }

    /// <summary>What a study's table is of: the problem, its score, and which way is better.</summary>
    public static string TitleOf(MethodStatistics row)
    {
        (string words, string unit) = Named(row.Score.Key);
        string inUnit = unit.Length > 0 ? $" in {Symbol(unit)}" : "";
        return $"{row.Problem}: {words}{inUnit}, {(row.Score.HigherIsBetter ? "higher" : "lower")} is better";
    }

    public static string Of(double value, string unit) =>
        unit switch
        {
            "deg" => $"{SummaryTable.Fixed(value, 3)}°",
            "%" => SummaryTable.Percent(value),
            "" => Invariant($"{value:G4}"),
            _ => $"{SummaryTable.Fixed(value, 2)} {unit}",
        };
}
