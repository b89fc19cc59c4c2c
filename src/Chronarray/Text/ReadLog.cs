using System.Collections.Concurrent;

namespace Chronarray.Formats;

/// <summary>
/// Hears the readers' notes, such as that a column of text was left out, from when it is made until it is disposed.
/// It follows the calling code alone, so other threads keep their own logs. Of nested logs, the innermost hears.
/// </summary>
/// <example><c>using var log = new ReadLog(Console.Error.WriteLine);</c></example>
public sealed class ReadLog : IDisposable
{
    private static readonly AsyncLocal<ReadLog?> Current = new();

    private readonly Action<string> _onNote;
    private readonly ReadLog? _outer = Current.Value;
    private readonly ConcurrentDictionary<string, bool> _files = [];

    /// <summary>Begins to listen.</summary>
    /// <param name="onNote">Gets each note, as a sentence that begins with the file's name.</param>
    public ReadLog(Action<string> onNote)
    {
        ArgumentNullException.ThrowIfNull(onNote);
        _onNote = onNote;
        Current.Value = this;
    }

    /// <summary>The files that have been read under the current log, which a command must not replace.</summary>
    internal static IEnumerable<string> FilesRead => Current.Value?._files.Keys ?? [];

    /// <summary>Stops listening.</summary>
    public void Dispose()
    {
        if (Current.Value == this)
            Current.Value = _outer;
    }

    internal static void Note(string note) => Current.Value?._onNote(note);

    internal static void AddFile(string path) => Current.Value?._files.TryAdd(path, true);
}
