using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The power of a line whose elements each have a whole sphere of their own.</summary>
internal static class SphereCoupling
{
    /// <summary>
    /// For each pair, one's field times the other's conjugate, integrated over the cones between two values of u, on
    /// the scale of <see cref="ElementGains.PowerNodes"/>.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static ComplexBuffer[] Matrix(Aperture aperture, double fromU, double toU)
    {
        ElementGains gains = aperture.Gains!;
        int count = aperture.Count;
        ComplexBuffer[] matrix = [.. Enumerable.Range(0, count).Select(_ => new ComplexBuffer(count))];
        var paths = new ComplexBuffer(count);
        Span<ComplexLanes> path = paths.Blocks;
        Span<ComplexLanes> means = new ComplexBuffer(count).Blocks;
        foreach ((double u, double weight) in gains.SphereNodes(fromU, toU, aperture.LongestWavelengths))
        {
            for (int i = 0; i < path.Length; i++)
                path[i] = Simd.Phasor(aperture.Position.Blocks[i] * u);
            for (int n = 0; n < count; n++)
            {
                gains.Rings!.Row(u, n, means);
                Span<ComplexLanes> row = matrix[n].Blocks;
                var own = ComplexLanes.All(Complex.Conjugate(paths[n]) * weight);
                for (int i = 0; i < path.Length; i++)
                    row[i] += means[i] * path[i] * own;
            }
        }

        return matrix;
    }

    /// <summary>Twice the power that coefficients radiate between two values of u; null without spheres.</summary>
    public static Func<double, double, double>? EnergyOf(Aperture aperture, ComplexBuffer coefficients)
    {
        return aperture.Gains?.Rings is null ? null : Energy;

        double Energy(double fromU, double toU)
        {
            double power = 0;
            foreach ((int n, ComplexBuffer row) in Matrix(aperture, fromU, toU).Index())
            {
                for (int k = 0; k < aperture.Count; k++)
                    power += coefficients[n].Dot(row[k] * coefficients[k]);
            }

            return 2 * power;
        }
    }
}
