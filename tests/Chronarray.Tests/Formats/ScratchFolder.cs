namespace Chronarray.Tests.Formats;

/// <summary>A folder that lives as long as one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("chronarray-").FullName;

    /// <summary>Every file and folder in it, by relative path.</summary>
    public string[] Entries =>
        [
            .. Directory
                .GetFileSystemEntries(Root, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Every file, as its relative path, a colon and its text.</summary>
    public string[] Contents =>
        [.. Entries.Where(name => File.Exists(PathOf(name))).Select(name => $"{name}: {Read(name)}")];

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
