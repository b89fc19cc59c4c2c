using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Legends;

namespace Chronarray.Reports.Print;

/// <summary>Charts below each other on a sheet of a given width, in 8-point type.</summary>
internal sealed class Layout(IReadOnlyList<Chart> panels, double widthPoints, bool withTitles)
{
    public const double FontPoints = 8;

    private const double LegendRowPoints = 10.5,
        LegendSymbolPoints = 18,
        TitlePoints = 14;

    public double WidthPoints => widthPoints;

    public double HeightPoints => Math.Max(1, panels.Sum(HeightOf));

    public void DrawOn(Sheet sheet)
    {
        double top = 0;
        foreach (Chart chart in panels)
        {
            PlotModel model = Frame(chart);
            if (chart.IsPolar)
                PolarModel.Fill(model, chart, widthPoints);
            else
                FlatModel.Fill(model, chart, widthPoints);
            ((IPlotModel)model).Update(true);
            ((IPlotModel)model).Render(sheet, new OxyRect(0, top, widthPoints, HeightOf(chart)));

            // OxyPlot would only write its failure into the picture.
            if (model.GetLastPlotException() is { } failure)
                throw new InvalidOperationException($"The plot {chart.Name} could not be drawn.", failure);
            top += HeightOf(chart);
        }
    }

    private double HeightOf(Chart chart)
    {
        (int rows, double used) = (0, double.PositiveInfinity);
        foreach (string label in chart.Layers.Select(layer => layer.Label).OfType<string>())
        {
            double width = Sheet.WidthOf(Marks.Shortened(label), FontPoints) + LegendSymbolPoints + 12;
            (rows, used) = used + width > widthPoints - 50 ? (rows + 1, width) : (rows, used + width);
        }
        double plot = chart.IsPolar
            ? 0.57 * widthPoints
            : Math.Max(70 + (0.4 * widthPoints), 40 + (12 * (chart.Y.Labels?.Count ?? 0)));
        return Math.Round(plot + (rows * LegendRowPoints) + (withTitles ? TitlePoints : 0));
    }

    private PlotModel Frame(Chart chart) =>
        new()
        {
            Title = withTitles ? Sheet.Verbatim(chart.Title) : null,
            TitleFontSize = FontPoints + 1,
            TitlePadding = 2,
            DefaultFontSize = FontPoints,
            Padding = new OxyThickness(2, 2, 5, 2),
            PlotAreaBorderThickness = new OxyThickness(chart.IsPolar ? 0 : 0.5),
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendFontSize = FontPoints,
                    LegendSymbolLength = LegendSymbolPoints,
                    LegendSymbolMargin = 3,
                    LegendItemSpacing = 9,
                    LegendLineSpacing = 1,
                    LegendMargin = 1,
                    LegendPadding = 1,
                },
            },
        };
}
