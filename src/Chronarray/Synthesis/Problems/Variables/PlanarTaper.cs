using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Random tapers for a planar array, to start a search from.</summary>
internal static class PlanarTaper
{
    private const double PlainPedestal = 0.25;

    /// <summary>Each element's weight, from 0 to 1: a raised cosine of its distance from the middle.</summary>
    public static double[] Draw(VariableLayout layout, RandomStream random, bool isPlain)
    {
        PlanarAperture plane = layout.Plane!;
        Direction aim = layout.Spec.DirectionOf(layout.Task.Beams[0]);
        double[] distances = [.. Enumerable.Range(0, plane.Count).Select(DistanceOf)];
        double farthest = Math.Max(distances.Max(), double.Epsilon);
        double pedestal = isPlain ? PlainPedestal : random.Between(0.05, 0.7);

        // A taper that is clipped at its top leaves the middle switches on, where they make no sidebands.
        double boost = isPlain || random.Chance(0.5) ? 1 : random.Between(1, 1.6);
        return Array.ConvertAll(distances, distance =>
            Math.Min(1, boost * (pedestal + ((1 - pedestal) * Math.Pow(double.CosPi(distance / farthest / 2), 2))))
        );

        // Round the horizon, the aperture that a beam sees lies across its line of sight.
        double DistanceOf(int n) =>
            layout.IsDisc
                ? double.Hypot(plane.X[n] / plane.Width.X, plane.Y[n] / plane.Width.Y)
                : Math.Abs((plane.Y[n] * aim.U) - (plane.X[n] * aim.V));
    }
}
