using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Where an element sits, the row that describes it, and whether it is that row's mirror image.</summary>
internal sealed record Place(double Position, int Row, bool IsMirrored = false);

/// <summary>Gives a table's rows their positions, from a column or a spacing, and completes half of a symmetric array.</summary>
internal sealed class Placement(Table table, DesignReadOptions options)
{
    private const double Rounding = 1e-6;

    private int HeaderLine => table.Columns[0].Line;

    public List<Place> Read(DesignColumns columns)
    {
        List<Numbered> numbers = ElementNumbers.Read(table);
        Column? column = table.Find("position");
        bool signedPairs = column?.Cells.Exists(cell => cell.Text is ['±', ..]) ?? false;
        if (options.Half is not null && (signedPairs || numbers.Count > table.Rows))
            throw table.Source.Error("The file's rows already stand for pairs of elements. Leave out --half.");
        if (column is null)
            return Spaced(ElementNumbers.InOrder(numbers, table));
        if (options.SpacingWavelengths is not null)
        {
            throw table.Source.Error(
                column.Line,
                "The file has positions, and a spacing is given too. Leave out --spacing, or remove the column."
            );
        }

        if (numbers.Count > table.Rows && !signedPairs)
        {
            throw table.Source.Error(
                column.Line,
                "Each row numbers two elements but has one position. Write positions from the centre, as in ±0.25."
            );
        }

        double[] positions = columns.Wavelengths(
            signedPairs
                ? column with
                {
                    Cells = column.Cells.ConvertAll(cell => cell with { Text = cell.Text.TrimStart('±') }),
                }
                : column
        );
        if (options.Half is not null)
        {
            return Mirrored(
                CentreOut(ElementNumbers.InOrder(numbers, table))
                    .ConvertAll(element => new Place(positions[element.Row], element.Row))
            );
        }

        List<Place> places = [];
        for (int row = 0; row < positions.Length; row++)
        {
            places.Add(new Place(positions[row], row));
            if (column.Cells[row].Text is ['±', ..] && positions[row] != 0)
                places.Add(new Place(-positions[row], row));
        }

        return places;
    }

    private List<Place> Spaced(List<Numbered> numbers)
    {
        double spacing = options.SpacingWavelengths
            ?? (
                options.Spec?.Array.GapRange is { IsFixed: true } gap
                    ? gap.Min
                    : throw table.Source.Error(
                        HeaderLine,
                        "There is no position column. Add one, in wavelengths, or give the spacing, as in --spacing 0.5."
                    )
            );
        if (options.Half is null)
        {
            if (
                options.Elements is null
                && StatedParity(numbers.Count) is not null
                && options.Spec!.Array.Elements != numbers.Count
            )
            {
                throw table.Source.Error(
                    $"The file has {numbers.Count} elements and the spec {options.Spec.Array.Elements}. If it is half of the array, give its order: --half centre-out or --half edge-in."
                );
            }

            return
            [
                .. numbers.Select((element, n) => new Place((n - (numbers.Count - 1) / 2.0) * spacing, element.Row)),
            ];
        }

        bool odd = StatedParity(numbers.Count) ?? throw UnknownParity(numbers.Count);

        // Either order runs by rising position, which decides the half that keeps its phases' sign.
        double outward = options.Half == HalfOrder.EdgeIn ? -spacing : spacing;
        return Mirror(
            [
                .. CentreOut(numbers)
                    .Select((element, n) => new Place(((n + (odd ? 0 : 0.5)) * outward) + 0.0, element.Row)),
            ],
            0,
            odd
        );
    }

    /// <summary>Positions may be measured from the array's centre, from its end, or from the half's first element.</summary>
    private List<Place> Mirrored(List<Place> half)
    {
        double inner = half[0].Position,
            outer = half[^1].Position,
            outward = half.Count > 1 ? Math.Sign(outer - inner) : Math.Sign(inner);
        double[] gaps = [.. half.Zip(half.Skip(1), (a, b) => outward * (b.Position - a.Position))];
        if (Array.FindIndex(gaps, gap => !(gap > 0)) is >= 0 and var at)
        {
            throw table.Source.Error(
                table.Columns[0].Cells[half[at + 1].Row].Line,
                "The positions of a half must all rise or all fall. Put its rows in order."
            );
        }

        bool besideZero =
            inner * outward > 0 && Math.Abs(inner) < gaps.DefaultIfEmpty(double.MaxValue).Max() - Rounding;
        bool odd = StatedParity(half.Count)
            ?? (inner == 0 || besideZero ? inner == 0 : throw UnknownParity(half.Count));
        if (outer * outward < 0 && gaps.Length > 0 && Math.Abs(outer) < gaps.Max() - Rounding)
        {
            throw table.Source.Error(
                "The positions seem to be measured from the array's centre, but --half puts the centre at their far end. Use the other order."
            );
        }

        if (odd || besideZero)
            return Mirror(half, odd ? inner : 0, odd);
        bool uniform = gaps.Length > 0 && gaps.Max() - gaps.Min() < Rounding;
        return uniform && (inner == 0 || outer == 0 || Math.Abs(inner - half.Count * gaps[0]) < Rounding)
            ? Mirror(half, inner - outward * gaps[0] / 2, odd)
            : throw table.Source.Error(
                "The positions do not show how wide the middle gap is. Measure them from the array's centre and write them as in ±0.25, in place of --half."
            );
    }

    private static List<Place> Mirror(List<Place> half, double centre, bool odd) =>
        [
            .. half,
            .. half.Skip(odd ? 1 : 0)
                .Select(place => new Place(2 * centre - place.Position, place.Row, IsMirrored: true)),
        ];

    private List<Numbered> CentreOut(List<Numbered> numbers)
    {
        // The order is that of the file's rows, whichever way their numbers run.
        bool falling = numbers[0].Row > numbers[^1].Row;
        return options.Half == HalfOrder.EdgeIn != falling ? [.. Enumerable.Reverse(numbers)] : numbers;
    }

    /// <summary>Whether the whole array has a middle element, if the options or the spec tell.</summary>
    private bool? StatedParity(int rows) =>
        (options.Elements ?? options.Spec?.Array.Elements) is { } whole && (whole + 1) / 2 == rows ? whole % 2 == 1
        : options.Elements is null ? null
        : throw table.Source.Error(
            $"Half of {options.Elements} elements is {(options.Elements + 1) / 2} rows, but the file has {rows}. Check --elements and --half."
        );

    private InputException UnknownParity(int rows) =>
        table.Source.Error(
            $"These {rows} rows may be half of {2 * rows} elements, or of {2 * rows - 1} with one in the middle. Say which with --elements."
        );
}
