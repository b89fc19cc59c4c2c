using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>A part of an ellipse's edge, between two angles in half turns.</summary>
internal readonly record struct Arc(Ellipse Ellipse, double From, double To)
{
    public bool IsClosed => To - From >= 2;
}

/// <summary>The visible disc, or the part of it inside or outside an ellipse.</summary>
internal sealed record DiscRegion(Ellipse? Ellipse, bool IsInside)
{
    /// <summary>So many points of an ellipse are tried, to find where it leaves the visible disc.</summary>
    private const int TriedPoints = 1440;

    public static DiscRegion Whole { get; } = new(null, IsInside: false);

    public static DiscRegion Inside(Ellipse ellipse) => new(ellipse, IsInside: true);

    public static DiscRegion Outside(Ellipse ellipse) => new(ellipse, IsInside: false);

    public bool Holds(Direction direction) => direction.IsVisible && IsOnItsSide(direction);

    /// <summary>
    /// Its boundary: the ellipse where that is visible, and the rim where that is on the region's side.
    /// </summary>
    public List<Arc> Edges()
    {
        Ellipse rim = Antennas.Ellipse.Rim;
        if (Ellipse is not { } ellipse)
            return [new Arc(rim, -1, 1)];

        List<double> crossings = [.. Crossings(ellipse)];
        List<double> onRim = [.. crossings.Select(angle => ellipse.At(angle).PhiDeg / 180).Order()];
        return
        [
            .. Pieces(ellipse, crossings).Where(arc => MiddleOf(arc).IsVisible),
            .. Pieces(rim, onRim).Where(arc => IsOnItsSide(MiddleOf(arc))),
        ];
    }

    private static Direction MiddleOf(Arc arc) => arc.Ellipse.At((arc.From + arc.To) / 2);

    private static IEnumerable<double> Crossings(Ellipse ellipse)
    {
        const double step = 2.0 / TriedPoints;
        for (int i = 0; i < TriedPoints; i++)
        {
            double from = (i * step) - 1;
            bool isVisible = ellipse.At(from).IsVisible;
            if (isVisible != ellipse.At(from + step).IsVisible)
                yield return Roots.Boundary(from, from + step, angle => ellipse.At(angle).IsVisible == isVisible);
        }
    }

    private static IEnumerable<Arc> Pieces(Ellipse ellipse, List<double> cuts)
    {
        if (cuts.Count == 0)
            return [new Arc(ellipse, -1, 1)];
        return cuts.Zip(cuts.Skip(1).Append(cuts[0] + 2), (from, to) => new Arc(ellipse, from, to));
    }

    private bool IsOnItsSide(Direction direction) => Ellipse is not { } ellipse || ellipse.Holds(direction) == IsInside;
}
