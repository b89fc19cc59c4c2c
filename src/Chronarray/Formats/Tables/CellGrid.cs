namespace Chronarray.Formats.Tables;

/// <summary>The cells under a header, before it is known which columns hold values.</summary>
internal sealed class CellGrid
{
    private readonly TableHeader _header;
    private readonly Source _source;
    private readonly List<Row> _rows = [];

    public CellGrid(TableHeader header, List<CsvLine> lines, Source source)
    {
        _header = header;
        _source = source;
        long cellCount = 0;
        foreach (CsvLine line in lines)
        {
            var row = new Row(line, line.Split(header.Separator));
            cellCount += row.Cells.Count;
            if (cellCount > SizeLimits.TableCells)
                throw TableText.TooLong(source, line.Number);
            _rows.Add(row);
        }
    }

    private List<string> Titles => _header.Titles;

    /// <summary>Notes each column of plain text that has no meaning, and gives the indices of all the others.</summary>
    public List<int> LeaveOutText(Vocabulary vocabulary)
    {
        List<int> kept = [];
        for (int at = 0; at < Titles.Count; at++)
        {
            bool isNamed = Titles[at].Length > 0;
            bool hasMeaning = isNamed && vocabulary.Meaning(Titles[at]) is not null;
            if (hasMeaning || !HoldsOnlyText(at))
                kept.Add(at);
            else
                NoteLeftOut(isNamed ? $"column {Source.Quote(Titles[at])}" : $"unnamed column {at + 1}");
        }

        return kept;
    }

    /// <summary>Gives each column its cells.</summary>
    /// <param name="columns">The columns that are kept.</param>
    /// <param name="indices">Where each of them is in a row.</param>
    /// <param name="mayBeShort">Whether a row may end before the last of them.</param>
    public void Fill(List<Column> columns, List<int> indices, bool mayBeShort)
    {
        CheckCellsPastTheHeader();
        foreach (Row row in _rows)
        {
            // A remark on a row of its own belongs to no element.
            if (row.Cells.Count > 0 && indices.TrueForAll(at => row.CellAt(at).Text.Length == 0))
                continue;
            if (row.Cells.Find(TextColumns.LabelsASummary) is { } label)
                throw _source.Error(row.Line.Number, $"{Source.Quote(label)} marks a row of sums. Remove the row.");
            if (!mayBeShort && row.Cells.Count <= indices.LastOrDefault())
                throw WrongCount(row, "fewer", "Give one value for each column, or begin a remark with #.");

            for (int i = 0; i < columns.Count; i++)
                columns[i].Cells.Add(row.CellAt(indices[i]));
        }
    }

    private bool HoldsOnlyText(int at)
    {
        if (_rows.Exists(row => row.CellAt(at).Text.Length > 0))
            return TextColumns.ArePlainText(_rows.Select(row => row.CellAt(at)));

        // An empty column must have a cell of its own in some row.
        // Otherwise its title is more likely the last word of the title before it.
        char separator = _header.Separator;
        bool hasAPlace =
            separator == '\t'
            || (separator != CsvLine.Spaces && _rows.Exists(row => row.Line.Text.AsSpan().Count(separator) >= at));
        return hasAPlace && Titles[at].Length > 0;
    }

    /// <summary>These are remarks without a title, or else values that have slipped out of their columns.</summary>
    private void CheckCellsPastTheHeader()
    {
        List<Row> longRows = _rows.FindAll(row => row.Cells.Count > Titles.Count);
        if (longRows.Count == 0)
            return;

        if (!TextColumns.ArePlainText(longRows.SelectMany(Surplus)))
        {
            Row culprit = longRows.First(row => !TextColumns.ArePlainText(Surplus(row)));
            const string Remedy = "Name every column; with decimal commas, separate the columns by semicolons.";
            throw WrongCount(culprit, "more", Remedy);
        }

        NoteLeftOut($"unnamed column {Titles.Count + 1}");

        IEnumerable<Cell> Surplus(Row row) =>
            Enumerable.Range(Titles.Count, row.Cells.Count - Titles.Count).Select(row.CellAt);
    }

    private void NoteLeftOut(string name) => TextColumns.NoteLeftOut(name, _header.Line.Number, _source);

    private InputException WrongCount(Row row, string moreOrFewer, string remedy) =>
        _source.Error(
            row.Line.Number,
            $"{Source.Quote(row.Line.Text)} has {moreOrFewer} values than the header's {Titles.Count}. {remedy}"
        );

    private sealed record Row(CsvLine Line, List<string> Cells)
    {
        public Cell CellAt(int at) => new(at < Cells.Count ? Cells[at] : "", Line.Number);
    }
}
