using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Chronarray.Reports.Print;

/// <summary>
/// Patterns on a half disc with broadside up, or round the horizon with the x axis to the right. OxyPlot's own polar
/// axes always keep room for the whole circle.
/// </summary>
internal static class PolarModel
{
    // Lengths are in the disc's radius. The sheet reaches past the disc to hold its labels.
    private const double SheetHalfWidth = 1.23;
    private const double SheetBottom = -0.22;
    private const double SheetTop = 1.13;
    private const double WholeSheetBottom = -1.33;
    private const double LabelGap = 0.06;

    /// <summary>On a whole disc, the levels' labels stand between two spokes.</summary>
    private const double LevelsAzimuthDeg = 75;

    private const int MostRings = 6;
    private const int SpokeStepDeg = 30;
    private const int ArcStepDeg = 2;
    private const double RulePoints = 0.45;

    /// <summary>Below the levels' labels.</summary>
    private static readonly DataPoint TitleCentre = new(0.45, -0.16);

    private static readonly DataPoint WholeTitleCentre = new(0, -1.25);

    public static bool IsWholeTurn(Chart chart) => chart.X.Max - chart.X.Min > 180;

    public static void Fill(PlotModel model, Chart chart, double widthPoints)
    {
        bool isRound = IsWholeTurn(chart);
        model.PlotType = PlotType.Cartesian;
        model.PlotMargins = new OxyThickness(0);
        model.Axes.Add(HiddenAxis(AxisPosition.Bottom, -SheetHalfWidth, SheetHalfWidth));
        model.Axes.Add(HiddenAxis(AxisPosition.Left, isRound ? WholeSheetBottom : SheetBottom, SheetTop));

        double floorDb = chart.Y.Min;
        double spanDb = chart.Y.Max - chart.Y.Min;
        double stepDb = CartesianModel.StepFor(spanDb, MostRings);
        for (double levelDb = stepDb * Math.Ceiling(floorDb / stepDb); levelDb <= chart.Y.Max; levelDb += stepDb)
        {
            double radius = Radius(levelDb);
            AddRule(model, Arc(radius, isRound), CartesianModel.GridColour);
            AddLabel(
                model,
                CartesianModel.Tick(levelDb),
                isRound ? At(LevelsAzimuthDeg, radius, isRound) : new DataPoint(radius, -LabelGap)
            );
        }

        AddSpokes(model, chart);
        AddRule(model, [.. Arc(1, isRound), Arc(1, isRound).First()], OxyColors.Black);
        AddLabel(
            model,
            isRound ? $"{chart.Y.Title} by azimuth" : chart.Y.Title,
            isRound ? WholeTitleCentre : TitleCentre
        );
        if (!isRound && chart.X.Title != new ChartChoices().AngleAxis.Title)
            AddLabel(model, chart.X.Title, new DataPoint(-0.6, -LabelGap - 0.02));

        double columnDeg = 180 * Marks.ColumnPoints / widthPoints;
        foreach (Line line in chart.Layers.OfType<Line>())
            model.Series.Add(Marks.Of(line, columnDeg, (angleDeg, levelDb) => At(angleDeg, Radius(levelDb), isRound)));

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

    private static void AddSpokes(PlotModel model, Chart chart)
    {
        bool isRound = IsWholeTurn(chart);
        double firstDeg = SpokeStepDeg * Math.Ceiling(chart.X.Min / SpokeStepDeg);
        double lastDeg = isRound ? firstDeg + 360 - SpokeStepDeg : chart.X.Max;
        for (double angleDeg = firstDeg; angleDeg <= lastDeg; angleDeg += SpokeStepDeg)
        {
            DataPoint end = At(angleDeg, 1, isRound);
            AddRule(model, [new DataPoint(0, 0), end], CartesianModel.GridColour);

            // A label is wider than it is high, so it needs a larger gap at the sides.
            double radius = 1 + (LabelGap * (1 + Math.Abs(end.X)) * (isRound ? 1.3 : 1));
            AddLabel(model, $"{CartesianModel.Tick(angleDeg)}°", At(angleDeg, radius, isRound));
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

    private static DataPoint At(double angleDeg, double radius, bool isRound)
    {
        (double sine, double cosine) = double.SinCosPi(angleDeg / 180);
        return isRound ? new DataPoint(radius * cosine, radius * sine) : new DataPoint(radius * sine, radius * cosine);
    }

    private static IEnumerable<DataPoint> Arc(double radius, bool isRound)
    {
        int edgeDeg = isRound ? 180 : 90;
        for (int angleDeg = -edgeDeg; angleDeg <= edgeDeg; angleDeg += ArcStepDeg)
            yield return At(angleDeg, radius, isRound);
    }
}
