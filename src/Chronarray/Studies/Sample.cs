namespace Chronarray.Studies;

/// <summary>One score over several runs. A run without a score ranks below every run with one.</summary>
internal sealed class Sample
{
    private readonly double _sign;

    public Sample(IEnumerable<double?> values, bool higherIsBetter)
    {
        _sign = higherIsBetter ? -1 : 1;
        Losses = [.. values.Select(value => (_sign * value) ?? double.PositiveInfinity).Order()];
    }

    /// <summary>The values turned so that lower is better, best first.</summary>
    public double[] Losses { get; }

    public int Scored => Losses.Count(double.IsFinite);

    /// <summary>Of the runs that have a score.</summary>
    public double? Mean => Scored > 0 ? ToScore(Losses.Where(double.IsFinite).Average()) : null;

    /// <summary>Of the runs that have a score, with n − 1.</summary>
    public double? StandardDeviation
    {
        get
        {
            if (Scored < 2)
                return null;
            double mean = _sign * Mean!.Value;

            // Test functions reach 1e-200, whose square underflows, so the squares are summed by hypot.
            return Losses.Where(double.IsFinite).Aggregate(0.0, (norm, loss) => double.Hypot(norm, loss - mean))
                / Math.Sqrt(Scored - 1);
        }
    }

    /// <summary>
    /// The value this share of the way from the best run to the worst, interpolated; null among the runs without a
    /// score.
    /// </summary>
    public double? FromBest(double share)
    {
        if (Losses.Length == 0)
            return null;
        double place = share * (Losses.Length - 1);
        double below = Losses[(int)place];
        double above = Losses[(int)Math.Ceiling(place)];
        return double.IsFinite(above) ? ToScore(below + ((above - below) * (place - (int)place))) : null;
    }

    /// <summary>Adding 0 turns a negative zero into a plain one.</summary>
    private double ToScore(double loss) => (_sign * loss) + 0.0;
}
