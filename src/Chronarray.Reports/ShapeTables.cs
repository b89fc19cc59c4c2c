using Chronarray.Formats;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>The tables of shaped beams, which have other figures than a pencil's.</summary>
internal static class ShapeTables
{
    /// <summary>Sectors and flat tops.</summary>
    public static SummaryTable Profiles(Assessment assessment, Spec spec) =>
        new(
            ["Shaped beam", "Ripple", "Least gain", "Sidelobes", "Level"],
            [
                .. from placed in assessment.Beams.Index()
                let beam = placed.Item
                where beam.RippleDb is not null
                select new SummaryRow(
                    $"{LimitWords.OfBeam(placed.Index, spec)}, {SpecShape.NameOf(beam.Beam.Shape!)}",
                    Db(beam.RippleDb),
                    Db(beam.LeastArrayGainDb),
                    Db(beam.SllDb),
                    Db(beam.LevelDb)
                ),
            ]
        );

    public static SummaryTable Differences(Assessment assessment, Spec spec) =>
        new(
            ["Difference beam", "Null depth", "Slope", "Sidelobes", "Level"],
            [
                .. from placed in assessment.Beams.Index()
                let beam = placed.Item
                where beam.DepthDb is not null
                select new SummaryRow(
                    LimitWords.OfBeam(placed.Index, spec),
                    Db(beam.DepthDb),
                    Invariant($"{beam.SlopePerDeg:G3} per degree"),
                    Db(beam.SllDb),
                    Db(beam.LevelDb)
                ),
            ]
        );

    private static string Db(double? value) => FigureText.Of(value!.Value, "dB");
}
