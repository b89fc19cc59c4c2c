using System.Text;
using Chronarray.Formats;
using OxyPlot;

namespace Chronarray.Reports.Print;

/// <summary>
/// A surface measured in points. Text has Helvetica's widths on every one, so all formats are laid out alike.
/// </summary>
internal abstract class Sheet : ClippingRenderContext
{
    public const float PointsPerInch = 72;

    private const double AscentEms = 0.9;
    private const double LineEms = 1.15;

    /// <summary>The East Asian scripts begin here, and their characters are square.</summary>
    private const int FirstSquareCharacter = 0x2E80;

    /// <summary>An unseen character. It keeps OxyPlot from finding "_{" or "^{", and is never drawn.</summary>
    private const string Joiner = "\u2060";

    protected Sheet() => RendersToScreen = false;

    /// <summary>A user's text, safe from OxyPlot's markup for subscripts and superscripts.</summary>
    public static string Verbatim(string text) => PlainText.Of(text).Replace("{", Joiner + "{");

    public static double WidthOf(string text, double fontSize)
    {
        double width = 0;
        foreach (Rune rune in text.Replace(Joiner, "").EnumerateRunes())
            width += WidthOf(rune, fontSize);
        return width;
    }

    public sealed override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(WidthOf(text, fontSize), LineEms * fontSize);

    public sealed override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
            return;

        // Both alignments count −1, 0 and 1 from the left or the top.
        double baseline = fontSize * (AscentEms - (LineEms * ((int)valign + 1) / 2));

        // XML does not allow these two code points.
        IEnumerable<Rune> runes = text.Replace(Joiner, "")
            .EnumerateRunes()
            .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune);
        Write(string.Concat(runes), p, baseline, rotate, halign, fontSize, fill);
    }

    public sealed override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        double[] dashes = dashArray is null ? [] : Array.ConvertAll(dashArray, length => length * thickness);
        Trace(points, isClosed: false, fill: OxyColors.Undefined, stroke, thickness, dashes);
    }

    public sealed override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Trace(points, isClosed: true, fill, stroke, thickness, dashes: []);

    public sealed override void DrawImage(
        OxyImage source,
        double srcX,
        double srcY,
        double srcWidth,
        double srcHeight,
        double destX,
        double destY,
        double destWidth,
        double destHeight,
        double opacity,
        bool interpolate
    ) => Paste(source.GetData(), new OxyRect(destX, destY, destWidth, destHeight));

    /// <summary>Text whose baseline lies this far below an anchor, turned about the anchor.</summary>
    protected abstract void Write(
        string text,
        ScreenPoint anchor,
        double baseline,
        double rotationDeg,
        HorizontalAlignment alignment,
        double fontSize,
        OxyColor colour
    );

    protected abstract void Trace(
        IList<ScreenPoint> points,
        bool isClosed,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        double[] dashes
    );

    protected abstract void Paste(byte[] png, OxyRect area);

    private static double WidthOf(Rune rune, double fontSize)
    {
        if (rune.Value >= FirstSquareCharacter)
            return fontSize;

        // OxyPlot knows the widths of few characters. Any other is taken to be as wide as a digit.
        string measured = rune.IsAscii || rune.Value == '°' ? rune.ToString() : "0";
        StandardFonts.Helvetica.RegularFont.Measure(measured, fontSize, out double width, out _);
        return width;
    }
}
