namespace Chronarray.Optimization.Pareto;

/// <summary>
/// The mean, over evenly spread weights, of the best augmented Tchebycheff distance from an ideal point. Lower is
/// better.
/// </summary>
internal static class R2Indicator
{
    /// <summary>The size of the simplex lattice with 30 divisions in three objectives.</summary>
    private const int LeastWeights = 496;

    /// <summary>The weight of the plain sum, which ranks a dominated point behind one that it ties with.</summary>
    private const double Augmentation = 0.01;

    /// <summary>
    /// Each objective is scaled to 0 at the ideal point and 1 at the reference point. An empty set counts as the
    /// reference point.
    /// </summary>
    public static double Of(IEnumerable<double[]> points, double[] ideal, double[] reference)
    {
        double[][] scaled =
        [
            .. points
                .DefaultIfEmpty(reference)
                .Select(point => point.Select((value, i) => (value - ideal[i]) / (reference[i] - ideal[i])).ToArray()),
        ];
        return WeightVectors.Lattice(ideal.Length, LeastWeights).Average(weights => LeastDistance(scaled, weights));
    }

    private static double LeastDistance(double[][] points, double[] weights)
    {
        double least = double.PositiveInfinity;
        foreach (double[] point in points)
        {
            double largest = double.NegativeInfinity;
            double sum = 0;
            for (int i = 0; i < point.Length; i++)
            {
                largest = double.MaxNative(largest, weights[i] * point[i]);
                sum += point[i];
            }

            least = double.MinNative(least, largest + (Augmentation * sum));
        }

        return least;
    }
}
