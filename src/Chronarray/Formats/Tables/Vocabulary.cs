namespace Chronarray.Formats.Tables;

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

    /// <exception cref="InputException">The title has no meaning.</exception>
    public Column ColumnFor(string title, int line, List<Cell> cells, Source source)
    {
        if (Meaning(title) is { } meaning)
            return new Column(title, line, meaning, cells);

        string remedy = title.Contains(TextFile.Undecodable)
            ? TextFile.EncodingRemedy
            : $"{Spelling.Suggest(title, Columns)} Rename or remove the column.";
        throw source.Error(line, $"{Source.Quote(title)} is not a column of {Name}. {remedy}");
    }
}
