using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>One table of a spec file, read by type. Opening it refuses every key that does not belong.</summary>
internal sealed class SpecTable
{
    private readonly SpecLines _lines;
    private readonly Dictionary<string, TomlNode> _entries;
    private readonly string _path;
    private readonly string _header;
    private readonly int _headerLine;

    private SpecTable(SpecLines lines, TomlNode node, string path, string header, string[] keys)
    {
        _lines = lines;
        _entries = (Dictionary<string, TomlNode>)node.Value!;
        _path = path;
        _header = header;
        _headerLine = node.Line;

        lines.Record(path, node.Line);
        foreach ((string key, TomlNode entry) in _entries)
        {
            lines.Record(PathOf(key), entry.Line);
            if (Array.IndexOf(keys, key) < 0)
                throw Unknown(key, keys);
        }
    }

    public static SpecTable Top(SpecLines lines, TomlNode root) => new(lines, root, "", "the top level", SpecKeys.Top);

    public bool Has(string key) => _entries.ContainsKey(key);

    public string PathOf(string key) => _path.Length == 0 ? key : $"{_path}.{key}";

    /// <summary>Which of the keys for one quantity is given, if any.</summary>
    public string? OneOf(params string[] keys)
    {
        string[] given = Array.FindAll(keys, Has);
        if (given.Length < 2)
            return given.FirstOrDefault();

        Array.Sort(given, (a, b) => _entries[a].Line - _entries[b].Line);
        string first = given[0];
        string second = given[1];
        throw Error(
            second,
            $"{first} on line {_entries[first].Line} and {second} are both given, and say the same thing. "
                + "Keep one of the two."
        );
    }

    public InputException Error(string key, string message) => _lines.Error(PathOf(key), message);

    public InputException Missing(string key, string example) =>
        Error(key, $"{_header} has no {key}. Add a line such as {key} = {example}.");

    /// <summary>A table that stands once; an empty one when the file has none.</summary>
    public SpecTable Table(string key, string[] keys)
    {
        string path = PathOf(key);
        TomlNode node = _entries.GetValueOrDefault(key) ?? TomlNode.Table(_headerLine);
        if (!IsTable(node))
        {
            throw Error(
                key,
                $"{key} is a table that stands once. Write [{path}], with single brackets, on a line of its own."
            );
        }

        return new SpecTable(_lines, node, path, $"[{path}]", keys);
    }

    /// <summary>Tables that repeat. One written with single brackets counts as the only one.</summary>
    public T[] Tables<T>(string key, string[] keys, Func<SpecTable, T> read)
    {
        if (!_entries.TryGetValue(key, out TomlNode? node))
            return [];

        string path = PathOf(key);
        List<TomlNode> nodes = node.Value as List<TomlNode> ?? [node];
        var tables = new T[nodes.Count];
        for (int i = 0; i < nodes.Count; i++)
        {
            if (!IsTable(nodes[i]))
                throw Error(key, $"{key} is a table. Write [[{path}]] on a line of its own, with its keys below.");

            var table = new SpecTable(_lines, nodes[i], $"{path}[{i}]", $"[[{path}]]", keys);
            tables[i] = read(table);
        }

        return tables;
    }

    public string? Text(string key)
    {
        if (!Has(key))
            return null;
        return _entries[key].Value as string ?? throw Mistyped(key, "text in quotes");
    }

    public bool? Flag(string key)
    {
        if (!Has(key))
            return null;
        return _entries[key].Value as bool? ?? throw Mistyped(key, "true or false, without quotes");
    }

    public double? Number(string key)
    {
        if (!Has(key))
            return null;
        return _entries[key].Value as double? ?? throw Mistyped(key, "one number, without quotes or a unit");
    }

    public int? Integer(string key, string expected = "a whole number, without quotes")
    {
        if (!Has(key))
            return null;
        if (_entries[key].Value is not double value || !double.IsInteger(value))
            throw Mistyped(key, expected);
        if (Math.Abs(value) >= int.MaxValue)
            throw Error(key, $"{key} is far too large. Check its digits.");
        return (int)value;
    }

    public Interval? Range(string key)
    {
        if (!Has(key))
            return null;
        return _entries[key].Value switch
        {
            double value => Interval.Exactly(value),
            List<TomlNode> and [{ Value: double least }, { Value: double most }] => new Interval(least, most),
            _ => throw Mistyped(key, "a number, or a range of two such as [0.5, 1.0]"),
        };
    }

    /// <summary>One width, or those along x and y.</summary>
    public (double X, double? Y)? Widths(string key) =>
        Value(key) switch
        {
            List<TomlNode> and [{ Value: double x }, { Value: double y }] => (x, y),
            _ => Number(key) is { } width ? (width, null) : null,
        };

    /// <summary>The value as it stands in the file, for a key with a form of its own.</summary>
    public object? Value(string key) => _entries.GetValueOrDefault(key)?.Value;

    public bool HasText(string key) => _entries.GetValueOrDefault(key)?.Value is string;

    /// <summary>A list of numbers. One number alone is a list of one.</summary>
    public double[]? Numbers(string key)
    {
        if (!Has(key))
            return null;

        List<TomlNode> items = _entries[key].Value as List<TomlNode> ?? [_entries[key]];
        if (items.Exists(item => item.Value is List<TomlNode>))
        {
            throw Error(key, $"{key} holds lists, but must be one list of numbers.");
        }

        if (!items.TrueForAll(item => item.Value is double))
            throw Mistyped(key, "a list of numbers such as [1, 2, 3], or a file's name in quotes");
        return [.. items.Select(item => (double)item.Value!)];
    }

    public bool IsWord(string key, string word) =>
        _entries.GetValueOrDefault(key)?.Value is string text && Spelling.Canonical(text) == word;

    /// <summary>The index of the chosen word.</summary>
    public int? Choice(string key, string[] choices)
    {
        if (Text(key) is not { } text)
            return null;

        int index = Array.IndexOf(choices, Spelling.Canonical(text));
        if (index < 0)
            throw Error(key, $"{key} can't be {Source.Quote(text)}. {Spelling.Suggest(text, choices)}");
        return index;
    }

    private static bool IsTable(TomlNode node) => node.Value is Dictionary<string, TomlNode>;

    private static bool IsRepeatedTable(TomlNode node) =>
        node.Value is List<TomlNode> and [var first, ..] && IsTable(first);

    private static string RemedyForUnknown(string key, string[] keys)
    {
        string[] homes = SpecKeys.HomesOf(key);
        if (homes.Length == 0)
            return Spelling.Suggest(key, keys);

        string guess = Spelling.Nearest(key, keys) is { } nearest ? $" Did you mean {nearest}?" : "";
        return $"It belongs {string.Join(" or ", homes)}.{guess}";
    }

    private InputException Mistyped(string key, string expected)
    {
        string found = _entries[key].Value is string text ? $", not {Source.Quote(text)}" : "";
        return Error(key, $"{key} must be {expected}{found}.");
    }

    private InputException Unknown(string key, string[] keys)
    {
        TomlNode entry = _entries[key];
        string kind = IsTable(entry) || IsRepeatedTable(entry) ? "table" : "key";
        return Error(key, $"{Source.Quote(key)} is not a {kind} of {_header}. {RemedyForUnknown(key, keys)}");
    }
}
