using System.Text;
using Chronarray.Formats;
using OxyPlot;

namespace Chronarray.Reports.Print;

/// <summary>A surface measured in points. Text has Helvetica's widths on every one, so all formats are laid out alike.</summary>
internal abstract class Sheet : ClippingRenderContext
{
    private const double AscentEms = 0.9,
        LineEms = 1.15;
    private const string Joiner = "\u2060";

    protected Sheet() => RendersToScreen = false;

    /// <summary>A user's text, safe from OxyPlot's markup for subscripts and superscripts.</summary>
    public static string Verbatim(string text) => PlainText.Of(text).Replace("{", Joiner + "{");

    public static double WidthOf(string text, double fontSize)
    {
        double width = 0;
        foreach (Rune rune in text.Replace(Joiner, "").EnumerateRunes())
        {
            StandardFonts.Helvetica.RegularFont.Measure(
                rune.IsAscii || rune.Value == '°' ? rune.ToString() : "0",
                fontSize,
                out double own,
                out _
            );
            width += rune.Value >= 0x2E80 ? fontSize : own;
        }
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
        Write(
            string.Concat(
                text.Replace(Joiner, "")
                    .EnumerateRunes()
                    .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune)
            ),
            p,
            baseline,
            rotate,
            halign,
            fontSize,
            fill
        );
    }

    public sealed override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) =>
        Trace(
            points,
            isClosed: false,
            OxyColors.Undefined,
            stroke,
            thickness,
            dashArray is null ? [] : Array.ConvertAll(dashArray, length => length * thickness)
        );

    public sealed override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Trace(points, isClosed: true, fill, stroke, thickness, []);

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
}
