using System.Globalization;

namespace Chronarray.Formats.Tables;

/// <summary>A column's numbers, and the one unit that its title or its cells state.</summary>
internal sealed record Quantities(double[] Values, Unit Unit);

/// <summary>Reads the numbers of one table, with a decimal point or a decimal comma but never both.</summary>
/// <param name="source">The file.</param>
/// <param name="separator">What stands between cells.</param>
/// <param name="inWorkbook">
/// A workbook's true numbers come with a point, whatever mark those typed as text have.
/// </param>
internal sealed class CellNumbers(Source source, char separator, bool inWorkbook)
{
    /// <summary>A little over 2π. Wrapped or not, phases in radians change by less from one row to the next.</summary>
    private const double LargestStepRad = 7;

    /// <summary>LaTeX writes its longest dash as three hyphens.</summary>
    private const int LongestDash = 3;

    private int _lineWithPoint;
    private Cell? _firstWithComma;
    private bool _commaIsDecimal = separator == ';';

    /// <summary>Whether a cell is meant as a number, with or without a unit. It may still be a malformed one.</summary>
    public static bool IsNumber(string cell)
    {
        int end = NumberEnd(cell);
        return end > 0
            && Titles.ReadUnit(cell[end..]) is not null
            && !cell[..end].Any(c => char.IsLetter(c) && c is not ('e' or 'E'));
    }

    /// <summary>Empty, or the dash that fills an unused cell in print.</summary>
    public static bool IsBlank(string cell) =>
        cell.Length <= LongestDash && cell.All(c => c == '-' || TextFile.IsMinus(c));

    /// <summary>Reads a column. Percentages come back as fractions.</summary>
    public Quantities Read(Column column)
    {
        double[] values = new double[column.Cells.Count];
        Unit unit = column.Meaning.Unit;
        for (int i = 0; i < values.Length; i++)
        {
            Cell cell = column.Cells[i];
            (values[i], Unit cellUnit) = ReadCell(cell, column);
            if (cellUnit == Unit.Percent && TakesPercentages(column.Meaning, unit))
                continue;

            bool takesTheTitlesUnit = cellUnit == Unit.Unstated && column.Meaning.Unit != Unit.Unstated;
            if (i == 0 && unit == Unit.Unstated)
            {
                unit = cellUnit;
            }
            else if (cellUnit != unit && !takesTheTitlesUnit)
            {
                throw source.Error(
                    cell.Line,
                    $"{Source.Quote(cell.Text)} is not in the same unit as the rest of {Source.Quote(column.Title)}. "
                        + "Give the whole column one unit, in its title."
                );
            }
        }

        return new Quantities(values, unit);
    }

