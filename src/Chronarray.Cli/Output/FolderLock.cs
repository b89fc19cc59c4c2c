namespace Chronarray.Cli.Output;

/// <summary>
/// A hidden file that one process holds at a time. The system releases it when that process dies, so a file that a
/// killed run leaves behind stops nobody, and goes when its next holder is done.
/// </summary>
internal static class FolderLock
{
    /// <summary>Held for the whole of a long run.</summary>
    public const string RunName = ".chronarray-running";

    /// <summary>Held for the moment that it takes to check or to change files.</summary>
    private const string ChangeName = ".chronarray-writing";

    /// <summary>.NET's code for a held file: EWOULDBLOCK on Linux and macOS, a sharing violation on Windows.</summary>
    private const int HeldOnLinux = 11,
        HeldOnMacOS = 35,
        HeldOnWindows = unchecked((int)0x80070020);

    private const int PollMs = 20,
        PollsBeforeTelling = 100;

    /// <summary>Null when another run has the folder.</summary>
    public static IDisposable? TryClaimForRun(string folder) => TryHold(folder, RunName);

    /// <summary>Waits until no other command is changing the folder's files.</summary>
    public static IDisposable WaitToChange(string folder)
    {
        for (int polls = 0; ; polls++)
        {
            if (TryHold(folder, ChangeName) is { } held)
                return held;
            if (polls == PollsBeforeTelling)
                Terminal.Tell($"Waiting for another command to finish writing in {folder}.");
            Thread.Sleep(PollMs);
        }
    }

    private static FileStream? TryHold(string folder, string name)
    {
        Directory.CreateDirectory(folder);
        try
        {
            return new FileStream(
                Path.Combine(folder, name),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException e) when (e.HResult is HeldOnLinux or HeldOnMacOS or HeldOnWindows)
        {
            return null;
        }
    }
}
