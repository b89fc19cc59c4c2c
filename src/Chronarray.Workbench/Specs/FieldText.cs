using System.Globalization;
using System.Text.RegularExpressions;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Workbench.Specs;

/// <summary>Turns what is typed in a field of the form into a spec's value, and back.</summary>
internal static partial class FieldText
{
    /// <summary>
    /// What is no value of the field's kind stays text, so that the reader's own message names the field.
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
            "list" => ListIn(text),
            _ => null,
        };
        return value ?? text;
    }

    /// <summary>A value as its field shows it. A key that the form does not know has no field.</summary>
    public static string Of(object? value, FormField? field) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            List<TomlNode> items => string.Join(
                field?.Kind == "list" ? ", " : " to ",
                items.Select(item => Of(item.Value, field))
            ),
            string or double => Invariant($"{value}"),
            _ => "",
        };

    private static object? RangeIn(string text) =>
        Array.ConvertAll(RangeSeparator().Split(WithoutBrackets(text)), NumberIn) switch
        {
            [double only] when !text.Contains('[') => only,
            [double least, double most] => new List<TomlNode> { new(0, least), new(0, most) },
            _ => null,
        };

    /// <summary>
    /// A list pasted from a spreadsheet is parted by spaces, and may have decimal commas. Where only commas part the
    /// values, they can't be decimal ones.
    /// </summary>
    private static List<TomlNode>? ListIn(string text)
    {
        string inner = WithoutBrackets(text).Trim().TrimEnd(',', ';');
        string[] items = ListSeparator().Split(inner);
        if (items.Length == 1 || inner.Contains('.'))
            items = [.. items.SelectMany(item => item.Split(','))];

        double?[] numbers = Array.ConvertAll(items, NumberIn);
        return numbers.Contains(null) ? null : [.. numbers.Select(number => new TomlNode(0, number!.Value))];
    }

    private static string WithoutBrackets(string text) => text.Trim().TrimStart('[').TrimEnd(']');

    /// <summary>A comma before three digits may part thousands, so it is not guessed at.</summary>
    private static double? NumberIn(string text)
    {
        string plain = DecimalComma().Replace(text.Trim(), ".").Replace('−', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(@" to |\.\.|;|, |(?<=\.[0-9]{1,20}),")]
    private static partial Regex RangeSeparator();

    [GeneratedRegex(@"\s*;\s*|\s*,\s+|\s+")]
    private static partial Regex ListSeparator();

    [GeneratedRegex("(?<=[0-9]),(?![0-9]{3}$)|(?<=^.?0),")]
    private static partial Regex DecimalComma();
}
