using System.Security;
using System.Text;
using OxyPlot;
using static System.FormattableString;

namespace Chronarray.Reports.Print;

/// <summary>Draws SVG, with text as text.</summary>
internal sealed class SvgSheet : Sheet
{
    private readonly StringBuilder _svg = new();
    private int _clips;

    public static byte[] Render(Layout layout)
    {
        var sheet = new SvgSheet();
        layout.DrawOn(sheet);
        return Encoding.UTF8.GetBytes(
            Invariant(
                $"""
                <?xml version="1.0" encoding="utf-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{layout.WidthPoints:0.##}pt" height="{layout.HeightPoints:0.##}pt" viewBox="0 0 {layout.WidthPoints:0.##} {layout.HeightPoints:0.##}" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round">
                <rect width="100%" height="100%" fill="#FFFFFF"/>
                {sheet._svg}</svg>

                """
            )
        );
    }

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) =>
        Add(
            $"<circle cx=\"{rect.Center.X:0.##}\" cy=\"{rect.Center.Y:0.##}\" r=\"{rect.Width / 2:0.##}\"{Style(fill, stroke, thickness)}/>"
        );

    protected override void SetClip(OxyRect clippingRectangle) =>
        Add(
            $"<clipPath id=\"clip{++_clips}\"><rect {Place(clippingRectangle)}/></clipPath><g clip-path=\"url(#clip{_clips})\">"
        );

    protected override void ResetClip() => Add($"</g>");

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
        string turn =
            rotationDeg == 0 ? "" : Invariant($" transform=\"rotate({rotationDeg} {anchor.X:0.##} {anchor.Y:0.##})\"");
        string side = alignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        Add(
            $"<text x=\"{anchor.X:0.##}\" y=\"{anchor.Y + baseline:0.##}\" font-size=\"{fontSize}\" text-anchor=\"{side}\"{turn}{Paint("fill", colour)}>{SecurityElement.Escape(text)}</text>"
        );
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
        string dashing =
            dashes.Length == 0
                ? ""
                : $" stroke-dasharray=\"{string.Join(' ', dashes.Select(length => Invariant($"{length:0.##}")))}\"";
        Add(
            $"<{(isClosed ? "polygon" : "polyline")} points=\"{string.Join(' ', points.Select(point => Invariant($"{point.X:0.###},{point.Y:0.###}")))}\"{Style(fill, stroke, thickness)}{dashing}/>"
        );
    }

    protected override void Paste(byte[] png, OxyRect area) =>
        Add(
            $"<image {Place(area)} preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>"
        );

    private static string Place(OxyRect area) =>
        Invariant(
            $"x=\"{area.Left:0.##}\" y=\"{area.Top:0.##}\" width=\"{area.Width:0.##}\" height=\"{area.Height:0.##}\""
        );

    private static string Style(OxyColor fill, OxyColor stroke, double thickness) =>
        Paint("fill", fill)
        + (
            stroke.IsVisible() && thickness > 0
                ? Invariant($"{Paint("stroke", stroke)} stroke-width=\"{thickness:0.##}\"")
                : ""
        );

    private static string Paint(string part, OxyColor colour) =>
        colour.IsInvisible()
            ? $" {part}=\"none\""
            : $" {part}=\"#{colour.R:X2}{colour.G:X2}{colour.B:X2}\""
                + (colour.A == 255 ? "" : Invariant($" {part}-opacity=\"{colour.A / 255.0:0.##}\""));

    private void Add(FormattableString element) => _svg.Append(Invariant(element)).Append('\n');
}
