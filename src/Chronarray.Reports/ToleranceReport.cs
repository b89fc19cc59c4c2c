using Chronarray.Studies.Tolerances;
using static Chronarray.Reports.HtmlReport;

namespace Chronarray.Reports;

/// <summary>A tolerance run as one page.</summary>
internal static class ToleranceReport
{
    /// <summary>A plot reaches this far below the level that the band's top exceeds at half of the angles.</summary>
    private const double DepthDb = 25;

    public static string Render(ToleranceResult result, bool holds)
    {
        string subject = string.IsNullOrWhiteSpace(result.Spec?.Title) ? $"an array of {result.Design.Elements.Count} elements" : result.Spec.Title;
        return Page(Escape($"Tolerances: {subject}"), $"""
            <div class="verdict {(holds ? "holds" : "fails")}"><strong>{Escape(ToleranceText.Headline(result))}</strong>
            {string.Concat(ToleranceText.Remarks(result).Select(remark => $"<p>{Escape(remark)}</p>"))}</div>
            <p class="note">Seed {result.Options.Seed}.</p>
            <section>{string.Concat(ToleranceText.Tables(result).Select(Table))}</section>
            <h2>Patterns</h2>
            <p class="note">At each angle, 90 % of the built arrays lie in the band. The blue line is their median, and the grey one the design as drawn.</p>
            <section>{string.Concat(result.Bands.Where(band => band.HighDb.Max() > Antennas.Units.FloorDb).Select(Draw))}</section>
            """, result.Spec);
    }

    private static string Draw(PatternBand band)
    {
        double bottomDb = Math.Min(-50, band.HighDb.Order().ElementAt(band.HighDb.Count / 2) - DepthDb);
        var plot = new Plot(new Axis("Angle from broadside (°)", -90, 90, 30), Axis.Over("dB from the carrier's peak", 10 * Math.Floor(bottomDb / 10), Math.Max(0, Math.Ceiling(band.HighDb.Max() - 1e-3))));
        plot.Trace("band", band.AnglesDeg.Zip(band.HighDb).Concat(band.AnglesDeg.Zip(band.LowDb).Reverse()));
        plot.Trace("curve opposite", band.AnglesDeg.Zip(band.NominalDb));
        plot.Trace("curve", band.AnglesDeg.Zip(band.MedianDb));
        return plot.ToFigure(band.Harmonic == 0 ? "Carrier" : $"Harmonic {band.Harmonic}");
    }
}
