using Chronarray.Checkpoints;
using Chronarray.Codebooks;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// Long searches that save each finished step in a checkpoint file. After a crash, a cancellation or a time limit, the
/// same call goes on from that file, and returns what an unbroken search would have. The threads and the time limit may
/// differ between the calls. The file stays when the search ends: delete it once you have stored the result.
/// </summary>
public static class ResumableSearch
{
    /// <summary><see cref="FrontSearch.Run"/> with a checkpoint.</summary>
    /// <param name="checkpointPath">The checkpoint. It is made if it is missing or empty.</param>
    /// <param name="spec">The hardware and the limits.</param>
    /// <param name="over">Two to four figures.</param>
    /// <param name="options">How to search; null for the defaults.</param>
    /// <param name="cancellation">Ends the search early. The front so far is returned, and nothing is thrown.</param>
    /// <exception cref="InputException">The input is not valid, or the file is another search's.</exception>
    /// <exception cref="IOException">The file can't be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder is not writable.</exception>
    public static Front RunFront(
        string checkpointPath,
        Spec spec,
        IReadOnlyList<string> over,
        FrontOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(over);
        options ??= new FrontOptions();
        FrontSearch.Check(spec, over, options);
        using Journal journal = Open(checkpointPath, new FrontCheckpoint(spec, over, options).Describe());
        return FrontSearch.Run(spec, over, options with { Journal = journal }, cancellation);
    }

    /// <summary><see cref="CodebookSearch.RunToward"/> with a checkpoint.</summary>
    /// <param name="checkpointPath">The checkpoint. It is made if it is missing or empty.</param>
    /// <param name="spec">What the hardware allows and each entry's pattern must do.</param>
    /// <param name="aims">From 1 to 1024 aims, in the order of the entries.</param>
    /// <param name="options">How to search; null for the defaults.</param>
    /// <param name="cancellation">Ends the search early, and nothing is thrown.</param>
    /// <exception cref="InputException">The input is not valid, or the file is another search's.</exception>
    /// <exception cref="IOException">The file can't be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder is not writable.</exception>
    public static Codebook RunCodebook(
        string checkpointPath,
        Spec spec,
        IReadOnlyList<ScanAim> aims,
        CodebookOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(aims);
        options ??= new CodebookOptions();
        CodebookSearch.Check(spec, aims, options);
        using Journal journal = Open(checkpointPath, new CodebookCheckpoint(spec, aims, options.Seed).Describe());
        return CodebookSearch.RunToward(spec, aims, options with { Journal = journal }, cancellation);
    }

    private static Journal Open(string path, JobDescription job)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (!JournalFile.HasContent(path))
            job.Begin(path);
        else if (!job.IsIn(path))
            throw new InputException($"{path}: {job.WhyNotIn(path)} Give another file, or delete this one.");
        return new Journal(job.Fingerprint, path, []);
    }
}
