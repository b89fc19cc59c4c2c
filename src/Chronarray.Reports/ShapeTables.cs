using Chronarray.Formats;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>The tables of shaped beams, which have other figures than a pencil's.</summary>
internal static class ShapeTables
{
    /// <summary>Sectors and flat tops.</summary>
    public static SummaryTable Profiles(Assessment assessment) =>
        new(
            ["Shaped beam", "Ripple", "Least gain", "Sidelobes", "Level"],
            [
                .. from beam in assessment.Beams
                where beam.RippleDb is not null
                select new SummaryRow(
                    $"{beam.Beam.Name}, {SpecShape.NameOf(beam.Beam.Shape!)}",
                    Invariant($"{Db(beam.RippleDb)} (max {beam.Beam.RippleDb:G6})"),
                    Db(beam.LeastArrayGainDb),
                    Db(beam.SllDb),
                    Db(beam.LevelDb)
                ),
            ]
        );

    public static SummaryTable Differences(Assessment assessment) =>
        new(
            ["Difference beam", "Depth", "Slope", "Sidelobes", "Level"],
            [
                .. from beam in assessment.Beams
                where beam.DepthDb is not null
                select new SummaryRow(
                    beam.Beam.Name,
                    Db(beam.DepthDb),
                    Invariant($"{beam.SlopePerDeg:G3} per degree"),
                    Db(beam.SllDb),
                    Db(beam.LevelDb)
                ),
            ]
        );

    private static string Db(double? value) => FigureText.Of(value!.Value, "dB");
}
