using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Axes;
using static System.FormattableString;
using Axis = Chronarray.Reports.Charts.Axis;

namespace Chronarray.Reports.Print;

/// <summary>A chart on Cartesian axes.</summary>
internal static class FlatModel
{
    public static readonly OxyColor GridColour = OxyColor.FromRgb(220, 220, 220);

    public static void Fill(PlotModel model, Chart chart, double widthPoints)
    {
        model.Axes.Add(Styled(chart.X.IsLog ? new LogarithmicAxis() : new LinearAxis(), chart.X, AxisPosition.Bottom));
        model.Axes.Add(Styled(chart.Y.IsLog ? new LogarithmicAxis() : new LinearAxis(), chart.Y, AxisPosition.Left));
        if (
            chart
                .Layers.Select(layer => (layer as Map)?.Shade ?? (layer as Dots)?.Shade)
                .FirstOrDefault(shade => shade is not null) is
            { } shading
        )
        {
            var scale = new LinearColorAxis
            {
                Palette = OxyPalette.Interpolate(128, [.. Palette.Scale.Select(OxyColor.Parse)]),
                RenderAsImage = true,
            };
            model.Axes.Add(Styled(scale, shading.Scale, AxisPosition.Right));
            (scale.MajorGridlineStyle, scale.MajorTickSize) = (LineStyle.None, 8);
        }

        // Keeps a point far below the axis from overflowing a viewer's coordinates.
        double lowest = chart.Y.IsLog ? 0 : chart.Y.Min - (10 * (chart.Y.Max - chart.Y.Min));
        foreach (Layer layer in chart.Layers)
        {
            model.Series.Add(
                layer switch
                {
                    Line line => Marks.Of(
                        line,
                        (chart.X.Max - chart.X.Min) * Marks.ColumnPoints / (widthPoints - 40),
                        (x, y) => new DataPoint(x, Math.Max(y, lowest))
                    ),
                    Band band => Marks.Of(band, chart.Y),
                    Bars bars => Marks.Of(bars),
                    Dots dots => Marks.Of(dots),
                    _ => Marks.Of((Map)layer, chart.Y),
                }
            );
        }
    }

    /// <summary>With a true minus sign, and without the rounding errors of stepping.</summary>
    public static string Tick(double value) =>
        (Math.Abs(value) < 1e-12 ? "0" : Invariant($"{value:G9}")).Replace('-', '−');

    /// <summary>The least of 1, 2 and 5 times a power of ten that makes at most this many steps.</summary>
    public static double StepFor(double span, int mostSteps)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(span / mostSteps)));
        return decade
            * (span / mostSteps / decade) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }

    private static OxyPlot.Axes.Axis Styled(OxyPlot.Axes.Axis drawn, Axis axis, AxisPosition position)
    {
        (drawn.Position, drawn.Title, drawn.Minimum, drawn.Maximum) = (
            position,
            axis.Labels is null ? Sheet.Verbatim(axis.Title) : null,
            axis.Min,
            axis.Max
        );
        (drawn.MajorGridlineStyle, drawn.MajorGridlineColor, drawn.MajorGridlineThickness) = (
            LineStyle.Solid,
            GridColour,
            0.4
        );
        (drawn.MajorTickSize, drawn.MinorTickSize, drawn.TicklineColor) = (0, 0, OxyColors.Transparent);
        (drawn.AxisTickToLabelDistance, drawn.AxisTitleDistance, drawn.ClipTitle, drawn.IntervalLength) = (
            3,
            position == AxisPosition.Bottom || axis.IsLog ? 4 : 7,
            false,
            30
        );
        if (axis.IsLog)
        {
            drawn.LabelFormatter = value => $"10^{{{Tick(Math.Round(Math.Log10(value), 2))}}}";
            return drawn;
        }
        double step = StepFor(axis.Max - axis.Min, position == AxisPosition.Bottom && axis.Max >= 1e4 ? 5 : 8);
        drawn.MajorStep = drawn.MinorStep = axis.Labels is not null
            ? 1
            : axis.Step ?? (axis.IsWhole ? Math.Max(1, step) : step);
        drawn.LabelFormatter = axis.Labels is { } labels
            ? place => Sheet.Verbatim(Marks.Shortened(labels[(int)Math.Round(place)]))
            : Tick;
        return drawn;
    }
}
