using System.Text.RegularExpressions;
using Chronarray.Formats;
using Entries = System.Collections.Generic.Dictionary<string, Chronarray.Formats.TomlNode>;

namespace Chronarray.Workbench.Specs;

/// <summary>
/// Changes a spec's text a line at a time, so that its comments and order stay. Each change is made to the parsed tree too;
/// where the two then differ, as with inline tables, the text is written anew from the tree.
/// </summary>
internal sealed partial class SpecEditor
{
    public const string SourceName = "spec";

    private TomlNode _root;

    /// <exception cref="InputException">The text is not TOML.</exception>
    public SpecEditor(string toml) => _root = Parse(Toml = TextFile.Normalize(toml));

    public string Toml { get; private set; }

    /// <summary>The tables under a dotted key: none, one, or those that repeat.</summary>
    public List<Entries> Tables(string table) => Nodes(table).ConvertAll(EntriesOf);

    public object? ValueAt(string table, string key) => Tables(table).FirstOrDefault()?.GetValueOrDefault(key)?.Value;

    /// <summary>Sets a key, or for null removes it, and with the last key a table that stands once.</summary>
    public void Set(string table, int index, string key, object? value) =>
        Change(lines =>
        {
            bool repeats = SpecForm.Named(table).Starter is not null;
            TomlNode? node = Nodes(table).ElementAtOrDefault(index);
            if (node is null && value is null)
                return;
            if (node is null && (repeats || index != 0))
                throw new InputException($"The spec has no {table} number {index + 1L}.");
            if (node is null)
            {
                lines.AddRange(["", $"[{table}]"]);
                EntriesOf(_root)[table] = node = TomlNode.Table(lines.Count);
            }
            Entries entries = EntriesOf(node);
            if (value is not null)
            {
                SetLine(lines, node, key, value);
                entries[key] = new TomlNode(0, value);
            }
            else if (entries.Remove(key, out TomlNode? old))
            {
                lines.RemoveRange(old.Line - 1, LinesOf(old, lines));
                if (entries.Count == 0 && !repeats && EntriesOf(_root).Remove(table) && node.Line < old.Line)
                    RemoveHeader(lines, node.Line);
            }
        });

    public void Add(string table, Dictionary<string, double> values) =>
        Change(lines =>
        {
            lines.AddRange([
                "",
                $"[[{table}]]",
                .. values.Select(pair => $"{pair.Key} = {TomlWriter.Literal(pair.Value)}"),
            ]);
            Replace(
                table,
                [
                    .. Nodes(table),
                    new TomlNode(0, values.ToDictionary(pair => pair.Key, pair => new TomlNode(0, pair.Value))),
                ]
            );
        });

    public void Remove(string table, int index) =>
        Change(lines =>
        {
            List<TomlNode> nodes = Nodes(table);
            if (nodes.ElementAtOrDefault(index) is not { } node)
                return;
            foreach (
                int line in EntriesOf(node)
                    .Values.Select(entry => entry.Line)
                    .Where(line => line > node.Line)
                    .Distinct()
                    .OrderDescending()
            )
            {
                lines.RemoveAt(line - 1);
            }

            RemoveHeader(lines, node.Line);
            nodes.RemoveAt(index);
            Replace(table, nodes);
        });

    private static TomlNode Parse(string toml) => SpecFile.Tree(toml, new Source(SourceName));

    private static Entries EntriesOf(TomlNode table) => (Entries)table.Value!;

    private static void RemoveHeader(List<string> lines, int line)
    {
        bool followsABlank = line > 1 && string.IsNullOrWhiteSpace(lines[line - 2]);
        lines.RemoveRange(followsABlank ? line - 2 : line - 1, followsABlank ? 2 : 1);
    }

    /// <summary>One, unless it is text in triple quotes.</summary>
    private static int LinesOf(TomlNode entry, List<string> lines) =>
        lines[entry.Line - 1].TrimEnd().EndsWith("= '''", StringComparison.Ordinal)
            ? Math.Max(
                1,
                lines.FindIndex(entry.Line, line => line.Contains("'''", StringComparison.Ordinal)) - entry.Line + 2
            )
            : 1;

    [GeneratedRegex(
        """^(?<key>[^=#]+=\s*)(?<value>"(?:[^"\\]|\\.)*"|'[^']*'|[^#]*[^#\s])(?<gap>\s*)(?<comment>#.*)?$""",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex KeyLine();

    private void SetLine(List<string> lines, TomlNode table, string key, object value)
    {
        string literal = TomlWriter.Literal(value);
        if (!EntriesOf(table).TryGetValue(key, out TomlNode? old))
        {
            IEnumerable<int> ends = EntriesOf(table)
                .Values.Where(entry => !TomlWriter.HoldsTables(entry))
                .Select(entry => entry.Line + LinesOf(entry, lines) - 1);
            lines.Insert(ends.Append(ReferenceEquals(table, _root) ? 0 : table.Line).Max(), $"{key} = {literal}");
        }
        else if (KeyLine().Match(lines[old.Line - 1]) is { Success: true, Groups: var parts })
        {
            string comment = parts["comment"].Value;
            lines[old.Line - 1] =
                parts["key"].Value
                + (
                    comment == ""
                        ? literal
                        : $"{literal} ".PadRight(parts["value"].Length + parts["gap"].Length) + comment
                );
        }
    }

    private List<TomlNode> Nodes(string table)
    {
        TomlNode? node = _root;
        foreach (string part in table.Split('.', StringSplitOptions.RemoveEmptyEntries))
            node = (node?.Value as Entries)?.GetValueOrDefault(part);
        return node is null ? [] : (node.Value as List<TomlNode> ?? [node]).FindAll(own => own.Value is Entries);
    }

    /// <summary>Puts a list of tables under a key of one or two parts, and leaves nothing empty behind.</summary>
    private void Replace(string table, List<TomlNode> nodes)
    {
        string[] parts = table.Split('.');
        Entries root = EntriesOf(_root),
            parent = parts.Length == 1
                ? root
                : EntriesOf(root[parts[0]] = Nodes(parts[0]).FirstOrDefault() ?? TomlNode.Table(0));
        if (nodes.Count > 0)
            parent[parts[^1]] = new TomlNode(0, nodes);
        else if (parent.Remove(parts[^1]) && parent.Count == 0)
            root.Remove(parts[0]);
    }

    private void Change(Action<List<string>> change)
    {
        List<string> lines = [.. Toml.TrimEnd('\n').Split('\n')];
        change(lines);
        string edited = string.Join('\n', lines).TrimStart('\n') + "\n",
            rewritten = TomlWriter.Of(_root);
        try
        {
            Toml =
                TomlWriter.Of(Parse(edited), sorted: true) == TomlWriter.Of(_root, sorted: true) ? edited : rewritten;
        }
        catch (InputException)
        {
            Toml = rewritten;
        }
        _root = Parse(Toml);
    }
}
