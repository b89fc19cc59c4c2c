namespace Chronarray.Formats.Tables;

/// <summary>A table with a header, and each quantity down a column.</summary>
internal static class DownLayout
{
    public static List<Column> Read(TableHeader header, List<CsvLine> lines, Vocabulary vocabulary, Source source)
    {
        List<CsvLine> rows = lines.FindAll(line => line.Number > header.Line.Number && !line.IsComment);
        List<string> titles = header.Titles;
        if (rows.Count > 0 && WithUnits(titles, rows[0].Split(header.Separator)) is { } titled)
        {
            titles = titled;
            rows.RemoveAt(0);
        }

        if ((long)rows.Count * titles.Count > SizeLimits.TableCells)
            throw TableText.TooLong(source, rows[^1].Number);

        int headerLine = header.Line.Number;
        var grid = new CellGrid(header with { Titles = titles }, rows, source);
        List<int> kept = grid.LeaveOutText(vocabulary);
        List<Column> columns = kept.ConvertAll(at => vocabulary.ColumnFor(titles[at], headerLine, [], source));
        if (rows.Count == 0)
            throw source.Error(headerLine, "No rows follow the header. Add the rows of numbers.");

        int firstNamed = columns.FindIndex(column => column.Title.Length > 0);
        bool textComesFirst = firstNamed >= 0 && kept[firstNamed] > firstNamed;
        if (textComesFirst)
            RefuseRowsThatLookLikeComments(header, lines, kept, source);

        int blockWidth = BlockWidth(columns);
        bool hasBlocks = blockWidth < columns.Count;
        grid.Fill(columns, kept, mayBeShort: hasBlocks);

        List<Column> filled = columns.FindAll(IsNamedOrFilled);
        if (filled.Count == 0 || filled[0].Cells.Count == 0)
            throw source.Error(headerLine, $"No column holds numbers. Give columns such as {vocabulary.Example}.");
        if (filled.Skip(1).FirstOrDefault(column => column.Title.Length == 0) is { } unnamed)
        {
            int number = kept[columns.IndexOf(unnamed)] + 1;
            throw source.Error(headerLine, $"Column {number} has no name. Name it, or remove it.");
        }

        return hasBlocks ? Stacked(filled, blockWidth) : filled;
    }

    private static bool IsNamedOrFilled(Column column) =>
        column.Title.Length > 0 || column.Cells.Exists(cell => cell.Text.Length > 0);

    /// <summary>With text in the first column, a remark such as "#3 replaced" makes a comment of its row.</summary>
    private static void RefuseRowsThatLookLikeComments(
        TableHeader header,
        List<CsvLine> lines,
        List<int> kept,
        Source source
    )
    {
        foreach (CsvLine line in lines.Where(line => line.Number > header.Line.Number && line.IsComment))
        {
            List<string> cells = line.Split(header.Separator);
            if (kept.Exists(at => at < cells.Count && TextColumns.IsValue(cells[at])))
            {
                string cause = $"{Source.Quote(line.Text)} may be a comment, or a row whose text begins with #.";
                throw source.Error(line.Number, $"{cause} Remove the # or the line.");
            }
        }
    }

    /// <summary>The titles with their units, if the row under them holds only units and dashes; else null.</summary>
    private static List<string>? WithUnits(List<string> titles, List<string> cells)
    {
        bool areUnits =
            cells.Count <= titles.Count
            && cells.TrueForAll(cell => Titles.ReadUnit(cell) is not null)
            && cells.Exists(cell => cell.Length > 0);
        if (!areUnits)
            return null;
        return [.. titles.Select((title, i) => i < cells.Count ? $"{title} {cells[i]}".Trim() : title)];
    }

    /// <summary>
    /// Papers save room by setting blocks of the same columns side by side, each beginning with the elements' numbers.
    /// Any other table is one block.
    /// </summary>
    private static int BlockWidth(List<Column> columns)
    {
        List<Column> named = columns.FindAll(column => column.Title.Length > 0);
        if (named.Count == 0 || named[0].Meaning.Quantity != Titles.Index)
            return columns.Count;

        int width = named.FindIndex(1, column => column.Title == named[0].Title);
        if (width <= 1 || named.Count % width != 0)
            return columns.Count;

        bool titlesRepeat = named.Skip(width).Zip(named).All(pair => pair.First.Title == pair.Second.Title);
        return titlesRepeat ? width : columns.Count;
    }

    /// <summary>Puts the blocks under one another, without the blank rows that fill the last one.</summary>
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
