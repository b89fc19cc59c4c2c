using System.Text;

using Chronarray; using Chronarray.Formats;
namespace OldReader;

/// <summary>One line of a table, numbered from 1.</summary>
internal sealed record CsvLine(int Number, string Text)
{
    /// <summary>As a separator, any run of white space.</summary>
    public const char Spaces = ' ';

    private const int MostCells = 1 << 15;

    private static readonly string[] SpreadsheetErrors = ["#DIV/0", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!"];

    /// <summary>A spreadsheet quotes a comment that holds the separator, and begins a failed formula with # too.</summary>
    public bool IsComment => Text.AsSpan().TrimStart().TrimStart('"') is ['#', ..] && !BeginsWithFailedCell(Text.TrimStart().TrimStart('"'));

    public bool IsEmpty => Text.All(c => c is ',' or ';' or '|' or '"' || char.IsWhiteSpace(c));

    public bool IsNumbers => !Text.Any(c => char.IsLetter(c) && c is not ('e' or 'E')) && Text.Any(char.IsAsciiDigit);

    /// <summary>The cells, unquoted and trimmed, without the empty ones at the end.</summary>
    public List<string> Split(char separator)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false;
        foreach (char c in Text)
        {
            if (c == '"')
                quoted = !quoted;
            else if (quoted || !(separator == Spaces ? char.IsWhiteSpace(c) : c == separator) || cells.Count == MostCells)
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
            cells.Add(cell.Replace("\u200B", "").Replace("\uFEFF", "").ToString().Trim().Trim('\''));
            cell.Clear();
        }
    }

    // The second test knows an error in any language, such as #WERT!, and a cell too narrow for its number.
    private static bool BeginsWithFailedCell(string text) =>
        SpreadsheetErrors.Any(error => text.StartsWith(error, StringComparison.Ordinal))
        || (text.IndexOfAny([',', ';', '\t']) is > 1 and var end && !text.AsSpan(0, end).Contains(' ')
            && (text[end - 1] is '!' or '?' or '#' || text[..end] == "#NV") && new CsvLine(0, text[end..]).IsNumbers);
}
