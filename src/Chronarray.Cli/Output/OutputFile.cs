using System.Text;

namespace Chronarray.Cli.Output;

/// <summary>One file of a result, not yet written.</summary>
/// <param name="Name">Its path from the result's folder, with / between the parts.</param>
/// <param name="Write">Writes its content, the same on every call.</param>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile OfText(string name, string text) => OfBytes(name, Encoding.UTF8.GetBytes(text));

    /// <summary>For a result with many files, whose texts should not all be in memory at once.</summary>
    public static OutputFile OfText(string name, Func<string> text) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(text())));

    public static OutputFile OfBytes(string name, ReadOnlyMemory<byte> bytes) =>
        new(name, stream => stream.Write(bytes.Span));

    /// <summary>Whether a name that was read from a file stays within its folder.</summary>
    public static bool IsName(string name) =>
        !Path.IsPathRooted(name) && !name.Contains('\0') && name.Split('/', '\\').All(part => part is not ("" or ".."));

    public byte[] ToBytes()
    {
        using var content = new MemoryStream();
        Write(content);
        return content.ToArray();
    }
}
