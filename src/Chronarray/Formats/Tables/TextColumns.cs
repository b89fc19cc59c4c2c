namespace Chronarray.Formats.Tables;

/// <summary>Tells a column of remarks, which is left out, from one of values under a misspelt title.</summary>
internal static class TextColumns
{
    /// <summary>As in "1 + 2j".</summary>
    private const int MostWordsInAValue = 3;

    private const string NumberPrefixes = "+-±~≈<>≤≥=([., ";

    private static readonly string[] ValueWords = ["nan", "inf", "-inf", "infinity", "true", "false"];

    private static readonly string[] SummaryWords =
    [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "mean",
        "average",
        "summe",
        "gesamt",
        "somme",
        "suma",
    ];

    /// <summary>Whether a cell labels its row as a sum of the others.</summary>
    public static bool LabelsASummary(string cell) =>
        SummaryWords.Contains(cell.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell is meant as a number, though its formula may have failed.</summary>
    public static bool IsValue(string cell) =>
        (CellNumbers.IsNumber(cell) && BeginsAsANumber(cell)) || FailedCell.Is(cell);

    /// <summary>Whether leaving these cells out loses no value. Cells that are all blank lose none.</summary>
    public static bool ArePlainText(IEnumerable<Cell> cells)
    {
        string[] filled = [.. cells.Select(cell => cell.Text).Where(text => !CellNumbers.IsBlank(text))];
        if (filled.Any(text => IsValue(text) || IsUnit(text)))
            return false;

        // One remark may begin with a digit. When all do, they are values such as "0.5 V" or "1/2".
        return filled.Length == 0 || !filled.All(ResemblesAValue);
    }

    /// <summary>Tells the user what was left out.</summary>
    /// <param name="name">The column or the row, as in: column "Remarks".</param>
    /// <param name="line">Where its title is.</param>
    /// <param name="source">The file.</param>
    public static void NoteLeftOut(string name, int line, Source source) =>
        source.Note(line, $"The {name} holds no numbers, so it is left out.");

    /// <summary>A unit in a cell of its own changes the meaning of its neighbour.</summary>
    private static bool IsUnit(string cell) => Titles.ReadUnit(cell) is not (null or Unit.Unstated);

    private static bool ResemblesAValue(string cell) =>
        (BeginsAsANumber(cell) && cell.AsSpan().Count(' ') < MostWordsInAValue)
        || ValueWords.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>A date does not, and nor does a label such as E1.</summary>
    private static bool BeginsAsANumber(string cell)
    {
        ReadOnlySpan<char> bare = cell.AsSpan(TextFile.IsMinus(cell[0]) ? 1 : 0).TrimStart(NumberPrefixes);
        return bare is [(>= '0' and <= '9') or 'π', ..] && !new CsvLine(0, cell).BeginsWithADate;
    }
}
