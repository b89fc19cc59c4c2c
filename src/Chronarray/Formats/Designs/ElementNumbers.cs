using System.Globalization;
using Chronarray.Formats.Tables;
using static System.FormattableString;

namespace Chronarray.Formats.Designs;

/// <summary>An element's number, and the row that describes it.</summary>
internal sealed record NumberedRow(double Number, int Row);

/// <summary>Reads a design's index column, where a row may stand for two elements, as in "±3" or "1, 16".</summary>
internal static class ElementNumbers
{
    /// <summary>In the file's order. Without an index column, the rows count from 1.</summary>
    public static List<NumberedRow> Read(Table table)
    {
        // Every index column is checked, and the last one counts.
        List<NumberedRow>? numbers = null;
        foreach (Column column in table.Columns.FindAll(column => column.Meaning.Quantity == Titles.Index))
            numbers = Read(column, table.Source);
        return numbers ?? [.. Enumerable.Range(0, table.Rows).Select(row => new NumberedRow(row + 1, row))];
    }

    /// <summary>By rising number, with none left out; but numbers of both signs need no 0.</summary>
    public static List<NumberedRow> InOrder(List<NumberedRow> numbers, Table table)
    {
        List<NumberedRow> sorted = [.. numbers.OrderBy(element => element.Number)];
        for (int i = 1; i < sorted.Count; i++)
        {
            double before = sorted[i - 1].Number;
            double number = sorted[i].Number;
            bool skipsZero = before == -1 && number == 1;
            if (number != before + 1 && !skipsZero)
            {
                throw table.Source.Error(
                    table.Columns[0].Cells[sorted[i].Row].Line,
                    Invariant($"The elements' numbers jump from {before} to {number}. ")
                        + "Give every element a row, or give their positions."
                );
            }
        }

        return sorted;
    }

    private static List<NumberedRow> Read(Column column, Source source)
    {
        List<NumberedRow> numbers = [];
        HashSet<string> seen = [];
        for (int row = 0; row < column.Cells.Count; row++)
        {
            foreach (string part in NumbersIn(column.Cells[row].Text))
            {
                bool parses = double.TryParse(
                    part,
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out double number
                );
                if (!parses || !double.IsInteger(number) || !seen.Add(part.Trim()))
                    throw NotANumbering(column, row, source);
                numbers.Add(new NumberedRow(number, row));
            }
        }

        if (numbers.Count > column.Cells.Count)
            RequireOneCentre(numbers, column, source);
        return numbers;
    }

    /// <summary>The one or two numbers in a cell, still as text.</summary>
    private static string[] NumbersIn(string cell)
    {
        string text = cell.Replace('\u2212', '-');
        if (text.StartsWith('±'))
        {
            string size = text[1..];
            return size.Trim() == "0" ? ["0"] : ["-" + size.Trim(), size];
        }

        // "3,0" is 3 with a decimal comma, and no pair.
        if (text.EndsWith(",0", StringComparison.Ordinal))
            return [text[..^2]];
        return text.Split([",", "/", "&", "and"], 2, StringSplitOptions.None);
    }

    /// <summary>Pairs mirror about one centre. Anything else is more likely a number with a decimal comma.</summary>
    private static void RequireOneCentre(List<NumberedRow> numbers, Column column, Source source)
    {
        double twiceCentre = numbers.Min(element => element.Number) + numbers.Max(element => element.Number);
        foreach (IGrouping<int, NumberedRow> pair in numbers.GroupBy(element => element.Row))
        {
            if (pair.First().Number + pair.Last().Number != twiceCentre)
                throw NotANumbering(column, pair.Key, source);
        }
    }

    private static InputException NotANumbering(Column column, int row, Source source)
    {
        string name = column.Title.Length == 0 ? "first column" : "column " + Source.Quote(column.Title);
        return source.Error(
            column.Cells[row].Line,
            $"The {name} should number the rows, "
                + $"but {Source.Quote(column.Cells[row].Text)} is repeated or not a whole number. "
                + "Name the column for what it holds, or remove it."
        );
    }
}
