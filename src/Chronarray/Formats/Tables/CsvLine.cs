using System.Text;

namespace Chronarray.Formats.Tables;

/// <summary>One line of a table, numbered from 1.</summary>
internal sealed record CsvLine(int Number, string Text)
{
    /// <summary>As a separator, any run of white space.</summary>
    public const char Spaces = ' ';

    private const int MostCells = 1 << 16;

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

    /// <summary>A spreadsheet quotes a comment that holds the separator, and begins a failed formula with # too.</summary>
    public bool IsComment =>
        Text.AsSpan().TrimStart().TrimStart('"') is ['#', ..] && !BeginsWithFailedCell(Text.TrimStart().TrimStart('"'));

    /// <summary>Nothing but separators, or a rule that is drawn across the table.</summary>
    public bool IsEmpty =>
        Text.All(c => c is ',' or ';' or '|' or '"' or '&' || char.IsWhiteSpace(c))
        || (
            Text.All(c => c is '-' or '=' or '+' or ':' or '|' or '`' or ' ' or '\t' or (>= '\u2500' and <= '\u257F'))
            && Text.Trim().Length >= 3
        );

    public bool IsNumbers => !Text.Any(c => char.IsLetter(c) && c is not ('e' or 'E')) && Text.Any(char.IsAsciiDigit);

    /// <summary>A title may be digits alone, such as 2024-03-01.</summary>
    public bool BeginsWithADate =>
        Text.Split([',', ';', '\t', '|', ' ', '"'], 2, StringSplitOptions.RemoveEmptyEntries)
            is [{ Length: <= 10 } word, ..]
        && "-./".Any(mark =>
            word.Split(mark) is [not "", not "", not ""] parts && parts.All(part => part.All(char.IsAsciiDigit))
        );

    /// <summary>The cells, unquoted and trimmed, without the empty ones at the end.</summary>
    public List<string> Split(char separator)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false;
        foreach (char c in Text)
        {
            if (c == '"')
            {
                quoted = !quoted;
            }
            else if (
                quoted
                || !(separator == Spaces ? char.IsWhiteSpace(c) : c == separator)
                || cells.Count == MostCells
            )
            {
                cell.Append(c);
            }
            else if (separator != Spaces || cell.Length > 0)
            {
                EndCell();
            }
        }

        EndCell();
        while (cells is [.., ""])
            cells.RemoveAt(cells.Count - 1);
        return cells;

        void EndCell()
        {
            string text = cell.Replace("\u200B", "").Replace("\uFEFF", "").ToString().Trim().Trim('\'');
            if (separator == Spaces && cells is [.., [.., >= '0' and <= '9']] && text is "%" or "°")
                cells[^1] += text;
            else
                cells.Add(text);
            cell.Clear();
        }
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
