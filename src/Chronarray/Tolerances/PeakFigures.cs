using Chronarray.Antennas;

namespace Chronarray.Studies.Tolerances;

/// <summary>
/// Where built arrays point. An angle that wraps is given within half a turn of the drawn one, so that its percentiles
/// have a meaning.
/// </summary>
internal static class PeakFigures
{
    /// <summary>A peak within this share of its half-power width from broadside has no φ to speak of.</summary>
    private const double BroadsideShare = 0.1;

    /// <summary>The figures that the drawn array's view has, with its angles unwrapped.</summary>
    public static IEnumerable<ReportedFigure> InViewOf(Figures drawn)
    {
        bool leans = drawn.PeakDeg > BroadsideShare * drawn.HpbwDeg;
        foreach (ReportedFigure figure in ReportedFigure.All)
        {
            ReportedFigure? kept = figure.Key switch
            {
                "peak_phi_deg" or "fnbw_y_deg" or "hpbw_y_deg" when drawn.View != ArrayView.Disc => null,
                "peak_phi_deg" => leans ? Unwrapped(figure, drawn) : null,
                "peak_deg" when drawn.View == ArrayView.Horizon => Unwrapped(figure, drawn),
                _ => figure,
            };
            if (kept is not null)
                yield return kept;
        }

        if (drawn.View == ArrayView.Disc)
        {
            yield return new ReportedFigure("pointing_error_deg", "Pointing error", "deg", built =>
                ApartDeg(built, drawn)
            );
        }
    }

    private static ReportedFigure Unwrapped(ReportedFigure figure, Figures drawn)
    {
        double drawnDeg = figure.Read(drawn)!.Value;
        return figure with { Read = built => drawnDeg + Math.IEEERemainder(figure.Read(built)!.Value - drawnDeg, 360) };
    }

    /// <summary>The true angle between two peaks, from the chord between them.</summary>
    private static double ApartDeg(Figures first, Figures second)
    {
        var one = Direction.Of(first.PeakDeg, first.PeakPhiDeg!.Value);
        var other = Direction.Of(second.PeakDeg, second.PeakPhiDeg!.Value);
        return 2 * Units.Degrees(double.Hypot(one.DistanceTo(other), one.W - other.W) / 2);
    }
}
