using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Chronarray.Reports.Print;

/// <summary>
/// Patterns on a half disc with broadside up. OxyPlot's own polar axes keep room for the whole circle.
/// </summary>
internal static class PolarModel
{
    // Lengths are in the disc's radius. The sheet reaches past the disc to hold its labels.
    private const double SheetHalfWidth = 1.23;
    private const double SheetBottom = -0.22;
    private const double SheetTop = 1.13;
    private const double LabelGap = 0.06;

    private const int MostRings = 6;
    private const int SpokeStepDeg = 30;
    private const int ArcStepDeg = 2;
    private const double RulePoints = 0.45;

    /// <summary>Below the levels' labels.</summary>
    private static readonly DataPoint TitleCentre = new(0.45, -0.16);

    public static void Fill(PlotModel model, Chart chart, double widthPoints)
    {
        model.PlotType = PlotType.Cartesian;
        model.PlotMargins = new OxyThickness(0);
        model.Axes.Add(HiddenAxis(AxisPosition.Bottom, -SheetHalfWidth, SheetHalfWidth));
        model.Axes.Add(HiddenAxis(AxisPosition.Left, SheetBottom, SheetTop));

        double floorDb = chart.Y.Min;
        double spanDb = chart.Y.Max - chart.Y.Min;
        double stepDb = CartesianModel.StepFor(spanDb, MostRings);
        for (double levelDb = stepDb * Math.Ceiling(floorDb / stepDb); levelDb <= chart.Y.Max; levelDb += stepDb)
        {
            AddRule(model, Arc(Radius(levelDb)), CartesianModel.GridColour);
            AddLabel(model, CartesianModel.Tick(levelDb), new DataPoint(Radius(levelDb), -LabelGap));
        }

        AddSpokes(model);
        AddRule(model, [.. Arc(1), At(-90, 1)], OxyColors.Black);
        AddLabel(model, chart.Y.Title, TitleCentre);

        double columnDeg = 180 * Marks.ColumnPoints / widthPoints;
        foreach (Line line in chart.Layers.OfType<Line>())
            model.Series.Add(Marks.Of(line, columnDeg, (angleDeg, levelDb) => At(angleDeg, Radius(levelDb))));

        double Radius(double levelDb) => Math.Clamp((levelDb - floorDb) / spanDb, 0, 1);
    }

    private static LinearAxis HiddenAxis(AxisPosition position, double min, double max) =>
        new()
        {
            Position = position,
            Minimum = min,
            Maximum = max,
            IsAxisVisible = false,
        };

    private static void AddSpokes(PlotModel model)
    {
        for (int angleDeg = -90; angleDeg <= 90; angleDeg += SpokeStepDeg)
        {
            AddRule(model, [new DataPoint(0, 0), At(angleDeg, 1)], CartesianModel.GridColour);

            // A label is wider than it is high, so it needs a larger gap at the sides.
            double radius = 1 + LabelGap + (LabelGap * Math.Abs(angleDeg) / 90);
            AddLabel(model, $"{CartesianModel.Tick(angleDeg)}°", At(angleDeg, radius));
        }
    }

    private static void AddRule(PlotModel model, IEnumerable<DataPoint> points, OxyColor colour)
    {
        var rule = new LineSeries
        {
            ItemsSource = points.ToArray(),
            Color = colour,
            StrokeThickness = RulePoints,
        };
        model.Series.Add(rule);
    }

    private static void AddLabel(PlotModel model, string text, DataPoint centre)
    {
        var label = new TextAnnotation
        {
            Text = text,
            TextPosition = centre,
            TextVerticalAlignment = VerticalAlignment.Middle,
            StrokeThickness = 0,
            ClipByXAxis = false,
            ClipByYAxis = false,
        };
        model.Annotations.Add(label);
    }

    private static DataPoint At(double angleDeg, double radius) =>
        new(radius * double.SinPi(angleDeg / 180), radius * double.CosPi(angleDeg / 180));

    private static IEnumerable<DataPoint> Arc(double radius)
    {
        for (int angleDeg = -90; angleDeg <= 90; angleDeg += ArcStepDeg)
            yield return At(angleDeg, radius);
    }
}
