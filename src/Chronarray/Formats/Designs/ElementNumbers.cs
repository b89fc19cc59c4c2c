using System.Globalization;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>An element's number, and the row that describes it.</summary>
internal sealed record Numbered(double Number, int Row);

/// <summary>Reads a design's index column, where a row may stand for a pair of elements, as in "±3" or "1, 16".</summary>
internal static class ElementNumbers
{
    /// <summary>In the file's order. Without an index column, the rows count from 1.</summary>
    public static List<Numbered> Read(Table table)
    {
        List<Numbered>? numbers = null;
        foreach (Column column in table.Columns.FindAll(column => column.Meaning.Quantity == Titles.Index))
            numbers = Read(column, table.Source);
        if (numbers is not null)
            return numbers;
        numbers = [];
        for (int row = 0; row < table.Rows; row++)
            numbers.Add(new Numbered(row + 1, row));
        return numbers;
    }

    /// <summary>By rising number, with none left out; but numbers of both signs need no 0.</summary>
    public static List<Numbered> InOrder(List<Numbered> numbers, Table table)
    {
        List<Numbered> sorted = [.. numbers.OrderBy(element => element.Number)];
        for (int i = 1; i < sorted.Count; i++)
        {
            (double before, double number) = (sorted[i - 1].Number, sorted[i].Number);
            if (number != before + 1 && (before, number) != (-1, 1))
            {
                throw table.Source.Error(
                    table.Columns[0].Cells[sorted[i].Row].Line,
                    FormattableString.Invariant(
                        $"The elements' numbers jump from {before} to {number}. Give every element a row, or give their positions."
                    )
                );
            }
        }

        return sorted;
    }

    private static List<Numbered> Read(Column column, Source source)
    {
        List<Numbered> numbers = [];
        HashSet<string> seen = [];
        for (int row = 0; row < column.Cells.Count; row++)
        {
            string text = column.Cells[row].Text.Replace('\u2212', '-');
            string[] parts = text is ['±', .. var both]
                ? both.Trim() == "0"
                    ? ["0"]
                    : ["-" + both.Trim(), both]
                : text.EndsWith(",0", StringComparison.Ordinal)
                    ? [text[..^2]]
                    : text.Split([",", "/", "&", "and"], 2, StringSplitOptions.None);
            foreach (string part in parts)
            {
                if (
                    !double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    || !double.IsInteger(number)
                    || !seen.Add(part.Trim())
                )
                {
                    throw NotANumbering(row);
                }

                numbers.Add(new Numbered(number, row));
            }
        }

        // Pairs mirror about one centre; anything else is more likely a number with a decimal comma.
        if (numbers.Count > column.Cells.Count)
        {
            double twiceCentre = numbers.Min(element => element.Number) + numbers.Max(element => element.Number);
            if (
                numbers
                    .GroupBy(element => element.Row)
                    .FirstOrDefault(pair => pair.First().Number + pair.Last().Number != twiceCentre) is
                { } odd
            )
            {
                throw NotANumbering(odd.Key);
            }
        }

        return numbers;

        InputException NotANumbering(int row) =>
            source.Error(
                column.Cells[row].Line,
                $"The {(column.Title.Length == 0 ? "first column" : "column " + Source.Quote(column.Title))} should number the rows, "
                    + $"but {Source.Quote(column.Cells[row].Text)} is repeated or not a whole number. Name the column for what it holds, or remove it."
            );
    }
}
