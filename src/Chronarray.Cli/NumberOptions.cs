using System.CommandLine;
using System.Globalization;
using Chronarray.Formats;

namespace Chronarray.Cli;

/// <summary>Options that hold numbers. They are parsed here so that a message says what is wanted, not a type's name.</summary>
internal static class NumberOptions
{
    private const double MostSeconds = 1e9;

    public static long? WholeNumber(this ParseResult parsed, Option<string> option, long least, long most)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        // Exponents are allowed, as in --evaluations 1e6.
        return
            long.TryParse(
                text,
                NumberStyles.Integer | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out long value
            )
            && value >= least
            && value <= most
            ? value
            : throw new InputException(
                $"{option.Name} is {Source.Quote(text)}, but must be a whole number{(least == long.MinValue ? "" : $" from {least} up")}."
            );
    }

    /// <summary>A number from 0 up.</summary>
    public static double? Number(this ParseResult parsed, Option<string> option, double most)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= 0
            && value <= most
            ? value
            : throw new InputException(
                FormattableString.Invariant(
                    $"{option.Name} is {Source.Quote(text)}, but must be a number from 0 to {most:G6}, with a decimal point and no unit."
                )
            );
    }

    public static Dictionary<string, double> Settings(this ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> settings = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            if (
                text.Split('=') is not [string name, string number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            )
            {
                throw new InputException(
                    $"{option.Name} is {Source.Quote(text)}, but must be a name, an equals sign and a number, such as iterations=20."
                );
            }

            if (!settings.TryAdd(Spelling.Canonical(name), value))
                throw new InputException($"{option.Name} gives {Source.Quote(name)} twice. Keep one.");
        }
        return settings;
    }

    public static TimeSpan? Seconds(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && seconds is > 0 and <= MostSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException(
                $"{option.Name} is {Source.Quote(text)}, but must be a number of seconds above 0 and at most 1e9, such as 2.5."
            );
    }

    /// <summary>A list of harmonics and ranges of them; empty without the option.</summary>
    public static int[] Harmonics(this ParseResult parsed, Option<string> option) =>
        [.. parsed.GetValue(option)?.Split(',').SelectMany(HarmonicsIn) ?? []];

    private static IEnumerable<int> HarmonicsIn(string item) =>
        Array.ConvertAll(item.Split(".."), Harmonic) switch
        {
            [{ } only] => [only],
            [{ } first, { } last] when first <= last => Enumerable.Range(first, last - first + 1),
            _ => throw new InputException(
                $"--harmonics has {Source.Quote(item)}, but must list whole numbers from -{SizeLimits.Harmonic} to {SizeLimits.Harmonic} or rising ranges, such as 0,1 or -5..5."
            ),
        };

    private static int? Harmonic(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int harmonic)
        && harmonic is >= -SizeLimits.Harmonic and <= SizeLimits.Harmonic
            ? harmonic
            : null;
}
