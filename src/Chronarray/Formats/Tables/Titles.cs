using System.Text;

namespace Chronarray.Formats.Tables;

/// <summary>What a column holds, by the name that Chronarray has for it.</summary>
internal sealed record Meaning(string Quantity, Unit Unit);

/// <summary>Takes a column's title apart into a name and a unit, however it is punctuated.</summary>
internal static class Titles
{
    /// <summary>The quantity of a column that numbers rows or elements.</summary>
    public const string Index = "index";

    private const int LongestTitle = 80,
        MostUnitWords = 4;
    private const string Punctuation = "_-()[]{}/,.:$\\*`|?^~";

    /// <summary>The title's meaning, or null if it has none. <paramref name="quantityOf"/> gets names in lower case, with nothing between words.</summary>
    public static Meaning? Read(string title, Func<string, string?> quantityOf)
    {
        if (title.Length > LongestTitle)
            return null;
        List<string> words = Words(title);
        if (IsIndex(string.Concat(words)))
            return new Meaning(Index, Unit.Unstated);
        for (int count = 0; count <= Math.Min(MostUnitWords, words.Count); count++)
        {
            int split = words.Count - count;
            if (UnitOf(string.Concat(words[split..])) is { } unit && Quantity(words[..split]) is { } quantity)
                return new Meaning(quantity, unit);
        }

        // Field solvers write dB(Gain).
        return words is ["db", ..] && Quantity(words[1..]) is { } level ? new Meaning(level, Unit.Decibel) : null;

        string? Quantity(List<string> name) =>
            quantityOf(string.Concat(name)) ?? quantityOf(string.Concat(name.FindAll(word => !IsFiller(word))));
    }

    /// <summary>The unit that this text is, or null if it is none.</summary>
    public static Unit? ReadUnit(string text) => text.Length > LongestTitle ? null : UnitOf(string.Concat(Words(text)));

    private static List<string> Words(string title)
    {
        // A legacy code page leaves a mark for µ and °, and no other unit could stand in these places.
        title = title
            .Replace("\uFFFDs", "us")
            .Replace("?s", "us")
            .Replace("\uFFFDm", "um")
            .Replace("?m", "um")
            .Replace("(\uFFFD)", " deg")
            .Replace("[\uFFFD]", " deg")
            .Replace("dB", " db");
        var spelt = new StringBuilder();
        for (int i = 0; i < title.Length; i++)
        {
            char c = title[i];
            if (i > 0 && char.IsAsciiLetterUpper(c) && char.IsAsciiLetterLower(title[i - 1]))
                spelt.Append(' ');
            spelt.Append(
                char.ToLowerInvariant(c) switch
                {
                    'µ' or 'μ' => " u",
                    'λ' => " lambda ",
                    'τ' => " tau ",
                    'φ' or 'ϕ' => " phi ",
                    'θ' => " theta ",
                    '°' or 'º' => " deg ",
                    '%' => " percent ",
                    'ₙ' => " n ",
                    var other => char.IsWhiteSpace(other) || Punctuation.Contains(other) || TextFile.IsMinus(other)
                        ? " "
                        : other.ToString(),
                }
            );
        }

        List<string> words = [.. spelt.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        words.RemoveAll(word => word is "text" or "textbf" or "textit" or "mathrm" or "mathbf" or "rm" or "bf");
        return words;
    }

    private static bool IsFiller(string word) =>
        word
            is "n"
                or "i"
                or "k"
                or "in"
                or "of"
                or "the"
                or "element"
                or "static"
                or "normalized"
                or "normalised"
                or "norm"
                or "relative";

    private static bool IsIndex(string name) =>
        name
            is ""
                or "#"
                or "index"
                or "idx"
                or "i"
                or "n"
                or "k"
                or "no"
                or "nr"
                or "id"
                or "row"
                or "number"
                or "unnamed0"
                or "element"
                or "elements"
                or "elem"
                or "element#"
                or "elementn"
                or "elementno"
                or "elementnumber"
                or "elementindex"
                or "elementid"
                or "antenna";

    private static Unit? UnitOf(string name) =>
        name switch
        {
            "" => Unit.Unstated,
            "lin" or "linear" or "ratio" or "vm" => Unit.Linear,
            "percent" or "pct" or "percentofperiod" or "percentoft" => Unit.Percent,
            "db" or "dbi" or "dbd" => Unit.Decibel,
            "deg" or "degree" or "degrees" or "circ" => Unit.Degree,
            "rad" or "radian" or "radians" => Unit.Radian,
            "lambda" or "lambda0" or "wavelength" or "wavelengths" or "wl" => Unit.Wavelength,
            "um" or "mum" => Unit.Micrometre,
            "mm" => Unit.Millimetre,
            "cm" => Unit.Centimetre,
            "m" or "metres" or "meters" => Unit.Metre,
            "t" or "tp" or "t0" or "period" or "periods" or "fraction" or "fractionofperiod" => Unit.Period,
            "tick" or "ticks" => Unit.Tick,
            "ps" => Unit.Picosecond,
            "ns" => Unit.Nanosecond,
            "us" or "mus" or "usec" => Unit.Microsecond,
            "ms" => Unit.Millisecond,
            "s" or "sec" or "seconds" => Unit.Second,
            "hz" or "khz" or "mhz" or "ghz" => Unit.Frequency,
            _ => null,
        };
}
