using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Chronarray.Formats;

/// <summary>
/// Windows can't replace, rename or remove a file that another program holds open, as Excel holds a table that it
/// shows. Virus scanners hold new files too, but only for a moment.
/// </summary>
internal static partial class HeldFile
{
    private const int Tries = 20,
        PauseMs = 50;

    private const int SharingViolation = 32;
    private const uint DeleteAccess = 0x10000;

    /// <summary>Waits for a file to be free to rename or remove. It always is, except on Windows.</summary>
    /// <exception cref="HeldFileException">Another program keeps it open.</exception>
    public static void Check(string path)
    {
        if (OperatingSystem.IsWindows())
            Retry(path, () => OpenToRemove(path).Dispose());
    }

    /// <summary>Renames a file over any that has the new name.</summary>
    /// <param name="from">The old path.</param>
    /// <param name="to">The new path.</param>
    /// <param name="knownAs">The one of the two that a user knows.</param>
    /// <exception cref="HeldFileException">Another program keeps one of them open.</exception>
    public static void Move(string from, string to, string knownAs) => Retry(knownAs, () =>
        {
            try
            {
                File.Move(from, to, overwrite: true);
            }
            catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows() && File.Exists(to))
            {
                // Windows says only "access denied" of an open target. Opening that tells whether this is the cause.
                File.OpenHandle(to, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
                File.Move(from, to, overwrite: true);
            }
        });

    /// <exception cref="HeldFileException">Another program keeps it open.</exception>
    public static void Delete(string path) => Retry(path, () => File.Delete(path));

    /// <summary>Repeats a change for about a second, while it fails because the file is held.</summary>
    internal static void Retry(string path, Action change)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                change();
                return;
            }
            catch (IOException e) when (e.HResult == AsResult(SharingViolation))
            {
                if (tries == Tries)
                    throw new HeldFileException(path, e);
                Thread.Sleep(PauseMs);
            }
        }
    }

    private static int AsResult(int windowsError) => unchecked((int)0x80070000) | windowsError;

    /// <summary>Asks for the access that a rename needs, which .NET has no call for. The file stays as it is.</summary>
    private static SafeFileHandle OpenToRemove(string path)
    {
        const FileShare Any = FileShare.ReadWrite | FileShare.Delete;
        SafeFileHandle handle = CreateFile(path, DeleteAccess, Any, security: 0, FileMode.Open, flags: 0, template: 0);
        if (handle.IsInvalid && Marshal.GetLastPInvokeError() == SharingViolation)
            throw new IOException(Marshal.GetLastPInvokeErrorMessage(), AsResult(SharingViolation));
        return handle;
    }

    [LibraryImport(
        "kernel32",
        EntryPoint = "CreateFileW",
        SetLastError = true,
        StringMarshalling = StringMarshalling.Utf16
    )]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial SafeFileHandle CreateFile(
        string path,
        uint access,
        FileShare share,
        nint security,
        FileMode mode,
        uint flags,
        nint template
    );
}
