using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Where an element sits, the row that describes it, and whether it is that row's mirror image.</summary>
internal sealed record Place(double PositionWavelengths, int Row, bool IsMirrored = false)
{
    public double PositionYWavelengths { get; init; }
}

/// <summary>
/// Gives a table's rows their positions, from a column or a spacing, and completes half of a symmetric array.
/// </summary>
internal sealed class Placement(Table table, DesignReadOptions options)
{
    /// <summary>Positions are often printed to six places.</summary>
    private const double RoundingWavelengths = 1e-6;

    public List<Place> Read(DesignColumns columns)
    {
        List<NumberedRow> numbers = ElementNumbers.Read(table);
        (Column? column, double[]? y) = PositionColumns.Read(table, columns);
        bool numbersArePairs = numbers.Count > table.Rows;
        bool positionsArePairs = column is not null && column.Cells.Exists(IsPair);
        if (options.Half is not null && (positionsArePairs || numbersArePairs))
            throw table.Source.Error("The file's rows already stand for pairs of elements. Leave out --half.");
        if (
            (y is not null || (column is null && options.Spec?.Array.IsPlanar == true))
            && (options.Half is not null || positionsArePairs)
        )
        {
            throw table.Source.Error("Only a line can be given by its half. List every element of a planar array.");
        }

        if (column is null)
            return EvenlySpaced(ElementNumbers.InOrder(numbers, table));
        if (options.SpacingWavelengths is not null)
        {
            throw table.Source.Error(
                column.Line,
                "The file has positions, and a spacing is given too. Leave out --spacing, or remove the column."
            );
        }

        if (numbersArePairs && !positionsArePairs)
        {
            throw table.Source.Error(
                column.Line,
                "Each row numbers two elements but has one position. Write positions from the centre, as in ±0.25."
            );
        }

        double[] positions = columns.Wavelengths(positionsArePairs ? WithoutPairSigns(column) : column);
        if (options.Half is not null)
        {
            List<NumberedRow> half = CentreOut(ElementNumbers.InOrder(numbers, table));
            return CompleteHalf(half.ConvertAll(element => new Place(positions[element.Row], element.Row)));
        }

        List<Place> places = [];
        for (int row = 0; row < positions.Length; row++)
        {
            places.Add(new Place(positions[row], row) { PositionYWavelengths = y?[row] ?? 0 });
            if (IsPair(column.Cells[row]) && positions[row] != 0)
                places.Add(new Place(-positions[row], row));
        }

        return places;
    }

    private static bool IsPair(Cell position) => position.Text.StartsWith('±');

    private static Column WithoutPairSigns(Column column)
    {
        List<Cell> cells = column.Cells.ConvertAll(cell => cell with { Text = cell.Text.TrimStart('±') });
        return column with { Cells = cells };
    }

    /// <summary>A half, from the centre out, and then its image. A middle element is its own image.</summary>
    private static List<Place> Mirror(List<Place> half, double centre, bool hasMiddle)
    {
        List<Place> whole = [.. half];
        foreach (Place place in half.Skip(hasMiddle ? 1 : 0))
            whole.Add(new Place(2 * centre - place.PositionWavelengths, place.Row, IsMirrored: true));
        return whole;
    }

    private List<Place> EvenlySpaced(List<NumberedRow> numbers)
    {
        double spacing = SpacingWavelengths();
        if (options.Half is null)
        {
            RefuseWhatMayBeAHalf(numbers.Count);
            if (
                options.SpacingWavelengths is null
                && options.Spec?.Array.PositionsWavelengths is { } given
                && given.Count == numbers.Count
            )
            {
                IReadOnlyList<double>? y = options.Spec.Array.PositionsYWavelengths;
                return
                [
                    .. numbers.Select(
                        (element, n) => new Place(given[n], element.Row) { PositionYWavelengths = y?[n] ?? 0 }
                    ),
                ];
            }

            double middle = (numbers.Count - 1) / 2.0;
            return [.. numbers.Select((element, n) => new Place((n - middle) * spacing, element.Row))];
        }

        if (
            options is
            { SpacingWavelengths: null, Spec.Array: { PositionsWavelengths: not null, IsEvenlySpaced: false } }
        )
        {
            throw table.Source.Error(
                "The spec's positions are uneven, so half of a design needs a position column. Add one."
            );
        }

        bool hasMiddle = StatedMiddle(numbers.Count) ?? throw UnknownMiddle(numbers.Count);
        double firstStep = hasMiddle ? 0 : 0.5;

        // In either order the file's rows run by rising position. That decides which half keeps its phases' sign.
        double outward = options.Half == HalfOrder.EdgeIn ? -spacing : spacing;
        List<Place> half = [];
        foreach ((int n, NumberedRow element) in CentreOut(numbers).Index())
        {
            // Adding 0 turns −0 into 0.
            half.Add(new Place(((n + firstStep) * outward) + 0.0, element.Row));
        }

        return Mirror(half, centre: 0, hasMiddle);
    }

