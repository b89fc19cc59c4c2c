using Chronarray.Formats;

namespace Chronarray.Cli.Output;

/// <summary>
/// The folder that a result goes to. Open it before the work, which proves that the result can be written, and commit
/// all the files at once after it. Folders that were made for it are removed if they stay empty.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string RescueName = "rescued";

    private readonly ResultKind _kind;
    private readonly bool _force;
    private readonly List<string> _created = [];
    private IDisposable? _claim;

    private OutputFolder(ResultKind kind, string location, bool force)
    {
        _kind = kind;
        _force = force;
        Location = location;
    }

    public string Location { get; }

    /// <summary>Opens the folder that the user named, or else a new one.</summary>
    /// <param name="kind">What will be written.</param>
    /// <param name="named">The value of --out.</param>
    /// <param name="defaultName">Without that, the first free one of name, name-2 and so on is taken.</param>
    /// <param name="force">Whether --force is given.</param>
    /// <exception cref="InputException">The result could not be written there.</exception>
    public static OutputFolder Open(ResultKind kind, string? named, string defaultName, bool force)
    {
        if (named is null)
            return OpenNew(kind, defaultName);
        if (named.Length == 0)
            throw new InputException("--out is empty. Give a folder, or leave --out off for a new one.");

        var folder = new OutputFolder(kind, named, force);
        folder.Prepare(folder.CheckRoom);
        return folder;
    }

    /// <summary>The name of a folder for the results of a file, such as a spec.</summary>
    public static string NameAfter(string path) =>
        Path.GetFileNameWithoutExtension(path) is { Length: > 0 } stem ? stem : "result";

    /// <summary>Checks a file that the run keeps beside its result, such as a checkpoint.</summary>
    public void CheckWorkFile(string name, bool isOfAnEarlierRun) =>
        NewRule().Admit(PathOf(name), isOfAnEarlierRun, file: null);

    /// <summary>Puts a result in place of the earlier one, whole or not at all.</summary>
    /// <param name="files">The result. The file that marks it as complete comes last.</param>
    /// <returns>The files of the earlier result that were removed with none in their place.</returns>
    public IReadOnlyList<string> Commit(IReadOnlyList<OutputFile> files)
    {
        try
        {
            return Replace(files);
        }
        catch (Exception e) when (e is InputException or HeldFileException && _kind.RunsLong)
        {
            // Something came into the way during the run, or a file was opened. The work must not be lost for that.
            using OutputFolder rescue = OpenNew(_kind, PathOf(RescueName));
            rescue.Replace(files);
            throw new IOException($"{e.Message} This run's result is in {rescue.Location} instead.", e);
        }
    }

    public void Dispose()
    {
        _claim?.Dispose();
        try
        {
            foreach (string folder in _created.Where(Directory.Exists))
                Directory.Delete(folder, recursive: false);
        }
        catch (IOException)
        {
            // It is not empty, so it stays, with the folders above it.
        }
    }

    private static OutputFolder OpenNew(ResultKind kind, string name)
    {
        for (int number = 1; ; number++)
        {
            var folder = new OutputFolder(kind, number == 1 ? name : $"{name}-{number}", force: false);
            if (Path.Exists(folder.Location))
                continue;

            // Two runs that start together may both have seen the name free.
            folder.Prepare(() => folder._claim = FolderLock.TryClaimForRun(folder.Location));
            if (folder._claim is not null && Directory.GetFileSystemEntries(folder.Location).Length == 1)
                return folder;
            folder._claim?.Dispose();
        }
    }

    /// <summary>Runs the first step that needs the folder, and leaves nothing behind if that fails.</summary>
    private void Prepare(Action step)
    {
        try
        {
            string? missing = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Location));
            while (missing is not null && !Path.Exists(missing))
            {
                _created.Add(missing);
                missing = Path.GetDirectoryName(missing);
            }

            step();
        }
        catch (Exception e) when (e is InputException or HeldFileException)
        {
            Dispose();
            throw;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            string cause = $"{Location}: This can't be the output folder. {e.Message}";
            throw new InputException($"{cause} Give a writable folder with --out.", e);
        }
    }

    private void CheckRoom()
    {
        if (_kind.RunsLong)
        {
            _claim = FolderLock.TryClaimForRun(Location)
                ?? throw new InputException(
                    $"{Location}: Another run is using this folder. Wait until it ends, or give another --out."
                );
        }

        using IDisposable changing = FolderLock.WaitToChange(Location);
        FileSwap.Recover(Location);
        _kind.CheckFolder(Location);

        // A study that is still running adds files. In this order, each name that is checked is also known as its own.
        string[] reserved = [.. _kind.ReservedNames(Location).Distinct()];
        HashSet<string> earlier = [.. _kind.EarlierFiles(Location)];
        ReplacementRule rule = NewRule();
        foreach (string name in reserved)
            rule.Admit(PathOf(name), earlier.Contains(name), file: null);
        foreach (string name in earlier.Except(reserved).Except(_kind.KeptFiles(Location)))
        {
            if (!rule.IsInput(PathOf(name)))
                HeldFile.Check(PathOf(name));
        }
    }

    private string[] Replace(IReadOnlyList<OutputFile> result)
    {
        using IDisposable changing = FolderLock.WaitToChange(Location);
        FileSwap.Recover(Location);
        _kind.CheckFolder(Location);

        IReadOnlyList<OutputFile> files = _kind.WithRecord(Location, result);
        string[] earlier = [.. _kind.EarlierFiles(Location)];
        HashSet<string> isEarlier = [.. earlier];
        ReplacementRule rule = NewRule();
        OutputFile[] writes =
        [
            .. files.Where(file => rule.Admit(PathOf(file.Name), isEarlier.Contains(file.Name), file)),
        ];

        // What is left of an earlier result would pass for a part of this one.
        IEnumerable<string> forced = _force && _kind.CanBeForced ? _kind.ReservedNames(Location) : [];
        string[] removals =
        [
            .. earlier
                .Concat(forced)
                .Except(files.Select(file => file.Name))
                .Except(_kind.KeptFiles(Location))
                .Where(name => File.Exists(PathOf(name)) && !rule.IsInput(PathOf(name))),
        ];

        FileSwap.Apply(Location, writes, removals);
        return removals;
    }

    private ReplacementRule NewRule() =>
        new(_kind.Command, _kind.CanBeForced ? _force : null) { ContinuesResults = _kind.ContinuesResults };

    private string PathOf(string name) => Path.Combine(Location, name);
}
