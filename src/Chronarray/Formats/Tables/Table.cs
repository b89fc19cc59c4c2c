namespace Chronarray.Formats.Tables;

/// <summary>A value as it was typed, and the line that it is on.</summary>
internal sealed record Cell(string Text, int Line);

/// <summary>One quantity's values, whether the file has them down a column or along a row.</summary>
internal sealed record Column(string Title, int Line, Meaning Meaning, List<Cell> Cells);

/// <summary>What one kind of table may hold.</summary>
/// <param name="Name">The kind, as in "a design".</param>
/// <param name="Meaning">A title's meaning, or null if it has none.</param>
/// <param name="Columns">The titles that messages suggest.</param>
/// <param name="Example">A header that messages show.</param>
/// <param name="SheetRemedy">What to do about a workbook with several such tables.</param>
internal sealed record Vocabulary(
    string Name,
    Func<string, Meaning?> Meaning,
    string[] Columns,
    string Example,
    string SheetRemedy
)
{
    /// <summary>Whether the title names a quantity, and not merely the rows' numbers.</summary>
    public bool Knows(string title) => Meaning(title) is { Quantity: not Titles.Index };

    public Column ColumnFor(string title, int line, List<Cell> cells, Source source) =>
        Meaning(title) is { } meaning
            ? new Column(title, line, meaning, cells)
            : throw source.Error(
                line,
                $"{Source.Quote(title)} is not a column of {Name}. "
                    + (
                        title.Contains(TextFile.Undecodable)
                            ? TextFile.EncodingRemedy
                            : $"{Spelling.Suggest(title, Columns)} Rename or remove the column."
                    )
            );
}

/// <summary>Columns of equal length, each with a known meaning.</summary>
internal sealed record Table(Source Source, List<Column> Columns, CellNumbers Numbers)
{
    public int Rows => Columns[0].Cells.Count;

    /// <summary>Reads text in any encoding, or a workbook.</summary>
    public static Table Read(byte[] bytes, string sourceName, Vocabulary vocabulary, string? sheet)
    {
        if (bytes.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(sourceName);
        if (TextFile.IsWorkbook(bytes))
            return FromWorkbook(bytes, new Source(sourceName), vocabulary, sheet);
        return sheet is null
            ? Parse(TextFile.Decode(bytes, sourceName), sourceName, vocabulary)
            : throw new Source(sourceName).Error(
                "This is text, not a workbook, so it has no sheets. Leave out --sheet."
            );
    }

    public static Table Parse(string text, string sourceName, Vocabulary vocabulary)
    {
        if (text.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(sourceName);
        var source = new Source(sourceName);
        List<CsvLine> lines = TableText.FilledLines(text, source);
        return lines.Find(line => line.Text.StartsWith("[array]", StringComparison.OrdinalIgnoreCase)) is { } table
            ? throw source.Error(
                table.Number,
                $"This is a spec, not {vocabulary.Name}. Give a table with columns such as {vocabulary.Example}."
            )
            : FromLines(lines, source, vocabulary, inWorkbook: false);
    }

    /// <summary>The one column that holds this quantity, if any does.</summary>
    public Column? Find(string quantity)
    {
        List<Column> found = Columns.FindAll(column => column.Meaning.Quantity == quantity);
        return found.Count > 1
                ? throw Source.Error(
                    found[1].Line,
                    $"The column {quantity} stands twice, as {Source.Quote(found[0].Title)} and {Source.Quote(found[1].Title)}. Keep one of the two."
                )
            : found.Count == 1 ? found[0]
            : null;
    }

    private static Table FromLines(List<CsvLine> lines, Source source, Vocabulary vocabulary, bool inWorkbook)
    {
        var header = TableHeader.Find(lines, vocabulary);
        if (header is not { IsComplete: true, Fits: true } && AcrossLayout.Find(lines, vocabulary) is { } across)
            return new Table(source, across.Read(source), new CellNumbers(source, across.Separator, inWorkbook));
        return header is null
            ? throw source.Error(
                lines.Find(line => !line.IsComment)?.Number ?? 1,
                $"There is no header. Begin with a line that names the columns, such as {vocabulary.Example}, then give the rows."
            )
            : new Table(
                source,
                DownLayout.Read(header, lines, vocabulary, source),
                new CellNumbers(source, header.Separator, inWorkbook)
            );
    }

    private static Table FromWorkbook(byte[] bytes, Source source, Vocabulary vocabulary, string? name)
    {
        List<Sheet> sheets = Workbook.Read(bytes, source, name);
        List<Sheet> likely = sheets.FindAll(sheet =>
            TableHeader.Find(sheet.Lines, vocabulary) is { Known: > 0, Fits: true }
            || AcrossLayout.Find(sheet.Lines, vocabulary) is not null
        );
        if (likely.Count > 1)
        {
            throw source.Error(
                $"Several sheets may hold {vocabulary.Name}: {Workbook.List(likely.Select(sheet => sheet.Name))}. {vocabulary.SheetRemedy}"
            );
        }

        Sheet chosen = likely.Concat(sheets).FirstOrDefault(sheet => sheet.Lines.Count > 0)
            ?? throw source.Error(
                $"There is nothing to read in the workbook. Fill in columns such as {vocabulary.Example}."
            );
        return FromLines(
            chosen.Lines,
            new Source($"{source.Name}, sheet {Source.Quote(chosen.Name)}"),
            vocabulary,
            inWorkbook: true
        );
    }
}
