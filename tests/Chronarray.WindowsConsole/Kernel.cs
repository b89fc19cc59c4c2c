using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Chronarray.WindowsConsole;

/// <summary>The console calls of Windows that .NET does not offer.</summary>
internal static partial class Kernel
{
    public const int CtrlC = 0,
        CtrlBreak = 1;

    private const int StandardOutput = -11;
    private const int MostCells = 1 << 16;

    public static void SetCodePage(uint codePage) => Require(SetConsoleOutputCP(codePage));

    /// <summary>The console's cells, row after row, with nothing between the rows.</summary>
    public static string ReadScreen()
    {
        char[] cells = new char[MostCells];
        Require(ReadConsoleOutputCharacterW(GetStdHandle(StandardOutput), cells, MostCells, from: 0, out int count));
        return new string(cells, 0, count).TrimEnd();
    }

    /// <summary>
    /// Does what Windows does on that key: it starts a thread at CtrlRoutine in the process. Wine 8 can't generate
    /// Ctrl+Break itself.
    /// </summary>
    public static void Deliver(int key, Process process)
    {
        nint routine = NativeLibrary.GetExport(NativeLibrary.Load("kernelbase.dll"), "CtrlRoutine");
        Require(CreateRemoteThread(process.Handle, security: 0, stack: 0, routine, key, flags: 0, id: 0));
    }

    [LibraryImport("kernel32")]
    public static partial uint GetConsoleOutputCP();

    private static void Require(nint result)
    {
        if (result == 0)
            throw new Win32Exception();
    }

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int SetConsoleOutputCP(uint codePage);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int ReadConsoleOutputCharacterW(
        nint console,
        [Out] char[] cells,
        int length,
        uint from,
        out int count
    );

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial nint CreateRemoteThread(
        nint process,
        nint security,
        nint stack,
        nint start,
        nint argument,
        uint flags,
        nint id
    );
}
