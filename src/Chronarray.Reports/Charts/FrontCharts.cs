using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A front with the name that a legend gives it.</summary>
internal sealed record NamedFront(string Label, StoredFront Front);

/// <summary>A plot for each pair of a front's figures.</summary>
internal static class FrontCharts
{
    private const int MostDots = 3000,
        LimitSteps = 200;

    /// <exception cref="InputException">The fronts are over different figures.</exception>
    public static IEnumerable<Chart> Of(IReadOnlyList<NamedFront> fronts)
    {
        if (fronts.FirstOrDefault(other => !other.Front.Over.SequenceEqual(fronts[0].Front.Over)) is { } odd)
        {
            throw new InputException(
                $"{odd.Label} is a front over {string.Join(",", odd.Front.Over)}, and {fronts[0].Label} over {string.Join(",", fronts[0].Front.Over)}. Plot them one at a time."
            );
        }

        NamedFront[] drawn = [.. fronts.Where(named => named.Front.Costs.Count > 0)];
        int figures = drawn.Length == 0 ? 0 : drawn[0].Front.Problem.Figures.Length;
        return Enumerable
            .Range(0, figures)
            .SelectMany(
                y => Enumerable.Range(y + 1, figures - y - 1),
                (y, x) => Pair(drawn, x, y, figures == 2 ? "front" : $"front-{y + 1}-{x + 1}")
            );
    }

    private static Chart Pair(NamedFront[] fronts, int x, int y, string name)
    {
        StoredFront first = fronts[0].Front;
        if (first.Problem.Figures[x].Figure == Figure.Sidelobes)
            (x, y) = (y, x);
        (Axis across, Axis up) = (AxisOf(fronts, x), AxisOf(fronts, y));
        int third =
            fronts.Length > 1
                ? -1
                : Enumerable.Range(0, first.Problem.Figures.Length).FirstOrDefault(axis => axis != x && axis != y, -1);
        List<Layer> layers = [.. DolphLimit(first, x, y, across)];
        foreach ((int ink, NamedFront named) in fronts.Index())
        {
            int stride = (named.Front.Costs.Count + MostDots - 1) / MostDots;
            int[] shown = [.. Enumerable.Range(0, named.Front.Costs.Count).Where(index => index % stride == 0)];
            Shading? shade =
                third < 0
                    ? null
                    : new Shading(AxisOf(fronts, third), [.. shown.Select(index => first.ValuesAt(index)[third])]);
            layers.Add(
                DotsOf(named.Front, shown) with
                {
                    Ink = ink,
                    Label = fronts.Length == 1 ? null : named.Label,
                    Shade = shade,
                }
            );
        }
        if (fronts.Length == 1)
        {
            layers.Add(
                DotsOf(first, [first.BestCompromise ?? 0]) with
                {
                    Ink = 2,
                    AreRings = true,
                    Label = "best compromise",
                }
            );
        }

        return new Chart(
            name,
            $"{first.Problem.Figures[y].Name} against {first.Problem.Figures[x].Name}",
            across,
            up,
            layers
        );

        Dots DotsOf(StoredFront front, int[] indices) =>
            new(
                [.. indices.Select(index => front.ValuesAt(index)[x])],
                [.. indices.Select(index => front.ValuesAt(index)[y])]
            )
            {
                Numbers = [.. indices.Select(index => index + 1)],
                Notes =
                [
                    .. indices.Select(index =>
                        $"Point {index + 1}: {FrontText.Describe(front.Over, front.ValuesAt(index))}"
                    ),
                ],
            };
    }

    /// <summary>The lowest sidelobes at each null width; none for other figures, or where the limit does not apply.</summary>
    private static IEnumerable<Layer> DolphLimit(StoredFront front, int x, int y, Axis widths)
    {
        Measurand width = front.Problem.Measurands[x];
        Measurand level = front.Problem.Measurands[y];
        bool isOfCarrier = width.Beam == 0 && level.Beam == 0;
        if (
            width.Figure != Figure.NullWidth
            || level.Figure != Figure.Sidelobes
            || !isOfCarrier
            || front.Spec.Carrier.MainlobeDeg is not null
        )
        {
            return [];
        }

        Spec AskedAt(double widthDeg) =>
            front.Spec with
            {
                Beams = [],
                Goal = [],
                Carrier = front.Spec.Carrier with { SllDb = Units.FloorDb, FnbwDeg = widthDeg },
            };
        double[] widthsDeg =
        [
            .. Enumerable
                .Range(0, LimitSteps + 1)
                .Select(step => Math.Clamp(widths.Min + (step * (widths.Max - widths.Min) / LimitSteps), 1e-3, 180)),
        ];
        double[] levelsDb =
        [
            .. widthsDeg.Select(widthDeg =>
                Feasibility.Disprove(AskedAt(widthDeg)) is [var proof] ? proof.NearestPossible : double.NaN
            ),
        ];
        return levelsDb.Distinct().Count() > 1
            ? [new Line(widthsDeg, levelsDb, Stroke.Limit) { Ink = Palette.Neutral, Label = "Dolph–Chebyshev limit" }]
            : [];
    }

    private static Axis AxisOf(NamedFront[] fronts, int axis) =>
        Axis.Around(
            FigureTitle.Of(fronts[0].Front.Problem.Figures[axis].Name),
            fronts.SelectMany(named =>
                named.Front.Costs.Select(costs => named.Front.Problem.Figures[axis].Sign * costs[axis])
            )
        );
}
