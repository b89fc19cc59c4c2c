namespace Chronarray.Formats.Tables;

/// <summary>The line that names a table's columns, and the separator that it shows.</summary>
/// <param name="Line">Where it is.</param>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Titles">Its cells.</param>
/// <param name="KnownTitles">How many of them name a quantity.</param>
/// <param name="IsComplete">Whether each has a meaning, or heads a column of text.</param>
/// <param name="Fits">Whether the first row of numbers has a cell for each.</param>
internal sealed record TableHeader(
    CsvLine Line,
    char Separator,
    List<string> Titles,
    int KnownTitles,
    bool IsComplete,
    bool Fits
)
{
    /// <summary>Whether nothing speaks against this reading of the line.</summary>
    public bool IsSure => IsComplete && Fits;

    /// <summary>What makes a header likely, the weightiest first.</summary>
    private (bool IsSure, bool NamesAQuantity, bool IsNoComment) Rank => (IsSure, KnownTitles > 0, !Line.IsComment);

    /// <summary>Whether this is the likelier header. Of two sure ones on different lines, neither is.</summary>
    public bool Outranks(TableHeader other)
    {
        int order = Rank.CompareTo(other.Rank);
        if (order != 0)
            return order > 0;
        if (IsSure && Line != other.Line)
            return false;
        return KnownTitles > other.KnownTitles;
    }
}
