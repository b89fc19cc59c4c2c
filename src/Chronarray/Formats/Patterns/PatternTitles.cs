using System.Globalization;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>The names that people give a pattern's columns.</summary>
internal static class PatternTitles
{
    /// <summary>An angle whose title does not say what it is measured from.</summary>
    public const string Angle = "angle";

    public const string FromAxis = "angle_from_axis";
    public const string FromBroadside = "angle_from_broadside";

    private const int MostElementDigits = 4;

    public static readonly Vocabulary Vocabulary = new(
        "an element pattern",
        MeaningOf,
        ["angle_deg", "gain_db", "magnitude", "phase_deg", "re", "im", "element"],
        "angle_deg,gain_db",
        "Hide the others, or save that one as CSV."
    );

    /// <summary>What may stand before an element's number in a title.</summary>
    private static readonly string[] ElementWords = ["element", "elem", "el", "port", "e"];

    public static bool IsAngle(Column column) => column.Meaning.Quantity is Angle or FromAxis or FromBroadside;

    public static bool IsField(Column column) => IsField(column.Meaning);

    private static bool IsField(Meaning meaning) =>
        meaning.Quantity is "gain" or "magnitude" or "power" or "phase" or "re" or "im";

    private static Meaning? MeaningOf(string title) =>
        Titles.Read(title, QuantityOf) switch
        {
            { Quantity: "", Unit: Unit.Decibel } => new Meaning("gain", Unit.Decibel),
            { Quantity: "", Unit: Unit.Degree } => new Meaning(Angle, Unit.Degree),
            { Quantity: not "" } plain => plain,
            _ => MeaningForOneElement(title),
        };

    /// <summary>The meaning of a title with an element's number in it, such as re_3 or "Element 3 phase".</summary>
    private static Meaning? MeaningForOneElement(string title)
    {
        int start = title.AsSpan().IndexOfAnyInRange('0', '9');
        int end = title.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (start < 0 || end - start > MostElementDigits)
            return null;
        if (!int.TryParse(title.AsSpan(start..end), NumberStyles.None, CultureInfo.InvariantCulture, out int element))
            return null;

        Meaning? meaning = MeaningOf($"{WithoutElementWord(title[..start])} {title[end..]}");
        return meaning is not null && IsField(meaning) ? meaning with { Element = element } : null;
    }

    private static string WithoutElementWord(string beforeNumber)
    {
        foreach (string word in ElementWords)
        {
            string bare = beforeNumber.TrimEnd(' ', '_', '#');
            if (!bare.EndsWith(word, StringComparison.OrdinalIgnoreCase))
                continue;

            string rest = bare[..^word.Length];
            bool isWholeWord = rest.Length == 0 || !char.IsLetter(rest[^1]);
            if (isWholeWord)
                beforeNumber = rest;
        }

        return beforeNumber;
    }

    /// <summary>A title that is only a unit has the quantity "".</summary>
    private static string? QuantityOf(string name) =>
        name switch
        {
            "" => "",
            "angle" or "ang" or "theta" or "phi" or "azimuth" or "az" or "elevation" => Angle,
            "anglefromaxis" or "thetafromaxis" or "phifromaxis" => FromAxis,
            "anglefrombroadside" or "thetafrombroadside" or "phifrombroadside" => FromBroadside,
            "gain"
            or "gaintotal"
            or "totalgain"
            or "realizedgain"
            or "realisedgain"
            or "realizedgaintotal"
            or "directivity"
            or "level"
            or "pattern" => "gain",
            "magnitude" or "mag" or "amplitude" or "amp" or "field" or "abs" or "e" => "magnitude",
            "power" => "power",
            "phase" or "arg" => "phase",
            "re" or "real" or "ree" or "fieldre" => "re",
            "im" or "imag" or "imaginary" or "ime" or "fieldim" => "im",
            "frequency" or "freq" => "frequency",
            "port" => Titles.Index,
            _ => null,
        };
}
