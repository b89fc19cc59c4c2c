using System.Text.RegularExpressions;
using Chronarray.Formats;
using Entries = System.Collections.Generic.Dictionary<string, Chronarray.Formats.TomlNode>;

namespace Chronarray.Workbench.Specs;

/// <summary>
/// Changes a spec's text a line at a time, so that its comments and order stay. Each change is made to the parsed tree
/// too; where the two then differ, as with inline tables, the text is written anew from the tree.
/// </summary>
internal sealed partial class SpecEditor
{
    public const string SourceName = "spec";

    /// <summary>The line of a node that is not in the text yet. Parsing the changed text gives it one.</summary>
    private const int NoLine = 0;

    private TomlNode _root;

    /// <exception cref="InputException">The text is not TOML.</exception>
    public SpecEditor(string toml)
    {
        Toml = TextFile.Normalize(toml);
        _root = Parse(Toml);
    }

    public string Toml { get; private set; }

    /// <summary>The tables under a dotted key: none, one, or those that repeat.</summary>
    public List<Entries> Tables(string table) => Nodes(table).ConvertAll(EntriesOf);

    public object? ValueAt(string table, string key) => Tables(table).FirstOrDefault()?.GetValueOrDefault(key)?.Value;

    /// <summary>Sets a key, or for null removes it. A table that stands once goes with its last key.</summary>
    public void Set(string table, int index, string key, object? value)
    {
        List<string> lines = Lines();
        bool repeats = SpecForm.Named(table).Starter is not null;
        TomlNode? node = Nodes(table).ElementAtOrDefault(index);
        if (value is not null)
        {
            if (node is null && (repeats || index != 0))
                throw new InputException($"The spec has no {table} number {index + 1L}.");

            node ??= AddSingleTable(lines, table);
            SetLine(lines, node, key, value);
            EntriesOf(node)[key] = new TomlNode(NoLine, value);
        }
        else if (node is not null && EntriesOf(node).Remove(key, out TomlNode? old))
        {
            lines.RemoveRange(old.Line - 1, LinesOf(old, lines));
            if (EntriesOf(node).Count == 0 && !repeats)
            {
                // A table that was written inline or with a dotted key has no header above its key.
                bool isRemoved = EntriesOf(_root).Remove(table);
                if (isRemoved && node.Line < old.Line)
                    RemoveHeader(lines, node.Line);
            }
        }

        Adopt(lines);
    }

    /// <summary>Adds one more of a table that repeats.</summary>
    public void Add(string table, Dictionary<string, double> values)
    {
        List<string> lines = [.. Lines(), "", $"[[{table}]]"];
        Entries entries = [];
        foreach ((string key, double value) in values)
        {
            lines.Add($"{key} = {TomlWriter.Literal(value)}");
            entries[key] = new TomlNode(NoLine, value);
        }

        Replace(table, [.. Nodes(table), new TomlNode(NoLine, entries)]);
        Adopt(lines);
    }

    public void Remove(string table, int index)
    {
        List<string> lines = Lines();
        List<TomlNode> nodes = Nodes(table);
        if (nodes.ElementAtOrDefault(index) is { } node)
        {
            // Removing from the bottom up keeps the other lines' numbers true.
            IEnumerable<int> keyLines = EntriesOf(node).Values.Select(entry => entry.Line).Distinct();
            foreach (int line in keyLines.Where(line => line > node.Line).OrderDescending())
                lines.RemoveAt(line - 1);
            RemoveHeader(lines, node.Line);

            nodes.RemoveAt(index);
            Replace(table, nodes);
        }

        Adopt(lines);
    }

    private static TomlNode Parse(string toml) => SpecFile.Tree(toml, new Source(SourceName));

    private static Entries EntriesOf(TomlNode table) => (Entries)table.Value!;

    private static void RemoveHeader(List<string> lines, int line)
    {
        bool followsABlank = line > 1 && string.IsNullOrWhiteSpace(lines[line - 2]);
        lines.RemoveRange(followsABlank ? line - 2 : line - 1, followsABlank ? 2 : 1);
    }

