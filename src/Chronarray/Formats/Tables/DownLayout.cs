namespace Chronarray.Formats.Tables;

/// <summary>A table with a header, and each quantity down a column.</summary>
internal static class DownLayout
{
    public static List<Column> Read(TableHeader header, List<CsvLine> lines, Vocabulary vocabulary, Source source)
    {
        List<CsvLine> rows = lines.FindAll(line => line.Number > header.Line.Number && !line.IsComment);
        List<string> titles = header.Titles;
        if (rows.Count > 0 && WithUnits(titles, rows[0].Split(header.Separator)) is { } titled)
            (titles, rows) = (titled, rows[1..]);
        List<Column> columns = titles.ConvertAll(title => vocabulary.ColumnFor(title, header.Line.Number, [], source));
        if (rows.Count == 0)
            throw source.Error(header.Line.Number, "No rows follow the header. Add the rows of numbers.");
        if ((long)rows.Count * columns.Count > SizeLimits.TableCells)
            throw TableText.TooLong(source, rows[^1].Number);
        int block = BlockWidth(columns);
        foreach (CsvLine row in rows)
        {
            List<string> cells = row.Split(header.Separator);
            if (cells.Count > columns.Count || (cells.Count < columns.Count && block == columns.Count))
            {
                throw source.Error(row.Number, $"{Source.Quote(row.Text)} has {(cells.Count > columns.Count ? "more" : "fewer")} values than the header's {columns.Count}. "
                    + (cells.Count > columns.Count ? "Name every column; with decimal commas, separate the columns by semicolons." : "Give one value for each column, or begin a remark with #."));
            }

            for (int i = 0; i < columns.Count; i++)
                columns[i].Cells.Add(new Cell(i < cells.Count ? cells[i] : "", row.Number));
        }

        List<Column> filled = columns.FindAll(column => column.Title.Length > 0 || column.Cells.Exists(cell => cell.Text.Length > 0));
        if (filled.Skip(1).FirstOrDefault(column => column.Title.Length == 0) is { } unnamed)
            throw source.Error(header.Line.Number, $"Column {columns.IndexOf(unnamed) + 1} has no name. Name it, or remove it.");
        return block == columns.Count ? filled : Stacked(filled, block);
    }

    /// <summary>The titles with their units, if the row under them holds nothing else. A dash stands for no unit.</summary>
    private static List<string>? WithUnits(List<string> titles, List<string> cells) =>
        cells.Count <= titles.Count && cells.TrueForAll(cell => Titles.ReadUnit(cell) is not null) && cells.Exists(cell => cell.Length > 0)
            ? [.. titles.Select((title, i) => i < cells.Count ? $"{title} {cells[i]}".Trim() : title)]
            : null;

    /// <summary>Papers save room by setting numbered blocks of the same columns side by side.</summary>
    private static int BlockWidth(List<Column> columns)
    {
        List<Column> named = columns.FindAll(column => column.Title.Length > 0);
        int width = named.Count > 0 && named[0].Meaning.Quantity == Titles.Index ? named.FindIndex(1, column => column.Title == named[0].Title) : -1;
        return width > 1 && named.Count % width == 0 && named.Skip(width).Zip(named).All(pair => pair.First.Title == pair.Second.Title) ? width : columns.Count;
    }

    private static List<Column> Stacked(List<Column> columns, int width)
    {
        if (columns.Count % width != 0)
            return columns;
        List<Column> stacked = columns[..width].ConvertAll(column => column with { Cells = [] });
        foreach (Column[] block in columns.Chunk(width))
        {
            for (int row = 0; row < block[0].Cells.Count; row++)
            {
                if (Array.TrueForAll(block, column => CellNumbers.IsBlank(column.Cells[row].Text)))
                    continue;
                for (int i = 0; i < width; i++)
                    stacked[i].Cells.Add(block[i].Cells[row]);
            }
        }

        return stacked[0].Cells.Count > 0 ? stacked : columns;
    }
}
