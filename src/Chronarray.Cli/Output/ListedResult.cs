using System.Text;
using Chronarray.Formats;

namespace Chronarray.Cli.Output;

/// <summary>
/// A result whose files' names vary. A hidden list in the folder has each file's SHA-256, so a file that the user has
/// since edited counts as the user's. Runs on the same subject add to one result; another subject replaces all of it.
/// </summary>
/// <param name="command">The command that writes it.</param>
/// <param name="subject">Everything that the files of one result must agree on, such as the design.</param>
internal sealed class ListedResult(string command, IEnumerable<string> subject) : ResultKind(command)
{
    /// <summary>Stands between a hash and a name, as sha256sum writes them.</summary>
    private const string Gap = "  ";

    private readonly string _heading = $"# subject {Hash(Encoding.UTF8.GetBytes(string.Join('\0', subject)))}";

    private string ListName => $".chronarray-{Command}";

    /// <summary>Tells the user of files that are gone, since nothing else in the output shows it.</summary>
    public void TellRemoved(IReadOnlyList<string> names)
    {
        if (names.Count > 0)
            Terminal.Tell($"note: Removed from an earlier {Command} of other inputs: {string.Join(", ", names)}.");
    }

    public override IEnumerable<string> EarlierFiles(string folder) =>
        Unchanged(folder).Select(file => file.Name).Append(ListName);

    public override IEnumerable<string> KeptFiles(string folder) => Kept(folder).Select(file => file.Name);

    public override IReadOnlyList<OutputFile> WithRecord(string folder, IReadOnlyList<OutputFile> files)
    {
        IEnumerable<string> lines = files
            .Select(file => new Listed(Hash(file.ToBytes()), file.Name))
            .UnionBy(Kept(folder), file => file.Name)
            .Select(file => file.Hash + Gap + file.Name);
        return [.. files, OutputFile.OfText(ListName, string.Join('\n', [_heading, .. lines, ""]))];
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(Sha256.Of(content));

    private IEnumerable<Listed> Kept(string folder) =>
        Lines(folder).FirstOrDefault() == _heading ? Unchanged(folder) : [];

    private IEnumerable<Listed> Unchanged(string folder)
    {
        foreach (string line in Lines(folder))
        {
            if (line.Split(Gap, 2) is not [string hash, string name] || !OutputFile.IsName(name))
                continue;
            if (Hash(ExistingFile.ReadAll(Path.Combine(folder, name))) == hash)
                yield return new Listed(hash, name);
        }
    }

    private string[] Lines(string folder) =>
        ExistingFile.ReadText(Path.Combine(folder, ListName)).ReplaceLineEndings("\n").Split('\n');

    private sealed record Listed(string Hash, string Name);
}
