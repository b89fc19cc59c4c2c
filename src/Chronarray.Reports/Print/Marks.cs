using Chronarray.Reports.Charts;
using OxyPlot;
using OxyPlot.Series;

namespace Chronarray.Reports.Print;

/// <summary>
/// How layers look on paper. Dashes and marker shapes differ with the colours, so that grey print tells them apart too.
/// </summary>
internal static class Marks
{
    /// <summary>Lobes are thinned to columns of this width.</summary>
    public const double ColumnPoints = 0.4;

    private const int LongestLabel = 44;

    // A limit is broad and faint, so that a curve which runs along it still shows.
    private const double CurvePoints = 0.9;
    private const double LimitPoints = 2;
    private const double GuidePoints = 0.35;
    private const double CasingPoints = 1.5;

    // The radii of markers. Past a few hundred, smaller dots keep them from merging.
    private const double RingPoints = 3.5;
    private const double DotPoints = 1.7;
    private const double CrowdedDotPoints = 1;
    private const int MostFullDots = 300;

    /// <summary>Past this many, tiles are squares, since they are too small to look round.</summary>
    private const int MostRoundTiles = 1500;

    // Opacities, out of 255. A band without a label is only a backdrop to its curve.
    private const byte Opaque = 255;
    private const byte LimitOpacity = 120;
    private const byte LabelledBandOpacity = 70;
    private const byte NeutralBandOpacity = 36;
    private const byte BackdropBandOpacity = 32;

    /// <summary>By ink: the lengths of dashes and gaps, in line widths. Null is solid.</summary>
    private static readonly double[]?[] Dashes =
    [
        null,
        null,
        [4, 1.5],
        [1.2, 1.2],
        [5, 1.5, 1.2, 1.5],
        [8, 2],
        [2.5, 2.5],
    ];
    private static readonly MarkerType[] Shapes =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    public static OxyColor Colour(int ink, byte opacity = Opaque)
    {
        string hex = ink == Palette.Neutral ? Palette.NeutralColour : Palette.OnLight[ink % Palette.OnLight.Length];
        return OxyColor.FromAColor(opacity, OxyColor.Parse(hex));
    }

    /// <summary>The ends of a long label say most about which file it is.</summary>
    public static string Shortened(string label) =>
        label.Length <= LongestLabel ? label : $"{label[..(LongestLabel / 2)]}…{label[^(LongestLabel / 2)..]}";

    public static string? Title(Layer layer) => layer.Label is null ? null : Sheet.Verbatim(Shortened(layer.Label));

    /// <param name="line">The layer.</param>
    /// <param name="columnWidth">The width of <see cref="ColumnPoints"/> on the horizontal axis.</param>
    /// <param name="place">Where a point goes.</param>
    public static LineSeries Of(Line line, double columnWidth, Func<double, double, DataPoint> place)
    {
        LineSeries series = line.Stroke == Stroke.Steps ? new StairStepSeries() : new LineSeries();
        bool isLimit = line.Stroke == Stroke.Limit;
        series.Title = Title(line);
        (series.Color, series.StrokeThickness) = line.Stroke switch
        {
            Stroke.Limit => (Colour(line.Ink, LimitOpacity), LimitPoints),
            Stroke.Guide => (OxyColor.FromAColor(LimitOpacity, OxyColors.White), GuidePoints),
            Stroke.Casing => (OxyColors.White, CasingPoints),
            _ => (Colour(line.Ink), CurvePoints),
        };
        series.Dashes = isLimit ? null : Dashes[Math.Max(0, line.Ink) % Dashes.Length];
        series.MinimumSegmentLength = 0;

        IEnumerable<int> kept =
            line.Stroke == Stroke.Lobes ? Envelope.Of(line.X, line.Y, columnWidth) : Enumerable.Range(0, line.X.Length);
        foreach (int i in kept)
        {
            bool isGap = double.IsNaN(line.X[i] + line.Y[i]);
            series.Points.Add(isGap ? DataPoint.Undefined : place(line.X[i], line.Y[i]));
        }

        return series;
    }

    /// <summary>
    /// Beside a colour scale, a scatter series drops the points that have no shade, so those are a line's markers.
    /// </summary>
    public static Series Of(Dots dots)
    {
        double dotSize = dots.X.Length > MostFullDots ? CrowdedDotPoints : DotPoints;
        double size = dots.AreRings ? RingPoints : dotSize;
        if (dots.Shade is { } shade)
        {
            return new ScatterSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = size,
                MarkerStrokeThickness = 0,
                ItemsSource = dots.X.Select((x, i) => new ScatterPoint(x, dots.Y[i], value: shade.Values[i])).ToArray(),
            };
        }

