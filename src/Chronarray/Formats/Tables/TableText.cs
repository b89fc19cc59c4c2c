namespace Chronarray.Formats.Tables;

/// <summary>Turns text into the lines of a table, without the markup that Markdown, LaTeX or a terminal puts round it.</summary>
internal static class TableText
{
    private static readonly string[] LatexMarks =
    [
        @"\hline",
        @"\toprule",
        @"\midrule",
        @"\bottomrule",
        @"\textbf",
        @"\mathbf",
        @"\,",
        "$",
        "{",
        "}",
    ];

    public static List<CsvLine> FilledLines(string text, Source source)
    {
        bool latex = text.Contains('&') && text.Contains(@"\\", StringComparison.Ordinal);
        List<CsvLine> lines = [];
        using var reader = new StringReader(TextFile.Normalize(text).Replace('│', '|').Replace('┃', '|'));
        for (int number = 1; reader.ReadLine() is { } content; number++)
        {
            if (
                content.Length > 0
                && new CsvLine(
                    number,
                    latex ? WithoutLatex(content)
                        : content.Contains('|') ? content.Replace("**", "")
                        : content
                )
                    is { IsEmpty: false } line
            )
            {
                lines.Add(line);
            }

            if (lines.Count > SizeLimits.TableLines)
                throw TooLong(source, number);
        }

        return QuotedLines.Joined(lines);
    }

    public static InputException TooLong(Source source, int line) =>
        source.Error(
            line,
            $"The table is too long: the limits are {SizeLimits.TableLines} lines and {SizeLimits.TableCells} cells. Check that it is the right file."
        );

    private static string WithoutLatex(string line)
    {
        if (line.AsSpan().TrimStart() is ['%', ..] || (line.AsSpan().TrimStart() is ['\\', ..] && !line.Contains('&')))
            return "";

        // After a row's end come rules and remarks. Another row there stays, so that it is refused and not lost.
        if (line.IndexOf(@"\\", StringComparison.Ordinal) is >= 0 and var end && line.IndexOf('&', end) < 0)
            line = line[..end];
        line = line.Replace(@"\%", "%")
            .Replace(@"\#", "No")
            .Replace(@"\pm", "±")
            .Replace(@"^{\circ}", "°")
            .Replace(@"^\circ", "°");
        foreach (string mark in LatexMarks)
            line = line.Replace(mark, mark == "{" && line.Contains('\\') ? " " : "");
        return line;
    }
}
