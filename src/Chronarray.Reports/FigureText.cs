using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A figure's value as a table shows it, by its unit.</summary>
internal static class FigureText
{
    /// <summary>A unit as people write it, from the plain letters of a file.</summary>
    public static string Symbol(string unit) => unit == "deg" ? "°" : unit;

    public static string Of(double value, string unit) =>
        unit switch
        {
            "deg" => $"{SummaryTable.Fixed(value, 3)}°",
            "%" => SummaryTable.Percent(value),
            "" => Invariant($"{value:G4}"),
            _ => $"{SummaryTable.Fixed(value, 2)} {unit}",
        };
}
