using OxyPlot;
using SkiaSharp;

namespace Chronarray.Reports.Print;

/// <summary>Draws PDF and PNG, in a font that it carries, so that they need none on the machine.</summary>
internal sealed class SkiaSheet(SKCanvas canvas) : Sheet
{
    /// <summary>For whatever Skia can't put in a PDF as vectors.</summary>
    private const float PdfRasterDpi = 720;

    /// <summary>Above 100, Skia stores a PDF's images without loss, and not as JPEG.</summary>
    private const int LosslessQuality = 101;

    private static readonly SKTypeface Typeface = SKTypeface.FromStream(
        typeof(SkiaSheet).Assembly.GetManifestResourceStream("LiberationSans-Regular.ttf")
    );

    public static byte[] Pdf(Layout layout)
    {
        var metadata = new SKDocumentPdfMetadata
        {
            Producer = "Chronarray",
            RasterDpi = PdfRasterDpi,
            EncodingQuality = LosslessQuality,
        };
        using var pdf = new MemoryStream();
        using (var document = SKDocument.CreatePdf(pdf, metadata))
        {
            SKCanvas page = document.BeginPage((float)layout.WidthPoints, (float)layout.HeightPoints);
            layout.DrawOn(new SkiaSheet(page));
            document.Close();
        }

        return pdf.ToArray();
    }

    public static byte[] Png(Layout layout, int dpi)
    {
        float scale = dpi / PointsPerInch;
        int widthPixels = (int)Math.Round(layout.WidthPoints * scale);
        int heightPixels = (int)Math.Round(layout.HeightPoints * scale);
        var format = new SKImageInfo(widthPixels, heightPixels, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var surface = SKSurface.Create(format);
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(scale);
        layout.DrawOn(new SkiaSheet(surface.Canvas));
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, quality: 100);
        return PngDensity.Stamp(png.AsSpan(), dpi);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(RectOf(clippingRectangle), antialias: true);
    }

    protected override void ResetClip() => canvas.Restore();

    protected override void Write(
        string text,
        ScreenPoint anchor,
        double baseline,
        double rotationDeg,
        HorizontalAlignment alignment,
        double fontSize,
        OxyColor colour
    )
    {
        using var font = new SKFont(Typeface, (float)fontSize)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

        // For a character that the font lacks, the whole text is set in one of the machine's fonts.
        int missing = text.EnumerateRunes().FirstOrDefault(rune => !font.ContainsGlyph(rune.Value)).Value;
        if (missing > 0 && SKFontManager.Default.MatchCharacter(missing) is { } fallback)
            font.Typeface = fallback;

        // OxyPlot counts left, centre and right from −1, and Skia from 0.
        var align = (SKTextAlign)((int)alignment + 1);
        using SKPaint paint = PaintOf(colour);
        canvas.Save();
        canvas.Translate((float)anchor.X, (float)anchor.Y);
        canvas.RotateDegrees((float)rotationDeg);
        canvas.DrawText(text, 0, (float)baseline, align, font, paint);
        canvas.Restore();
    }

    protected override void Trace(
        IList<ScreenPoint> points,
        bool isClosed,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        double[] dashes
    )
    {
        using var builder = new SKPathBuilder();
        builder.AddPoly(points.Select(point => new SKPoint((float)point.X, (float)point.Y)).ToArray(), isClosed);
        using SKPath path = builder.Detach();
        if (fill.IsVisible())
        {
            using SKPaint inside = PaintOf(fill);
            canvas.DrawPath(path, inside);
        }
        if (stroke.IsInvisible() || thickness <= 0)
            return;
        using SKPaint pen = PaintOf(stroke);
        using SKPathEffect? dashing =
            dashes.Length == 0 ? null : SKPathEffect.CreateDash(Array.ConvertAll(dashes, length => (float)length), 0);
        pen.IsStroke = true;
        pen.StrokeWidth = (float)thickness;
        pen.StrokeJoin = SKStrokeJoin.Round;
        pen.PathEffect = dashing;
        canvas.DrawPath(path, pen);
    }

    protected override void Paste(byte[] png, OxyRect area)
    {
        using var image = SKImage.FromEncodedData(png);
        canvas.DrawImage(image, RectOf(area), new SKSamplingOptions(SKFilterMode.Nearest));
    }

    private static SKRect RectOf(OxyRect area) =>
        new((float)area.Left, (float)area.Top, (float)area.Right, (float)area.Bottom);

    private static SKPaint PaintOf(OxyColor colour) =>
        new() { Color = new SKColor(colour.R, colour.G, colour.B, colour.A), IsAntialias = true };
}
