using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A front with the name that a legend gives it.</summary>
internal sealed record NamedFront(string Label, StoredFront Front);

/// <summary>A plot for each pair of a front's figures.</summary>
internal static class FrontCharts
{
    /// <summary>A larger front is thinned, since its dots would merge anyway.</summary>
    private const int MostDots = 3000;

    private const int LimitSteps = 200;
    private const double NarrowestWidthDeg = 1e-3;
    private const int CompromiseInk = 2;

    /// <exception cref="InputException">The fronts are over different figures.</exception>
    public static IEnumerable<Chart> Of(IReadOnlyList<NamedFront> fronts)
    {
        if (fronts.FirstOrDefault(other => !other.Front.Over.SequenceEqual(fronts[0].Front.Over)) is { } odd)
        {
            throw new InputException(
                $"{odd.Label} is a front over {string.Join(",", odd.Front.Over)}, "
                    + $"and {fronts[0].Label} over {string.Join(",", fronts[0].Front.Over)}. Plot them one at a time."
            );
        }

        NamedFront[] drawn = [.. fronts.Where(named => named.Front.Costs.Count > 0)];
        return drawn.Length == 0 ? [] : Pairs(drawn);
    }

    private static IEnumerable<Chart> Pairs(NamedFront[] fronts)
    {
        FrontFigure[] figures = fronts[0].Front.Problem.Figures;
        for (int first = 0; first < figures.Length; first++)
        {
            for (int second = first + 1; second < figures.Length; second++)
            {
                // The first figure goes up the page, unless the second is the sidelobe level, which always does.
                string name = figures.Length == 2 ? "front" : $"front-{first + 1}-{second + 1}";
                yield return figures[second].Figure == Figure.Sidelobes
                    ? Pair(fronts, x: first, y: second, name)
                    : Pair(fronts, x: second, y: first, name);
            }
        }
    }

    private static Chart Pair(NamedFront[] fronts, int x, int y, string name)
    {
        StoredFront first = fronts[0].Front;
        Axis across = AxisOf(fronts, x);
        List<Layer> layers = [.. DolphLimit(first, x, y, across)];
        if (fronts.Length == 1)
        {
            layers.Add(DotsOf(first, Thinned(first), x, y) with { Shade = ThirdFigure(fronts[0], x, y) });
            Dots best = DotsOf(first, [first.BestCompromise ?? 0], x, y);
            layers.Add(best with { Ink = CompromiseInk, AreRings = true, Label = "best compromise" });
        }
        else
        {
            foreach ((int ink, NamedFront named) in fronts.Index())
                layers.Add(DotsOf(named.Front, Thinned(named.Front), x, y) with { Ink = ink, Label = named.Label });
        }

        string title = LimitWords.Capitalised($"{WordsOf(y)} against {WordsOf(x)}");
        return new Chart(name, title, across, AxisOf(fronts, y), layers);

        string WordsOf(int axis) => FigureText.Named(first.Problem.Figures[axis].Name).Words;
    }

    /// <summary>The indices of the points that are drawn.</summary>
    private static int[] Thinned(StoredFront front)
    {
        int stride = (front.Costs.Count + MostDots - 1) / MostDots;
        return [.. Enumerable.Range(0, front.Costs.Count).Where(index => index % stride == 0)];
    }

    /// <summary>The first figure that is on neither axis, as the dots' colours; null if there is none.</summary>
    private static Shading? ThirdFigure(NamedFront named, int x, int y)
    {
        StoredFront front = named.Front;
        int[] others = [.. Enumerable.Range(0, front.Problem.Figures.Length).Except([x, y])];
        if (others is not [int third, ..])
            return null;
        return new Shading(AxisOf([named], third), [.. Thinned(front).Select(index => front.ValuesAt(index)[third])]);
    }

    private static Dots DotsOf(StoredFront front, int[] indices, int x, int y)
    {
        double[][] points = Array.ConvertAll(indices, front.ValuesAt);
        int[] numbers = Array.ConvertAll(indices, index => index + 1);
        return new Dots([.. points.Select(values => values[x])], [.. points.Select(values => values[y])])
        {
            Numbers = numbers,
            Notes = [.. numbers.Zip(points, NoteOf)],
        };

        string NoteOf(int number, double[] values) => $"Point {number}: {FrontText.Describe(front.Over, values)}";
    }

    /// <summary>
    /// The lowest sidelobes at each null width; none for other figures, or where the limit does not apply.
    /// </summary>
    private static IEnumerable<Layer> DolphLimit(StoredFront front, int x, int y, Axis widths)
    {
        Measurand width = front.Problem.Measurands[x];
        Measurand level = front.Problem.Measurands[y];
        bool isLevelByWidth = width.Figure == Figure.NullWidth && level.Figure == Figure.Sidelobes;
        bool isOfMainBeam = width.Beam == 0 && level.Beam == 0;
        if (
            !isLevelByWidth
            || !isOfMainBeam
            || front.Spec.View != ArrayView.Line
            || front.Spec.Main.MainlobeDeg is not null
        )
        {
            return [];
        }

        double[] widthsDeg = [.. Enumerable.Range(0, LimitSteps + 1).Select(WidthDegAt)];
        double[] levelsDb = Array.ConvertAll(widthsDeg, widthDeg => LowestSllDb(front.Spec, widthDeg));
        if (levelsDb.Distinct().Count() <= 1)
            return [];
        return [new Line(widthsDeg, levelsDb, Stroke.Limit) { Ink = Palette.Neutral, Label = "Dolph–Chebyshev limit" }];

        double WidthDegAt(int step) =>
            Math.Clamp(widths.Min + (step * (widths.Max - widths.Min) / LimitSteps), NarrowestWidthDeg, 180);
    }

    /// <summary>
    /// Asks for impossible sidelobes, since the proof against them gives the lowest possible; else NaN.
    /// </summary>
    private static double LowestSllDb(Spec spec, double widthDeg)
    {
        BeamSpec main = spec.Main with { SllDb = Units.FloorDb, FnbwDeg = widthDeg };
        Spec impossible = spec.WithBeam(0, main) with { Beams = [], Goal = [], Spurious = null };
        return Feasibility.Disprove(impossible) is [var proof] ? proof.NearestPossible : double.NaN;
    }

    private static Axis AxisOf(NamedFront[] fronts, int axis)
    {
        FrontFigure figure = fronts[0].Front.Problem.Figures[axis];
        IEnumerable<double[]> points = fronts.SelectMany(named => named.Front.Costs);
        return Axis.Around(FigureTitle.Of(figure.Name), points.Select(costs => figure.Sign * costs[axis]));
    }
}
