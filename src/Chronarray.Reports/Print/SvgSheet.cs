using System.Security;
using System.Text;
using OxyPlot;
using static System.FormattableString;

namespace Chronarray.Reports.Print;

/// <summary>Draws SVG, with text as text.</summary>
internal sealed class SvgSheet : Sheet
{
    private const string Namespaces =
        "xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"";

    /// <summary>All but the last have Helvetica's widths.</summary>
    private const string Fonts = "Helvetica, Arial, 'Liberation Sans', Arimo, 'Nimbus Sans', FreeSans, sans-serif";

    private const string Defaults = $"font-family=\"{Fonts}\" stroke-linejoin=\"round\"";

    /// <summary>Viewers differ in which of these keeps them from smoothing an image.</summary>
    private const string Unsmoothed = "image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\"";

    private readonly StringBuilder _svg = new();

    /// <summary>Text comes last, outside every clip, so that a viewer's wider font can't be cut off.</summary>
    private readonly StringBuilder _texts = new();

    private int _clips;

    public static byte[] Render(Layout layout)
    {
        var sheet = new SvgSheet();
        layout.DrawOn(sheet);
        string width = Invariant($"{layout.WidthPoints:0.##}");
        string height = Invariant($"{layout.HeightPoints:0.##}");
        string svg = $"""
            <?xml version="1.0" encoding="utf-8"?>
            <svg {Namespaces} width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" {Defaults}>
            <rect width="100%" height="100%" fill="#FFFFFF"/>
            {sheet._svg}{sheet._texts}</svg>

            """;
        return Encoding.UTF8.GetBytes(svg);
    }

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        string style = Style(fill, stroke, thickness);
        Add($"<circle cx=\"{rect.Center.X:0.##}\" cy=\"{rect.Center.Y:0.##}\" r=\"{rect.Width / 2:0.##}\"{style}/>");
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        _clips++;
        string id = Invariant($"clip{_clips}");
        Add($"<clipPath id=\"{id}\"><rect {Place(clippingRectangle)}/></clipPath><g clip-path=\"url(#{id})\">");
    }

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
        string position = Invariant($"x=\"{anchor.X:0.##}\" y=\"{anchor.Y + baseline:0.##}\"");
        string style = Invariant($"font-size=\"{fontSize}\" text-anchor=\"{side}\"{turn}{Paint("fill", colour)}");

        // A viewer that has only a wider font fits it to the room that the layout gave it.
        string length = Invariant($"textLength=\"{WidthOf(text, fontSize):0.##}\" lengthAdjust=\"spacingAndGlyphs\"");
        _texts.Append($"<text {position} {length} {style}>").Append(SecurityElement.Escape(text)).Append("</text>\n");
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
        string shape = isClosed ? "polygon" : "polyline";
        string corners = string.Join(' ', points.Select(point => Invariant($"{point.X:0.###},{point.Y:0.###}")));
        string dashLengths = string.Join(' ', dashes.Select(length => Invariant($"{length:0.##}")));
        string dashing = dashes.Length == 0 ? "" : $" stroke-dasharray=\"{dashLengths}\"";
        Add($"<{shape} points=\"{corners}\"{Style(fill, stroke, thickness)}{dashing}/>");
    }

    protected override void Paste(byte[] png, OxyRect area)
    {
        string data = "data:image/png;base64," + Convert.ToBase64String(png);
        Add($"<image {Place(area)} preserveAspectRatio=\"none\" {Unsmoothed} xlink:href=\"{data}\"/>");
    }

    private static string Place(OxyRect area) =>
        Invariant(
            $"x=\"{area.Left:0.##}\" y=\"{area.Top:0.##}\" width=\"{area.Width:0.##}\" height=\"{area.Height:0.##}\""
        );

    private static string Style(OxyColor fill, OxyColor stroke, double thickness)
    {
        string style = Paint("fill", fill);
        if (stroke.IsVisible() && thickness > 0)
            style += Invariant($"{Paint("stroke", stroke)} stroke-width=\"{thickness:0.##}\"");
        return style;
    }

    private static string Paint(string part, OxyColor colour)
    {
        if (colour.IsInvisible())
            return $" {part}=\"none\"";

        string opacity = colour.A == 255 ? "" : Invariant($" {part}-opacity=\"{colour.A / 255.0:0.##}\"");
        return $" {part}=\"#{colour.R:X2}{colour.G:X2}{colour.B:X2}\"{opacity}";
    }

    private void Add(FormattableString element) => _svg.Append(Invariant(element)).Append('\n');
}
