using Chronarray.Formats;
using Chronarray.Reports;

namespace Chronarray.Cli.Display;

/// <summary>
/// Sets a table in columns that fit a width. Headings wrap first, then the widest cells. If that is not enough, the
/// last columns go in a table of their own below.
/// </summary>
internal static class TableLayout
{
    private const string Gutter = "  ";

    public static List<ScreenLine> Lines(SummaryTable table, int width) =>
        Lines(table, [.. table.Headings.Select((_, index) => new Column(table, index))], width);

    private static List<ScreenLine> Lines(SummaryTable table, Column[] columns, int width)
    {
        int fitting = columns.Length;
        while (fitting > 2 && WidthOf(columns[..fitting], column => column.LongestWord) > width)
            fitting--;

        Column[] shown = columns[..fitting];
        Array.ForEach(shown, column => column.Width = column.WholeWidth);
        Narrow(shown, width, column => Math.Max(column.LongestCell, column.LongestWord));
        Narrow(shown, width, column => column.LongestWord);

        List<ScreenLine> lines = [.. LinesOf(table.Headings, shown, Tone.Heading)];
        foreach (SummaryRow row in table.Rows)
            lines.AddRange(LinesOf(row.Cells, shown, row.FallsShort ? Tone.Shortfall : Tone.Plain));
        if (fitting < columns.Length)
            lines.AddRange([ScreenLine.Blank, .. Lines(table, [columns[0], .. columns[fitting..]], width)]);
        return lines;
    }

    /// <summary>Takes from the widest columns, until the table fits or each is at its least.</summary>
    private static void Narrow(Column[] columns, int width, Func<Column, int> leastOf)
    {
        while (WidthOf(columns, column => column.Width) > width)
        {
            if (columns.Where(column => column.Width > leastOf(column)).MaxBy(column => column.Width) is not { } widest)
                return;
            widest.Width--;
        }
    }

    private static int WidthOf(Column[] columns, Func<Column, int> widthOf) =>
        columns.Sum(widthOf) + (Gutter.Length * (columns.Length - 1));

    private static IEnumerable<ScreenLine> LinesOf(string[] cells, Column[] columns, Tone tone)
    {
        List<string>[] wrapped = Array.ConvertAll(columns, column =>
            WordWrap.Lines(PlainText.Of(cells[column.Index]), column.Width)
        );
        for (int line = 0; line < wrapped.Max(cell => cell.Count); line++)
        {
            IEnumerable<string> parts = columns.Zip(wrapped, (column, cell) =>
                column.Pad(cell.ElementAtOrDefault(line) ?? "")
            );
            yield return new ScreenLine(string.Join(Gutter, parts).TrimEnd(), tone);
        }
    }

    private sealed class Column
    {
        private readonly bool _holdsWords;

        public Column(SummaryTable table, int index)
        {
            string heading = table.Headings[index];
            string[] cells = [.. table.Rows.Select(row => row.Cells[index])];
            Index = index;
            LongestCell = cells.Select(cell => cell.Length).DefaultIfEmpty().Max();
            LongestWord = cells.Append(heading).SelectMany(WordWrap.Words).Max(word => word.Length);
            WholeWidth = Math.Max(LongestCell, heading.Length);
            _holdsWords = index == 0 || (cells.Any(IsPhrase) && !cells.Any(IsValue));
        }

        public int Index { get; }

        public int LongestCell { get; }

        public int LongestWord { get; }

        /// <summary>The width at which nothing wraps.</summary>
        public int WholeWidth { get; }

        public int Width { get; set; }

        /// <summary>Words line up on the left, and numbers on the right.</summary>
        public string Pad(string text) => _holdsWords ? text.PadRight(Width) : text.PadLeft(Width);

        private static bool IsPhrase(string cell) =>
            WordWrap.Words(cell).Count(word => word is [char first, ..] && char.IsLetter(first)) > 1;

        private static bool IsValue(string cell) => cell.Any(char.IsDigit) && !IsPhrase(cell);
    }
}
