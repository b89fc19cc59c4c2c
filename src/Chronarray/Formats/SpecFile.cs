using System.Text;
using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>Reads and writes specs as TOML.</summary>
public static class SpecFile
{
    /// <summary>
    /// Reads and checks a spec file, and the pattern and lists that it names, whose paths are relative to the spec.
    /// </summary>
    /// <exception cref="InputException">
    /// The file can't be read or is no valid spec. The message names the line.
    /// </exception>
    public static Spec Read(string path) => Parse(TextFile.Read(path), path, Path.GetDirectoryName(path) ?? "");

    /// <summary>
    /// Reads and checks a spec's text. It reads no file, and refuses a spec that names one. Messages call it
    /// <paramref name="sourceName"/>.
    /// </summary>
    /// <exception cref="InputException">The text is no valid spec. The message names the line.</exception>
    public static Spec Parse(string text, string sourceName = "spec") => Parse(text, sourceName, folder: null);

    /// <summary>
    /// The spec as text that stands alone, with any tabulated pattern in it, and that
    /// <see cref="Parse(string, string)"/> reads back to the same values.
    /// </summary>
    /// <exception cref="InputException">The spec is not valid.</exception>
    public static string ToToml(Spec spec)
    {
        SpecValidator.Validate(spec);
        var toml = new StringBuilder();
        Append(toml, SpecOutline.Of(spec), "");
        return toml.ToString().TrimStart('\n');
    }

    /// <summary>
    /// The text by which a stored checkpoint or study knows its spec. Those rank by margin, so whether the carrier is
    /// wanted makes no difference to them, and is left out.
    /// </summary>
    internal static string Identity(Spec spec) => ToToml(spec with { CarrierIsWanted = true });

    /// <summary>The text as TOML, not yet checked as a spec.</summary>
    internal static TomlNode Tree(string text, Source source)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(source.Name);

        if (IsTooLong(text))
        {
            throw source.Error(
                $"The spec is longer than {SizeLimits.SpecCharacters} characters, the limit. "
                    + "Check that it is the right file."
            );
        }

        return new TomlTree(source).Parse(TextFile.Normalize(text));
    }

    private static bool IsTooLong(string text)
    {
        if (text.Length <= SizeLimits.SpecCharacters)
            return false;

        // An element pattern's table is one long string, which costs the parser little, and has limits of its own.
        return text.Length - TomlText.LongestString(text) > SizeLimits.SpecCharacters;
    }

    private static Spec Parse(string text, string sourceName, string? folder)
    {
        var source = new Source(sourceName);
        return SpecReader.Read(source, Tree(text, source), folder);
    }

    private static void Append(StringBuilder toml, SpecOutline table, string prefix)
    {
        foreach ((string key, object value) in table)
        {
            string path = prefix + key;
            switch (value)
            {
                case SpecOutline inner:
                    toml.Append("\n[" + path + "]\n");
                    Append(toml, inner, path + ".");
                    break;
                case SpecOutline[] repeated:
                    foreach (SpecOutline each in repeated)
                    {
                        toml.Append("\n[[" + path + "]]\n");
                        Append(toml, each, path + ".");
                    }

                    break;
                default:
                    toml.Append(key).Append(" = ").Append(Literal(value)).Append('\n');
                    break;
            }
        }
    }

    internal static string Literal(object value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            Interval range => Invariant($"[{range.Min}, {range.Max}]"),
            IReadOnlyList<double> values => $"[{string.Join(", ", values.Select(each => Literal(each)))}]",
            object[] items => $"[{string.Join(", ", items.Select(Literal))}]",
            SpecOutline inline =>
                $"{{ {string.Join(", ", inline.Select(pair => $"{pair.Key} = {Literal(pair.Value)}"))} }}",
            ElementPattern pattern => $"'''\n{SpecPatternTable.ToText(pattern)}'''",
            string text => $"\"{string.Concat(text.EnumerateRunes().Select(Escape))}\"",
            _ => Invariant($"{value}"),
        };

    private static string Escape(Rune rune)
    {
        if (rune.Value is '"' or '\\')
            return $"\\{rune}";

        // U+FFFD would be read back as text that could not be decoded, and the two after it are not characters.
        if (Rune.IsControl(rune) || rune.Value is >= 0xFFFD and <= 0xFFFF)
            return $"\\u{rune.Value:X4}";
        return rune.ToString();
    }
}
