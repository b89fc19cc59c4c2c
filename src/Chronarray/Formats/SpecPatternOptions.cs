using Chronarray.Formats.Patterns;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>The keys of a spec's <c>[element]</c> that say what to take from its file.</summary>
internal static class SpecPatternOptions
{
    public static PatternReadOptions Read(SpecTable element, double? carrierHz, KnownPositions positions) =>
        new()
        {
            FrequencyHz = element.OneOf("frequency_ghz", "frequency_mhz") switch
            {
                "frequency_ghz" => element.Number("frequency_ghz") * 1e9,
                _ => element.Number("frequency_mhz") * 1e6,
            },
            Polarization = element.Text("polarization"),
            Broadside = BearingOf(element, "broadside"),
            Axis = BearingOf(element, "axis"),
            CutDeg = element.Number("cut_deg"),
            Columns = Texts(element, "columns", ','),
            Ports = PortsOf(element),
            PhaseReference = element.IsWord("phase_reference", "center")
                ? PatternPhase.Centre
                : (PatternPhase?)element.Choice("phase_reference", SpecKeys.PhaseReferences),
            CarrierHz = carrierHz,
            Positions = positions,
        };

    /// <summary>A list of texts, or one text with the separator between them.</summary>
    public static string[]? Texts(SpecTable element, string key, char separator) =>
        element.Value(key) switch
        {
            null => null,
            string text => text.Trim().Split(separator, StringSplitOptions.TrimEntries),
            List<TomlNode> { Count: > 0 } items when items.TrueForAll(item => item.Value is string) =>
            [
                .. items.Select(item => (string)item.Value!),
            ],
            _ => throw element.Error(key, $"{key} must be text in quotes, or a list of such texts."),
        };

    private static string? BearingOf(SpecTable element, string key)
    {
        if (element.Value(key) is double or List<TomlNode> and [{ Value: double }, { Value: double }])
            return string.Join(", ", element.Numbers(key)!.Select(deg => Invariant($"{deg}")));
        if (!element.Has(key) || element.HasText(key))
            return element.Text(key);
        throw element.Error(key, $"{key} must be an axis such as \"+z\", or θ and φ in degrees such as [90, 45].");
    }

    private static int[]? PortsOf(SpecTable element)
    {
        double[]? numbers = element.HasText("ports") ? [double.NaN] : element.Numbers("ports");
        if (
            numbers is null
            || Array.TrueForAll(numbers, number =>
                number is >= 1 and <= SizeLimits.Elements && double.IsInteger(number)
            )
        )
        {
            return numbers?.Select(number => (int)number).ToArray();
        }

        throw element.Error("ports", "ports must be a list of the file's ports, counted from 1, such as [1, 2, 3, 4].");
    }
}
