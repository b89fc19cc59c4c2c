using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Chronarray.Formats;

/// <summary>A TOML value and its line.</summary>
/// <param name="Line">From 1.</param>
/// <param name="Value">A string, double, bool, list of nodes or dictionary of nodes; null for a date.</param>
internal sealed record TomlNode(int Line, object? Value)
{
    /// <summary>Whether a table has had its own header, and is not merely implied by a longer one.</summary>
    public bool Declared { get; set; }

    public static TomlNode Table(int line) => new(line, new Dictionary<string, TomlNode>());
}

/// <summary>Turns TOML into nodes that remember their lines.</summary>
internal sealed class TomlTree(Source source)
{
    public TomlNode Parse(string text)
    {
        DocumentSyntax document = ParseSyntax(text);
        TomlNode root = TomlNode.Table(1);
        foreach (KeyValueSyntax pair in document.KeyValues)
            Add(root, pair);
        foreach (TableSyntaxBase header in document.Tables)
        {
            TomlNode table = Open(root, header);
            foreach (KeyValueSyntax pair in header.Items)
                Add(table, pair);
        }

        return root;
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string NameOf(BareKeyOrStringValueSyntax? key)
    {
        string? name = key switch
        {
            BareKeySyntax bare => bare.Key?.Text,
            StringValueSyntax quoted => quoted.Value,
            _ => null,
        };
        return Spelling.Canonical(name ?? "");
    }

    private DocumentSyntax ParseSyntax(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(TomlText.Tidy(text, source), source.Name, validate: false);
        }
        catch (TomlException e)
        {
            throw NotToml(text, e.Line ?? 1);
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws this, without a line, at an escape that is no Unicode character.
            int firstEscape = Math.Max(0, text.IndexOf("\\u", StringComparison.OrdinalIgnoreCase));
            throw NotToml(text, TomlText.LineAt(text, firstEscape));
        }

        if (document.HasErrors)
            throw NotToml(text, document.Diagnostics.Min(error => error.Span.Start.Line) + 1);
        return document;
    }

    private InputException NotToml(string text, int line)
    {
        string[] lines = text.TrimEnd().Split('\n');
        line = Math.Clamp(line, 1, lines.Length);
        string content = lines[line - 1];
        return source.Error(line, $"{Source.Quote(content.Trim())} is not valid TOML. {TomlText.RemedyFor(content)}");
    }

    private TomlNode Open(TomlNode root, TableSyntaxBase header)
    {
        int line = LineOf(header.Name!);
        (Dictionary<string, TomlNode> parent, string name) = Locate(root, header.Name!);
        bool repeats = header is TableArraySyntax;
        if (!parent.TryGetValue(name, out TomlNode? node))
        {
            node = repeats ? new TomlNode(line, new List<TomlNode>()) : TomlNode.Table(line);
            parent[name] = node;
        }

        if (repeats && node.Value is List<TomlNode> tables)
        {
            tables.Add(TomlNode.Table(line));
            return tables[^1];
        }

        if (repeats || node.Declared || node.Value is not Dictionary<string, TomlNode>)
        {
            throw source.Error(
                line,
                $"The table {Source.Quote(name)} is already given on line {node.Line}. "
                    + "Merge the two; beams, sidebands and nulls repeat with double brackets, as in [[beam]]."
            );
        }

        node.Declared = true;
        return node;
    }

    private void Add(TomlNode table, KeyValueSyntax pair)
    {
        (Dictionary<string, TomlNode> parent, string name) = Locate(table, pair.Key!);
        if (parent.TryGetValue(name, out TomlNode? earlier))
            throw Repeated(LineOf(pair.Key!), name, earlier);
        parent[name] = Convert(pair.Value, LineOf(pair.Key!));
    }

    /// <summary>The table that a dotted key ends in, and the key's last part.</summary>
    private (Dictionary<string, TomlNode> Parent, string Name) Locate(TomlNode table, KeySyntax key)
    {
        var parent = (Dictionary<string, TomlNode>)table.Value!;
        string name = NameOf(key.Key);
        foreach (DottedKeyItemSyntax part in key.DotKeys)
        {
            if (!parent.TryGetValue(name, out TomlNode? node))
            {
                node = TomlNode.Table(LineOf(key));
                parent[name] = node;
            }

            // A key that passes through a repeated table means the latest of them.
            TomlNode inner = node.Value is List<TomlNode> { Count: > 0 } tables ? tables[^1] : node;
            parent = inner.Value as Dictionary<string, TomlNode> ?? throw Repeated(LineOf(key), name, node);
            name = NameOf(part.Key);
        }

        return (parent, name);
    }

    private TomlNode Convert(ValueSyntax? value, int line)
    {
        if (value is InlineTableSyntax inline)
        {
            TomlNode table = TomlNode.Table(line) with { Declared = true };
            foreach (InlineTableItemSyntax item in inline.Items)
                Add(table, item.KeyValue!);
            return table;
        }

        object? content = value switch
        {
            StringValueSyntax text => text.Value,
            IntegerValueSyntax integer => (double)integer.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax array => array.Items.Select(item => Convert(item.Value, LineOf(item))).ToList(),
            _ => null,
        };
        return new TomlNode(line, content);
    }

    private InputException Repeated(int line, string name, TomlNode earlier) =>
        source.Error(line, $"{Source.Quote(name)} is already given on line {earlier.Line}. Keep one of the two.");
}
