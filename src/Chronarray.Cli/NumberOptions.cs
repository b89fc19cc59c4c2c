using System.CommandLine;
using System.Globalization;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Cli;

/// <summary>
/// Options that hold numbers. They are parsed here so that a message says what is wanted, not a type's name.
/// </summary>
internal static class NumberOptions
{
    /// <summary>Over thirty years, and well within what a <see cref="TimeSpan"/> holds.</summary>
    private const double MostSeconds = 1e9;

    /// <summary>Reads a number with a decimal point, whatever the user's language.</summary>
    public static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static long? WholeNumber(this ParseResult parsed, Option<string> option, long least, long most)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        // Exponents are allowed, as in --evaluations 1e6.
        const NumberStyles Whole = NumberStyles.Integer | NumberStyles.AllowExponent;
        if (long.TryParse(text, Whole, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most)
            return value;

        string range = least == long.MinValue ? "" : $" from {least} up";
        throw Refusal(option, text, $"a whole number{range}");
    }

    /// <summary>A whole number from 1 up.</summary>
    public static int? Count(this ParseResult parsed, Option<string> option) =>
        (int?)parsed.WholeNumber(option, 1, int.MaxValue);

    /// <summary>A number from 0 up.</summary>
    public static double? Number(this ParseResult parsed, Option<string> option, double most)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        if (TryParse(text, out double value) && value >= 0 && value <= most)
            return value;
        throw Refusal(option, text, Invariant($"a number from 0 to {most:G6}, with a decimal point and no unit"));
    }

    /// <summary>A number of either sign. A refusal says that it must be <paramref name="wanted"/>.</summary>
    public static double? AnyNumber(this ParseResult parsed, Option<string> option, string wanted)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        return TryParse(text, out double value) ? value : throw Refusal(option, text, wanted);
    }

    public static Dictionary<string, double> Settings(this ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> settings = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            if (text.Split('=') is not [string name, string number] || !TryParse(number, out double value))
                throw Refusal(option, text, "a name, an equals sign and a number, such as iterations=20");
            if (!settings.TryAdd(Spelling.Canonical(name), value))
                throw new InputException($"{option.Name} gives {Source.Quote(name)} twice. Keep one.");
        }

        return settings;
    }

    public static TimeSpan? Seconds(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        if (TryParse(text, out double seconds) && seconds is > 0 and <= MostSeconds)
            return TimeSpan.FromSeconds(seconds);
        throw Refusal(option, text, "a number of seconds above 0 and at most 1e9, such as 2.5");
    }

    /// <summary>A list of harmonics and ranges of them; empty without the option.</summary>
    public static int[] Harmonics(this ParseResult parsed, Option<string> option) =>
        [.. parsed.GetValue(option)?.Split(',').SelectMany(HarmonicsIn) ?? []];

    /// <summary>Says what an option's value is, and what it must be.</summary>
    public static InputException Refusal(Option option, string text, string wanted) =>
        new($"{option.Name} is {Source.Quote(text)}, but must be {wanted}.");

    private static IEnumerable<int> HarmonicsIn(string item) =>
        Array.ConvertAll(item.Split(".."), Harmonic) switch
        {
            [{ } only] => [only],
            [{ } first, { } last] when first <= last => Enumerable.Range(first, last - first + 1),
            _ => throw new InputException(
                $"--harmonics has {Source.Quote(item)}, "
                    + $"but must list whole numbers from -{SizeLimits.Harmonic} to {SizeLimits.Harmonic} "
                    + "or rising ranges, such as 0,1 or -5..5."
            ),
        };

    private static int? Harmonic(string text)
    {
        bool parses = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int harmonic);
        return parses && harmonic is >= -SizeLimits.Harmonic and <= SizeLimits.Harmonic ? harmonic : null;
    }
}
