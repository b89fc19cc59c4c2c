using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// What a person reads for a beam or a limit: "Carrier sidelobes", where files say <c>harmonic 0 sll</c>.
/// </summary>
internal static class LimitWords
{
    /// <summary>A limit's name, as it begins a row or a sentence.</summary>
    public static string Of(Requirement limit, Spec spec) =>
        limit.IsSkirtRule ? OfBeam(limit.Measurand.Beam, spec, "skirt width") : Of(limit.Measurand, spec);

    /// <summary>The name of what a limit or a goal measures.</summary>
    public static string Of(Measurand measurand, Spec spec) =>
        measurand.Figure.Scope switch
        {
            FigureScope.Array => Capitalised(measurand.Figure.Words),
            FigureScope.Beam => OfBeam(measurand.Beam, spec, BeamFigure(measurand.Figure)),
            FigureScope.Sidebands when measurand.Figure.IsOfAllHarmonics => "Unwanted harmonics",
            FigureScope.Sidebands => Sidebands(measurand) + OfSubarray(measurand.Subarray),
            FigureScope.Sector => Null(measurand) + OfSubarray(measurand.Subarray),
        };

    /// <summary>A beam's name, or that of one of its figures. Its angle tells it from others in its pattern.</summary>
    /// <param name="index">The beam's place in the spec, where the main one is 0.</param>
    /// <param name="spec">The spec.</param>
    /// <param name="figure">The figure, in words; null for the beam itself.</param>
    public static string OfBeam(int index, Spec spec, string? figure = null)
    {
        BeamSpec beam = index == 0 ? spec.Main : spec.Beams[index - 1];
        bool sharesItsPattern =
            spec.AllBeams.Count(other => other.Harmonic == beam.Harmonic && other.Subarray == beam.Subarray) > 1;
        string phi = spec.View == Antennas.ArrayView.Disc ? Invariant($", φ {beam.PhiDeg:G6}°") : "";
        string angle = sharesItsPattern ? Invariant($" ({beam.CentreDeg:G6}°{phi})") : "";
        return Harmonic(beam.Harmonic) + angle + (figure is null ? "" : $" {figure}") + OfSubarray(beam.Subarray);
    }

    /// <summary>A beam as the subject of a sentence.</summary>
    public static string Subject(BeamSpec beam) =>
        (beam.Harmonic == 0 ? "The carrier beam" : $"The beam on {InASentence(Harmonic(beam.Harmonic))}")
        + OfSubarray(beam.Subarray);

    public static string Harmonic(int harmonic) => harmonic == 0 ? "Carrier" : Invariant($"Harmonic {harmonic:+0;-0}");

    /// <summary>A name as it stands after the first word of a sentence.</summary>
    public static string InASentence(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    public static string Capitalised(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    private static string BeamFigure(Figure figure) =>
        figure.Id switch
        {
            FigureId.Sidelobes => "sidelobes",
            FigureId.BeamLevel => "level",
            FigureId.Depth => "null depth",
            FigureId.AimError => "pointing error",
            FigureId.Overshoot => "excess outside its shape",
            FigureId.LobePhase => "phase between lobes",
            _ => figure.Words,
        };

    private static string Sidebands(Measurand run) =>
        (run.Harmonic, run.LastHarmonic) switch
        {
            (1, SidebandSpec.All) => "All sidebands",
            (int first, SidebandSpec.All) => $"Sidebands {first} and above",
            (int first, int last) when first == last => $"Sideband {first}",
            (int first, int last) => $"Sidebands {first} to {last}",
        };

    private static string Null(Measurand sector)
    {
        string place = sector.Patch is { } patch
            ? Invariant($"at {patch.AngleDeg:G6}°, φ {patch.PhiDeg:G6}°")
            : Invariant($"from {sector.SectorDeg.Min:G6}° to {sector.SectorDeg.Max:G6}°");
        return sector.Harmonic == 0 ? $"Null {place}" : $"Null {place} on {InASentence(Harmonic(sector.Harmonic))}";
    }

    private static string OfSubarray(int? subarray) => subarray is { } port ? $" of subarray {port}" : "";
}
