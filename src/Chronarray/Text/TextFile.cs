using System.Text;

namespace Chronarray.Formats;

/// <summary>The one place where bytes become text and text reaches the disk.</summary>
internal static class TextFile
{
    /// <summary>
    /// Stands for bytes that are not Unicode. A file doesn't say its code page, so none is guessed: such bytes pass
    /// only in comments.
    /// </summary>
    public const char Undecodable = '\uFFFD';

    public const string EncodingRemedy = "The file is in a legacy code page, and does not say which. Save it as UTF-8.";

    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';
    private const int BlockBytes = 1 << 16;

    public static string Read(string path) => Decode(ReadBytes(path), path);

    public static byte[] ReadBytes(string path, int mostBytes = SizeLimits.FileBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Length == 0)
            throw new InputException("The file name is empty. Give the path of a file.");
        if (Directory.Exists(path))
            throw new InputException($"{path}: This is a folder. Give the path of a file in it.");
        try
        {
            // Spreadsheets keep their file open for writing.
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            ReadLog.AddFile(path);
            return ReadBounded(file, path, mostBytes);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: There is no such file. Check the name and the folder.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: The file can't be read. {e.Message}", e);
        }
    }

    /// <summary>Gives every line the ending \n, and drops the marks that editors put at a file's ends.</summary>
    public static string Normalize(string text) =>
        text.TrimStart(ByteOrderMark)
            .TrimEnd(DosEndOfFile, '\0')
            .Replace("\r\r\n", "\n")
            .Replace("\r\n", "\n")
            .Replace('\r', '\n');

    /// <summary>The minus sign and the dashes that word processors put in its place.</summary>
    public static bool IsMinus(char c) => c is '\u2212' or (>= '\u2010' and <= '\u2014') or '\uFF0D';

    /// <summary>Writes UTF-8 so that a reader sees the old file or the new one, never a part.</summary>
    public static void Write(string path, string text) =>
        WriteBytes(path, Encoding.UTF8.GetBytes(text), survivesPowerLoss: false);

    /// <summary>Replaces a file in one step. To survive a power loss too, it waits for the disk.</summary>
    public static void WriteBytes(string path, byte[] bytes, bool survivesPowerLoss)
    {
        Write(path, file =>
        {
            file.Write(bytes);
            file.Flush(flushToDisk: survivesPowerLoss);
        });
    }

    /// <summary>Replaces a file in one step with what is written to a stream. A symbolic link to it stays.</summary>
    public static void Write(string path, Action<FileStream> write)
    {
        string target = RealPath.Of(path);
        string scratch = Path.Combine(Path.GetDirectoryName(target) ?? "", $".{Path.GetRandomFileName()}.tmp");
        try
        {
            WriteReplacement(scratch, target, write);
            HeldFile.Move(scratch, target, knownAs: path);
        }
        finally
        {
            if (File.Exists(scratch))
                File.Delete(scratch);
        }
    }

    /// <summary>Writes a new file that is to be renamed to the target, and gives it the target's permissions.</summary>
    public static void WriteReplacement(string path, string target, Action<FileStream> write)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Some file systems have one mode for all files, and refuse to set even that.
            UnixFileMode mode = File.GetUnixFileMode(target);
            if (mode != File.GetUnixFileMode(file.SafeFileHandle))
                File.SetUnixFileMode(file.SafeFileHandle, mode);
        }

        write(file);
    }

    public static InputException TooLarge(string name, int mostBytes = SizeLimits.FileBytes) =>
        new($"{name}: The file is larger than {mostBytes >> 20} MiB, the limit. " + "Check that it is the right file.");

    public static byte[] ReadBounded(Stream file, string path, int mostBytes = SizeLimits.FileBytes)
    {
        if (file.CanSeek && file.Length > mostBytes)
            throw TooLarge(path, mostBytes);
        using var content = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        byte[] block = new byte[BlockBytes];
        int count;
        while ((count = file.Read(block)) > 0)
        {
            // A pipe has no length to check beforehand.
            if (content.Length + count > mostBytes)
                throw TooLarge(path, mostBytes);
            content.Write(block, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    /// <summary>Whether the bytes begin as an xlsx file (a zip archive) or an xls file does.</summary>
    public static bool IsWorkbook(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static string Decode(byte[] bytes, string path)
    {
        if (IsWorkbook(bytes))
        {
            throw new InputException(
                $"{path}: This is a workbook or an archive, not text. "
                    + "A workbook can hold a design or a pattern; a spec is TOML."
            );
        }

        string text = EncodingOf(bytes).GetString(bytes);
        if (text.AsSpan().TrimEnd('\0').Contains('\0'))
            throw new InputException($"{path}: This is not a text file. Save a design as CSV, and a spec as TOML.");
        return text;
    }

    /// <summary>The same text in UTF-8, which is most often the same bytes.</summary>
    public static byte[] AsUtf8(byte[] bytes, string path) =>
        EncodingOf(bytes) == Encoding.UTF8 ? bytes : Encoding.UTF8.GetBytes(Decode(bytes, path));

    /// <summary>The byte order mark tells, or else the zero bytes of the first character, which is ASCII.</summary>
    private static Encoding EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
}
