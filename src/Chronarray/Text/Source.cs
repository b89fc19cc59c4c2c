namespace Chronarray.Formats;

/// <summary>A file being read. Its errors begin with its name and the line.</summary>
internal sealed class Source(string name)
{
    private const int LongestQuote = 60;

    public string Name => name;

    /// <summary>The user's text for a message: short, and without characters that a terminal would obey.</summary>
    public static string Quote(string text) =>
        $"\"{PlainText.Of(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"";

    public InputException Error(string message) => new($"{name}: {message}") { Complaint = message };

    public InputException Error(int line, string message, string? key = null) =>
        new($"{name}, line {line}: {message}")
        {
            Key = key,
            Line = line,
            Complaint = message,
        };

    /// <summary>Tells whoever listens of something that the reader passed over.</summary>
    public void Note(int line, string message) => ReadLog.Note($"{name}, line {line}: {message}");
}
