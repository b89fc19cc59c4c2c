using Chronarray.Formats;

namespace Chronarray.Cli.Display;

/// <summary>How a line stands out on a terminal that has colours.</summary>
internal enum Tone
{
    Plain,
    Heading,
    Shortfall,
    Good,
    Doubtful,
    Bad,
}

/// <summary>One line of output.</summary>
internal readonly record struct ScreenLine(string Text, Tone Tone = Tone.Plain)
{
    public static ScreenLine Blank => new("");

    /// <summary>The lines of a paragraph. It may quote a user's text, so it loses its control characters.</summary>
    public static IEnumerable<ScreenLine> Of(string paragraph, int width, Tone tone = Tone.Plain) =>
        WordWrap.Lines(PlainText.Of(paragraph), width).Select(line => new ScreenLine(line, tone));
}
