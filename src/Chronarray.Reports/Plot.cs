using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>An axis, with a tick at each multiple of its step; none when the step is 0.</summary>
internal sealed record Axis(string Label, double Min, double Max, double Step)
{
    public static Axis Over(string label, double min, double max)
    {
        double rough = (max - min) / 8, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return new Axis(label, min, max, decade * (rough / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
    }

    public double Fraction(double value) => Math.Clamp((value - Min) / (Max - Min), 0, 1);

    public List<double> Ticks()
    {
        List<double> ticks = [];
        for (double k = Math.Ceiling(Min / Step); Step > 0 && k * Step <= Max + 1e-9; k++)
            ticks.Add(k * Step + 0.0);
        return ticks;
    }
}

/// <summary>One inline SVG plot, drawn in the axes' units. Styles are classes of report.css.</summary>
internal sealed class Plot(Axis x, Axis y)
{
    /// <summary>The width of the drawing area.</summary>
    public const int Columns = 540;

    private const int Rows = 220, Left = 52, Top = 16, Right = 14, Bottom = 42;

    private readonly StringBuilder marks = new();

    /// <summary>Draws values that are evenly spread over the x axis, one to a column.</summary>
    public void Curve(string style, double[] values)
    {
        marks.Append("<polyline class=\"").Append(style).Append("\" points=\"");
        for (int column = 0; column < values.Length; column++)
            marks.Append(CultureInfo.InvariantCulture, $"{Left + column},{(int)(10 * Y(values[column]))} ");

        // Whole tenths of a pixel are much quicker to write than decimals.
        marks.Append("\" transform=\"translate(.5) scale(1 .1)\"/>");
    }

    /// <summary>Draws a line through points; a style with a fill makes it an area.</summary>
    public void Trace(string style, IEnumerable<(double X, double Y)> points)
    {
        marks.Append("<polyline class=\"").Append(style).Append("\" points=\"");
        foreach ((double atX, double atY) in points)
            marks.Append(CultureInfo.InvariantCulture, $"{X(atX):F1},{Y(atY):F1} ");
        marks.Append("\"/>");
    }

    public void Box(string style, double x0, double x1, double y0, double y1) =>
        marks.Append(CultureInfo.InvariantCulture, $"<rect class=\"{style}\" x=\"{X(x0):F1}\" y=\"{Y(y1):F1}\" width=\"{Math.Max(1, X(x1) - X(x0)):F1}\" height=\"{Y(y0) - Y(y1):F1}\"/>");

    public void Line(string style, double x0, double x1, double level) =>
        marks.Append(CultureInfo.InvariantCulture, $"<path class=\"{style}\" d=\"M{X(x0):F1} {Y(level):F1}H{Math.Max(X(x1), X(x0) + 1):F1}\"/>");

    /// <summary>Draws a circle with these SVG attributes, and a note that shows when it is pointed at.</summary>
    public void Dot(string attributes, double atX, double atY, string note) =>
        marks.Append(CultureInfo.InvariantCulture, $"<circle cx=\"{X(atX):F1}\" cy=\"{Y(atY):F1}\" {attributes}><title>{note}</title></circle>");

    /// <summary>Writes a label a number of pixels below a point.</summary>
    public void Label(string text, double atX, double atY, double pixelsDown) => marks.Append(Text(text, X(atX), Y(atY) + pixelsDown));

    public string ToFigure(string caption)
    {
        var svg = new StringBuilder($"<figure><figcaption>{caption}</figcaption><svg role=\"img\" aria-label=\"{caption}\" viewBox=\"0 0 {Left + Columns + Right} {Top + Rows + Bottom}\">");
        foreach (double tick in x.Ticks())
            svg.Append(Invariant($"<path class=\"grid\" d=\"M{X(tick):F1} {Top}v{Rows}\"/>")).Append(Text(Invariant($"{tick:G6}"), X(tick), Top + Rows + 16));
        foreach (double tick in y.Ticks())
            svg.Append(Invariant($"<path class=\"grid\" d=\"M{Left} {Y(tick):F1}h{Columns}\"/><text class=\"end\" x=\"{Left - 6}\" y=\"{Y(tick) + 4:F1}\">{tick:G6}</text>"));
        return svg.Append(marks).Append(Text(x.Label, Left + Columns / 2, Top + Rows + 35))
            .Append(Invariant($"<text transform=\"translate(13 {Top + Rows / 2}) rotate(-90)\">{y.Label}</text>"))
            .Append(Invariant($"<rect class=\"frame\" x=\"{Left}\" y=\"{Top}\" width=\"{Columns}\" height=\"{Rows}\"/></svg></figure>\n")).ToString();
    }

    private static string Text(string text, double pixelX, double pixelY) => Invariant($"<text x=\"{pixelX:F1}\" y=\"{pixelY:F1}\">{text.Replace("<", "&lt;")}</text>");

    private double X(double value) => Left + Columns * x.Fraction(value);

    private double Y(double value) => Top + Rows * (1 - y.Fraction(value));
}
