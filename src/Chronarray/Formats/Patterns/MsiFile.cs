using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// The MSI (Planet) format: lines of <c>KEY value</c>, and a horizontal and a vertical cut as losses below the peak.
/// </summary>
internal static class MsiFile
{
    public const double DipoleDbi = 2.15;

    public static bool Begins(ByteLines lines) =>
        lines
            .Leading()
            .Any(line =>
                Split(line) is ("HORIZONTAL" or "VERTICAL", var count)
                && count.All(char.IsAsciiDigit)
                && count.Length > 0
            );

    public static ElementPattern Read(ByteLines lines, PatternReadOptions options)
    {
        Source source = lines.Source;
        if (options is not { Polarization: null, CutDeg: null, Columns: null, Ports: null })
        {
            throw source.Error(
                "An MSI file has one level and no ports. Remove polarization, cut_deg, columns and ports."
            );
        }

        Dictionary<string, string> keys = [];
        Dictionary<string, double[][]> cuts = [];
        while (lines.MoveNext())
        {
            (string key, string value) = Split(lines.Text);
            if (
                key is "HORIZONTAL" or "VERTICAL"
                && FrequencyChoice.NumberIn(value) is >= 1 and <= 36_001 and double rows
            )
            {
                cuts[key] = lines.ReadColumns((int)rows, 2, "an angle and a loss in dB");
            }
            else if (cuts.Count > 0 && lines.BeginsWithANumber)
            {
                throw lines.Error("This row is past the count that its cut's heading gives. Correct the count.");
            }
            else
            {
                keys[key] = value;
            }
        }

        string frequency = keys.GetValueOrDefault("FREQUENCY", "");
        FrequencyChoice.Of(
            [FrequencyChoice.NumberIn(frequency) * (FrequencyChoice.UnitIn(frequency) ?? 1e6)],
            options,
            source
        );

        // The file's z is up, and its vertical angles grow downwards.
        SpaceVector axis = Bearing.Parse(options.Axis, "axis", source)?.Direction ?? SpaceVector.Axes[1];
        bool isVertical = Math.Abs(axis.Z) > 0.999;
        if (!isVertical && Math.Abs(axis.Y) < 0.999)
        {
            throw source.Error(
                "An MSI file has two cuts. Set axis = \"y\" for a row of elements, or \"z\" for a column."
            );
        }

        if (!cuts.TryGetValue(isVertical ? "VERTICAL" : "HORIZONTAL", out double[][]? cut))
        {
            throw source.Error(
                $"The file has no {(isVertical ? "VERTICAL" : "HORIZONTAL")} cut. Check axis, and the file."
            );
        }

        source.Note(
            isVertical
                ? "The vertical cut is taken, for a column of elements."
                : "The horizontal cut is taken, for a row of elements. For a column, set axis = \"z\"."
        );
        double[] fields = FieldsOf(cut[1], source);
        bool isReversed = isVertical ? axis.Z > 0 : axis.Y < 0;
        var angles = new AngleColumn(source, cut[0], _ => 1) { Sign = isReversed ? -1 : 1 };
        ElementPattern pattern = SharedCut.Read(angles, fields, options with { Axis = null });
        return pattern.With(sphere: null, GainDbi(keys, source) - Units.Db(pattern.Scale, 1));
    }

    private static (string Key, string Value) Split(string line)
    {
        string[] words = line.Split([' ', '\t', ',', ';'], 2, StringSplitOptions.TrimEntries);
        return (words[0].Trim('"').ToUpperInvariant(), words.Length > 1 ? words[1].Trim('"', ' ', '\t') : "");
    }

    private static double[] FieldsOf(double[] lossesDb, Source source)
    {
        bool areLevels = lossesDb.Max() <= 0 && lossesDb.Min() < 0;
        if (areLevels)
            source.Note("The values are all negative, so they are taken as levels, and not as the format's losses.");
        return Array.ConvertAll(lossesDb, db => Units.Ratio(areLevels ? db : -db));
    }

    private static double? GainDbi(Dictionary<string, string> keys, Source source)
    {
        string text = keys.GetValueOrDefault("GAIN", "");
        if (FrequencyChoice.NumberIn(text) is not { } gain || Math.Abs(gain) > 90)
            return null;
        if (text.Contains("dBi", StringComparison.OrdinalIgnoreCase))
            return gain;
        if (!text.Contains("dBd", StringComparison.OrdinalIgnoreCase))
        {
            source.Note(
                Invariant($"GAIN has no unit, which in this format means dBd, so it is {gain + DipoleDbi:0.##} dBi. ")
                    + "If that is wrong, set gain_dbi."
            );
        }

        return gain + DipoleDbi;
    }
}
