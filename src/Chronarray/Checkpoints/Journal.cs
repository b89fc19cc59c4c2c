namespace Chronarray.Checkpoints;

/// <summary>
/// The finished steps of a long search. A search resumes by running again from its start, and taking each step's result
/// from here. A step's key is a hash of all its inputs, so a result is only ever given back for the very step that
/// made it, and a lost record costs that one step. Any thread may use it.
/// </summary>
internal sealed class Journal : IDisposable
{
    /// <summary>The key of the record that describes the job.</summary>
    public const ulong DescriptionKey = 0;

    private readonly Lock _lock = new();
    private readonly List<JournalFile> _files = [];
    private readonly Dictionary<ulong, (JournalFile File, long Offset)> _saved = [];
    private readonly JournalFile? _own;
    private bool _hasFailed;

    /// <param name="job">The job's fingerprint. Records of other jobs are passed over.</param>
    /// <param name="ownPath">The file that is read and added to; null to add nothing.</param>
    /// <param name="otherPaths">Files that are only read. Other processes may be adding to them.</param>
    public Journal(ulong job, string? ownPath, IEnumerable<string> otherPaths)
    {
        try
        {
            foreach (string path in otherPaths.Where(path => path != ownPath && JournalFile.HasContent(path)))
                Load(new JournalFile(path, job, writes: false));
            if (ownPath is not null)
            {
                _own = new JournalFile(ownPath, job, writes: true);
                Load(_own);
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        HasRecords = _saved.Count > 0;
        _saved.Remove(DescriptionKey);
    }

    /// <summary>Whether it held any whole record of the job when it was opened, if only the description.</summary>
    public bool HasRecords { get; }

    /// <summary>How many steps it held when it was opened.</summary>
    public int SavedSteps => _saved.Count;

    /// <summary>
    /// Told of the first write that fails, and the search then goes on. Without it, a failure throws.
    /// </summary>
    public Action<IOException>? WriteFailed { get; set; }

    /// <param name="step">The kind of step.</param>
    /// <param name="writeInputs">Writes everything that decides its result, beyond the job itself.</param>
    public static ulong KeyOf(string step, Action<BinaryWriter> writeInputs) =>
        Checksum.Of(
            Bytes(writer =>
            {
                writer.Write(step);
                writeInputs(writer);
            })
        );

    /// <summary>A step's result, or null if the step is still to do.</summary>
    public BinaryReader? Find(ulong key) =>
        _saved.TryGetValue(key, out (JournalFile File, long Offset) place)
        && place.File.ContentAtOffset(place.Offset, key) is { } content
            ? new BinaryReader(new MemoryStream(content, writable: false))
            : null;

    public void Add(ulong key, Action<BinaryWriter> writeResult)
    {
        byte[] content = Bytes(writeResult);
        lock (_lock)
        {
            try
            {
                _own!.Append(key, content);
            }
            catch (IOException e) when (WriteFailed is not null)
            {
                if (!_hasFailed)
                    WriteFailed(e);
                _hasFailed = true;
            }
        }
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private static byte[] Bytes(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    private void Load(JournalFile file)
    {
        _files.Add(file);
        foreach ((ulong key, long offset) in file.Records())
            _saved.TryAdd(key, (file, offset));
    }
}
