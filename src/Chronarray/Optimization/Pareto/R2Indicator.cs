namespace Chronarray.Optimization.Pareto;

/// <summary>
/// The mean, over evenly spread weights, of the best augmented Tchebycheff distance from an ideal point. Lower is
/// better.
/// </summary>
internal static class R2Indicator
{
    private const int LeastWeights = 496;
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
        return Weights
            .Lattice(ideal.Length, LeastWeights)
            .Average(weights =>
            {
                double best = double.PositiveInfinity;
                foreach (double[] point in scaled)
                {
                    double largest = double.NegativeInfinity;
                    double sum = 0;
                    for (int i = 0; i < point.Length; i++)
                    {
                        largest = double.MaxNative(largest, weights[i] * point[i]);
                        sum = sum + point[i];
                    }
                    best = double.MinNative(best, largest + (Augmentation * sum));
                }

                return best;
            });
    }
}
