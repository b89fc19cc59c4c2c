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
            Entries entries => $"{{{string.Join(", ", entries.Select(pair => Assignment(pair.Key, pair.Value)))}}}",
            string text when SuitsTripleQuotes(text) => $"'''\n{text}'''",
            double.NaN => "nan",
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",

            // The tree keeps no dates, since no key takes one.
            _ => SpecFile.Literal(value ?? "a date"),
        };

    /// <summary>Whole lines of plain ASCII, such as a pattern's table, need no escapes.</summary>
    private static bool SuitsTripleQuotes(string text) =>
        text.EndsWith('\n') && text.All(c => c is '\n' or (>= ' ' and <= '~' and not '\''));

    private static string Assignment(string key, TomlNode node) => $"{Key(key)} = {Literal(node.Value)}";

    private static string Key(string key) =>
        key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? key : SpecFile.Literal(key);

    private static void Append(StringBuilder toml, Entries table, string prefix, bool sorted)
    {
        // Plain keys come first, since after a table's header they would belong to that table.
        var entries = table
            .OrderBy(pair => HoldsTables(pair.Value))
            .ThenBy(pair => sorted ? pair.Key : "", StringComparer.Ordinal);
        foreach ((string key, TomlNode node) in entries)
        {
            string name = prefix + Key(key);
            if (!HoldsTables(node))
            {
                toml.Append(Assignment(key, node)).Append('\n');
            }
            else if (node.Value is Entries inner)
            {
                toml.Append("\n[" + name + "]\n");
                Append(toml, inner, name + ".", sorted);
            }
            else
            {
                foreach (TomlNode item in (List<TomlNode>)node.Value!)
                {
                    toml.Append("\n[[" + name + "]]\n");
                    Append(toml, (Entries)item.Value!, name + ".", sorted);
                }
            }
        }
    }
}
