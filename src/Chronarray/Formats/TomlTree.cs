using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Chronarray.Formats;

/// <summary>A TOML value and its line: a string, double, bool, list of nodes or dictionary of nodes; null for a date.</summary>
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

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        Spelling.Canonical((key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "");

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
            throw NotToml(
                text,
                text.AsSpan(0, Math.Max(0, text.IndexOf("\\u", StringComparison.OrdinalIgnoreCase))).Count('\n') + 1
            );
        }

        return document.HasErrors
            ? throw NotToml(text, document.Diagnostics.Min(d => d.Span.Start.Line) + 1)
            : document;
    }

    private InputException NotToml(string text, int line)
    {
        string[] lines = text.TrimEnd().Split('\n');
        line = Math.Clamp(line, 1, lines.Length);
        return source.Error(
            line,
            $"{Source.Quote(lines[line - 1].Trim())} is not valid TOML. {TomlText.RemedyFor(lines[line - 1])}"
        );
    }

    private TomlNode Open(TomlNode root, TableSyntaxBase header)
    {
        int line = LineOf(header.Name!);
        (Dictionary<string, TomlNode> parent, string name) = Locate(root, header.Name!);
        bool repeats = header is TableArraySyntax;
        if (!parent.TryGetValue(name, out TomlNode? node))
            parent[name] = node = repeats ? new TomlNode(line, new List<TomlNode>()) : TomlNode.Table(line);
        if (repeats && node.Value is List<TomlNode> tables)
        {
            tables.Add(TomlNode.Table(line));
            return tables[^1];
        }

        if (repeats || node.Declared || node.Value is not Dictionary<string, TomlNode>)
        {
            throw source.Error(
                line,
                $"The table {Source.Quote(name)} is already given on line {node.Line}. Merge the two; beams, sidebands and nulls repeat with double brackets, as in [[beam]]."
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
                parent[name] = node = TomlNode.Table(LineOf(key));
            parent =
                (node.Value is List<TomlNode> { Count: > 0 } tables ? tables[^1] : node).Value
                    as Dictionary<string, TomlNode>
                ?? throw Repeated(LineOf(key), name, node);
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

        return new TomlNode(
            line,
            value switch
            {
                StringValueSyntax text => text.Value,
                IntegerValueSyntax integer => (double)integer.Value,
                FloatValueSyntax number => number.Value,
                BooleanValueSyntax flag => flag.Value,
                ArraySyntax array => array.Items.Select(item => Convert(item.Value, LineOf(item))).ToList(),
                _ => null,
            }
        );
    }

    private InputException Repeated(int line, string name, TomlNode earlier) =>
        source.Error(line, $"{Source.Quote(name)} is already given on line {earlier.Line}. Keep one of the two.");
}
