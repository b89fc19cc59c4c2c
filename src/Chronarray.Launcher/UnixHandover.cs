using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Chronarray.Launcher;

/// <summary>The program takes this process's place, with its identity, its files and its signals.</summary>
internal static partial class UnixHandover
{
    /// <summary>Never returns.</summary>
    public static int Run(string program, string[] args)
    {
        _ = Execv(program, [program, .. args, null]);
        throw new Win32Exception(Marshal.GetLastPInvokeError());
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Execv(string path, string?[] arguments);
}
