using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Formats.Exports;

/// <summary>Planar designs in closed form, and their fields as plain sums.</summary>
internal static class PlanarDesigns
{
    /// <summary>Rows of four. The phases steer the carrier, and the delays steer harmonic 1.</summary>
    public static Design Panel(
        (double Theta, double Phi) carrier,
        (double Theta, double Phi) first,
        double spacing = 0.5
    ) => Steered(Enumerable.Range(0, 16).Select(n => (spacing * (n % 4), spacing * (n / 4))), carrier, first);

    /// <summary>Twelve elements round a middle that is not the origin, looking round the horizon.</summary>
    public static Design Ring(double carrierDeg, double firstDeg)
    {
        IEnumerable<(double, double)> places = Enumerable
            .Range(0, 12)
            .Select(n => (2 + (0.8 * double.CosPi(n / 6.0)), -1 + (0.8 * double.SinPi(n / 6.0))));
        return Steered(places, (90, carrierDeg), (90, firstDeg)).On(new Hardware { LooksRoundHorizon = true });
    }

    /// <summary>For isotropic elements and ideal switches.</summary>
    public static Complex Field(Design design, int harmonic, double thetaDeg, double phiDeg)
    {
        Complex sum = 0;
        foreach (Element e in design.Elements)
        {
            double pulse = harmonic == 0 ? e.Duration : double.SinPi(harmonic * e.Duration) / (Math.PI * harmonic);
            double path = Path(e.PositionWavelengths, e.PositionYWavelengths, (thetaDeg, phiDeg));
            double turns = (e.PhaseDeg / 360) - (harmonic * (e.Start + (e.Duration / 2))) + path;
            sum += e.Amplitude * pulse * Complex.FromPolarCoordinates(1, Math.Tau * turns);
        }

        return sum;
    }

    /// <summary>The true angle between two directions.</summary>
    public static double BetweenDeg((double Theta, double Phi) a, (double Theta, double Phi) b)
    {
        double across = double.SinPi(a.Theta / 180) * double.SinPi(b.Theta / 180) * double.CosPi((a.Phi - b.Phi) / 180);
        return 180 * double.AcosPi(Math.Min(1, across + (double.CosPi(a.Theta / 180) * double.CosPi(b.Theta / 180))));
    }

    private static Design Steered(
        IEnumerable<(double X, double Y)> places,
        (double, double) carrier,
        (double, double) first
    )
    {
        return new Design(places.Select(place => At(place.X, place.Y)));

        Element At(double x, double y)
        {
            double delay = Path(x, y, first) - Path(x, y, carrier);
            return new Element
            {
                PositionWavelengths = x,
                PositionYWavelengths = y,
                PhaseDeg = -360 * Path(x, y, carrier),
                Start = delay - Math.Floor(delay),
                Duration = 0.45,
            };
        }
    }

    private static double Path(double x, double y, (double Theta, double Phi) to) =>
        double.SinPi(to.Theta / 180) * ((x * double.CosPi(to.Phi / 180)) + (y * double.SinPi(to.Phi / 180)));
}
