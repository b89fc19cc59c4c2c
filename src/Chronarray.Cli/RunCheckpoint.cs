using System.Diagnostics;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Optimization.Population;

namespace Chronarray.Cli;

/// <summary>
/// The checkpoint in an output folder. It is there from the start of a search until its result is written.
/// </summary>
internal sealed class RunCheckpoint : ICheckpoint
{
    private const string FileName = "checkpoint.bin";

    /// <summary>The search works this many times as long as a save took before it saves again.</summary>
    private const int WorkPerSave = 50;

    private static readonly TimeSpan LeastInterval = TimeSpan.FromSeconds(1);

    private readonly string _path;
    private readonly ulong _run;
    private readonly Stopwatch _sinceSave = Stopwatch.StartNew();
    private TimeSpan _interval = LeastInterval;
    private bool _hasWarned;

    private RunCheckpoint(string path, ulong run, byte[] saved)
    {
        _path = path;
        _run = run;
        Saved = saved;
        HasState = saved.Length > 0;
    }

    public byte[] Saved { get; }

    public bool IsDue => _sinceSave.Elapsed >= _interval;

    public bool HasState { get; private set; }

    public static bool IsIn(string folder, ulong run) =>
        CheckpointFile.Read(Path.Combine(folder, FileName))?.Run == run;

    /// <summary>Takes up this run's checkpoint, or else begins a new one.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="run">The run's fingerprint.</param>
    /// <param name="mustResume">Refuses to replace another run's checkpoint, or a finished result.</param>
    /// <param name="mayResume">False begins anew even where this run has a checkpoint.</param>
    public static RunCheckpoint Open(OutputFolder folder, ulong run, bool mustResume, bool mayResume)
    {
        string path = Path.Combine(folder.Location, FileName);
        folder.CheckWorkFile(FileName, isOfAnEarlierRun: CheckpointFile.MayBeOne(ExistingFile.ReadHead(path)));
        CheckpointFile? found = CheckpointFile.Read(path);
        if (found?.Run == run && mayResume)
        {
            Terminal.Tell(
                found.State.Length > 0
                    ? $"Resuming from {path}."
                    : $"{path} holds no progress, so the search runs again from its start."
            );
            return new RunCheckpoint(path, run, found.State);
        }

        if (mustResume)
            RefuseToReplace(folder, path, found);

        new CheckpointFile(run, []).Write(path);
        return new RunCheckpoint(path, run, []);
    }

    public void Save(byte[] state)
    {
        _sinceSave.Restart();
        try
        {
            new CheckpointFile(_run, state).Write(_path);
            HasState = true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!_hasWarned)
                Terminal.Tell($"warning: The checkpoint can't be written, but the search goes on. {e.Message}");
            _hasWarned = true;
        }
        _interval = LeastInterval + (WorkPerSave * _sinceSave.Elapsed);
        _sinceSave.Restart();
    }

    public void Delete() => File.Delete(_path);

    /// <summary>Throws if beginning anew would replace a checkpoint or a finished result.</summary>
    private static void RefuseToReplace(OutputFolder folder, string path, CheckpointFile? found)
    {
        if (found is not null)
        {
            throw new InputException(
                $"{path}: This checkpoint is of another run. "
                    + "Give the spec, method, settings, seed, evaluations and --from that began it, "
                    + "with the same version; or leave off --resume to replace it."
            );
        }

        if (File.Exists(path))
        {
            throw new InputException(
                $"{path}: This checkpoint is damaged, or of another format. Leave off --resume to begin again."
            );
        }

        if (SearchFolder.IsAt(folder.Location))
        {
            throw new InputException(
                $"{folder.Location}: This folder holds a finished result, so there is nothing to resume. "
                    + "Leave off --resume to replace it, or give another --out."
            );
        }
    }
}
