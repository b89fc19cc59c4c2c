using Chronarray.Cli.Display;
using Chronarray.Reports;
using Spectre.Console;

namespace Chronarray.Cli;

/// <summary>
/// Tables and the verdict on standard output. Spectre colours them, and is used here alone, so that neither --json nor
/// a pipe waits for it.
/// </summary>
internal static class SummaryView
{
    /// <summary>Lines come already wrapped, so Spectre must find none too long.</summary>
    private const int EndlessWidth = 10_000;

    /// <summary>The parts, whole or cut to one screen.</summary>
    public static void Show(IReadOnlyList<ScreenPart> parts, bool inDetail) =>
        Write(inDetail ? Screen.Whole(parts, Terminal.Width) : Screen.Fitted(parts, Terminal.Width));

    /// <summary>Whole tables under a title, and an empty line.</summary>
    public static void Show(string? title, List<SummaryTable> tables)
    {
        var heading = ScreenPart.OfTitle(title, inDetail: true);
        Write([.. Screen.Whole([heading, .. tables.Select(ScreenPart.Of)], Terminal.Width), ScreenLine.Blank]);
    }

    /// <summary>Lays out a screen and shows it to nobody; see <see cref="WarmUp"/>.</summary>
    public static void Rehearse(IReadOnlyList<ScreenPart> parts)
    {
        List<ScreenLine> lines = Screen.Fitted(parts, Screen.Columns);
        if (!Console.IsOutputRedirected)
            WriteInColour(lines, new AnsiConsoleOutput(TextWriter.Null));
    }

    private static void Write(List<ScreenLine> lines)
    {
        if (Console.IsOutputRedirected)
            lines.ForEach(line => Console.Out.WriteLine(line.Text));
        else
            WriteInColour(lines, output: null);
    }

    private static void WriteInColour(List<ScreenLine> lines, IAnsiConsoleOutput? output)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = output,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole console = AnsiConsole.Create(settings);
        console.Profile.Width = EndlessWidth;

        // Lines are Text, never Markup: brackets in them stay brackets.
        foreach (ScreenLine line in lines)
            console.Write(new Text(line.Text + "\n", StyleOf(line.Tone)));
    }

    private static Style StyleOf(Tone tone) =>
        tone switch
        {
            Tone.Plain => Style.Plain,
            Tone.Heading => new Style(decoration: Decoration.Bold),
            Tone.Shortfall => new Style(Color.Red),
            Tone.Good => new Style(Color.Green, decoration: Decoration.Bold),
            Tone.Doubtful => new Style(Color.Yellow, decoration: Decoration.Bold),
            Tone.Bad => new Style(Color.Red, decoration: Decoration.Bold),
        };
}
