using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The power that a planar array radiates into one main lobe, on the scale of the mean of |F|² over the sphere.
/// </summary>
internal static class LobePower
{
    private const int Rays = 64;
    private const double StepsPerLobe = 12;

    /// <summary>
    /// On the disc, the lobe ends at the first minimum along each ray from its top, or else at a mask. Elements that
    /// radiate behind as in front make its mirror image there, which counts with it, as the whole cone does on a line.
    /// </summary>
    public static double RoundTop(DiscPattern pattern, Direction top, Ellipse? mask)
    {
        Ellipse usual = pattern.Plane.MainLobe with { Centre = top };
        double sum = 0;
        for (int ray = 0; ray < Rays; ray++)
        {
            double halfTurns = 2 * (ray + 0.5) / Rays;
            double length = mask is { } edge
                ? Reach(usual, halfTurns, 1 / edge.ShareAt(usual.At(halfTurns)))
                : FirstMinimum(pattern, usual, halfTurns);

            // The solid angle is du·dv / w. With share = length·sin s, its pole on the rim integrates smoothly.
            foreach ((double s, double weight) in Gauss.Nodes(0, Math.PI / 2, Math.PI / 4 / Math.Max(1, length)))
            {
                double share = length * Math.Sin(s);
                Direction direction = usual.At(halfTurns, share);
                if (direction.W > 0)
                {
                    sum +=
                        weight
                        * length
                        * Math.Cos(s)
                        * share
                        * pattern.FieldAt(direction).SquaredMagnitude()
                        / direction.W;
                }
            }
        }

        double sides = pattern.Plane.Gains is { RadiatesBehindAlike: false } ? 1 : 2;
        return sides * sum * usual.HalfU * usual.HalfV * (Math.Tau / Rays) / (4 * Math.PI);
    }

    /// <summary>
    /// Round the horizon, the lobe is the wedge between two azimuths in half turns, at every elevation.
    /// </summary>
    public static double InWedge(DiscPattern pattern, double from, double to)
    {
        double panelRad = Math.Min(Math.PI / 12, 1 / pattern.Plane.Diameter);
        double sum = 0;
        foreach ((double azimuthRad, double width) in Gauss.Nodes(Math.PI * from, Math.PI * to, panelRad))
        {
            (double v, double u) = Math.SinCos(azimuthRad);
            foreach ((double elevationRad, double height) in Gauss.Nodes(-Math.PI / 2, Math.PI / 2, panelRad))
            {
                (double w, double level) = Math.SinCos(elevationRad);
                sum += width * height * level * pattern.FieldAt(level * u, level * v, w).SquaredMagnitude();
            }
        }

        return sum / (4 * Math.PI);
    }

    /// <summary>A length along a ray, cut short by the rim.</summary>
    private static double Reach(Ellipse usual, double halfTurns, double length) =>
        Roots.Boundary(0, length, trial => usual.At(halfTurns, trial).IsVisible);

    /// <summary>How far out along a ray the field first rises, or else the rim is, in usual lobes.</summary>
    private static double FirstMinimum(DiscPattern pattern, Ellipse usual, double halfTurns)
    {
        double last = double.PositiveInfinity;
        for (int step = 1; ; step++)
        {
            double share = step / StepsPerLobe;
            double before = (step - 1) / StepsPerLobe;
            if (!usual.At(halfTurns, share).IsVisible)
                return Reach(usual, halfTurns, share);

            double field = pattern.FieldAt(usual.At(halfTurns, share)).Magnitude;
            if (field > last + pattern.Noise)
                return before;
            last = field;
        }
    }
}
