using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>One table of a spec file, read by type. Opening it refuses every key that does not belong.</summary>
internal sealed class SpecTable
{
    private readonly Source _source;
    private readonly Dictionary<string, TomlNode> _entries;
    private readonly Dictionary<string, int> _linesByKey;
    private readonly string _path;
    private readonly string _header;
    private readonly int _line;

    private SpecTable(
        Source source,
        TomlNode node,
        string path,
        string header,
        string[] keys,
        Dictionary<string, int> linesByKey
    )
    {
        (_source, _path, _header, _linesByKey, _line) = (source, path, header, linesByKey, node.Line);
        _entries = (Dictionary<string, TomlNode>)node.Value!;
        _linesByKey[_path] = _line;
        foreach ((string key, TomlNode entry) in _entries)
        {
            _linesByKey[PathOf(key)] = entry.Line;
            if (Array.IndexOf(keys, key) < 0)
                throw Unknown(key, keys);
        }
    }

    public static SpecTable Top(Source source, TomlNode root) =>
        new(source, root, "", "the top level", SpecKeys.Top, []);

    public bool Has(string key) => _entries.ContainsKey(key);

    public string PathOf(string key) => _path.Length == 0 ? key : $"{_path}.{key}";

    /// <summary>Which of the keys for one quantity is given, if any.</summary>
    public string? OneOf(params string[] keys)
    {
        string[] given = Array.FindAll(keys, Has);
        if (given.Length < 2)
            return given.FirstOrDefault();
        Array.Sort(given, (a, b) => _entries[a].Line - _entries[b].Line);
        throw Error(
            given[1],
            $"{given[0]} on line {_entries[given[0]].Line} and {given[1]} are both given, and say the same thing. Keep one of the two."
        );
    }

    /// <summary>The line of a key such as <c>beam[0].angle_deg</c>, or else of the nearest table that would hold it.</summary>
    public int LineOf(string fullKey) =>
        _linesByKey.TryGetValue(fullKey, out int found)
            ? found
            : LineOf(fullKey[..Math.Max(0, fullKey.LastIndexOf('.'))]);

    public InputException Error(string key, string message) => _source.Error(LineOf(PathOf(key)), message, PathOf(key));

    public InputException Missing(string key, string example) =>
        Error(key, $"{_header} has no {key}. Add a line such as {key} = {example}.");

    /// <summary>A table that stands once; an empty one when the file has none.</summary>
    public SpecTable Table(string key, string[] keys)
    {
        TomlNode node = _entries.GetValueOrDefault(key) ?? TomlNode.Table(_line);
        return node.Value is Dictionary<string, TomlNode>
            ? new SpecTable(_source, node, PathOf(key), $"[{PathOf(key)}]", keys, _linesByKey)
            : throw Error(
                key,
                $"{key} is a table that stands once. Write [{PathOf(key)}], with single brackets, on a line of its own."
            );
    }

    /// <summary>Tables that repeat. One written with single brackets counts as the only one.</summary>
    public T[] Tables<T>(string key, string[] keys, Func<SpecTable, T> read)
    {
        if (!_entries.TryGetValue(key, out TomlNode? node))
            return [];
        List<TomlNode> nodes = node.Value as List<TomlNode> ?? [node];
        var tables = new T[nodes.Count];
        for (int i = 0; i < nodes.Count; i++)
        {
            if (nodes[i].Value is not Dictionary<string, TomlNode>)
            {
                throw Error(
                    key,
                    $"{key} is a table. Write [[{PathOf(key)}]] on a line of its own, with its keys below."
                );
            }

            tables[i] = read(
                new SpecTable(_source, nodes[i], $"{PathOf(key)}[{i}]", $"[[{PathOf(key)}]]", keys, _linesByKey)
            );
        }

        return tables;
    }

    public string? Text(string key) =>
        !Has(key) ? null : _entries[key].Value as string ?? throw Mistyped(key, "text in quotes");

    public bool? Flag(string key) =>
        !Has(key) ? null : _entries[key].Value as bool? ?? throw Mistyped(key, "true or false, without quotes");

    public double? Number(string key) =>
        !Has(key)
            ? null
            : _entries[key].Value as double? ?? throw Mistyped(key, "one number, without quotes or a unit");

    public int? Integer(string key, string expected = "a whole number, without quotes") =>
        !Has(key)
            ? null
            : _entries[key].Value switch
            {
                double value when double.IsInteger(value) && Math.Abs(value) < int.MaxValue => (int)value,
                double value when double.IsInteger(value) => throw Error(
                    key,
                    $"{key} is far too large. Check its digits."
                ),
                _ => throw Mistyped(key, expected),
            };

    public Interval? Range(string key) =>
        !Has(key)
            ? null
            : _entries[key].Value switch
            {
                double value => Interval.Exactly(value),
                List<TomlNode> and [{ Value: double least }, { Value: double most }] => new Interval(least, most),
                _ => throw Mistyped(key, "a number, or a range of two such as [0.5, 1.0]"),
            };

    public bool HasText(string key) => _entries.GetValueOrDefault(key)?.Value is string;

    /// <summary>A list of numbers. One number alone is a list of one.</summary>
    public double[]? Numbers(string key)
    {
        if (!Has(key))
            return null;

        List<TomlNode> items = _entries[key].Value as List<TomlNode> ?? [_entries[key]];
        if (items.Exists(item => item.Value is List<TomlNode>))
        {
            throw Error(
                key,
                $"{key} holds lists, but must hold one number for each element. The elements lie along one line."
            );
        }

        return items.TrueForAll(item => item.Value is double)
            ? [.. items.Select(item => (double)item.Value!)]
            : throw Mistyped(key, "a list of numbers such as [1, 2, 3], or a file's name in quotes");
    }

    public bool IsWord(string key, string word) =>
        _entries.GetValueOrDefault(key)?.Value is string text && Spelling.Canonical(text) == word;

    /// <summary>The index of the chosen word.</summary>
    public int? Choice(string key, string[] choices)
    {
        if (Text(key) is not { } text)
            return null;
        int index = Array.IndexOf(choices, Spelling.Canonical(text));
        return index >= 0
            ? index
            : throw Error(key, $"{key} can't be {Source.Quote(text)}. {Spelling.Suggest(text, choices)}");
    }

    private InputException Mistyped(string key, string expected) =>
        Error(
            key,
            $"{key} must be {expected}" + (_entries[key].Value is string text ? $", not {Source.Quote(text)}." : ".")
        );

    private InputException Unknown(string key, string[] keys)
    {
        string[] homes = SpecKeys.HomesOf(key);
        string remedy =
            homes.Length == 0
                ? Spelling.Suggest(key, keys)
                : $"It belongs {string.Join(" or ", homes)}."
                    + (Spelling.Nearest(key, keys) is { } nearest ? $" Did you mean {nearest}?" : "");
        bool isTable =
            _entries[key].Value
            is Dictionary<string, TomlNode>
                or (List<TomlNode> and [{ Value: Dictionary<string, TomlNode> }, ..]);
        return Error(key, $"{Source.Quote(key)} is not a {(isTable ? "table" : "key")} of {_header}. {remedy}");
    }
}
