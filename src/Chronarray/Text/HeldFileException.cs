namespace Chronarray.Formats;

/// <summary>A file can't be replaced until another program closes it. Windows' own message names no file.</summary>
internal sealed class HeldFileException(string path, IOException cause)
    : IOException($"{path}: This file is open in another program, such as Excel. Close it there.", cause);
