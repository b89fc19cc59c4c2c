using Chronarray.Reports;
using Chronarray.Synthesis;
using Spectre.Console;

namespace Chronarray.Cli;

/// <summary>
/// Tables and the verdict on standard output. Spectre is used here alone, so that --json never waits for it.
/// </summary>
internal static class SummaryView
{
    private const int RedirectedWidth = 200;

    public static void Show(string? title, List<SummaryTable> tables)
    {
        if (!string.IsNullOrWhiteSpace(title))
            Terminal.Print(title);
        IAnsiConsole console = Open();
        foreach (SummaryTable table in tables)
        {
            console.Write(Render(table));
            if (table.Note is { } note)
                Terminal.Print(note);
        }
    }

    /// <summary>Comes after the tables, where it stays on the screen.</summary>
    public static void ShowVerdict(Assessment assessment, IEnumerable<string> remarks) =>
        ShowVerdict(VerdictText.Headline(assessment), ColourOf(assessment), remarks);

    public static void ShowVerdict(string headline, bool holds, IEnumerable<string> remarks) =>
        ShowVerdict(headline, holds ? Color.Green : Color.Red, remarks);

    /// <summary>Draws a table and shows it to nobody; see <see cref="WarmUp"/>.</summary>
    public static void Rehearse(List<SummaryTable> tables) =>
        Open(new AnsiConsoleOutput(TextWriter.Null)).Write(Render(tables[0]));

    /// <summary>A design with a warning is never shown green.</summary>
    private static Color ColourOf(Assessment assessment) =>
        assessment switch
        {
            { Holds: false } => Color.Red,
            { Warnings.Count: > 0 } => Color.Yellow,
            _ => Color.Green,
        };

    private static void ShowVerdict(string headline, Color colour, IEnumerable<string> remarks)
    {
        Open().Write(new Text(headline + "\n", new Style(colour, decoration: Decoration.Bold)));
        foreach (string remark in remarks)
            Terminal.Print(remark);
    }

    private static IAnsiConsole Open(IAnsiConsoleOutput? output = null)
    {
        bool isRedirected = Console.IsOutputRedirected;
        var settings = new AnsiConsoleSettings
        {
            Out = output,
            Ansi = isRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            ColorSystem = isRedirected ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole console = AnsiConsole.Create(settings);
        if (isRedirected || output is not null)
            console.Profile.Width = RedirectedWidth;
        return console;
    }

    // Cells are Text, never Markup: brackets in them stay brackets.
    private static Table Render(SummaryTable summary)
    {
        var table = new Table { Border = TableBorder.Rounded };
        foreach (string heading in summary.Headings)
        {
            var text = new Text(heading, new Style(decoration: Decoration.Bold));
            Justify alignment = table.Columns.Count == 0 ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(text) { Alignment = alignment });
        }

        foreach (SummaryRow row in summary.Rows)
        {
            Style style = row.FallsShort ? new Style(Color.Red) : Style.Plain;
            table.AddRow(row.Cells.Select(cell => new Text(cell, style)));
        }

        return table;
    }
}
