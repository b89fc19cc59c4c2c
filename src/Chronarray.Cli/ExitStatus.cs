namespace Chronarray.Cli;

/// <summary>What the process tells a script.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int WriteFailed = 1;
    public const int BadInput = 2;
    public const int LimitNotMet = 3;

    /// <summary>As a shell reports Ctrl+C: 128 plus the number of SIGINT.</summary>
    public const int Interrupted = 130;

    /// <summary>The status of a command that has written its result.</summary>
    public static int Of(bool holds, CancellationToken interruption = default)
    {
        if (interruption.IsCancellationRequested)
            return Interrupted;
        return holds ? Done : LimitNotMet;
    }
}
