using Chronarray.Formats;

namespace Chronarray.Cli.Output;

/// <summary>
/// Changes several files of a folder together or not at all. The new files are written under hidden names, then all
/// the old ones are renamed away, and only then are the new ones renamed into place. So old and new never stand side
/// by side. A journal lists the files and its name says how far the swap got, so that it can be undone after a failure,
/// or by the next command after a kill. The caller holds the folder's lock.
/// </summary>
internal sealed class FileSwap
{
    /// <summary>The files in sight are one whole result, and the hidden ones are of no use.</summary>
    private const string Settled = ".chronarray-journal";

    /// <summary>Some old files are hidden, and no new one is in sight.</summary>
    private const string Retiring = ".chronarray-journal-retiring";

    /// <summary>All old files are hidden, and some new ones are in sight.</summary>
    private const string Installing = ".chronarray-journal-installing";

    private const string WriteVerb = "write",
        RemoveVerb = "remove";

    private readonly string _folder;
    private readonly Guid _id;
    private readonly Entry[] _entries;

    private FileSwap(string folder, Guid id, IEnumerable<(string Verb, string Name)> changes)
    {
        _folder = folder;
        _id = id;
        _entries = [.. changes.Select((change, index) => EntryFor(change.Verb, change.Name, index))];
    }

    /// <summary>Writes and removes files. The last of the writes is the first to go, and the last to appear.</summary>
    public static void Apply(string folder, IReadOnlyList<OutputFile> writes, IReadOnlyList<string> removals)
    {
        // A signal takes its course once its handlers return, so this puts it off until the folder is whole.
        var ended = new TaskCompletionSource();
        using var signals = new StopSignals(_ => ended.Task.Wait());
        try
        {
            RunAndTidy(folder, Steps(folder, writes, removals));
        }
        finally
        {
            ended.SetResult();
        }
    }

    /// <summary>Undoes a swap that did not end, and removes the hidden files of any.</summary>
    public static void Recover(string folder)
    {
        if (Read(folder, Installing) is { } installing)
            installing.RemoveNewFiles();
        if (Read(folder, Retiring) is { } retiring)
            retiring.RestoreOldFiles();
        if (Read(folder, Settled) is { } settled)
            settled.Tidy();
    }

    /// <summary>The swap, one change to the disk at a time. It may stop after any of them.</summary>
    internal static IEnumerable<Action> Steps(
        string folder,
        IReadOnlyList<OutputFile> writes,
        IReadOnlyList<string> removals
    )
    {
        var swap = new FileSwap(
            folder,
            Guid.NewGuid(),
            [.. removals.Select(name => (RemoveVerb, name)), .. writes.Select(file => (WriteVerb, file.Name))]
        );
        Entry[] written = swap._entries[removals.Count..];

        yield return swap.WriteJournal;
        foreach ((Entry entry, OutputFile file) in written.Zip(writes))
            yield return () => Stage(entry, file);

        yield return () => swap.RenameJournal(Settled, Retiring);
        foreach (Entry entry in Enumerable.Reverse(swap._entries).Where(entry => File.Exists(entry.Target)))
            yield return () => HeldFile.Move(entry.Target, entry.Old, knownAs: entry.Target);

        yield return () => swap.RenameJournal(Retiring, Installing);
        foreach (Entry entry in written)
            yield return () => HeldFile.Move(entry.New, entry.Target, knownAs: entry.Target);

        yield return () => swap.RenameJournal(Installing, Settled);
    }

    private static void RunAndTidy(string folder, IEnumerable<Action> steps)
    {
        try
        {
            foreach (Action step in steps)
                step();
        }
        finally
        {
            Recover(folder);
        }
    }

    private static void Stage(Entry entry, OutputFile file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(entry.New)!);
        TextFile.WriteReplacement(entry.New, entry.Target, file.Write);
    }

    /// <summary>Null where there is no such journal. One that was cut short has no hidden files yet.</summary>
    private static FileSwap? Read(string folder, string journal)
    {
        string path = Path.Combine(folder, journal);
        if (!File.Exists(path))
            return null;

        string[] lines = File.ReadAllLines(path);
        IEnumerable<(string Verb, string Name)> changes = lines
            .Select(line => line.Split(' '))
            .Where(words => words is [WriteVerb or RemoveVerb, _])
            .Select(words => (Verb: words[0], Name: Uri.UnescapeDataString(words[1])))
            .Where(change => OutputFile.IsName(change.Name));
        return Guid.TryParse(lines.FirstOrDefault(), out Guid id)
            ? new FileSwap(folder, id, changes)
            : new FileSwap(folder, Guid.Empty, []);
    }

    private static void DeleteIfThere(string path)
    {
        if (File.Exists(path))
            HeldFile.Delete(path);
    }

    private Entry EntryFor(string verb, string name, int index)
    {
        // A write goes through a link, but a removal takes the link itself.
        string path = Path.GetFullPath(Path.Combine(_folder, name));
        string target = verb == WriteVerb ? RealPath.Of(path) : path;

        // A rename can't leave its file system, so the hidden files lie beside the target.
        string hidden = Path.Combine(Path.GetDirectoryName(target)!, $".chronarray-{_id:N}-{index}");
        return new Entry(verb, name, target, New: hidden + ".new", Old: hidden + ".old");
    }

    private void WriteJournal()
    {
        IEnumerable<string> changes = _entries.Select(entry => $"{entry.Verb} {Uri.EscapeDataString(entry.Name)}");
        File.WriteAllLines(Path.Combine(_folder, Settled), changes.Prepend(_id.ToString()));
    }

    private void RenameJournal(string from, string to) =>
        HeldFile.Move(Path.Combine(_folder, from), Path.Combine(_folder, to), knownAs: Path.Combine(_folder, from));

    private void RemoveNewFiles()
    {
        foreach (Entry entry in Enumerable.Reverse(_entries))
        {
            bool isInstalled = entry.Verb == WriteVerb && !File.Exists(entry.New);
            if (isInstalled)
                DeleteIfThere(entry.Target);
        }

        RenameJournal(Installing, Retiring);
    }

    private void RestoreOldFiles()
    {
        foreach (Entry entry in _entries)
        {
            if (File.Exists(entry.Old) && !Path.Exists(entry.Target))
                File.Move(entry.Old, entry.Target);
        }

        RenameJournal(Retiring, Settled);
    }

    private void Tidy()
    {
        foreach (Entry entry in _entries)
        {
            DeleteIfThere(entry.New);
            DeleteIfThere(entry.Old);
        }

        foreach (string? subfolder in _entries.Select(entry => Path.GetDirectoryName(entry.Name)).Distinct())
            RemoveEmptyFolders(subfolder);
        HeldFile.Delete(Path.Combine(_folder, Settled));
    }

    private void RemoveEmptyFolders(string? innermost)
    {
        for (string? name = innermost; !string.IsNullOrEmpty(name); name = Path.GetDirectoryName(name))
        {
            var subfolder = new DirectoryInfo(Path.Combine(_folder, name));
            if (subfolder is { Exists: true, LinkTarget: null } && !subfolder.EnumerateFileSystemInfos().Any())
                subfolder.Delete();
        }
    }

    /// <summary>One file's change: its real path, and the hidden paths of its new and its old content.</summary>
    private sealed record Entry(string Verb, string Name, string Target, string New, string Old);
}
