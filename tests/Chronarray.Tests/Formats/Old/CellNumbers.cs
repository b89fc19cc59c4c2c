using System.Globalization;

using Chronarray; using Chronarray.Formats;
namespace OldReader;

/// <summary>Reads the numbers of one table, with a decimal point or a decimal comma but never both.</summary>
internal sealed class CellNumbers(Source source, char separator)
{
    private int lineWithPoint;
    private int lineWithComma;
    private string? firstWithComma;
    private bool commaIsDecimal = separator == ';';

    public double Read(string cell, string column, int line)
    {
        if (cell.Length == 0)
            throw source.Error(line, $"{column} is empty. Fill it in, or remove the whole column to take its default.");
        string plain = cell.Replace(',', '.');
        if (TextFile.IsMinus(plain[0]))
            plain = "-" + plain[1..];
        if (!double.TryParse(plain.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
        {
            throw source.Error(line, $"{column} is {Source.Quote(cell)}, which is not a number. "
                + (cell.Contains(TextFile.Undecodable) ? TextFile.EncodingRemedy : "Write it like 0.25, with no unit, percent sign or thousands separator."));
        }

        if (cell.Contains('.'))
            lineWithPoint = line;
        if (cell.Contains(',') && firstWithComma is null)
            (firstWithComma, lineWithComma) = (cell, line);
        commaIsDecimal |= cell.Contains(',') && !CouldBeThousands(plain);
        if (lineWithPoint > 0 && firstWithComma is not null)
            throw source.Error(line, $"{Source.Quote(firstWithComma)} on line {lineWithComma} has a comma, but line {lineWithPoint} has a decimal point. Use one decimal mark, and no thousands separator.");
        return value;
    }

    /// <summary>Call after the last cell: only then is it known whether any comma was surely a decimal mark.</summary>
    public void RefuseAmbiguity()
    {
        if (firstWithComma is not null && !commaIsDecimal)
            throw source.Error(lineWithComma, $"The comma in {Source.Quote(firstWithComma)} may mark decimals or thousands. Use a decimal point, and no thousands separator.");
    }

    private static bool CouldBeThousands(string plain) => plain.TrimStart('-', '+').Split('.') is [{ Length: >= 1 and <= 3 } and [not '0', ..], { Length: 3 }];
}
