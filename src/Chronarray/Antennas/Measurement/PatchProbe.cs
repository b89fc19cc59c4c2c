using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// Finds the tops inside a small ellipse by direct sums. A deep null has zeros closer together than any grid of the
/// whole disc, so this has a polar grid of its own, whose rings crowd toward the edge as those zeros do.
/// </summary>
internal static class PatchProbe
{
    private const int FewestRings = 14;
    private const double RingsPerLobe = 4;
    private const int SpokesPerRing = 4;
    private const int MostClimbs = 12;

    /// <param name="pattern">The pattern.</param>
    /// <param name="region">The inside of an ellipse.</param>
    /// <param name="radiusLobes">That ellipse's size.</param>
    public static double HighestTop(DiscPattern pattern, DiscRegion region, double radiusLobes)
    {
        Ellipse patch = region.Ellipse!.Value;
        int rings = FewestRings + (int)(RingsPerLobe * radiusLobes);
        int spokes = SpokesPerRing * rings;
        double[][] powers = [.. Enumerable.Range(0, rings + 1).Select(PowersOn)];

        IEnumerable<(int Ring, int Spoke)> nodes = Enumerable
            .Range(0, rings)
            .SelectMany(ring => Enumerable.Range(0, ring == 0 ? 1 : spokes).Select(spoke => (ring, spoke)));
        double highest = 0;
        foreach (
            (int ring, int spoke) in nodes
                .Where(IsTop)
                .OrderByDescending(node => powers[node.Ring][node.Spoke])
                .Take(MostClimbs)
        )
        {
            (double u, double v) = NodeAt(ring, spoke);
            var top = PlaneTop.Climb(pattern, u, v, patch.LongestRadius / rings, leastGain: 1e-8);
            if (region.Holds(new Direction(top.U, top.V)))
                highest = Math.Max(highest, top.Power);
        }

        return Math.Sqrt(highest);

        Direction NodeAt(int ring, int spoke) => patch.At(2.0 * spoke / spokes, double.SinPi(0.5 * ring / rings));

        double[] PowersOn(int ring) =>
            [.. Enumerable.Range(0, spokes).Select(spoke => pattern.FieldAt(NodeAt(ring, spoke)).SquaredMagnitude())];

        bool IsTop((int Ring, int Spoke) node)
        {
            (int ring, int spoke) = node;
            double power = powers[ring][spoke];
            if (ring == 0)
                return power >= powers[1].Max();

            double beside = Math.Max(powers[ring][(spoke + 1) % spokes], powers[ring][(spoke + spokes - 1) % spokes]);
            return power >= beside && power >= Math.Max(powers[ring - 1][spoke], powers[ring + 1][spoke]);
        }
    }
}
