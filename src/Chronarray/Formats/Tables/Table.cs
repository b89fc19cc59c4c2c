namespace Chronarray.Formats.Tables;

/// <summary>A value as it was typed, and the line that it is on.</summary>
internal sealed record Cell(string Text, int Line);

/// <summary>One quantity's values, whether the file has them down a column or along a row.</summary>
internal sealed record Column(string Title, int Line, Meaning Meaning, List<Cell> Cells);

/// <summary>Columns of equal length, each with a known meaning.</summary>
internal sealed record Table(Source Source, List<Column> Columns, CellNumbers Numbers)
{
    private static readonly string[] MarkupStarts = ["<?xml", "<!doctype", "<html"];

    public int Rows => Columns[0].Cells.Count;

    /// <summary>Reads text in any encoding, or a workbook.</summary>
    public static Table Read(byte[] bytes, string sourceName, Vocabulary vocabulary, string? sheet)
    {
        if (bytes.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(sourceName);

        var source = new Source(sourceName);
        if (TextFile.IsWorkbook(bytes))
            return FromWorkbook(bytes, source, vocabulary, sheet);
        if (sheet is not null)
            throw source.Error("This is text, not a workbook, so it has no sheets. Leave out --sheet.");
        return Parse(TextFile.Decode(bytes, sourceName), sourceName, vocabulary);
    }

    public static Table Parse(string text, string sourceName, Vocabulary vocabulary)
    {
        if (text.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(sourceName);

        var source = new Source(sourceName);
        List<CsvLine> lines = TableText.FilledLines(text, source);
        CsvLine? specLine = lines.Find(line => line.Text.StartsWith("[array]", StringComparison.OrdinalIgnoreCase));
        if (specLine is not null)
        {
            throw source.Error(
                specLine.Number,
                $"This is a spec, not {vocabulary.Name}. Give a table with columns such as {vocabulary.Example}."
            );
        }

        if (
            lines.Count > 0
            && MarkupStarts.Any(start => lines[0].Text.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw source.Error(
                lines[0].Number,
                $"This is XML or HTML, not a table. Save it as CSV or xlsx, with columns such as {vocabulary.Example}."
            );
        }

        return FromLines(lines, source, vocabulary, inWorkbook: false);
    }

    /// <summary>The one column that holds this quantity, if any does.</summary>
    public Column? Find(string quantity)
    {
        List<Column> found = Columns.FindAll(column => column.Meaning.Quantity == quantity);
        if (found.Count > 1)
        {
            string titles = $"{Source.Quote(found[0].Title)} and {Source.Quote(found[1].Title)}";
            throw Source.Error(found[1].Line, $"The column {quantity} stands twice, as {titles}. Keep one of the two.");
        }

        return found.FirstOrDefault();
    }

    private static Table FromLines(List<CsvLine> lines, Source source, Vocabulary vocabulary, bool inWorkbook)
    {
        TableHeader? header = vocabulary.GivenTitles is { } titles
            ? GivenHeader(lines, [.. titles], source, vocabulary)
            : HeaderSearch.Find(lines, vocabulary);
        if (header is not { IsSure: true } && AcrossLayout.Find(lines, vocabulary) is { } across)
            return new Table(source, across.Read(source), new CellNumbers(source, across.Separator, inWorkbook));
        if (header is null || (vocabulary.KeepsUnknown && header is { KnownTitles: 0, Fits: false }))
        {
            throw source.Error(
                lines.Find(line => !line.IsComment)?.Number ?? 1,
                (
                    vocabulary.KeepsUnknown
                        ? $"This is no known format of {vocabulary.Name}, and has no header. "
                        : "There is no header. "
                )
                    + $"Begin with a line that names the columns, such as {vocabulary.Example}, then give the rows."
                    + $" {vocabulary.Advice}".TrimEnd()
            );
        }

        // Where every row has words in it and no title is known, the search for a header ends on a row of values.
        if (!vocabulary.KeepsUnknown && header.KnownTitles == 0 && header.Titles.Count(CellNumbers.IsNumber) > 1)
        {
            throw source.Error(
                lines.Find(line => !line.IsComment)?.Number ?? 1,
                $"No title here names a column of {vocabulary.Name}. "
                    + $"Name the columns, as in {vocabulary.Example}, and remove the other columns of numbers."
            );
        }

        List<Column> columns = DownLayout.Read(header, lines, vocabulary, source);
        return new Table(source, columns, new CellNumbers(source, header.Separator, inWorkbook));
    }

    private static TableHeader GivenHeader(
        List<CsvLine> lines,
        List<string> titles,
        Source source,
        Vocabulary vocabulary
    )
    {
        if (titles.Find(title => vocabulary.Meaning(title) is null) is { } unknown)
        {
            throw source.Error(
                $"columns has {Source.Quote(unknown)}, which is no title. "
                    + $"{Spelling.Suggest(unknown, [.. vocabulary.Columns, "skip"])}"
            );
        }

        return HeaderSearch.OverFirstRow(lines, titles, vocabulary)
            ?? throw source.Error(
                $"No row suits the {titles.Count} titles in columns. "
                    + "Give a title for every column, and skip for each that is not wanted."
            );
    }

    private static Table FromWorkbook(byte[] bytes, Source source, Vocabulary vocabulary, string? sheetName)
    {
        List<Sheet> sheets = Workbook.Read(bytes, source, sheetName);
        List<Sheet> likely = sheets.FindAll(sheet => SeemsToHoldATable(sheet, vocabulary));
        if (likely.Count > 1)
        {
            string names = Workbook.List(likely.Select(sheet => sheet.Name));
            throw source.Error($"Several sheets may hold {vocabulary.Name}: {names}. {vocabulary.SheetRemedy}");
        }

        // If no sheet is likely, reading the first filled one gives the most useful message.
        Sheet? chosen = likely.Concat(sheets).FirstOrDefault(sheet => sheet.Lines.Count > 0);
        if (chosen is null)
        {
            throw source.Error(
                $"There is nothing to read in the workbook. Fill in columns such as {vocabulary.Example}."
            );
        }

        var sheetSource = new Source($"{source.Name}, sheet {Source.Quote(chosen.Name)}");
        return FromLines(chosen.Lines, sheetSource, vocabulary, inWorkbook: true);
    }

    private static bool SeemsToHoldATable(Sheet sheet, Vocabulary vocabulary) =>
        HeaderSearch.Find(sheet.Lines, vocabulary) is { KnownTitles: > 0, Fits: true }
        || AcrossLayout.Find(sheet.Lines, vocabulary) is not null;
}
