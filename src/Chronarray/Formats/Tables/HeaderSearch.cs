namespace Chronarray.Formats.Tables;

/// <summary>Finds a table's header among the captions and comments above its values.</summary>
internal static class HeaderSearch
{
    /// <summary>
    /// A header is near the top of the file, or near the values. Lines further from both are skipped.
    /// </summary>
    private const int LinesTried = 20;

    /// <summary>A longer line is no header, and splitting it in every way would be slow.</summary>
    private const int LongestLine = 1 << 16;

    /// <summary>How many words show whether a line is one of numbers.</summary>
    private const int WordsTried = 19;

    /// <summary>Of the lines above the first row of numbers, takes the one that names the columns best.</summary>
    public static TableHeader? Find(List<CsvLine> lines, Vocabulary vocabulary)
    {
        int firstRowAt = lines.FindIndex(IsRowOfNumbers);
        List<CsvLine> above = firstRowAt < 0 ? lines : lines[..firstRowAt];
        CsvLine? firstRow = firstRowAt >= 0 && IsShortEnough(lines[firstRowAt]) ? lines[firstRowAt] : null;

        string separators = HeaderReader.Separators;
        TableHeader? best = null;
        int plainLinesLeft = above.Count(line => !line.IsComment);
        for (int i = 0; i < above.Count; i++)
        {
            CsvLine line = above[i];
            bool isNear = i < LinesTried || i >= above.Count - LinesTried;
            if (!line.IsComment)
            {
                // Any number of comments may stand between the header and the values.
                isNear |= plainLinesLeft <= LinesTried;
                plainLinesLeft--;
            }

            if (DeclaredSeparator(line) is { } declared)
            {
                separators = declared.ToString();
            }
            else if (isNear && IsShortEnough(line))
            {
                // Of two equally good lines, the lower is the header and the upper a caption.
                TableHeader? header = HeaderReader.OverNumbers(line, firstRow, separators, vocabulary);
                if (header is not null && (best is null || !best.Outranks(header)))
                    best = header;
            }
        }

        if (best is { IsSure: true, Line.IsComment: false })
            return best;

        // A row with a remark in it is not a line of numbers, so its header is found another way.
        CsvLine[] leading = [.. lines.Take(above.Count + 1).Where(line => !line.IsComment).Take(LinesTried + 1)];
        return FindOverText(leading, separators, vocabulary) ?? best;
    }

    /// <summary>The user's own titles, over the first line that has a number under each one that needs it.</summary>
    public static TableHeader? OverFirstRow(List<CsvLine> lines, List<string> titles, Vocabulary vocabulary)
    {
        foreach (CsvLine line in lines.Where(line => !line.IsComment && IsShortEnough(line)).Take(LinesTried * 10))
        {
            // A decimal comma also splits a line, so the comma is tried after the marks that can't be one.
            foreach (char separator in ";\t|, ")
            {
                List<string> cells = line.Split(separator);
                if (
                    cells.Count == titles.Count
                    && titles.Zip(cells).All(pair => !vocabulary.Knows(pair.First) || TextColumns.IsValue(pair.Second))
                )
                {
                    return new TableHeader(
                        new CsvLine(line.Number - 1, ""),
                        separator,
                        titles,
                        titles.Count,
                        IsComplete: true,
                        Fits: true
                    );
                }
            }
        }

        return null;
    }

    /// <summary>The first line with values under its known titles, and none under a title without a meaning.</summary>
    private static TableHeader? FindOverText(CsvLine[] lines, string separators, Vocabulary vocabulary)
    {
        for (int at = 0; at + 1 < lines.Length; at++)
        {
            if (!IsShortEnough(lines[at]))
                continue;

            // A row of units may stand between the header and the values.
            CsvLine[] below = [.. lines.Skip(at + 1).Take(2).Where(IsShortEnough)];
            TableHeader? header = separators
                .Select(separator => HeaderReader.OverText(lines[at], below, separator, vocabulary))
                .MaxBy(candidate => candidate?.KnownTitles ?? 0);
            if (header is not null)
                return header;
        }

        return null;
    }

    private static bool IsShortEnough(CsvLine line) => line.Text.Length <= LongestLine;

    /// <summary>Excel's way to name the separator is a line such as "sep=;".</summary>
    private static char? DeclaredSeparator(CsvLine line) =>
        line.Text.Trim('"', ' ').ToLowerInvariant() is ['s', 'e', 'p', '=', var separator, ..] ? separator : null;

    private static bool IsRowOfNumbers(CsvLine line) =>
        !line.IsComment && (line.IsNumbers || HasNumbersWithUnits(line)) && !line.BeginsWithADate;

    private static bool HasNumbersWithUnits(CsvLine line)
    {
        char[] marks = [',', ';', '\t', '|', '&', ' ', '"'];
        string[] words = line.Text.Split(marks, WordsTried + 1, StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 1
            && words.Take(WordsTried).All(MayStandInARow)
            && CellNumbers.IsNumber(words[0])
            && words.Count(CellNumbers.IsNumber) > 1;

        // A row may stand for two elements, as in "1 and 16".
        static bool MayStandInARow(string word) =>
            CellNumbers.IsNumber(word) || word == "and" || Titles.ReadUnit(word) is not null;
    }
}
