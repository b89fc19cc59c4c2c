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
    /// <summary>
    /// Whether a column with no meaning is kept, as <see cref="Titles.Unknown"/>, for the reader to judge.
    /// </summary>
    public bool KeepsUnknown { get; init; }

    /// <summary>The user's titles for the columns, in place of whatever stands above the first row.</summary>
    public IReadOnlyList<string>? GivenTitles { get; init; }

    /// <summary>A further remedy for titles that are missing or unknown.</summary>
    public string Advice { get; init; } = "";

    /// <summary>Whether the title names a quantity, and not merely the rows' numbers or a column of words.</summary>
    public bool Knows(string title) => Meaning(title) is { Quantity: not Titles.Index, IsText: false };

    /// <exception cref="InputException">The title has no meaning.</exception>
    public Column ColumnFor(string title, int line, List<Cell> cells, Source source)
    {
        if (Meaning(title) is { } meaning)
            return new Column(title, line, meaning, cells);
        return KeepsUnknown
            ? new Column(title, line, new Meaning(Titles.Unknown, Unit.Unstated), cells)
            : throw NoSuchColumn(title, line, source);
    }

    public InputException NoSuchColumn(string title, int line, Source source)
    {
        string remedy = title.Contains(TextFile.Undecodable)
            ? TextFile.EncodingRemedy
            : $"{Spelling.Suggest(title, Columns)} Rename or remove the column.";
        return source.Error(line, $"{Source.Quote(title)} is not a column of {Name}. {remedy} {Advice}".TrimEnd());
    }
}
