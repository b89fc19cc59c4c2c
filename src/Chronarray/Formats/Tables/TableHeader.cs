namespace Chronarray.Formats.Tables;

/// <summary>The line that names a table's columns, and the separator that it shows.</summary>
/// <param name="Line">Where it is.</param>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Titles">Its cells.</param>
/// <param name="Known">How many of them name a quantity.</param>
/// <param name="IsComplete">Whether each has a meaning, or heads a column of text.</param>
/// <param name="Fits">Whether the first row of numbers has a cell for each.</param>
internal sealed record TableHeader(
    CsvLine Line,
    char Separator,
    List<string> Titles,
    int Known,
    bool IsComplete,
    bool Fits
)
{
    public const string Separators = ",;\t|& ";

    private const int LongestLine = 1 << 16,
        LinesTried = 20,
        MostTitleWords = 5,
        MostWordsJoined = 400,
        MostTitlesTried = 2000;

    private int Rank => (IsComplete && Fits ? 4 : 0) + (Known > 0 ? 2 : 0) + (Line.IsComment ? 0 : 1);

    /// <summary>Of the lines above the first row of numbers, takes the one that names the columns best. Those above it are a title.</summary>
    public static TableHeader? Find(List<CsvLine> lines, Vocabulary vocabulary)
    {
        int first = lines.FindIndex(line =>
            !line.IsComment && (line.IsNumbers || HasNumbersWithUnits(line)) && !line.BeginsWithADate
        );
        List<CsvLine> above = first < 0 ? lines : lines[..first];
        string separators = Separators;
        TableHeader? best = null;
        CsvLine? row = first >= 0 && lines[first].Text.Length <= LongestLine ? lines[first] : null;
        int plainLeft = above.FindAll(line => !line.IsComment).Count;
        for (int i = 0; i < above.Count; i++)
        {
            CsvLine line = above[i];
            bool near =
                (!line.IsComment && plainLeft-- <= LinesTried) || i < LinesTried || i >= above.Count - LinesTried;
            if (line.Text.Trim('"', ' ').ToLowerInvariant() is ['s', 'e', 'p', '=', var declared, ..])
            {
                separators = declared.ToString();
            }
            else if (
                near
                && line.Text.Length <= LongestLine
                && Read(line, row, separators, vocabulary) is { } header
                && !(best?.Outranks(header) ?? false)
            )
            {
                best = header;
            }
        }

        if (best is { IsComplete: true, Fits: true, Line.IsComment: false })
            return best;

        // A row with a remark in it is not a line of numbers, so its header is found another way.
        CsvLine[] leading = [.. lines.Take(above.Count + 1).Where(line => !line.IsComment).Take(LinesTried + 1)];
        return FindOverText(leading, separators, vocabulary) ?? best;
    }

    /// <summary>The first line with values under its known titles, and none under a title without a meaning.</summary>
    private static TableHeader? FindOverText(CsvLine[] lines, string separators, Vocabulary vocabulary)
    {
        for (int at = 0; at + 1 < lines.Length; at++)
        {
            if (lines[at].Text.Length > LongestLine)
                continue;

            // A row of units may stand between the header and the values.
            CsvLine[] below = [.. lines.Skip(at + 1).Take(2).Where(row => row.Text.Length <= LongestLine)];
            TableHeader? header = separators
                .Select(separator => ReadOverText(lines[at], below, separator, vocabulary))
                .MaxBy(candidate => candidate?.Known ?? 0);
            if (header is not null)
                return header;
        }

        return null;
    }

    private static TableHeader? ReadOverText(CsvLine line, CsvLine[] below, char separator, Vocabulary vocabulary)
    {
        List<string> titles = line.Split(separator);
        if (titles.Count is < 2 or > MostTitlesTried)
            return null;
        if (separator == CsvLine.Spaces)
        {
            // Spaces would take the words of one cell for several, where a line has a truer separator.
            if (titles.Count > MostWordsJoined || line.Text.AsSpan().ContainsAny(Separators.AsSpan().TrimEnd()))
                return null;
            titles = Joined(titles, vocabulary);
        }

        int known = titles.Count(vocabulary.Knows);
        List<string>? cells = below
            .Select(row => row.Split(separator))
            .FirstOrDefault(row => !row.TrueForAll(cell => Tables.Titles.ReadUnit(cell) is not null));
        if (known == 0 || cells is null)
            return null;

        int knownWithValues = 0;
        for (int column = 0; column < cells.Count; column++)
        {
            if (!TextColumns.IsValue(cells[column]))
                continue;
            if (column >= titles.Count || vocabulary.Meaning(titles[column]) is null)
                return null;
            if (vocabulary.Knows(titles[column]))
                knownWithValues++;
        }

        // A faulty cell or two must not hide the header, or the message would miss the fault.
        if (2 * knownWithValues < known)
            return null;
        return new TableHeader(line, separator, titles, known, IsComplete: true, Fits: true);
    }

    private static bool HasNumbersWithUnits(CsvLine line)
    {
        string[] words = line.Text.Split(
            [',', ';', '\t', '|', '&', ' ', '"'],
            20,
            StringSplitOptions.RemoveEmptyEntries
        );
        return words.Length > 1
            && words
                .Take(19)
                .All(word => CellNumbers.IsNumber(word) || word == "and" || Tables.Titles.ReadUnit(word) is not null)
            && CellNumbers.IsNumber(words[0])
            && words.Count(CellNumbers.IsNumber) > 1;
    }

    private static TableHeader? Read(CsvLine line, CsvLine? row, string separators, Vocabulary vocabulary)
    {
        // NumPy writes the header as a comment.
        CsvLine bare = line.Text.StartsWith("# ", StringComparison.Ordinal)
            ? line with
            {
                Text = line.Text[2..],
            }
            : line;
        TableHeader? best = null;
        foreach (char separator in separators)
        {
            // Tabs have settled the titles. Joining two could fit a row that lacks a cell, and shift its values.
            if (separator == CsvLine.Spaces && best is { IsComplete: true, Separator: '\t' })
            {
                Try(best.Titles.FindAll(title => title.Length > 0), separator);
                continue;
            }

            List<string> cells = bare.Split(separator);
            Try(cells, separator);
            if (
                separator != CsvLine.Spaces
                || cells.Count is < 2 or > MostWordsJoined
                || best is { IsComplete: true, Fits: true }
            )
            {
                continue;
            }

            // Between spaces, a title may be several words; and pandas prints none above its index.
            Try(
                [
                    .. bare
                        .Text.Replace("\t", "  ")
                        .Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
                ],
                separator
            );
            Try(Joined(cells, vocabulary), separator);
            Try([cells[0], .. Joined(cells[1..], vocabulary)], separator);
            if (line.Text is [' ', ..] && row?.Text is ['0', ' ', ..])
                Try(["", .. cells], separator);
        }

        return line.IsComment && best is not { IsComplete: true } ? null : best;

        void Try(List<string> titles, char separator)
        {
            if (titles.Count == 0 || best is { IsComplete: true, Fits: true })
                return;
            List<string> tried = titles[..Math.Min(titles.Count, MostTitlesTried)];

            // A row of values is no header, though a word of its remark may name a quantity.
            int known = tried.Exists(TextColumns.IsValue) ? 0 : tried.FindAll(vocabulary.Knows).Count;

            // With one column a comma can only be a decimal mark.
            separator = titles.Count == 1 && known == 1 ? ';' : separator;
            bool complete = known > 0 && tried.TrueForAll(title => vocabulary.Meaning(title) is not null);
            var header = new TableHeader(
                line,
                separator,
                titles,
                known,
                complete,
                row?.Split(separator).Count == titles.Count
            );
            if (best is null || header.Outranks(best) || (!best.Outranks(header) && header.Fits && !best.Fits))
                best = header;
        }
    }

    /// <summary>Joins words into the longest titles that have a meaning.</summary>
    private static List<string> Joined(List<string> words, Vocabulary vocabulary)
    {
        List<string> titles = [];
        for (int at = 0, count; at < words.Count; at += count)
        {
            count = Math.Min(MostTitleWords, words.Count - at);
            while (count > 1 && vocabulary.Meaning(string.Join(' ', words[at..(at + count)])) is null)
                count--;
            titles.Add(string.Join(' ', words[at..(at + count)]));
        }

        return titles;
    }

    private bool Outranks(TableHeader other) =>
        Rank != other.Rank ? Rank > other.Rank
        : Line == other.Line ? Known > other.Known
        : Known > other.Known && !(IsComplete && Fits);
}
