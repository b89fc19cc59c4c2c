using System.Text;
using System.Text.Json;
using Chronarray.Formats;

namespace Chronarray.Cli.Output;

/// <summary>
/// Looks into a file that may be anything, to find whose it is. One that is missing or can't be read seems empty.
/// Unlike the library's readers, this does not make the file an input.
/// </summary>
internal static class ExistingFile
{
    /// <summary>No file of a result comes near this.</summary>
    private const int MostBytes = 1 << 30;

    private const int HeadBytes = 4096;

    public static byte[] ReadAll(string path) => Read(path, MostBytes);

    public static string ReadText(string path) => Encoding.UTF8.GetString(ReadAll(path));

    /// <summary>How the file begins, as text.</summary>
    public static string ReadHead(string path) => Encoding.UTF8.GetString(Read(path, HeadBytes));

    /// <summary>Null unless the file is a JSON record of Chronarray's with this key, in any format version.</summary>
    public static JsonElement? ReadRecord(string path, string key)
    {
        string text = ReadText(path).TrimStart('\uFEFF');
        if (text.Length == 0)
            return null;
        try
        {
            using var document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            bool isRecord =
                root.ValueKind == JsonValueKind.Object
                && root.TryGetProperty("format_version", out _)
                && root.TryGetProperty("version", out _);
            return isRecord && root.TryGetProperty(key, out JsonElement value) ? value.Clone() : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The names in a subfolder that pass a test, as paths from the folder.</summary>
    public static IEnumerable<string> NamesIn(string folder, string subfolder, Func<string, bool> matches)
    {
        string path = Path.Combine(folder, subfolder);
        IEnumerable<string> entries = Directory.Exists(path) ? Directory.GetFileSystemEntries(path) : [];
        return entries.Select(entry => Path.GetFileName(entry)).Where(matches).Select(name => $"{subfolder}/{name}");
    }

    /// <summary>Whether a name is a number between a beginning and an ending, as part-12.log is.</summary>
    public static bool IsNumbered(string name, string beginning, string ending) =>
        name.Length > beginning.Length + ending.Length
        && name.StartsWith(beginning, StringComparison.Ordinal)
        && name.EndsWith(ending, StringComparison.Ordinal)
        && name[beginning.Length..^ending.Length].All(char.IsAsciiDigit);

    private static byte[] Read(string path, int mostBytes)
    {
        try
        {
            // A pipe or a device has no length, and opening one may never end.
            var file = new FileInfo(RealPath.Of(path));
            if (!file.Exists || file.Length == 0)
                return [];

            byte[] bytes = new byte[Math.Min(file.Length, mostBytes)];
            using FileStream stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
