using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Reports;

/// <summary>Planar arrays whose patterns are known, and the plain sum that gives any other's.</summary>
internal static class Panels
{
    /// <summary>A static grid at half a wavelength, steered to a direction's u and v.</summary>
    public static Design Grid(int columns, int rows, double u = 0, double v = 0) =>
        new(
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            select new Element
            {
                PositionWavelengths = column / 2.0,
                PositionYWavelengths = row / 2.0,
                PhaseDeg = -180 * ((column * u) + (row * v)),
            }
        );

    /// <summary>A static ring that is in phase toward an azimuth, and looks round the horizon.</summary>
    public static Design Ring(int elements, double radiusWavelengths, double azimuthDeg) =>
        new Design(
            from n in Enumerable.Range(0, elements)
            let halfTurns = 2.0 * n / elements
            select new Element
            {
                PositionWavelengths = radiusWavelengths * double.CosPi(halfTurns),
                PositionYWavelengths = radiusWavelengths * double.SinPi(halfTurns),
                PhaseDeg = -360 * radiusWavelengths * double.CosPi(halfTurns - (azimuthDeg / 180)),
            }
        ).On(new Hardware { LooksRoundHorizon = true });

    /// <summary>The field of a harmonic of isotropic elements with one pulse each, over their number.</summary>
    public static double Field(Design design, int harmonic, double u, double v)
    {
        Complex sum = 0;
        foreach (Element e in design.Elements)
        {
            double size = harmonic == 0 ? e.Duration : double.SinPi(harmonic * e.Duration) / (Math.PI * harmonic);
            double turns =
                (e.PhaseDeg / 360)
                - (harmonic * (e.Start + (e.Duration / 2)))
                + (e.PositionWavelengths * u)
                + (e.PositionYWavelengths * v);
            sum += Complex.FromPolarCoordinates(e.Amplitude * size, Math.Tau * turns);
        }

        return sum.Magnitude / design.Elements.Count;
    }

    public static double Db(double field) => 20 * Math.Log10(field);
}
