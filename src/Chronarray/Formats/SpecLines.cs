namespace Chronarray.Formats;

/// <summary>
/// The line on which each key of a spec file stands, so that an error can name it. A key is given by its whole path,
/// such as <c>beam[0].angle_deg</c>.
/// </summary>
internal sealed class SpecLines(Source source)
{
    private readonly Dictionary<string, int> _linesByPath = [];

    /// <summary>A key without its tables: <c>angle_deg</c> for <c>beam[0].angle_deg</c>.</summary>
    public static string LastPart(string path) => path[(path.LastIndexOf('.') + 1)..];

    public void Record(string path, int line) => _linesByPath[path] = line;

    /// <summary>
    /// An error on the line of a key or, if the file lacks it, of the nearest table that would hold it.
    /// </summary>
    public InputException Error(string path, string message) => source.Error(LineOf(path), message, path);

    private int LineOf(string path)
    {
        if (_linesByPath.TryGetValue(path, out int line))
            return line;

        string tablePath = path[..Math.Max(0, path.LastIndexOf('.'))];
        return LineOf(tablePath);
    }
}
