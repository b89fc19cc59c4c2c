using Chronarray.Formats;
using Chronarray.Reports.Charts;

namespace Chronarray.Reports.Print;

/// <summary>How charts become files.</summary>
internal sealed record PrintOptions
{
    /// <summary>A column of an IEEE journal.</summary>
    public const double ColumnMm = 88.9;

    /// <summary>Both of its columns.</summary>
    public const double PageMm = 181.9;

    private const double MmPerInch = 25.4;

    public static readonly string[] Formats = ["svg", "pdf", "png"];

    public double WidthMm { get; init; } = ColumnMm;

    public int Dpi { get; init; } = 600;

    /// <summary>A format's name as <see cref="Formats"/> has it.</summary>
    /// <exception cref="InputException">There is no such format.</exception>
    public static string Format(string name) =>
        Array.Find(Formats, format => format == Spelling.Canonical(name))
        ?? throw new InputException(
            $"There is no picture format {Source.Quote(name)}. {Spelling.Suggest(name, Formats)}"
        );

    /// <summary>
    /// One chart without its title, which is for a caption to give; or several below each other, with theirs.
    /// </summary>
    /// <exception cref="InputException">The format is unknown, or can't be drawn on this machine.</exception>
    public byte[] Render(IReadOnlyList<Chart> panels, string format, bool withTitles = false)
    {
        double widthPoints = Math.Round(WidthMm * Sheet.PointsPerInch / MmPerInch, 1);
        var layout = new Layout(panels, widthPoints, withTitles);
        try
        {
            return Format(format) switch
            {
                "svg" => SvgSheet.Render(layout),
                "pdf" => SkiaSheet.Pdf(layout),
                _ => SkiaSheet.Png(layout, Dpi),
            };
        }
        catch (Exception e) when (e.GetBaseException() is DllNotFoundException)
        {
            throw new InputException(
                "PDF and PNG need Skia, which this package has for 64-bit Linux, Windows and macOS only. Ask for SVG.",
                e
            );
        }
    }
}
