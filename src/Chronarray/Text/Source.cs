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

    /// <summary>Gives the errors of some work that knows nothing of files this one's name.</summary>
    public T Naming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException e)
        {
            throw Error(e.Message);
        }
    }

    /// <summary>Tells whoever listens of something that the reader chose.</summary>
    public void Note(string message) => ReadLog.Note($"{name}: {message}");

    /// <summary>Tells whoever listens of something that the reader passed over.</summary>
    public void Note(int line, string message) => ReadLog.Note($"{name}, line {line}: {message}");
}
