namespace Chronarray.Optimization.Pareto;

/// <summary>Evenly spread vectors of weights that sum to 1.</summary>
internal static class WeightVectors
{
    /// <summary>The coarsest simplex lattice with at least so many vectors. Its first is a corner.</summary>
    public static List<double[]> Lattice(int objectives, int leastCount)
    {
        int divisions = 1;
        while (LatticeSize(objectives, divisions) < leastCount)
            divisions++;
        List<double[]> vectors = [];
        double[] vector = new double[objectives];
        Fill(0, divisions);
        return vectors;

        void Fill(int axis, int left)
        {
            if (axis == objectives - 1)
            {
                vector[axis] = (double)left / divisions;
                vectors.Add([.. vector]);
                return;
            }

            for (int taken = left; taken >= 0; taken--)
            {
                vector[axis] = (double)taken / divisions;
                Fill(axis + 1, left - taken);
            }
        }
    }

    /// <summary>Exactly so many vectors of that lattice, each the farthest from those before it.</summary>
    public static double[][] Spread(int objectives, int count)
    {
        List<double[]> lattice = Lattice(objectives, count);
        double[] nearest = [.. lattice.Select(_ => double.PositiveInfinity)];
        double[][] chosen = new double[count][];
        for (int i = 0; i < count; i++)
        {
            chosen[i] = lattice[Array.IndexOf(nearest, nearest.Max())];
            for (int j = 0; j < nearest.Length; j++)
                nearest[j] = Math.Min(nearest[j], SquaredDistance(chosen[i], lattice[j]));
        }

        return chosen;
    }

    public static double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        return sum;
    }

    /// <summary>The binomial coefficient C(divisions + objectives − 1, objectives − 1).</summary>
    private static long LatticeSize(int objectives, int divisions) =>
        Enumerable.Range(1, objectives - 1).Aggregate(1L, (size, k) => size * (divisions + k) / k);
}