    /// <summary>How many lines an entry takes: one, unless it is text in triple quotes.</summary>
    private static int LinesOf(TomlNode entry, List<string> lines)
    {
        int first = entry.Line - 1;
        if (!lines[first].TrimEnd().EndsWith("= '''", StringComparison.Ordinal))
            return 1;

        int last = lines.FindIndex(first + 1, line => line.Contains("'''", StringComparison.Ordinal));
        return last < 0 ? 1 : last - first + 1;
    }

    /// <summary>The line with a new value. Its comment stays in its column, if the value leaves room.</summary>
    private static string WithValue(string line, string literal)
    {
        Match match = KeyLine().Match(line);
        if (!match.Success)
            return line;

        string key = match.Groups["key"].Value;
        string comment = match.Groups["comment"].Value;
        int width = match.Groups["value"].Length + match.Groups["gap"].Length;
        return comment.Length == 0 ? key + literal : key + $"{literal} ".PadRight(width) + comment;
    }

    [GeneratedRegex(
        """^(?<key>[^=#]+=\s*)(?<value>"(?:[^"\\]|\\.)*"|'[^']*'|[^#]*[^#\s])(?<gap>\s*)(?<comment>#.*)?$""",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex KeyLine();

    private void SetLine(List<string> lines, TomlNode table, string key, object value)
    {
        string literal = TomlWriter.Literal(value);
        if (EntriesOf(table).TryGetValue(key, out TomlNode? old))
        {
            lines[old.Line - 1] = WithValue(lines[old.Line - 1], literal);
            return;
        }

        // A new key goes after the table's last one, or else after its header. The top level has no header.
        int lastLine = ReferenceEquals(table, _root) ? 0 : table.Line;
        foreach (TomlNode entry in EntriesOf(table).Values.Where(entry => !TomlWriter.HoldsTables(entry)))
            lastLine = Math.Max(lastLine, entry.Line + LinesOf(entry, lines) - 1);
        lines.Insert(lastLine, $"{key} = {literal}");
    }

    private TomlNode AddSingleTable(List<string> lines, string table)
    {
        lines.AddRange(["", $"[{table}]"]);
        TomlNode node = TomlNode.Table(lines.Count);
        EntriesOf(_root)[table] = node;
        return node;
    }

    private List<TomlNode> Nodes(string table)
    {
        TomlNode? node = _root;
        foreach (string part in table.Split('.', StringSplitOptions.RemoveEmptyEntries))
            node = (node?.Value as Entries)?.GetValueOrDefault(part);
        if (node is null)
            return [];

        List<TomlNode> nodes = node.Value as List<TomlNode> ?? [node];
        return nodes.FindAll(own => own.Value is Entries);
    }

    /// <summary>Puts a list of tables under a key of one or two parts, and leaves nothing empty behind.</summary>
    private void Replace(string table, List<TomlNode> nodes)
    {
        string[] parts = table.Split('.');
        Entries root = EntriesOf(_root);
        Entries parent = root;
        if (parts.Length > 1)
        {
            TomlNode outer = Nodes(parts[0]).FirstOrDefault() ?? TomlNode.Table(NoLine);
            root[parts[0]] = outer;
            parent = EntriesOf(outer);
        }

        if (nodes.Count > 0)
            parent[parts[^1]] = new TomlNode(NoLine, nodes);
        else if (parent.Remove(parts[^1]) && parent.Count == 0)
            root.Remove(parts[0]);
    }

    private List<string> Lines() => [.. Toml.TrimEnd('\n').Split('\n')];

    /// <summary>Ends a change: takes the edited lines if they say what the tree says, and else the tree.</summary>
    private void Adopt(List<string> lines)
    {
        string edited = string.Join('\n', lines).TrimStart('\n') + "\n";
        Toml = AgreesWithTheTree(edited) ? edited : TomlWriter.Of(_root);
        _root = Parse(Toml);
    }

    private bool AgreesWithTheTree(string toml)
    {
        try
        {
            return TomlWriter.Of(Parse(toml), sorted: true) == TomlWriter.Of(_root, sorted: true);
        }
        catch (InputException)
        {
            return false;
        }
    }
}
