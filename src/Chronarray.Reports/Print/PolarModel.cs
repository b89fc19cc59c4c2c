using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Chronarray.Reports.Print;

/// <summary>Patterns on a half disc with broadside up. OxyPlot's own polar axes keep room for the whole circle.</summary>
internal static class PolarModel
{
    public static void Fill(PlotModel model, Chart chart, double widthPoints)
    {
        (double floorDb, double spanDb) = (chart.Y.Min, chart.Y.Max - chart.Y.Min);
        (model.PlotType, model.PlotMargins) = (PlotType.Cartesian, new OxyThickness(0));
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Minimum = -1.23,
                Maximum = 1.23,
                IsAxisVisible = false,
            }
        );
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = -0.22,
                Maximum = 1.13,
                IsAxisVisible = false,
            }
        );
        double stepDb = FlatModel.StepFor(spanDb, 6);
        for (double levelDb = stepDb * Math.Ceiling(floorDb / stepDb); levelDb <= chart.Y.Max; levelDb += stepDb)
        {
            Rule(Arc(Radius(levelDb)), FlatModel.GridColour);
            Label(FlatModel.Tick(levelDb), new DataPoint(Radius(levelDb), -0.06));
        }
        for (int angleDeg = -90; angleDeg <= 90; angleDeg += 30)
        {
            Rule([new DataPoint(0, 0), At(angleDeg, 1)], FlatModel.GridColour);
            Label($"{FlatModel.Tick(angleDeg)}°", At(angleDeg, 1.06 + (0.06 * Math.Abs(angleDeg) / 90)));
        }
        Rule([.. Arc(1), At(-90, 1)], OxyColors.Black);
        Label(chart.Y.Title, new DataPoint(0.45, -0.16));
        foreach (Line line in chart.Layers.OfType<Line>())
        {
            model.Series.Add(
                Marks.Of(line, 180 * Marks.ColumnPoints / widthPoints, (angleDeg, levelDb) =>
                    At(angleDeg, Radius(levelDb))
                )
            );
        }

        double Radius(double levelDb) => Math.Clamp((levelDb - floorDb) / spanDb, 0, 1);

        void Rule(IEnumerable<DataPoint> points, OxyColor colour) =>
            model.Series.Add(
                new LineSeries
                {
                    ItemsSource = points.ToArray(),
                    Color = colour,
                    StrokeThickness = 0.45,
                }
            );

        void Label(string text, DataPoint centre) =>
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = text,
                    TextPosition = centre,
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    StrokeThickness = 0,
                    ClipByXAxis = false,
                    ClipByYAxis = false,
                }
            );
    }

    private static DataPoint At(double angleDeg, double radius) =>
        new(radius * double.SinPi(angleDeg / 180), radius * double.CosPi(angleDeg / 180));

    private static IEnumerable<DataPoint> Arc(double radius) =>
        Enumerable.Range(-45, 91).Select(step => At(2 * step, radius));
}
