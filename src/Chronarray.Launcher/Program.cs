using System.ComponentModel;

namespace Chronarray.Launcher;

/// <summary>
/// A native program is compiled for one instruction set, and can't look for a better one as it runs. So the installed
/// tool holds one for each, and this small program, which runs on any processor, hands over to the best.
/// </summary>
internal static class Program
{
    /// <summary>What a shell returns for a command that it found and could not run.</summary>
    private const int CannotRun = 126;

    private static int Main(string[] args)
    {
        string build = Builds.Choose(args, Processor.WidestVectors(), Environment.GetEnvironmentVariable);
        string program = Path.Combine(AppContext.BaseDirectory, build);
        try
        {
            return OperatingSystem.IsWindows()
                ? WindowsHandover.Run(program + ".exe", args)
                : UnixHandover.Run(program, args);
        }
        catch (Win32Exception e)
        {
            Console.Error.WriteLine($"error: {program} can't be started. {e.Message}. Install the tool again.");
            return CannotRun;
        }
    }
}
