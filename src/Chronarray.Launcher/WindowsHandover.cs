using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Chronarray.Launcher;

/// <summary>Windows can't replace a process, so the program runs as a child on the same console.</summary>
internal static partial class WindowsHandover
{
    private const int ExtendedLimitInformation = 9;
    private const uint KillOnJobClose = 0x2000;
    private const uint SilentBreakawayOk = 0x1000;

    public static int Run(string program, string[] args)
    {
        // Ctrl+C and Ctrl+Break reach the child too, and it needs time to save its best design.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;

        using Process child = Process.Start(program, args);
        EndWithThisProcess(child);
        child.WaitForExit();
        return child.ExitCode;
    }

    /// <summary>
    /// A script that kills the tool kills only the launcher. Windows then closes the job, which ends the child. What the
    /// child has started, such as a browser, is left running.
    /// </summary>
    private static void EndWithThisProcess(Process child)
    {
        nint job = CreateJobObjectW(attributes: 0, name: 0);
        var limits = new JobLimits { Flags = KillOnJobClose | SilentBreakawayOk };

        // Without a job the tool still works, so a failure here is not reported.
        _ = SetInformationJobObject(job, ExtendedLimitInformation, limits, JobLimits.Bytes);
        _ = AssignProcessToJobObject(job, child.Handle);
    }

    [LibraryImport("kernel32")]
    private static partial nint CreateJobObjectW(nint attributes, nint name);

    [LibraryImport("kernel32")]
    private static partial int SetInformationJobObject(nint job, int kind, in JobLimits limits, int bytes);

    [LibraryImport("kernel32")]
    private static partial int AssignProcessToJobObject(nint job, nint process);

    /// <summary>The 64-bit JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are used.</summary>
    [StructLayout(LayoutKind.Explicit, Size = Bytes)]
    private struct JobLimits
    {
        public const int Bytes = 144;

        [FieldOffset(16)]
        public uint Flags;
    }
}
