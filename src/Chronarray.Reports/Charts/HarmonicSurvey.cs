using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Reports.Charts;

/// <summary>One harmonic of the whole array in brief. Levels are in dB from the carrier's peak.</summary>
/// <param name="ColumnsDb">The highest level in each equal sector from −90° to 90°.</param>
/// <param name="PeakDb">The highest of all.</param>
/// <param name="PowerPercent">Its share of the radiated power.</param>
internal sealed record HarmonicSurvey(double[] ColumnsDb, double PeakDb, double PowerPercent)
{
    public const int Columns = 360;

    public static HarmonicSurvey Of(ExactPatterns patterns, int harmonic)
    {
        HarmonicPattern pattern = patterns.Pattern(harmonic);
        Curve curve = pattern.Curve;
        double peak = patterns.Pattern(0).Peak,
            fromU = -1,
            atEdge = curve.At(fromU).Power;
        double[] columns = new double[Columns];
        for (int column = 0; column < Columns; column++)
        {
            double toU = -double.CosPi((column + 1.0) / Columns),
                most = Math.Max(atEdge, atEdge = curve.At(toU).Power);
            for (int k = (int)Math.Ceiling(fromU / curve.Step); k * curve.Step < toU; k++)
                most = Math.Max(most, curve.PowerAtSample(k));
            (columns[column], fromU) = (Math.Round(Units.Db(Math.Sqrt(most), peak), 1), toU);
        }
        return new HarmonicSurvey(
            columns,
            Units.Db(pattern.Peak, peak),
            harmonic == 0 ? 100 - patterns.LossPercent : patterns.Percent(pattern.Power())
        );
    }

    /// <summary>That of the opposite harmonic, where the weights are real.</summary>
    public HarmonicSurvey Mirrored() => this with { ColumnsDb = [.. Enumerable.Reverse(ColumnsDb)] };
}
