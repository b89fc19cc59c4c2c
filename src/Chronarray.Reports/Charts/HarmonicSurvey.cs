using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Reports.Charts;

/// <summary>One harmonic of the whole array in brief. Levels are in dB from the main harmonic's peak.</summary>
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
        double mainPeak = patterns.MainPeak;
        double[] columnsDb = new double[Columns];
        double fromU = -1;
        double powerAtFrom = curve.At(fromU).Power;
        for (int column = 0; column < Columns; column++)
        {
            // The sector's highest power is taken over its two edges and the samples between them.
            double toU = -double.CosPi((column + 1.0) / Columns);
            double powerAtTo = curve.At(toU).Power;
            double highest = Math.Max(powerAtFrom, powerAtTo);
            for (int k = (int)Math.Ceiling(fromU / curve.Step); k * curve.Step < toU; k++)
                highest = Math.Max(highest, curve.PowerAtSample(k));

            columnsDb[column] = Math.Round(Units.Db(Math.Sqrt(highest), mainPeak), 1);
            fromU = toU;
            powerAtFrom = powerAtTo;
        }

        bool isMain = harmonic == patterns.MainHarmonic;
        double powerPercent = isMain ? 100 - patterns.LossPercent : patterns.Percent(pattern.Power());
        return new HarmonicSurvey(columnsDb, Units.Db(pattern.Peak, mainPeak), powerPercent);
    }

    /// <summary>That of the opposite harmonic, where the weights are real.</summary>
    public HarmonicSurvey Mirrored() => this with { ColumnsDb = [.. Enumerable.Reverse(ColumnsDb)] };
}
