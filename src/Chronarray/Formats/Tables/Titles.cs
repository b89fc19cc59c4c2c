using System.Text;

namespace Chronarray.Formats.Tables;

/// <summary>What a column holds, by the name that Chronarray has for it.</summary>
/// <param name="Quantity">Such as "position".</param>
/// <param name="Unit">The unit that the title states.</param>
/// <param name="Element">The number in a title such as re_3, where each element has columns of its own.</param>
internal sealed record Meaning(string Quantity, Unit Unit, int? Element = null)
{
    /// <summary>Whether its cells may be words.</summary>
    public bool IsText { get; init; }

    /// <summary>What messages call the column.</summary>
    public string Name => Element is null ? Quantity : FormattableString.Invariant($"{Quantity} {Element}");
}

/// <summary>Takes a column's title apart into a name and a unit, however it is punctuated.</summary>
internal static class Titles
{
    /// <summary>The quantity of a column that numbers rows or elements.</summary>
    public const string Index = "index";

    /// <summary>The quantity of a column whose title has no meaning, where a reader judges those itself.</summary>
    public const string Unknown = "unknown";

    private const int LongestTitle = 80;
    private const int MostUnitWords = 4;
    private const string Punctuation = "_-()[]{}/,.:$\\*`|?^~（）";

    /// <summary>The title's meaning, or null if it has none.</summary>
    /// <param name="title">As it was typed.</param>
    /// <param name="quantityOf">Looks up a name, which is in lower case with nothing between its words.</param>
    public static Meaning? Read(string title, Func<string, string?> quantityOf)
    {
        if (title.Length > LongestTitle)
            return null;

        List<string> words = Words(title);
        if (IsIndex(string.Concat(words)))
            return new Meaning(Index, Unit.Unstated);

        for (int unitWords = 0; unitWords <= Math.Min(MostUnitWords, words.Count); unitWords++)
        {
            int split = words.Count - unitWords;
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
        // In a legacy code page µ and ° come out as ? or U+FFFD. No other unit could stand in these places.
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
            bool beginsAWord = i > 0 && char.IsAsciiLetterUpper(title[i]) && char.IsAsciiLetterLower(title[i - 1]);
            if (beginsAWord)
                spelt.Append(' ');
            spelt.Append(SpellOut(char.ToLowerInvariant(title[i])));
        }

        List<string> words = [.. spelt.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        words.RemoveAll(IsLatexFont);
        return words;
    }

    /// <summary>A symbol as a word, and punctuation as a space.</summary>
    private static string SpellOut(char c) =>
        c switch
        {
            'µ' or 'μ' => " u",
            'λ' => " lambda ",
            'τ' => " tau ",
            'φ' or 'ϕ' => " phi ",
            'θ' => " theta ",
            '°' or 'º' => " deg ",
            '%' => " percent ",
            'ₙ' => " n ",
            _ when char.IsWhiteSpace(c) || Punctuation.Contains(c) || TextFile.IsMinus(c) => " ",
            _ => c.ToString(),
        };

    private static bool IsLatexFont(string word) =>
        word is "text" or "textbf" or "textit" or "mathrm" or "mathbf" or "rm" or "bf";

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
            "db" or "dbi" or "dbd" or "dbm" or "dbuv" or "dbuvm" or "дб" => Unit.Decibel,
            "deg" or "degree" or "degrees" or "circ" or "grad" or "град" or "度" => Unit.Degree,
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
