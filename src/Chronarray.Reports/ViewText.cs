using Chronarray.Antennas;

namespace Chronarray.Reports;

/// <summary>The words that depend on which directions an array is measured over. A line needs none.</summary>
internal static class ViewText
{
    /// <summary>A figure's name, from the one that it has on a line.</summary>
    public static string Label(string key, string onALine, ArrayView view) =>
        (view, key) switch
        {
            (ArrayView.Disc, "peak_deg") => $"{onALine}, θ",
            (ArrayView.Disc, "fnbw_deg" or "hpbw_deg") => $"{onALine} along x",
            (ArrayView.Horizon, "peak_deg") => $"{onALine}, azimuth",
            _ => onALine,
        };

    public static string[] BeamHeadings(ArrayView view) =>
        view switch
        {
            ArrayView.Line => ["Beam", "Peak", "Null width", "Half-power width", "Level"],
            ArrayView.Horizon => ["Beam", "Azimuth", "Null width", "Half-power width", "Level"],
            ArrayView.Disc => ["Beam", "Peak θ, φ", "Null width x, y", "Half-power width x, y", "Level"],
        };

    /// <summary>Where the figures are measured, as a sentence with a space after it.</summary>
    public static string Scope(ArrayView view) =>
        view switch
        {
            ArrayView.Line => "",
            ArrayView.Disc => "Levels are over the half-space in front; θ is from broadside, and φ from the x axis. ",
            ArrayView.Horizon => "Levels are round the array's own plane; azimuths are from the x axis. ",
        };

    /// <summary>What the power budget counts as a beam.</summary>
    public static string? BeamPower(ArrayView view, Hardware hardware)
    {
        const string MainLobe = "A beam is its main lobe, out to the first minimum all round";
        bool mirrors =
            hardware.Pattern.Kind is ElementKind.Isotropic or ElementKind.ParallelDipole or ElementKind.CollinearDipole;
        return view switch
        {
            ArrayView.Line => null,
            ArrayView.Disc when mirrors => $"{MainLobe}, with its mirror image behind the array.",
            ArrayView.Disc => $"{MainLobe}. Whatever goes behind the array counts as sidelobes.",
            ArrayView.Horizon => "A beam is the wedge between its first minima, at all elevations.",
        };
    }
}
