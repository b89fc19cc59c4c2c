namespace Chronarray.Formats.Tables;

/// <summary>Joins the lines of a quoted cell with line breaks in it, as a spreadsheet saves a long remark.</summary>
internal static class QuotedLines
{
    private const int MostLinesInACell = 20;

    private static readonly char[] Separators = [',', ';', '\t'];

    public static List<CsvLine> Joined(List<CsvLine> lines)
    {
        List<CsvLine> joined = [];
        for (int first = 0; first < lines.Count; first++)
        {
            CsvLine line = lines[first];
            int last = OpensACell(line) ? ClosingLine(lines, first) : first;
            if (last > first)
                line = line with { Text = string.Join(' ', lines[first..(last + 1)].Select(part => part.Text)) };
            joined.Add(line);
            first = last;
        }

        return joined;
    }

    private static bool HasUnpairedQuote(CsvLine line) => line.Text.AsSpan().Count('"') % 2 == 1;

    /// <summary>A quote within a cell is an inch mark, and opens nothing.</summary>
    private static bool OpensACell(CsvLine line)
    {
        if (!HasUnpairedQuote(line) || line.IsComment)
            return false;
        return line.Text[0] == '"' || Separators.Any(separator => line.Text.Contains($"{separator}\""));
    }

    /// <summary>The index of the line that closes the cell, or of the first line where none does.</summary>
    private static int ClosingLine(List<CsvLine> lines, int first)
    {
        int end = Math.Min(lines.Count, first + MostLinesInACell);
        for (int at = first + 1; at < end; at++)
        {
            bool closes = HasUnpairedQuote(lines[at]);
            string text = lines[at].Text;
            string quoted = closes ? text[..text.IndexOf('"')] : text;

            // Two ditto marks must not swallow the rows between them.
            if (quoted.Split(Separators, StringSplitOptions.TrimEntries).Any(TextColumns.IsValue))
                return first;
            if (closes)
                return at;
        }

        return first;
    }
}
