namespace Chronarray.Formats;

/// <summary>Follows symbolic links, as POSIX realpath does, but the file need not exist.</summary>
internal static class RealPath
{
    /// <summary>Linux, too, takes a longer chain of links for a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>Windows and macOS ignore letter case in names, as they are set up by default.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;

    /// <summary>The full path with no link left in it.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path)
    {
        Stack<string> remaining = [];
        string current = Follow(Path.GetFullPath(path), from: "", remaining);
        int links = 0;
        while (remaining.TryPop(out string? part))
        {
            // The current path holds no link, so a ".." after it simply drops its last part.
            string next = Path.GetFullPath(Path.Combine(current, part));
            if (new FileInfo(next).LinkTarget is not { } target)
                current = next;
            else if (++links <= MostLinks)
                current = Follow(target, from: current, remaining);
            else
                throw new IOException($"The symbolic links at {path} form a loop.");
        }

        return current;
    }

    /// <summary>Puts a path's parts before those that remain, and gives the folder where they start.</summary>
    private static string Follow(string path, string from, Stack<string> remaining)
    {
        string root = Path.GetPathRoot(path) ?? "";
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        string[] parts = path[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries);
        foreach (string part in Enumerable.Reverse(parts))
            remaining.Push(part);
        return root.Length > 0 ? root : from;
    }
}
