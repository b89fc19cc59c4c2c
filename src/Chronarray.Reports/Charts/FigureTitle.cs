using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A figure's key as an axis title, with its unit.</summary>
internal static class FigureTitle
{
    /// <param name="name">A key, with any harmonic and subarray after colons.</param>
    public static string Of(string name)
    {
        string[] parts = name.Split(':');
        Figure? figure = Figure.OfGoals.FirstOrDefault(known => known.Key == parts[0]);
        bool isMargin = parts[0] == SpecKeys.Margin;
        string words = figure?.Words ?? (isMargin ? "margin" : parts[0].Replace('_', ' '));
        string what = char.ToUpperInvariant(words[0]) + words[1..];
        string symbol = FigureText.Symbol(figure?.Unit ?? (isMargin ? "dB" : ""));
        string unit = symbol.Length > 0 ? $" ({symbol})" : "";
        return what
            + (parts.Length > 1 ? $", harmonic {parts[1]}" : "")
            + (parts.Length > 2 ? $", subarray {parts[2]}" : "")
            + unit;
    }
}
