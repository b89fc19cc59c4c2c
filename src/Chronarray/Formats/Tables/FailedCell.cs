namespace Chronarray.Formats.Tables;

/// <summary>A spreadsheet's cell that should hold a value and does not: its formula failed, or was never run.</summary>
internal static class FailedCell
{
    /// <summary>The text that stands in for a formula without a result that can be trusted.</summary>
    public const string Uncalculated = "a formula never calculated";

    private const string ErrorPrefix = "the error ";

    /// <summary>The text that stands in for an error. Its own # would make a comment of the row.</summary>
    public static string ForError(string code) => ErrorPrefix + code;

    public static bool Is(string cell) =>
        cell == Uncalculated || cell.StartsWith(ErrorPrefix + "#", StringComparison.Ordinal) || IsErrorCode(cell);

    /// <summary>An error in any language, such as #WERT!, or the ### of a cell too narrow for its number.</summary>
    public static bool IsErrorCode(string cell) =>
        cell is "#N/A" or "#NV" || (cell is ['#', .., '!' or '?' or '#'] && !cell.Contains(' '));

    /// <summary>What to do about such a cell; null for any other.</summary>
    public static string? Remedy(string cell)
    {
        if (cell == Uncalculated)
            return "Open the workbook in a spreadsheet, recalculate all of it, and save it again.";
        return Is(cell) ? "Mend the cell in the spreadsheet." : null;
    }
}
