using System.Numerics;
using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Chronarray.Reports.Print;

/// <summary>
/// A pattern in three dimensions, painted from back to front. The pages do the same in <c>balloon.js</c>.
/// </summary>
internal sealed class BalloonModel(Balloon balloon, double lastThetaDeg) : Annotation
{
    // Lengths are in the radius of the highest level.
    private const float AxisReach = 1.15f;
    private const float LabelReach = 1.21f;
    private const float SheetReach = 1.27f;

    private const int GuideSteps = 60;
    private const double RulePoints = 0.45;

    /// <summary>An outline of its own colour hides the seams between facets.</summary>
    private const double SeamPoints = 0.25;

    /// <summary>The brightness of a facet that is seen edge on.</summary>
    private const double Dimmest = 0.6;

    public static void Fill(PlotModel model, Chart chart, Balloon balloon)
    {
        model.PlotAreaBorderThickness = new OxyThickness(0);
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, IsAxisVisible = false });
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, IsAxisVisible = false });
        model.Axes.Add(CartesianModel.ColourScale(balloon.Shade.Scale));
        model.Annotations.Add(new BalloonModel(balloon, chart.Y.Max));
        model.Padding = new OxyThickness(2, 6, 5, 6);
    }

    /// <summary>The picture's height over its width.</summary>
    public static double AspectOf(Balloon balloon, double lastThetaDeg) =>
        (SheetReach + DepthBelow(balloon, lastThetaDeg)) / (2 * SheetReach);

    public override void Render(IRenderContext rc)
    {
        OxyRect area = PlotModel.PlotArea;
        double below = DepthBelow(balloon, lastThetaDeg);
        double unit = Math.Min(area.Width / (2 * SheetReach), area.Height / (SheetReach + below));
        double originY = area.Center.Y + (unit * (SheetReach - below) / 2);

        foreach (
            (Vector3[] corners, OxyColor colour) in Facets()
                .Concat(Guides())
                .OrderBy(piece => piece.Corners.Average(corner => corner.Z))
        )
        {
            ScreenPoint[] points = Array.ConvertAll(corners, OnSheet);
            if (points.Length == 2)
                rc.DrawLine(points, colour, RulePoints, EdgeRenderingMode.Automatic);
            else
                rc.DrawPolygon(points, colour, colour, SeamPoints, EdgeRenderingMode.Automatic);
        }

        foreach (
            (string name, Vector3 axis) in new[] { ("x", Vector3.UnitX), ("y", Vector3.UnitY), ("z", Vector3.UnitZ) }
        )
        {
            rc.DrawText(
                OnSheet(Seen(LabelReach * axis)),
                name,
                OxyColors.Black,
                fontSize: Layout.FontPoints,
                horizontalAlignment: HorizontalAlignment.Center,
                verticalAlignment: VerticalAlignment.Middle
            );
        }

        ScreenPoint OnSheet(Vector3 seen) => new(area.Center.X + (unit * seen.X), originY - (unit * seen.Y));
    }

    /// <summary>How far the picture reaches below the array's middle.</summary>
    private static double DepthBelow(Balloon balloon, double lastThetaDeg) =>
        SheetReach * (lastThetaDeg > 90 ? 1 : Math.Abs(double.SinPi(balloon.Eye.ElevationDeg / 180)));

    private static Vector3 Toward(double thetaDeg, double phiDeg)
    {
        (float sinTheta, float cosTheta) = float.SinCosPi((float)thetaDeg / 180);
        (float sinPhi, float cosPhi) = float.SinCosPi((float)phiDeg / 180);
        return new Vector3(sinTheta * cosPhi, sinTheta * sinPhi, cosTheta);
    }

    /// <summary>A point as the eye has it: to the right, up, and nearer.</summary>
    private Vector3 Seen(Vector3 point)
    {
        (double azimuthDeg, double elevationDeg) = balloon.Eye;
        return new Vector3(
            Vector3.Dot(point, Toward(90, azimuthDeg + 90)),
            Vector3.Dot(point, Toward(-elevationDeg, azimuthDeg)),
            Vector3.Dot(point, Toward(90 - elevationDeg, azimuthDeg))
        );
    }

    private IEnumerable<(Vector3[] Corners, OxyColor Colour)> Facets()
    {
        ((_, double floorDb, double topDb), double[] levelsDb) = balloon.Shade;
        int columns = balloon.Columns;
        double rowDeg = lastThetaDeg / ((levelsDb.Length / columns) - 1);
        double[] radii = Array.ConvertAll(levelsDb, levelDb =>
            Math.Clamp((levelDb - floorDb) / (topDb - floorDb), 0, 1)
        );
        Vector3[] points =
        [
            .. radii.Select(
                (radius, cell) =>
                    Seen((float)radius * Toward(cell / columns * rowDeg, cell % columns * 360.0 / columns))
            ),
        ];
        IList<OxyColor> colours = CartesianModel.ScalePalette.Colors;
        for (int cell = 0; cell < radii.Length - columns; cell++)
        {
            int next = cell % columns == columns - 1 ? cell + 1 - columns : cell + 1;
            int[] cells = [cell, next, next + columns, cell + columns];
            double radius = cells.Average(corner => radii[corner]);
            Vector3[] corners = Array.ConvertAll(cells, corner => points[corner]);
            var normal = Vector3.Cross(corners[2] - corners[0], corners[3] - corners[1]);
            if (normal.Length() == 0)
                continue;

            double brightness = Dimmest + ((1 - Dimmest) * Math.Abs(normal.Z) / normal.Length());
            OxyColor colour = colours[(int)Math.Round(radius * (colours.Count - 1))];
            yield return (corners, OxyColor.Interpolate(OxyColors.Black, colour, Math.Min(1, brightness)));
        }
    }

    /// <summary>The axes and the horizon, in pieces short enough for the pattern to hide.</summary>
    private IEnumerable<(Vector3[] Corners, OxyColor Colour)> Guides()
    {
        Func<float, Vector3>[] paths =
        [
            share => share * AxisReach * Vector3.UnitX,
            share => share * AxisReach * Vector3.UnitY,
            share => share * AxisReach * Vector3.UnitZ,
            share => Toward(90, 360 * share),
        ];
        foreach (Func<float, Vector3> path in paths)
        {
            for (float step = 0; step < GuideSteps; step++)
            {
                yield return (
                    [Seen(path(step / GuideSteps)), Seen(path((step + 1) / GuideSteps))],
                    Marks.Colour(Palette.Neutral)
                );
            }
        }
    }
}
