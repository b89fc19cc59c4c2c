namespace Chronarray.Formats.Tables;

/// <summary>Reads one line as a header. It tries each way of splitting the line, and keeps the best.</summary>
internal sealed class HeaderReader
{
    /// <summary>In the order in which they are tried.</summary>
    public const string Separators = ",;\t|& ";

    private const int MostWordsInATitle = 5;

    // These bound the work on a long line that is no header.
    private const int MostWordsJoined = 400;
    private const int MostTitlesTried = 2000;

    private readonly CsvLine _line;
    private readonly CsvLine? _firstRow;
    private readonly Vocabulary _vocabulary;
    private TableHeader? _best;

    private HeaderReader(CsvLine line, CsvLine? firstRow, Vocabulary vocabulary)
    {
        _line = line;
        _firstRow = firstRow;
        _vocabulary = vocabulary;
    }

    /// <summary>The line as the header of rows of numbers. A comment is one only if each title has a meaning.</summary>
    public static TableHeader? OverNumbers(CsvLine line, CsvLine? firstRow, string separators, Vocabulary vocabulary)
    {
        var reader = new HeaderReader(line, firstRow, vocabulary);

        // NumPy writes the header as a comment.
        string text = line.Text.StartsWith("# ", StringComparison.Ordinal) ? line.Text[2..] : line.Text;
        CsvLine bare = line with { Text = text };
        foreach (char separator in separators)
        {
            if (separator == CsvLine.Spaces)
                reader.TrySpaces(bare);
            else
                reader.Try(bare.Split(separator), separator);
        }

        TableHeader? best = reader._best;
        return line.IsComment && best is not { IsComplete: true } ? null : best;
    }

    /// <summary>The line as the header of rows that hold remarks too; null unless their values suit it.</summary>
    public static TableHeader? OverText(CsvLine line, CsvLine[] below, char separator, Vocabulary vocabulary)
    {
        List<string> titles = line.Split(separator);
        if (titles.Count is < 2 or > MostTitlesTried)
            return null;
        if (separator == CsvLine.Spaces)
        {
            // Where a line has another separator, spaces would take the words of one cell for several cells.
            bool hasOtherSeparator = line.Text.AsSpan().ContainsAny(Separators.AsSpan().TrimEnd());
            if (titles.Count > MostWordsJoined || hasOtherSeparator)
                return null;
            titles = JoinWords(titles, vocabulary);
        }

        int known = titles.Count(vocabulary.Knows);
        List<string>? cells = below.Select(row => row.Split(separator)).FirstOrDefault(row => !AreUnits(row));
        if (known == 0 || cells is null)
            return null;

        int knownWithValues = 0;
        for (int column = 0; column < cells.Count; column++)
        {
            if (!TextColumns.IsValue(cells[column]))
                continue;
            if (column >= titles.Count || (vocabulary.Meaning(titles[column]) is null && !vocabulary.KeepsUnknown))
                return null;
            if (vocabulary.Knows(titles[column]))
                knownWithValues++;
        }

        // Half is enough: a faulty cell or two must not hide the header, or the message would miss the fault.
        if (2 * knownWithValues < known)
            return null;
        return new TableHeader(line, separator, titles, known, IsComplete: true, Fits: true);
    }

    private static bool AreUnits(List<string> cells) => cells.TrueForAll(cell => Titles.ReadUnit(cell) is not null);

    /// <summary>Joins words into the longest titles that have a meaning.</summary>
    private static List<string> JoinWords(List<string> words, Vocabulary vocabulary)
    {
        List<string> titles = [];
        int start = 0;
        while (start < words.Count)
        {
            int end = Math.Min(start + MostWordsInATitle, words.Count);
            while (end > start + 1 && vocabulary.Meaning(string.Join(' ', words[start..end])) is null)
                end--;
            titles.Add(string.Join(' ', words[start..end]));
            start = end;
        }

        return titles;
    }

    /// <summary>Between spaces a title may be several words, so there are several ways to split the line.</summary>
    private void TrySpaces(CsvLine bare)
    {
        // Tabs have settled the titles. Joining two could fit a row that lacks a cell, and shift its values.
        if (_best is { IsComplete: true, Separator: '\t' })
        {
            Try(_best.Titles.FindAll(title => title.Length > 0), CsvLine.Spaces);
            return;
        }

        List<string> words = bare.Split(CsvLine.Spaces);
        Try(words, CsvLine.Spaces);
        if (words.Count is < 2 or > MostWordsJoined || _best is { IsSure: true })
            return;

        const StringSplitOptions Trimmed = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] betweenWideGaps = bare.Text.Replace("\t", "  ").Split("  ", Trimmed);
        Try([.. betweenWideGaps], CsvLine.Spaces);
        Try(JoinWords(words, _vocabulary), CsvLine.Spaces);

        // In "element amplitude", the first word may be a title of its own.
        Try([words[0], .. JoinWords(words[1..], _vocabulary)], CsvLine.Spaces);

        // pandas prints no title above its index, which counts from 0.
        if (_line.Text is [' ', ..] && _firstRow?.Text is ['0', ' ', ..])
            Try(["", .. words], CsvLine.Spaces);
    }

    private void Try(List<string> titles, char separator)
    {
        if (titles.Count == 0 || _best is { IsSure: true })
            return;

        // A row of values is no header, though a word of its remark may name a quantity.
        List<string> tried = titles[..Math.Min(titles.Count, MostTitlesTried)];
        int known = tried.Exists(TextColumns.IsValue) ? 0 : tried.Count(_vocabulary.Knows);

        // With one column a comma can only be a decimal mark, as it is between semicolons.
        if (titles.Count == 1 && known == 1)
            separator = ';';

        bool isComplete = known > 0 && tried.TrueForAll(title => _vocabulary.Meaning(title) is not null);
        bool fits = _firstRow?.Split(separator).Count == titles.Count;
        var header = new TableHeader(_line, separator, titles, known, isComplete, fits);
        if (_best is null || header.Outranks(_best))
            _best = header;
        else if (!_best.Outranks(header) && header.Fits && !_best.Fits)
            _best = header;
    }
}
