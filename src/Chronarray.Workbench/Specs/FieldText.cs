using System.Globalization;
using System.Text.RegularExpressions;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Workbench.Specs;

/// <summary>Turns what is typed in a field of the form into a spec's value, and back.</summary>
internal static partial class FieldText
{
    /// <summary>
    /// Text that is not a value of the field's kind stays text, so that the spec's reader refuses it by its key. An
    /// empty field gives null.
    /// </summary>
    public static object? ValueOf(string text, FormField field)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;

        object? value = field.Kind switch
        {
            "flag" => text == "true",
            "number" => NumberIn(text),
            "range" => RangeIn(text),
            "numbers" => NumberIn(text) ?? (object?)ListIn(text.Replace('x', ' ').Replace('×', ' ')),
            "list" => PointsIn(text) ?? ListIn(text),
            "states" => StatesIn(text),
            _ => null,
        };
        return value ?? text;
    }

    /// <summary>A value as its field shows it. A key that the form does not know has no field.</summary>
    public static string Of(object? value, FormField? field) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            List<TomlNode> and [{ Value: List<TomlNode> }, ..] points => string.Join(
                ", ",
                points.Select(point => $"[{Of(point.Value, field)}]")
            ),
            List<TomlNode> items => string.Join(
                field?.Kind is "list" or "numbers" or "states" ? ", " : " to ",
                items.Select(item => Of(item.Value, field))
            ),
            Dictionary<string, TomlNode> state =>
                $"{Of(state.GetValueOrDefault("phase_deg")?.Value ?? 0.0, field)}@{Of(state.GetValueOrDefault("level_db")?.Value ?? 0.0, field)}",
            string or double => Invariant($"{value}"),
            _ => "",
        };

    private static object? RangeIn(string text)
    {
        string[] ends = RangeSeparator().Split(WithoutBrackets(text));
        return Array.ConvertAll(ends, NumberIn) switch
        {
            [double only] when !text.Contains('[') => only,
            [double least, double most] => new List<TomlNode> { new(Line: 0, least), new(Line: 0, most) },
            _ => null,
        };
    }

    /// <summary>
    /// A list pasted from a spreadsheet has spaces between its values, and may have decimal commas. A comma is taken
    /// for a separator if the list has no other, or has a decimal point.
    /// </summary>
    private static List<TomlNode>? ListIn(string text)
    {
        string inner = WithoutBrackets(text).Trim().TrimEnd(',', ';');
        string[] items = ListSeparator().Split(inner);
        if (items.Length == 1 || inner.Contains('.'))
            items = [.. items.SelectMany(item => item.Split(','))];

        double?[] numbers = Array.ConvertAll(items, NumberIn);
        if (numbers.Contains(null))
            return null;
        return [.. numbers.Select(number => new TomlNode(Line: 0, number!.Value))];
    }

    /// <summary>As in "[0, 0], [0.5, 0]". Null for any other text.</summary>
    private static List<TomlNode>? PointsIn(string text)
    {
        List<TomlNode>?[] points = [.. PointSeparator().Split(WithoutBrackets(text)).Select(ListIn)];
        return points.Length < 2 || points.Contains(null)
            ? null
            : [.. points.Select(point => new TomlNode(Line: 0, point))];
    }

    /// <summary>As in "0, off, 180@-3, off". Null for one word, which is a sequence's name.</summary>
    private static List<TomlNode>? StatesIn(string text)
    {
        string[] items = WithoutBrackets(text).Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        return items.Length < 2 ? null : [.. items.Select(item => new TomlNode(Line: 0, StateIn(item.Trim('"'))))];
    }

    private static object StateIn(string text) =>
        Array.ConvertAll(text.Split('@'), NumberIn) switch
        {
            [double phaseDeg] => phaseDeg,
            [double phaseDeg, double levelDb] => new Dictionary<string, TomlNode>
            {
                ["phase_deg"] = new(Line: 0, phaseDeg),
                ["level_db"] = new(Line: 0, levelDb),
            },
            _ => text,
        };

    private static string WithoutBrackets(string text) => text.Trim().TrimStart('[').TrimEnd(']');

    /// <summary>A number with a decimal point or comma. One like 1,000 is ambiguous, and gives null.</summary>
    private static double? NumberIn(string text)
    {
        string plain = DecimalComma().Replace(text.Trim(), ".").Replace('−', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>As in "0 to 1", "0..1", "0;1", "0, 1" or "0.5,1".</summary>
    [GeneratedRegex(@" to |\.\.|;|, |(?<=\.[0-9]{1,20}),")]
    private static partial Regex RangeSeparator();

    [GeneratedRegex(@"\]\s*[,;]?\s*\[")]
    private static partial Regex PointSeparator();

    /// <summary>A semicolon, a comma with a space after it, or spaces alone.</summary>
    [GeneratedRegex(@"\s*;\s*|\s*,\s+|\s+")]
    private static partial Regex ListSeparator();

    /// <summary>
    /// A comma that can't separate thousands: not before three last digits, or else after a leading 0.
    /// </summary>
    [GeneratedRegex("(?<=[0-9]),(?![0-9]{3}$)|(?<=^.?0),")]
    private static partial Regex DecimalComma();
}
