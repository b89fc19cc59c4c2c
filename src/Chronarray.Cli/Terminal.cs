using Chronarray.Cli.Display;
using Chronarray.Formats;

namespace Chronarray.Cli;

/// <summary>Lines for a person. They may quote a user's text, so none carries a control character.</summary>
internal static class Terminal
{
    /// <summary>A window that claims to be narrower than this does not know its size.</summary>
    private const int LeastColumns = 20;

    /// <summary>The columns that the answer may use: 80, or fewer in a narrow window.</summary>
    public static int Width => Console.IsOutputRedirected ? Screen.Columns : WindowWidth;

    private static int WindowWidth =>
        Console.WindowWidth is >= LeastColumns and int columns ? Math.Min(columns, Screen.Columns) : Screen.Columns;

    /// <summary>A paragraph of the answer, on standard output.</summary>
    public static void Print(string line) => WordWrap.Lines(PlainText.Of(line), Width).ForEach(Console.Out.WriteLine);

    /// <summary>A file's path, on a line of its own however long it is, since scripts read it.</summary>
    public static void PrintPath(string path) => Console.Out.WriteLine(PlainText.Of(path));

    /// <summary>A message about the work, on standard error. For a program that reads it, it stays one line.</summary>
    public static void Tell(string line) =>
        WordWrap
            .Lines(PlainText.Of(line), Console.IsErrorRedirected ? int.MaxValue : WindowWidth)
            .ForEach(Console.Error.WriteLine);
}
