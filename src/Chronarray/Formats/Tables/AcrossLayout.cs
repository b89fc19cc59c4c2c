namespace Chronarray.Formats.Tables;

/// <summary>
/// A table as papers print it: each quantity along a row that begins with its title, perhaps in several blocks.
/// </summary>
internal sealed class AcrossLayout(List<CsvLine> lines, char separator, Vocabulary vocabulary)
{
    /// <summary>How far down the first row is looked for.</summary>
    private const int LinesTried = 40;

    /// <summary>A decimal comma also splits a line, so the comma is tried after the marks that can't be one.</summary>
    private const string Separators = ";\t|&, ";

    /// <summary>The widest table is one of embedded patterns, with two rows an element. This is twice that.</summary>
    private const int MostQuantities = SizeLimits.EmbeddedElements * 4;

    public char Separator => separator;

    /// <summary>Null unless some line is a known title and then numbers.</summary>
    public static AcrossLayout? Find(List<CsvLine> lines, Vocabulary vocabulary)
    {
        List<CsvLine> plain = lines.FindAll(line => !line.IsComment);
        for (int at = 0; at < Math.Min(LinesTried, plain.Count); at++)
        {
            foreach (char separator in Separators)
            {
                Row row = Split(plain[at], separator);
                bool hasValues = row.Values is [var value, ..] && TextColumns.IsValue(value);
                if (!hasValues || !(vocabulary.Knows(row.Title) || NumbersTheColumns(row, vocabulary)))
                    continue;

                int firstAbove = plain.FindIndex(0, at, line => Belongs(line, row.Values.Count, separator));
                int first = firstAbove < 0 ? at : firstAbove;
                return new AcrossLayout(plain[first..], separator, vocabulary);
            }
        }

        return null;
    }

    public List<Column> Read(Source source)
    {
        List<Column> columns = [];
        int cellCount = 0;
        foreach (CsvLine line in lines)
        {
            (string title, List<string> values) = Split(line, separator);
            cellCount += values.Count;
            if (cellCount > SizeLimits.TableCells || columns.Count > MostQuantities)
                throw TableText.TooLong(source, line.Number);

            List<Cell> cells = values.ConvertAll(value => new Cell(value, line.Number));
            if (cells.Count > 0 && vocabulary.Meaning(title) is null && TextColumns.ArePlainText(cells))
            {
                TextColumns.NoteLeftOut($"row {Source.Quote(title)}", line.Number, source);
                continue;
            }

            Column read = vocabulary.ColumnFor(title, line.Number, cells, source);
            if (cells.Count == 0)
            {
                throw source.Error(
                    line.Number,
                    $"{Source.Quote(line.Text)} has no values. Give them on the same line, or begin a remark with #."
                );
            }

            AddOrContinue(columns, read, source);
        }

        foreach (Column column in columns)
            RequireSameBlocks(column, columns[0], source);
        return columns;
    }

    /// <summary>Whether the row is one such as "Element 1 2 3".</summary>
    private static bool NumbersTheColumns(Row row, Vocabulary vocabulary) =>
        row.Title.Any(char.IsLetter)
        && vocabulary.Meaning(row.Title) is not null
        && row.Values.Count >= 2
        && row.Values.TrueForAll(CellNumbers.IsNumber);

    /// <summary>A row of numbers, or of as many cells as the table has, is part of it whatever its title is.</summary>
    private static bool Belongs(CsvLine line, int width, char separator)
    {
        List<string> values = Split(line, separator).Values;
        bool isMostlyNumbers =
            values.Count >= Math.Min(2, width) && values.Count(CellNumbers.IsNumber) * 2 > values.Count;
        bool isAsWide = separator != CsvLine.Spaces && width > 1 && values.Count == width;
        return isMostlyNumbers || isAsWide;
    }

    /// <summary>A title that comes again begins a new block, if some row says which elements that holds.</summary>
    private static void AddOrContinue(List<Column> columns, Column read, Source source)
    {
        Column? earlier = columns.Find(column => column.Meaning == read.Meaning);
        if (earlier is null)
        {
            columns.Add(read);
            return;
        }

        if (!columns.Exists(column => column.Meaning.Quantity is Titles.Index or "position" or "angle"))
        {
            throw source.Error(
                read.Line,
                $"The row {Source.Quote(read.Title)} stands twice. "
                    + "If it goes on from the first, put a row of element numbers above each; if not, keep one."
            );
        }

        earlier.Cells.AddRange(read.Cells);
    }

    /// <summary>Each block must be as wide in one row as in another, or values would slip to other elements.</summary>
    private static void RequireSameBlocks(Column column, Column first, Source source)
    {
        for (int count = 1; count <= column.Cells.Count; count++)
        {
            bool endsAlone = count == column.Cells.Count && count != first.Cells.Count;
            if (!endsAlone && LineEndsAfter(column, count) == LineEndsAfter(first, count))
                continue;

            int otherLine = first.Cells[Math.Min(count, first.Cells.Count) - 1].Line;
            throw source.Error(
                column.Cells[count - 1].Line,
                $"The row {Source.Quote(column.Title)} does not have as many values as the row on line {otherLine}. "
                    + "Give every row of each block one value for each column."
            );
        }
    }

    private static bool LineEndsAfter(Column column, int count)
    {
        List<Cell> cells = column.Cells;
        return count == cells.Count || (count < cells.Count && cells[count].Line != cells[count - 1].Line);
    }

    private static Row Split(CsvLine line, char separator)
    {
        List<string> cells = line.Split(separator);
        while (cells.Count > 0 && CellNumbers.IsBlank(cells[^1]))
            cells.RemoveAt(cells.Count - 1);

        int firstFilled = cells.FindIndex(cell => cell.Length > 0);
        if (firstFilled < 0)
            return new Row("", []);

        int firstValue = TitleEnd(cells, firstFilled, separator);
        return new Row(string.Join(' ', cells[firstFilled..firstValue]), cells[firstValue..]);
    }

    /// <summary>A title is one cell; but between spaces, it is all the words before the first number.</summary>
    private static int TitleEnd(List<string> cells, int firstFilled, char separator)
    {
        if (CellNumbers.IsNumber(cells[firstFilled]))
            return firstFilled;
        if (separator != CsvLine.Spaces)
            return firstFilled + 1;

        int firstNumber = cells.FindIndex(CellNumbers.IsNumber);
        return firstNumber < 0 ? cells.Count : firstNumber;
    }

    private sealed record Row(string Title, List<string> Values);
}