    private double SpacingWavelengths()
    {
        if (options.SpacingWavelengths is { } given)
            return given;
        if (options.Spec?.Array.GapRange is { IsFixed: true } gap)
            return gap.Min;
        throw table.Source.Error(
            table.Columns[0].Line,
            "There is no position column. Add one, in wavelengths, or give the spacing, as in --spacing 0.5."
        );
    }

    private void RefuseWhatMayBeAHalf(int rows)
    {
        if (options.Elements is not null || options.Spec is not { } spec)
            return;
        if (StatedMiddle(rows) is not null && spec.Array.Elements != rows)
        {
            throw table.Source.Error(
                $"The file has {rows} elements and the spec {spec.Array.Elements}. "
                    + "If it is half of the array, give its order: --half centre-out or --half edge-in."
            );
        }
    }

    /// <summary>
    /// Finds the array's centre, and mirrors the half in it. The file may measure its positions from that centre, from
    /// the array's end, or from the half's innermost element.
    /// </summary>
    private List<Place> CompleteHalf(List<Place> half)
    {
        double inner = half[0].PositionWavelengths;
        double outer = half[^1].PositionWavelengths;

        // Positions that overflowed in the change of unit have no difference, but can still be compared.
        double outward = half.Count > 1 ? outer.CompareTo(inner) : Math.Sign(inner);
        double[] gaps = GapsOf(half, outward);
        double widestGap = gaps.DefaultIfEmpty(double.MaxValue).Max();

        // An innermost element that is less than a gap past 0 shows that 0 is the middle of the central gap.
        bool zeroIsMidGap = inner * outward > 0 && Math.Abs(inner) < widestGap - RoundingWavelengths;
        bool? statedMiddle = StatedMiddle(half.Count);
        if (statedMiddle is null && inner != 0 && !zeroIsMidGap)
            throw UnknownMiddle(half.Count);

        bool endsShortOfZero =
            gaps.Length > 0 && outer * outward < 0 && Math.Abs(outer) < widestGap - RoundingWavelengths;
        if (endsShortOfZero)
        {
            throw table.Source.Error(
                "The positions seem to be measured from the array's centre, "
                    + "but --half puts the centre at their far end. Use the other order."
            );
        }

        bool hasMiddle = statedMiddle ?? inner == 0;
        if (hasMiddle)
            return Mirror(half, centre: inner, hasMiddle);
        if (zeroIsMidGap)
            return Mirror(half, centre: 0, hasMiddle);

        // Evenly spaced positions that count from an element, or from one gap before the end, have an even central gap.
        bool isEven = gaps.Length > 0 && widestGap - gaps.Min() < RoundingWavelengths;
        if (isEven && (inner == 0 || outer == 0 || Math.Abs(inner - half.Count * gaps[0]) < RoundingWavelengths))
            return Mirror(half, centre: inner - outward * gaps[0] / 2, hasMiddle);

        throw table.Source.Error(
            "The positions do not show how wide the middle gap is. "
                + "Measure them from the array's centre and write them as in ±0.25, in place of --half."
        );
    }

    /// <param name="half">From the centre out.</param>
    /// <param name="outward">1 if positions rise that way, and −1 if they fall.</param>
    private double[] GapsOf(List<Place> half, double outward)
    {
        double[] gaps = new double[half.Count - 1];
        for (int n = 0; n < gaps.Length; n++)
        {
            gaps[n] = outward * (half[n + 1].PositionWavelengths - half[n].PositionWavelengths);
            if (!(gaps[n] > 0))
            {
                throw table.Source.Error(
                    table.Columns[0].Cells[half[n + 1].Row].Line,
                    "The positions of a half must all rise or all fall. Put its rows in order."
                );
            }
        }

        return gaps;
    }

    private List<NumberedRow> CentreOut(List<NumberedRow> byNumber)
    {
        // --half gives the order of the file's rows, whichever way their numbers run.
        bool numbersFall = byNumber[0].Row > byNumber[^1].Row;
        bool rowsRunInward = options.Half == HalfOrder.EdgeIn;
        return rowsRunInward != numbersFall ? [.. Enumerable.Reverse(byNumber)] : byNumber;
    }

    /// <summary>Whether the array that these rows are half of has a middle element; null if nothing says.</summary>
    private bool? StatedMiddle(int rows)
    {
        if ((options.Elements ?? options.Spec?.Array.Elements) is not { } whole)
            return null;

        int halfRows = (whole + 1) / 2;
        if (halfRows == rows)
            return whole % 2 == 1;
        if (options.Elements is null)
            return null;
        throw table.Source.Error(
            $"Half of {whole} elements is {halfRows} rows, but the file has {rows}. Check --elements and --half."
        );
    }

    private InputException UnknownMiddle(int rows) =>
        table.Source.Error(
            $"These {rows} rows may be half of {2 * rows} elements, or of {2 * rows - 1} with one in the middle. "
                + "Say which with --elements."
        );
}
