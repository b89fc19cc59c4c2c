using Chronarray.Formats;

namespace Chronarray.Cli.Output;

/// <summary>
/// The one rule for what a command may replace: an earlier result of its own kind freely, any other file with --force,
/// and a file that it has read never.
/// </summary>
/// <param name="command">The command that writes.</param>
/// <param name="force">Whether --force is given; null where that would not help.</param>
/// <param name="outOption">The option that says where to write.</param>
internal sealed class ReplacementRule(string command, bool? force, string outOption = "--out")
{
    private readonly HashSet<string> _inputs = new(ReadLog.FilesRead.Select(RealPath.Of), RealPath.Comparer);
    private readonly Dictionary<string, string> _pathsByTarget = new(RealPath.Comparer);

    /// <summary>A device is not a file that can be replaced. Linux keeps plain files in /dev/shm.</summary>
    public static bool IsDevice(string realPath) =>
        realPath.Split('/') is ["", "proc", ..] or ["", "dev", not "shm", ..];

    /// <summary>Protects files that the command takes as its input, though it has not read them all.</summary>
    public void AddInputs(IEnumerable<string> paths) => _inputs.UnionWith(paths.Select(RealPath.Of));

    /// <summary>Whether an earlier result may be replaced by one that goes on from it, and so has read it.</summary>
    public bool ContinuesResults { get; init; }

    public bool IsInput(string path) => _inputs.Contains(RealPath.Of(path));

    /// <summary>Checks one file of a result, and says whether it has to be written.</summary>
    /// <param name="path">Where it goes.</param>
    /// <param name="isEarlierResult">Whether what is there belongs to an earlier result of the same kind.</param>
    /// <param name="file">Its content, where that is known already.</param>
    /// <exception cref="InputException">It may not be written.</exception>
    /// <exception cref="HeldFileException">Another program has it open.</exception>
    public bool Admit(string path, bool isEarlierResult, OutputFile? file)
    {
        string target = RealPath.Of(path);
        CheckPlace(path, target);
        if (!File.Exists(target))
            return true;

        bool isInput = _inputs.Contains(target) && !(isEarlierResult && ContinuesResults);
        if (!isInput && (isEarlierResult || force == true))
        {
            HeldFile.Check(path);
            return true;
        }

        if (file is not null && Holds(target, file.ToBytes()))
            return false;
        if (isInput)
            throw Refusal(path, $"The command would replace its own input. Give another {outOption}.");

        // A file that is held may be unreadable too, and so not be known for an earlier result.
        HeldFile.Check(path);
        string remedy = $"Give another {outOption}{(force is null ? "" : ", or --force to replace it")}.";
        throw Refusal(path, $"This file is in the way, and is no earlier result of {command}. {remedy}");
    }

    /// <summary>A pipe has no length, so it is never read.</summary>
    private static bool Holds(string path, byte[] content) =>
        new FileInfo(path).Length == content.Length && ExistingFile.ReadAll(path).AsSpan().SequenceEqual(content);

    private static InputException Refusal(string path, string message) => new($"{path}: {message}");

    private void CheckPlace(string path, string target)
    {
        if (Directory.Exists(target))
            throw Refusal(path, $"A folder stands where this file goes. Give another {outOption}.");
        if (IsDevice(target))
            throw Refusal(path, $"This is a device, not a file. Give another {outOption}.");
        if (!_pathsByTarget.TryAdd(target, path))
            throw Refusal(path, $"A link makes this the same file as {_pathsByTarget[target]}. Remove the link.");
        if (new FileInfo(path).LinkTarget is not null && !Directory.Exists(Path.GetDirectoryName(target)))
            throw Refusal(path, "This link leads into a folder that does not exist. Mend the link, or remove it.");

        string? above = Path.GetDirectoryName(path);
        for (; !string.IsNullOrEmpty(above); above = Path.GetDirectoryName(above))
        {
            if (File.Exists(above))
                throw Refusal(above, $"A file stands where this folder goes. Give another {outOption}.");
        }
    }
}
