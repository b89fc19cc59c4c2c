using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Reports.Charts;

/// <summary>One harmonic of the whole array in brief. Levels are in dB from the main harmonic's peak.</summary>
/// <param name="ColumnsDb">
/// The highest level in each equal sector from −90° to 90°, or round the horizon from −180°. The disc has none.
/// </param>
/// <param name="PeakDb">The highest in the whole view.</param>
/// <param name="PowerPercent">Its share of the radiated power.</param>
internal sealed record HarmonicSurvey(double[] ColumnsDb, double PeakDb, double PowerPercent)
{
    public const int Columns = 360;

    public static HarmonicSurvey Of(ExactPatterns patterns, int harmonic)
    {
        HarmonicPattern pattern = patterns.Pattern(harmonic);
        bool isMain = harmonic == patterns.MainHarmonic;
        double powerPercent = isMain ? 100 - patterns.LossPercent : patterns.Percent(pattern.Power());
        double[] columnsDb = pattern.View == ArrayView.Disc ? [] : ColumnsOf(pattern, patterns.MainPeak);
        return new HarmonicSurvey(columnsDb, patterns.LevelDb(pattern.Peak), powerPercent);
    }

    /// <summary>That of the opposite harmonic where the weights are real, which looks the opposite way.</summary>
    public HarmonicSurvey Mirrored(ArrayView view) =>
        this with
        {
            ColumnsDb =
                view == ArrayView.Horizon
                    ? [.. ColumnsDb[(Columns / 2)..], .. ColumnsDb[..(Columns / 2)]]
                    : [.. Enumerable.Reverse(ColumnsDb)],
        };

    private static double[] ColumnsOf(HarmonicPattern pattern, double mainPeak)
    {
        Curve curve = pattern.Curve;
        double[] columnsDb = new double[Columns];
        double fromU = -1;
        double powerAtFrom = curve.At(fromU).Power;
        for (int column = 0; column < Columns; column++)
        {
            // The sector's highest power is taken over its two edges and the samples between them.
            double toU = pattern.Axis.UOf(pattern.Axis.SpanDeg * (((column + 1.0) / Columns) - 0.5));
            double powerAtTo = curve.At(toU).Power;
            double highest = Math.Max(powerAtFrom, powerAtTo);
            for (int k = (int)Math.Ceiling(fromU / curve.Step); k * curve.Step < toU; k++)
                highest = Math.Max(highest, curve.PowerAtSample(k));

            columnsDb[column] = Math.Round(Units.Db(Math.Sqrt(highest), mainPeak), 1);
            fromU = toU;
            powerAtFrom = powerAtTo;
        }

        return columnsDb;
    }
}
