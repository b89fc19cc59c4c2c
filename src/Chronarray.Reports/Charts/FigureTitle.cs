using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A figure's key as an axis title, with its unit.</summary>
internal static class FigureTitle
{
    /// <param name="name">A key, with any harmonic and subarray after colons.</param>
    public static string Of(string name)
    {
        (string words, string unit) = FigureText.Named(name);
        string symbol = FigureText.Symbol(unit);
        return LimitWords.Capitalised(words) + (symbol.Length > 0 ? $" ({symbol})" : "");
    }
}
