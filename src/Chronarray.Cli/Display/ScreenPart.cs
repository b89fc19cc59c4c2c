using Chronarray.Reports;

namespace Chronarray.Cli.Display;

/// <summary>A table or some sentences, which can be cut short, and then says what it leaves out.</summary>
/// <param name="Count">Its rows or sentences.</param>
/// <param name="Lines">Its lines, for so many of those at such a width.</param>
internal sealed record ScreenPart(int Count, Func<int, int, IEnumerable<ScreenLine>> Lines)
{
    /// <summary>The option that prints everything.</summary>
    public const string DetailsFlag = "--details";

    public const string DetailsHint = $"For every figure, add {DetailsFlag}.";

    private const string Ellipsis = " …";
    private const int MostTitleLines = 2;

    /// <summary>The least that it keeps in each round of cuts. With none, it is never cut.</summary>
    public int[] Keeps { get; init; } = [];

    /// <summary>A user's title. Unless in detail, it is cut to two lines.</summary>
    public static ScreenPart OfTitle(string? title, bool inDetail) =>
        new(string.IsNullOrWhiteSpace(title) ? 0 : 1, (_, width) =>
        {
            ScreenLine[] lines = [.. ScreenLine.Of(title!, width)];
            if (inDetail || lines.Length <= MostTitleLines)
                return [.. lines, ScreenLine.Blank];

            lines = [.. ScreenLine.Of(title!, width - Ellipsis.Length).Take(MostTitleLines)];
            return [.. lines[..^1], new(lines[^1].Text + Ellipsis), ScreenLine.Blank];
        });

    /// <summary>Sentences that are never cut.</summary>
    public static ScreenPart Of(IEnumerable<string> sentences, Tone tone = Tone.Plain) =>
        new(1, (_, width) => sentences.SelectMany(sentence => ScreenLine.Of(sentence, width, tone)));

    /// <summary>Sentences of which the first stay.</summary>
    /// <param name="sentences">The most important first.</param>
    /// <param name="noun">What one of them is, such as "warning".</param>
    /// <param name="keeps">See <see cref="Keeps"/>.</param>
    public static ScreenPart Of(IReadOnlyList<string> sentences, string noun, int[] keeps)
    {
        return new ScreenPart(sentences.Count, LinesOf) { Keeps = keeps };

        IEnumerable<ScreenLine> LinesOf(int shown, int width)
        {
            int hidden = sentences.Count - shown;
            string[] note = hidden > 0 ? [Omission(Counted(hidden, noun))] : [];
            return sentences.Take(shown).Concat(note).SelectMany(sentence => ScreenLine.Of(sentence, width));
        }
    }

    /// <summary>A whole table, with its note.</summary>
    public static ScreenPart Of(SummaryTable table) => Of(table, "row", keeps: []);

    /// <summary>A table whose rows of most concern stay, in their own order.</summary>
    /// <param name="table">All of the rows.</param>
    /// <param name="noun">What a row is, such as "limit".</param>
    /// <param name="keeps">See <see cref="Keeps"/>.</param>
    public static ScreenPart Of(SummaryTable table, string noun, int[] keeps)
    {
        var ranked = table.Rows.Index().OrderByDescending(row => (row.Item.FallsShort, row.Item.Concern)).ToArray();
        return new ScreenPart(ranked.Length, LinesOf) { Keeps = keeps };

        IEnumerable<ScreenLine> LinesOf(int shown, int width)
        {
            List<SummaryRow> rows = [.. ranked[..shown].OrderBy(row => row.Index).Select(row => row.Item)];
            List<ScreenLine> lines = shown > 0 ? TableLayout.Lines(table with { Rows = rows }, width) : [];
            if (shown < ranked.Length)
            {
                int failing = ranked[shown..].Count(row => row.Item.FallsShort);
                string ofWhich = failing > 0 ? $", {failing} of them failing" : "";
                lines.AddRange(ScreenLine.Of(Omission(Counted(ranked.Length - shown, noun) + ofWhich), width));
            }

            if (table.Note is { } note)
                lines.AddRange(ScreenLine.Of(note, width));
            return [.. lines, ScreenLine.Blank];
        }
    }

    private static string Omission(string what) => $"Not shown without {DetailsFlag}: {what}.";

    private static string Counted(int count, string noun) =>
        (count, noun) switch
        {
            (1, _) => $"1 {noun}",
            (_, [.. var stem, 'y']) => $"{count} {stem}ies",
            _ => $"{count} {noun}s",
        };
}
