using System.Text;

namespace Chronarray.Formats.Tables;

/// <summary>One line of a table, numbered from 1.</summary>
internal sealed record CsvLine(int Number, string Text)
{
    /// <summary>As a separator, any run of white space.</summary>
    public const char Spaces = ' ';

    /// <summary>Past this many, the rest of a line stays in one cell, so that a huge line costs little.</summary>
    private const int MostCells = 1 << 16;

    private const int ShortestRule = 3;
    private const string ZeroWidthSpace = "\u200B";
    private const string ByteOrderMark = "\uFEFF";

    private static readonly string[] SpreadsheetErrors =
    [
        "#DIV/0",
        "#N/A",
        "#NAME?",
        "#NULL!",
        "#NUM!",
        "#REF!",
        "#VALUE!",
        "#SPILL!",
        "#CALC!",
    ];

    /// <summary>Whether it begins with #, other than that of a failed formula such as #DIV/0!.</summary>
    public bool IsComment
    {
        get
        {
            // A spreadsheet quotes a comment that holds the separator.
            ReadOnlySpan<char> bare = Text.AsSpan().TrimStart().TrimStart('"');
            return bare.StartsWith('#') && !BeginsWithFailedCell(bare.ToString());
        }
    }

    /// <summary>Nothing but separators, or a rule that is drawn across the table.</summary>
    public bool IsEmpty => Text.All(IsFiller) || (Text.All(DrawsARule) && Text.Trim().Length >= ShortestRule);

    /// <summary>Whether it has digits, and no letter but an exponent's.</summary>
    public bool IsNumbers => !Text.Any(c => char.IsLetter(c) && c is not ('e' or 'E')) && Text.Any(char.IsAsciiDigit);

    /// <summary>A line above the table may be a date such as 2024-03-01, which must not pass for numbers.</summary>
    public bool BeginsWithADate
    {
        get
        {
            string[] words = Text.Split([',', ';', '\t', '|', ' ', '"'], 2, StringSplitOptions.RemoveEmptyEntries);
            return words.Length > 0 && IsDate(words[0]);
        }
    }

    /// <summary>The cells, unquoted and trimmed, without the empty ones at the end.</summary>
    public List<string> Split(char separator)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false;
        foreach (char c in Text)
        {
            bool isSeparator = separator == Spaces ? char.IsWhiteSpace(c) : c == separator;
            if (c == '"')
                quoted = !quoted;
            else if (quoted || !isSeparator || cells.Count == MostCells)
                cell.Append(c);
            else if (separator != Spaces || cell.Length > 0)
                EndCell();
        }

        EndCell();
        while (cells is [.., ""])
            cells.RemoveAt(cells.Count - 1);
        return cells;

        void EndCell()
        {
            string text = cell.Replace(ZeroWidthSpace, "").Replace(ByteOrderMark, "").ToString().Trim().Trim('\'');

            // Between spaces, "50 %" is one cell.
            bool followsADigit = cells is [.., [.., >= '0' and <= '9']];
            if (separator == Spaces && followsADigit && text is "%" or "°")
                cells[^1] += text;
            else
                cells.Add(text);
            cell.Clear();
        }
    }

    private static bool IsFiller(char c) => c is ',' or ';' or '|' or '"' or '&' || char.IsWhiteSpace(c);

    /// <summary>The range is Unicode's box-drawing block.</summary>
    private static bool DrawsARule(char c) =>
        c is '-' or '=' or '+' or ':' or '|' or '`' or ' ' or '\t' or (>= '\u2500' and <= '\u257F');

    private static bool IsDate(string word)
    {
        return word.Length <= "yyyy-mm-dd".Length && "-./".Any(mark => AreThreeNumbers(word.Split(mark)));

        static bool AreThreeNumbers(string[] parts) =>
            parts.Length == 3 && parts.All(part => part.Length > 0 && part.All(char.IsAsciiDigit));
    }

    private static bool BeginsWithFailedCell(string text)
    {
        if (SpreadsheetErrors.Any(error => text.StartsWith(error, StringComparison.Ordinal)))
            return true;

        // A comment may look like an error in another language, but has no values beside it.
        string[] cells = text.Split([',', ';', '\t'], StringSplitOptions.TrimEntries);
        return FailedCell.IsErrorCode(cells[0].Trim('"'))
            && cells.Skip(1).Any(cell => TextColumns.IsValue(cell.Trim('"')));
    }
}
