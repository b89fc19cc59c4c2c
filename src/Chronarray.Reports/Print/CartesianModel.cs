using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;
using Axis = Chronarray.Reports.Charts.Axis;

namespace Chronarray.Reports.Print;

/// <summary>A chart on Cartesian axes.</summary>
internal static class CartesianModel
{
    public static readonly OxyColor GridColour = OxyColor.FromRgb(220, 220, 220);

    public static readonly OxyPalette ScalePalette = OxyPalette.Interpolate(
        ScaleColours,
        [.. Palette.Scale.Select(OxyColor.Parse)]
    );

    private const int ScaleColours = 128;

    /// <summary>About the width that the vertical axis and its labels take from the plot.</summary>
    private const double AxisRoomPoints = 40;

    /// <summary>
    /// A point is drawn at most this many plots' heights below the axis, so that no viewer overflows.
    /// </summary>
    private const double DeepestHeights = 10;

    private const int MostTicks = 8;

    // Labels of five digits or more are wide, so fewer of them fit side by side.
    private const double WideLabel = 1e4;
    private const int MostWideTicks = 5;

    /// <summary>A tick this near to 0 is 0, missed by rounding.</summary>
    private const double Rounding = 1e-12;

    public static void Fill(PlotModel model, Chart chart, double widthPoints)
    {
        model.Axes.Add(Styled(chart.X.IsLog ? new LogarithmicAxis() : new LinearAxis(), chart.X, AxisPosition.Bottom));
        model.Axes.Add(Styled(chart.Y.IsLog ? new LogarithmicAxis() : new LinearAxis(), chart.Y, AxisPosition.Left));
        if (chart.Layers.Select(ShadingOf).OfType<Shading>().FirstOrDefault() is { } shading)
            model.Axes.Add(ColourScale(shading.Scale));

        if (chart.HasEqualScales)
        {
            model.PlotType = PlotType.Cartesian;
            foreach (OxyPlot.Axes.Axis axis in model.Axes)
                axis.MajorGridlineStyle = LineStyle.None;
        }

        double columnWidth = (chart.X.Max - chart.X.Min) * Marks.ColumnPoints / (widthPoints - AxisRoomPoints);
        double lowest = chart.Y.IsLog ? 0 : chart.Y.Min - (DeepestHeights * (chart.Y.Max - chart.Y.Min));
        foreach (Layer layer in chart.Layers)
        {
            Series series = layer switch
            {
                Line line => Marks.Of(line, columnWidth, (x, y) => new DataPoint(x, Math.Max(y, lowest))),
                Band band => Marks.Of(band, chart.Y),
                Bars bars => Marks.Of(bars),
                Dots dots => Marks.Of(dots),
                Tiles tiles => Marks.Of(tiles, Layout.EqualWidthOf(widthPoints) / (chart.X.Max - chart.X.Min)),
                _ => Marks.Of((Map)layer, chart.Y),
            };
            model.Series.Add(series);
            if (layer is Tiles { Label: not null } named)
                model.Series.Add(Marks.KeyOf(named));
        }
    }

    /// <summary>With a true minus sign, and without the rounding errors of stepping.</summary>
    public static string Tick(double value) =>
        Math.Abs(value) < Rounding ? "0" : Invariant($"{value:G9}").Replace('-', '−');

    /// <summary>A power of ten, after its multiple if the tick lies between two.</summary>
    public static string LogTick(double value)
    {
        double exponent = Math.Floor(Math.Log10(value) + Rounding);
        double multiple = Math.Round(value / Math.Pow(10, exponent), 2);
        string power = $"10^{{{Tick(exponent)}}}";
        return multiple == 1 ? power : $"{Tick(multiple)}×{power}";
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that makes at most this many steps.</summary>
    public static double StepFor(double span, int mostSteps)
    {
        double leastStep = span / mostSteps;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        int multiple = (leastStep / decade) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return decade * multiple;
    }

    private static Shading? ShadingOf(Layer layer) =>
        (layer as Map)?.Shade ?? (layer as Dots)?.Shade ?? (layer as Tiles)?.Shade;

    public static LinearColorAxis ColourScale(Axis axis)
    {
        var scale = new LinearColorAxis
        {
            Palette = ScalePalette,
            InvalidNumberColor = OxyColor.FromAColor(0, OxyColors.White),
            RenderAsImage = true,
        };
        Styled(scale, axis, AxisPosition.Right);
        scale.MajorGridlineStyle = LineStyle.None;

        // OxyPlot takes the bar's width from the ticks' length.
        scale.MajorTickSize = 8;
        return scale;
    }

    private static OxyPlot.Axes.Axis Styled(OxyPlot.Axes.Axis drawn, Axis axis, AxisPosition position)
    {
        drawn.Position = position;
        drawn.Minimum = axis.Min;
        drawn.Maximum = axis.Max;

        drawn.Title = axis.Labels is null ? Sheet.Verbatim(axis.Title) : null;
        drawn.AxisTitleDistance = position == AxisPosition.Bottom || axis.IsLog ? 4 : 7;
        drawn.ClipTitle = false;

        // Grid lines stand in for tick marks.
        drawn.MajorGridlineStyle = LineStyle.Solid;
        drawn.MajorGridlineColor = GridColour;
        drawn.MajorGridlineThickness = 0.4;
        drawn.MajorTickSize = 0;
        drawn.MinorTickSize = 0;
        drawn.TicklineColor = OxyColors.Transparent;
        drawn.AxisTickToLabelDistance = 3;
        drawn.IntervalLength = 30;

        drawn.LabelFormatter = value => LabelAt(value, axis);
        if (!axis.IsLog)
        {
            drawn.MajorStep = TickStep(axis, position);
            drawn.MinorStep = drawn.MajorStep;
        }

        return drawn;
    }

    private static double TickStep(Axis axis, AxisPosition position)
    {
        if (axis.Labels is not null)
            return 1;
        if (axis.Step is { } given)
            return given;

        bool labelsAreWide = position == AxisPosition.Bottom && axis.Max >= WideLabel;
        double step = StepFor(axis.Max - axis.Min, labelsAreWide ? MostWideTicks : MostTicks);
        return axis.IsWhole ? Math.Max(1, step) : step;
    }

    private static string LabelAt(double value, Axis axis)
    {
        if (axis.IsLog)
            return LogTick(value);
        if (axis.Labels is { } labels)
            return Sheet.Verbatim(Marks.Shortened(labels[(int)Math.Round(value)]));
        return Tick(value);
    }
}