    /// <summary>Reads phases in degrees. Where no unit is stated, the values must rule out radians.</summary>
    public double[] ReadPhasesDeg(Column column)
    {
        (double[] values, Unit unit) = Read(column);
        if (unit == Unit.Degree)
            return values;
        if (unit == Unit.Radian)
            return Array.ConvertAll(values, double.RadiansToDegrees);
        if (unit != Unit.Unstated)
            throw WrongUnit(column, "deg or rad");

        bool areAllZero = Array.TrueForAll(values, value => value == 0);
        IEnumerable<double> steps = values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before));
        if (areAllZero || steps.Any(step => step > LargestStepRad))
            return values;

        throw source.Error(
            column.Line,
            $"{Source.Quote(column.Title)} may be in degrees or in radians. "
                + "Did you mean phase_deg? If not, name it phase_rad."
        );
    }

    public InputException WrongUnit(Column column, string choices) =>
        source.Error(column.Line, $"The unit of {Source.Quote(column.Title)} does not suit it. Use {choices}.");

    /// <summary>Call after the last cell: only then is it known whether any comma was surely a decimal mark.</summary>
    public void RefuseAmbiguity()
    {
        if (_firstWithComma is { } cell && !_commaIsDecimal)
        {
            throw source.Error(
                cell.Line,
                $"The comma in {Source.Quote(cell.Text)} may mark decimals or thousands. "
                    + "Use a decimal point, and no thousands separator."
            );
        }
    }

    /// <summary>A spreadsheet shows some fractions as percentages and others not, and means the same by both.</summary>
    private static bool TakesPercentages(Meaning meaning, Unit columnUnit)
    {
        if (columnUnit is Unit.Period or Unit.Linear)
            return true;
        return columnUnit == Unit.Unstated && meaning.Name is not ("position" or "phase" or "angle" or "subarray");
    }

    /// <summary>Where the last digit ends, with a decimal mark that follows it.</summary>
    private static int NumberEnd(string cell)
    {
        int end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        bool markFollows = end > 0 && end < cell.Length && cell[end] is '.' or ',';
        return markFollows ? end + 1 : end;
    }

    private static double? Parse(string number, bool isPercent)
    {
        string signed = TextFile.IsMinus(number[0]) ? "-" + number[1..].TrimStart() : number;
        string plain = signed.Replace(',', '.').Replace('\u2212', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
            return null;
        if (!isPercent)
            return value;

        // Moving the exponent gives exactly the double that the fraction would; dividing may not.
        string[] parts = plain.Split('e', 'E');
        if (!short.TryParse(parts.Length > 1 ? parts[1] : "0", CultureInfo.InvariantCulture, out short exponent))
            return value / 100;
        return double.Parse(FormattableString.Invariant($"{parts[0]}e{exponent - 2}"), CultureInfo.InvariantCulture);
    }

    /// <summary>True of 1,250, but not of 0,250 or 1,25.</summary>
    private static bool CouldBeThousands(string number)
    {
        string[] groups = number.TrimStart('-', '+', '\u2212', '\u2013').Split(',');
        return groups is [{ Length: >= 1 and <= 3 } leading, { Length: 3 }] && leading[0] != '0';
    }

    /// <summary>The cell's number, and the unit that the cell itself states.</summary>
    private (double Value, Unit Unit) ReadCell(Cell cell, Column column)
    {
        if (cell.Text.Length == 0)
        {
            throw source.Error(
                cell.Line,
                $"{column.Meaning.Name} is empty. Fill it in, or remove the whole column to take its default."
            );
        }

        int end = NumberEnd(cell.Text);
        if (end == 0)
            throw NotANumber(cell, column);

        Unit unit = Unit.Unstated;
        if (end < cell.Text.Length)
        {
            unit = Titles.ReadUnit(cell.Text[end..]) ?? Unit.Unstated;
            if (unit == Unit.Unstated)
                throw NotANumber(cell, column);
        }

        bool isPercent = unit == Unit.Percent || column.Meaning.Unit == Unit.Percent;
        double value = Parse(cell.Text[..end], isPercent) ?? throw NotANumber(cell, column);
        NoteDecimalMark(cell, end);
        return (value, unit);
    }

    private void NoteDecimalMark(Cell cell, int end)
    {
        if (cell.Text.Contains('.') && !inWorkbook)
            _lineWithPoint = cell.Line;
        if (cell.Text.Contains(','))
        {
            _firstWithComma ??= cell;
            _commaIsDecimal |= !CouldBeThousands(cell.Text[..end]);
        }

        if (_lineWithPoint > 0 && _firstWithComma is { } comma)
        {
            throw source.Error(
                Math.Max(comma.Line, _lineWithPoint),
                $"{Source.Quote(comma.Text)} on line {comma.Line} has a comma, "
                    + $"but line {_lineWithPoint} has a decimal point. "
                    + "Use one decimal mark, and no thousands separator."
            );
        }
    }

    private InputException NotANumber(Cell cell, Column column)
    {
        string remedy = cell.Text.Contains(TextFile.Undecodable)
            ? TextFile.EncodingRemedy
            : FailedCell.Remedy(cell.Text) ?? "Write it like 0.25, with no thousands separator.";
        string cause = $"{column.Meaning.Name} is {Source.Quote(cell.Text)}, which is not a number.";
        return source.Error(cell.Line, $"{cause} {remedy}");
    }
}
