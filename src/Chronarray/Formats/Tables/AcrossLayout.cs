namespace Chronarray.Formats.Tables;

/// <summary>A table as papers print it: each quantity along a row that begins with its title, perhaps in several blocks.</summary>
internal sealed class AcrossLayout(List<CsvLine> lines, char separator, Vocabulary vocabulary)
{
    private const int LinesTried = 40;

    public char Separator => separator;

    /// <summary>Null unless some line is a known title and then numbers.</summary>
    public static AcrossLayout? Find(List<CsvLine> lines, Vocabulary vocabulary)
    {
        List<CsvLine> plain = lines.FindAll(line => !line.IsComment);
        for (int at = 0; at < Math.Min(LinesTried, plain.Count); at++)
        {
            // A decimal comma also splits a line, so the comma is tried after the marks that can't be one.
            foreach (char separator in ";\t|&, ")
            {
                Row row = Split(plain[at], separator);
                bool hasValues = row.Values is [var value, ..] && TextColumns.IsValue(value);
                if (!hasValues || !(vocabulary.Knows(row.Title) || NumbersColumns(row)))
                    continue;

                int first = plain.FindIndex(0, at, line =>
                    Belongs(Split(line, separator).Values, row.Values.Count, separator)
                );
                return new AcrossLayout(plain[(first < 0 ? at : first)..], separator, vocabulary);
            }
        }

        return null;

        bool NumbersColumns(Row row) =>
            row.Title.Any(char.IsLetter)
            && vocabulary.Meaning(row.Title) is not null
            && row.Values is [_, _, ..]
            && row.Values.TrueForAll(CellNumbers.IsNumber);
    }

    public List<Column> Read(Source source)
    {
        List<Column> columns = [];
        int cells = 0;
        foreach (CsvLine line in lines)
        {
            (string title, List<string> values) = Split(line, separator);
            if ((cells += values.Count) > SizeLimits.TableCells || columns.Count > SizeLimits.EmbeddedElements * 4)
                throw TableText.TooLong(source, line.Number);
            List<Cell> row = values.ConvertAll(value => new Cell(value, line.Number));
            if (row.Count > 0 && vocabulary.Meaning(title) is null && TextColumns.ArePlainText(row))
            {
                TextColumns.NoteLeftOut($"row {Source.Quote(title)}", line.Number, source);
                continue;
            }

            Column read = vocabulary.ColumnFor(title, line.Number, row, source);
            if (values.Count == 0)
            {
                throw source.Error(
                    line.Number,
                    $"{Source.Quote(line.Text)} has no values. Give them on the same line, or begin a remark with #."
                );
            }

            if (columns.Find(column => column.Meaning == read.Meaning) is not { } earlier)
            {
                columns.Add(read);
            }
            else if (columns.Exists(column => column.Meaning.Quantity is Titles.Index or "position" or "angle"))
            {
                earlier.Cells.AddRange(read.Cells);
            }
            else
            {
                throw source.Error(
                    line.Number,
                    $"The row {Source.Quote(title)} stands twice. If it goes on from the first, put a row of element numbers above each; if not, keep one."
                );
            }
        }

        foreach (Column column in columns)
            RequireBeside(column, columns[0], source);
        return columns;
    }

    /// <summary>A row of numbers, or of as many cells as the table has, is part of it whatever its title is.</summary>
    private static bool Belongs(List<string> values, int width, char separator) =>
        (values.Count >= Math.Min(2, width) && values.Count(CellNumbers.IsNumber) * 2 > values.Count)
        || (separator != CsvLine.Spaces && width > 1 && values.Count == width);

    /// <summary>Each block must be as wide in one row as in another, or values would slip to other elements.</summary>
    private static void RequireBeside(Column column, Column first, Source source)
    {
        for (int i = 1; i <= column.Cells.Count; i++)
        {
            if (EndsALine(column, i) != EndsALine(first, i) || (i == column.Cells.Count && i != first.Cells.Count))
            {
                throw source.Error(
                    column.Cells[i - 1].Line,
                    $"The row {Source.Quote(column.Title)} does not have as many values as the row on line {first.Cells[Math.Min(i, first.Cells.Count) - 1].Line}. Give every row of each block one value for each column."
                );
            }
        }

        static bool EndsALine(Column of, int count) =>
            count == of.Cells.Count || (count < of.Cells.Count && of.Cells[count].Line != of.Cells[count - 1].Line);
    }

    private static Row Split(CsvLine line, char separator)
    {
        List<string> cells = line.Split(separator);
        while (cells.Count > 0 && CellNumbers.IsBlank(cells[^1]))
            cells.RemoveAt(cells.Count - 1);
        int first = cells.FindIndex(cell => cell.Length > 0);
        if (first < 0)
            return new Row("", []);
        int values =
            CellNumbers.IsNumber(cells[first]) ? first
            : separator == CsvLine.Spaces ? cells.FindIndex(CellNumbers.IsNumber)
            : first + 1;
        values = values < 0 ? cells.Count : values;
        return new Row(string.Join(' ', cells[first..values]), cells[values..]);
    }

    private sealed record Row(string Title, List<string> Values);
}
