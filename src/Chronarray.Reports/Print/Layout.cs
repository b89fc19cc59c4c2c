using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Legends;

namespace Chronarray.Reports.Print;

/// <summary>Charts below each other on a sheet of a given width, in 8-point type.</summary>
internal sealed class Layout(IReadOnlyList<Chart> panels, double widthPoints, bool withTitles)
{
    public const double FontPoints = 8;

    private const double TitlePoints = 14;

    private const double LegendRowPoints = 10.5;
    private const double LegendSymbolPoints = 18;
    private const double LegendSymbolMarginPoints = 3;
    private const double LegendSpacingPoints = 9;

    /// <summary>The legend is only as wide as the plot, without the axes' labels.</summary>
    private const double LegendInsetPoints = 50;

    /// <summary>A half disc with its labels is a little over half as high as it is wide.</summary>
    private const double PolarAspect = 0.57;

    // A Cartesian plot's height grows more slowly than its width, so that one across a page is not too tall.
    private const double BaseHeightPoints = 70;
    private const double HeightPerWidth = 0.4;

    // A plot with named rows needs a line of type for each, and room for its horizontal axis.
    private const double NamedRowPoints = 12;
    private const double AxisRoomPoints = 40;

    // Round a plot with equal scales: its vertical axis, its colour scale, and its horizontal axis with the padding.
    private const double LeftRoomPoints = 36;
    private const double RightRoomPoints = 60;
    private const double BelowRoomPoints = 36;

    /// <summary>A square or round plot grows no wider than this, so that one across a page is not too tall.</summary>
    private const double WidestSquarePoints = 300;

    public double WidthPoints => widthPoints;

    public double HeightPoints => Math.Max(1, panels.Sum(HeightOf));

    /// <summary>The width inside the axes of a plot with equal scales.</summary>
    public static double EqualWidthOf(double sheetPoints) =>
        Math.Min(WidestSquarePoints, sheetPoints - LeftRoomPoints - RightRoomPoints);

    public void DrawOn(Sheet sheet)
    {
        double top = 0;
        foreach (Chart chart in panels)
        {
            PlotModel model = Frame(chart);
            if (chart.HasEqualScales)
            {
                double sparePoints = (widthPoints - LeftRoomPoints - RightRoomPoints - EqualWidthOf(widthPoints)) / 2;
                model.Padding = new OxyThickness(sparePoints, 2, sparePoints, 2);
                model.PlotMargins = new OxyThickness(LeftRoomPoints, 4, RightRoomPoints, BelowRoomPoints - 8);
            }

            if (chart.Layers is [Balloon balloon])
                BalloonModel.Fill(model, chart, balloon);
            else if (chart.IsPolar)
                PolarModel.Fill(model, chart, widthPoints);
            else
                CartesianModel.Fill(model, chart, widthPoints);
            ((IPlotModel)model).Update(updateData: true);
            ((IPlotModel)model).Render(sheet, new OxyRect(0, top, widthPoints, HeightOf(chart)));

            // OxyPlot would only write its failure into the picture.
            if (model.GetLastPlotException() is { } failure)
                throw new InvalidOperationException($"The plot {chart.Name} could not be drawn.", failure);
            top += HeightOf(chart);
        }
    }

    private double HeightOf(Chart chart)
    {
        double titlePoints = withTitles ? TitlePoints : 0;
        return Math.Round(PlotHeightOf(chart) + (LegendRowsOf(chart) * LegendRowPoints) + titlePoints);
    }

    private double PlotHeightOf(Chart chart)
    {
        if (chart.Layers is [Balloon balloon])
        {
            return (BalloonModel.AspectOf(balloon, chart.Y.Max) * (EqualWidthOf(widthPoints) + LeftRoomPoints))
                + NamedRowPoints;
        }

        if (chart.HasEqualScales)
        {
            return (EqualWidthOf(widthPoints) * (chart.Y.Max - chart.Y.Min) / (chart.X.Max - chart.X.Min))
                + BelowRoomPoints;
        }

        if (chart.IsPolar)
        {
            return PolarModel.IsWholeTurn(chart)
                ? EqualWidthOf(widthPoints) + RightRoomPoints
                : PolarAspect * widthPoints;
        }

        double usual = BaseHeightPoints + (HeightPerWidth * widthPoints);
        double forNamedRows = AxisRoomPoints + (NamedRowPoints * (chart.Y.Labels?.Count ?? 0));
        return Math.Max(usual, forNamedRows);
    }

    /// <summary>OxyPlot wraps the legend only as it draws, but the sheet's height is needed before that.</summary>
    private int LegendRowsOf(Chart chart)
    {
        const double GapPoints = LegendSymbolMarginPoints + LegendSpacingPoints;
        double roomPoints = chart.HasEqualScales ? EqualWidthOf(widthPoints) : widthPoints - LegendInsetPoints;
        int rows = 0;
        double usedPoints = 0;
        foreach (string label in chart.Layers.Select(layer => layer.Label).OfType<string>())
        {
            double itemPoints = Sheet.WidthOf(Marks.Shortened(label), FontPoints) + LegendSymbolPoints + GapPoints;
            if (rows == 0 || usedPoints + itemPoints > roomPoints)
            {
                rows++;
                usedPoints = 0;
            }

            usedPoints += itemPoints;
        }

        return rows;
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
                    LegendSymbolMargin = LegendSymbolMarginPoints,
                    LegendItemSpacing = LegendSpacingPoints,
                    LegendLineSpacing = 1,
                    LegendMargin = 1,
                    LegendPadding = 1,
                },
            },
        };
}
