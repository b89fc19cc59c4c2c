using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>The few figures that tell whether a design is of use, for beams of every shape.</summary>
internal static class BeamOverview
{
    /// <summary>A row for each beam. The gain in dBi is shown where it is known and adds something.</summary>
    public static SummaryTable Table(Assessment assessment, Spec spec)
    {
        bool showsDbi =
            assessment.Beams.All(beam => beam.GainDbi is not null)
            && assessment.Beams.Any(beam =>
                beam.ArrayGainDb > Units.FloorDb
                && Math.Abs(beam.GainDbi!.Value - beam.ArrayGainDb) > SummaryTable.LeastShown
            );
        string[] headings = spec.View switch
        {
            ArrayView.Line => ["Beam", "Direction", "3 dB width"],
            ArrayView.Horizon => ["Beam", "Azimuth", "3 dB width"],
            ArrayView.Disc => ["Beam", "θ, φ", "3 dB width x, y"],
        };
        string[] gainHeadings = showsDbi ? ["Array gain", "Gain"] : ["Array gain"];
        return new SummaryTable([.. headings, "Sidelobes", .. gainHeadings], [.. assessment.Beams.Select(RowOf)]);

        SummaryRow RowOf(BeamResult beam, int index)
        {
            bool isWanted = index > 0 || spec.CarrierIsWanted;
            string[] gainDbi = showsDbi ? [FigureText.Of(beam.GainDbi!.Value, "dBi")] : [];
            string[] cells =
            [
                LimitWords.OfBeam(index, spec) + (isWanted ? "" : " (unused)"),
                DirectionOf(beam, spec.View),
                WidthOf(beam),
                beam.SllDb > Units.FloorDb ? FigureText.Of(beam.SllDb, "dB") : "none",
                FigureText.Of(beam.ArrayGainDb, "dB"),
                .. gainDbi,
            ];
            return new SummaryRow(cells) { Concern = isWanted ? -beam.ArrayGainDb : double.NegativeInfinity };
        }
    }

    /// <summary>The power budget in one sentence.</summary>
    public static string Power(PowerBudget budget)
    {
        string beams = budget.Beams.Count == 1 ? "the beam" : "the beams";
        return $"Of the power fed, {Percent(budget.BeamsPercent)} reaches {beams}. "
            + $"The switches absorb {Percent(budget.SwitchesPercent)}, "
            + $"unwanted harmonics take {Percent(budget.UnwantedHarmonicsPercent)}, "
            + $"and sidelobes {Percent(budget.SidelobesPercent)}.";
    }

    /// <summary>Where a pencil peaks. For a shaped beam, where it was asked for.</summary>
    private static string DirectionOf(BeamResult measured, ArrayView view) =>
        measured.Beam switch
        {
            { Shape: null } => Degs(measured.PeakDeg, measured.PeakPhiDeg),
            { Shape: SectorShape sector } => Invariant($"{sector.FromDeg:G6}° to {sector.ToDeg:G6}°"),
            BeamSpec beam => Degs(beam.AngleDeg, view == ArrayView.Disc ? beam.PhiDeg : null),
        };

    private static string WidthOf(BeamResult measured) =>
        measured.Beam.Shape switch
        {
            null => Degs(measured.HpbwDeg, measured.HpbwYDeg, decimals: measured.HpbwDeg < 1 ? 3 : 1),
            DifferenceShape => "difference",
            _ => "shaped",
        };

    private static string Degs(double firstDeg, double? secondDeg, int decimals = 1) =>
        $"{SummaryTable.Fixed(firstDeg, decimals)}°"
        + (secondDeg is { } second ? $", {SummaryTable.Fixed(second, decimals)}°" : "");

    private static string Percent(double value) => $"{SummaryTable.Fixed(value, 1)} %";
}
