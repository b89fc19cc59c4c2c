using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Picks one of a file's frequencies.</summary>
internal static partial class FrequencyChoice
{
    /// <summary>Within this share of each other, two frequencies have much the same pattern.</summary>
    private const double Near = 0.02;

    /// <summary>
    /// The one nearest the wanted frequency or the carrier; without either, the middle one. Null if none is stated.
    /// </summary>
    public static double? Of(IEnumerable<double?> statedHz, PatternReadOptions options, Source source)
    {
        double[] inFile = [.. statedHz.OfType<double>().Distinct().Order()];
        if (inFile.Length == 0)
            return null;

        string range =
            inFile.Length == 1
                ? $"only {Text(inFile[0])}"
                : $"{inFile.Length} frequencies from {Text(inFile[0])} to {Text(inFile[^1])}";
        if ((options.FrequencyHz ?? options.CarrierHz) is not { } wantedHz)
        {
            double middleHz = inFile[(inFile.Length - 1) / 2];
            if (inFile.Length > 1)
                source.Note($"Of its {range}, the middle one is taken: {Text(middleHz)}. frequency_ghz names another.");
            return middleHz;
        }

        double nearestHz = inFile.MinBy(hz => Math.Abs(hz - wantedHz));
        if (Math.Abs(nearestHz - wantedHz) <= Near * wantedHz)
        {
            if (inFile.Length > 1)
                source.Note($"Of its {range}, {Text(nearestHz)} is taken.");
            return nearestHz;
        }

        // A scale model is measured at another frequency than the carrier, on purpose.
        if (inFile.Length == 1 && options.FrequencyHz is null)
        {
            source.Note($"The pattern is for {Text(nearestHz)}, but the carrier is {Text(wantedHz)}.");
            return nearestHz;
        }

        throw source.Error(
            $"The file has {range}, and none within {100 * Near} % of {Text(wantedHz)}. Export that frequency, or "
                + Invariant($"take the nearest with frequency_ghz = {nearestHz / 1e9:G6}.")
        );
    }

    /// <summary>The Hz in the unit that some text names, such as "Freq [GHz]"; null if it names none.</summary>
    public static double? UnitIn(string text) =>
        UnitName().Match(text) is { Success: true } unit
            ? Math.Pow(1000, unit.Groups[1].Length == 0 ? 0 : 1 + "kmgt".IndexOf(char.ToLowerInvariant(unit.Value[0])))
            : null;

    /// <summary>The number that text such as "2.4GHz" or "90deg" begins with.</summary>
    public static double? NumberIn(string text) =>
        LeadingNumber().Match(text) is { Success: true } number
        && double.Parse(number.Value.Replace(',', '.'), CultureInfo.InvariantCulture) is var value
        && Math.Abs(value) < ByteLines.LargestNumber
            ? value
            : null;

    public static string Text(double hz) =>
        hz switch
        {
            >= 1e9 => Invariant($"{hz / 1e9:G6} GHz"),
            >= 1e6 => Invariant($"{hz / 1e6:G6} MHz"),
            _ => Invariant($"{hz:G6} Hz"),
        };

    [GeneratedRegex("([kmgt])?hz", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitName();

    [GeneratedRegex(@"^ *[-+]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex LeadingNumber();
}