        return new LineSeries
        {
            Title = Title(dots),
            LineStyle = LineStyle.None,
            Color = OxyColors.Transparent,
            MarkerType = dots.AreRings ? MarkerType.Circle : Shapes[Math.Max(0, dots.Ink) % Shapes.Length],
            MarkerSize = size,
            MarkerFill = dots.AreRings ? OxyColors.Transparent : Colour(dots.Ink),
            MarkerStroke = Colour(dots.Ink),
            MarkerStrokeThickness = dots.AreRings ? 1.2 : 0,
            ItemsSource = dots.X.Zip(dots.Y, (x, y) => new DataPoint(x, y)).ToArray(),
        };
    }

    public static Series Of(Tiles tiles, double pointsPerUnit)
    {
        Series series = Of(new Dots(tiles.X, tiles.Y) { Shade = tiles.Shade, Ink = tiles.Ink });
        MarkerType shape = tiles.X.Length > MostRoundTiles ? MarkerType.Square : MarkerType.Circle;

        // Squares touch their neighbours, since thin gaps between them would make false stripes.
        double radiusPoints = pointsPerUnit * tiles.Width * (shape == MarkerType.Square ? 0.6 : 0.5);
        if (series is ScatterSeries shaded)
            (shaded.MarkerType, shaded.MarkerSize) = (shape, radiusPoints);
        else if (series is LineSeries plain)
            (plain.MarkerType, plain.MarkerSize) = (shape, radiusPoints);
        return series;
    }

    /// <summary>An entry in the legend, which the tiles themselves would be too large or too small for.</summary>
    public static Series KeyOf(Tiles tiles) =>
        Of(new Bars([], [], [], Width: 1) { Ink = tiles.Ink, Label = tiles.Label });

    public static AreaSeries Of(Band band, Axis y)
    {
        OxyColor fill = Colour(band.Ink, OpacityOf(band));
        var series = new AreaSeries
        {
            Title = Title(band),
            Fill = fill,
            Color = fill,
            Color2 = OxyColors.Transparent,
            StrokeThickness = 0.01,
            MinimumSegmentLength = 0,
        };
        series.Points.AddRange(band.X.Select((x, i) => new DataPoint(x, Math.Clamp(band.High[i], y.Min, y.Max))));
        series.Points2.AddRange(band.X.Select((x, i) => new DataPoint(x, Math.Clamp(band.Low[i], y.Min, y.Max))));
        return series;
    }

    public static RectangleBarSeries Of(Bars bars)
    {
        var series = new RectangleBarSeries
        {
            Title = Title(bars),
            FillColor = Colour(bars.Ink),
            StrokeThickness = 0,
        };
        foreach ((int i, double at) in bars.At.Index())
        {
            double near = at - (bars.Width / 2);
            double far = at + (bars.Width / 2);
            series.Items.Add(
                bars.IsHorizontal
                    ? new RectangleBarItem(bars.From[i], near, bars.To[i], far)
                    : new RectangleBarItem(near, bars.From[i], far, bars.To[i])
            );
        }
        return series;
    }

    public static HeatMapSeries Of(Map map, Axis y)
    {
        // A viewer that smooths images would blend single rows of pixels.
        int pixelsPerRow = map.IsOfDirections ? 1 : 4;
        double[,] cells = new double[map.Columns, pixelsPerRow * map.Shade.Values.Length / map.Columns];
        for (int row = 0; row < cells.GetLength(1); row++)
        {
            for (int column = 0; column < map.Columns; column++)
            {
                double value = map.Shade.Values[(row / pixelsPerRow * map.Columns) + column];
                cells[column, row] = Math.Clamp(value, map.Shade.Scale.Min, map.Shade.Scale.Max);
            }
        }
        return new HeatMapSeries
        {
            X0 = map.Across.Min,
            X1 = map.Across.Max,
            Y0 = y.Min,
            Y1 = y.Max,
            CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
            Interpolate = false,
            Data = cells,
        };
    }

    private static byte OpacityOf(Band band)
    {
        if (band.Ink == Palette.Neutral)
            return NeutralBandOpacity;
        return band.Label is null ? BackdropBandOpacity : LabelledBandOpacity;
    }
}
