namespace Chronarray.Formats.Tables;

/// <summary>Turns text into the lines of a table, without the markup of Markdown, LaTeX or a terminal.</summary>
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
        bool isLatex = text.Contains('&') && text.Contains(@"\\", StringComparison.Ordinal);
        List<CsvLine> lines = [];
        using var reader = new StringReader(TextFile.Normalize(text).Replace('│', '|').Replace('┃', '|'));
        for (int number = 1; reader.ReadLine() is { } content; number++)
        {
            if (content.Length == 0)
                continue;

            var line = new CsvLine(number, isLatex ? WithoutLatex(content) : WithoutMarkdown(content));
            if (!line.IsEmpty)
                lines.Add(line);
            if (lines.Count > SizeLimits.TableLines)
                throw TooLong(source, number);
        }

        return QuotedLines.Joined(lines);
    }

    public static InputException TooLong(Source source, int line) =>
        source.Error(
            line,
            $"The table is too long: the limits are {SizeLimits.TableLines} lines and {SizeLimits.TableCells} cells. "
                + "Check that it is the right file."
        );

    private static string WithoutMarkdown(string line) => line.Contains('|') ? line.Replace("**", "") : line;

    private static string WithoutLatex(string line)
    {
        bool isComment = line.AsSpan().TrimStart().StartsWith('%');
        bool isCommand = line.AsSpan().TrimStart().StartsWith('\\') && !line.Contains('&');
        if (isComment || isCommand)
            return "";

        // After a row's end come rules and remarks. Another row there stays, so that it is refused and not lost.
        int rowEnd = line.IndexOf(@"\\", StringComparison.Ordinal);
        if (rowEnd >= 0 && line.IndexOf('&', rowEnd) < 0)
            line = line[..rowEnd];

        line = line.Replace(@"\%", "%")
            .Replace(@"\#", "No")
            .Replace(@"\pm", "±")
            .Replace(@"^{\circ}", "°")
            .Replace(@"^\circ", "°");
        foreach (string mark in LatexMarks)
        {
            // A brace may be all that parts a command from its argument, as in \mathrm{on}.
            bool partsWords = mark == "{" && line.Contains('\\');
            line = line.Replace(mark, partsWords ? " " : "");
        }

        return line;
    }
}
