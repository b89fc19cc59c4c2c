namespace Chronarray.Reports.Charts;

/// <summary>A figure's key as an axis title, with its unit.</summary>
internal static class FigureTitle
{
    /// <param name="name">A key, with any harmonic and subarray after colons.</param>
    public static string Of(string name)
    {
        string[] parts = name.Split(':');
        (string what, string unit) = parts[0] switch
        {
            "sll_db" => ("Sidelobe level", " (dB)"),
            "sbl_db" => ("Sideband level", " (dB)"),
            "level_db" => ("Beam level", " (dB)"),
            "margin_db" => ("Margin", " (dB)"),
            "fnbw_deg" => ("Null width", " (°)"),
            "hpbw_deg" => ("Half-power width", " (°)"),
            "sideband_loss_percent" => ("Sideband loss", " (%)"),
            "directivity_dbi" => ("Directivity", " (dBi)"),
            "drr" => ("Amplitude ratio", ""),
            string other => (char.ToUpperInvariant(other[0]) + other[1..].Replace('_', ' '), ""),
        };
        return what + (parts.Length > 1 ? $", harmonic {parts[1]}" : "") + (parts.Length > 2 ? $", subarray {parts[2]}" : "") + unit;
    }
}
