using System.Text;
using Chronarray.Formats;
using Entries = System.Collections.Generic.Dictionary<string, Chronarray.Formats.TomlNode>;

namespace Chronarray.Workbench.Specs;

/// <summary>Writes a parsed tree back as TOML, whether or not it is a valid spec.</summary>
internal static class TomlWriter
{
    /// <summary>With its keys sorted, the text is the same for any two equal trees.</summary>
    public static string Of(TomlNode root, bool sorted = false)
    {
        var toml = new StringBuilder();
        Append(toml, (Entries)root.Value!, "", sorted);
        return toml.ToString().TrimStart('\n');
    }

    public static bool HoldsTables(TomlNode node) =>
        node.Value is Entries
        || (node.Value is List<TomlNode> { Count: > 0 } items && items.TrueForAll(item => item.Value is Entries));

    public static string Literal(object? value) =>
        value switch
        {
            List<TomlNode> items => $"[{string.Join(", ", items.Select(item => Literal(item.Value)))}]",
            Entries entries =>
                $"{{{string.Join(", ", entries.Select(pair => $"{Key(pair.Key)} = {Literal(pair.Value.Value)}"))}}}",
            string text when text.EndsWith('\n') && text.All(c => c is '\n' or (>= ' ' and <= '~' and not '\'')) =>
                $"'''\n{text}'''",
            double number when !double.IsFinite(number) => double.IsNaN(number) ? "nan"
            : number > 0 ? "inf"
            : "-inf",

            // The tree keeps no dates, since no key takes one.
            _ => SpecFile.Literal(value ?? "a date"),
        };

    private static string Key(string key) =>
        key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? key : SpecFile.Literal(key);

    private static void Append(StringBuilder toml, Entries table, string prefix, bool sorted)
    {
        foreach (
            (string key, TomlNode node) in table
                .OrderBy(pair => HoldsTables(pair.Value))
                .ThenBy(pair => sorted ? pair.Key : "", StringComparer.Ordinal)
        )
        {
            string name = prefix + Key(key);
            if (!HoldsTables(node))
            {
                toml.Append(Key(key)).Append(" = ").Append(Literal(node.Value)).Append('\n');
            }
            else if (node.Value is Entries inner)
            {
                Append(toml.Append("\n[" + name + "]\n"), inner, name + ".", sorted);
            }
            else
            {
                ((List<TomlNode>)node.Value!).ForEach(item =>
                    Append(toml.Append("\n[[" + name + "]]\n"), (Entries)item.Value!, name + ".", sorted)
                );
            }
        }
    }
}
