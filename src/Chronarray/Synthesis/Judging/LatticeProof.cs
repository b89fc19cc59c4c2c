using Chronarray.Antennas;
using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// Proves that a planar array has a grating lobe. Where g·r is a whole number for the offset r between any two
/// elements, the pattern repeats every g in u and v, whatever the weights.
/// </summary>
internal static class LatticeProof
{
    private const double DoubtDb = 0.005;
    private const double LeastPitchWavelengths = 0.05;
    private const double WholeWithin = 1e-8;

    /// <summary>The repeats that are tried along each axis, to each side.</summary>
    private const int Orders = 4;

    public static Impossibility? Of(ArraySpec array, BeamSpec beam)
    {
        if (beam.SllDb is not < -DoubtDb)
            return null;

        var aim = Direction.Of(beam.AngleDeg, beam.PhiDeg);
        foreach (Direction repeat in Repeats(array).OrderBy(repeat => double.Hypot(aim.U + repeat.U, aim.V + repeat.V)))
        {
            var lobe = new Direction(aim.U + repeat.U, aim.V + repeat.V);
            if (!lobe.IsVisible || beam.DiscMask?.Holds(lobe) == true)
                continue;

            // Shrinking the array by a factor s moves the lobe to aim + repeat/s, which must pass the rim.
            double along = ((aim.U * repeat.U) + (aim.V * repeat.V)) / repeat.Radius;
            double share = repeat.Radius / (Math.Sqrt((along * along) + (aim.W * aim.W)) - along);
            string message =
                Invariant(
                    $"On this lattice, a beam at {beam.AngleDeg}°, φ {beam.PhiDeg}° has a grating lobe as high as itself "
                )
                + Invariant($"at {lobe.AngleDeg:F1}°, φ {lobe.PhiDeg:F1}°; {beam.SllDb} dB needs the spacing below ")
                + Invariant($"{share:F3} times what it is, or positions off a lattice.");
            return new Impossibility($"{beam.Name} sll", nearestPossible: 0, message);
        }

        return null;
    }

    /// <summary>Staggered rows halve the pitch along x, so half of each axis's own repeat is tried too.</summary>
    private static IEnumerable<Direction> Repeats(ArraySpec array)
    {
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = array.FixedPositions();
        return from u in Candidates(x)
            from v in Candidates(y)
            where
                (u != 0 || v != 0)
                && Enumerable.Range(0, x.Count).All(n => IsWhole(((x[n] - x[0]) * u) + ((y[n] - y[0]) * v)))
            select new Direction(u, v);
    }

    private static double[] Candidates(IReadOnlyList<double> coordinates) =>
        TransformAxis.LatticePitch([.. coordinates.Order()], LeastPitchWavelengths) is { } pitch
            ? [.. Enumerable.Range(-Orders, (2 * Orders) + 1).Select(order => order / (2 * pitch))]
            : [0];

    private static bool IsWhole(double turns) => Math.Abs(turns - Math.Round(turns)) < WholeWithin;
}
