namespace Chronarray.Studies;

/// <summary>The two-sided Wilcoxon rank-sum (Mann-Whitney) test, and Holm's correction.</summary>
internal static class RankSum
{
    private const int LargestExactSample = 8;

    /// <summary>
    /// The p-value, and the share of pairs in which the first sample's value is the lower, a tie counting half. Small
    /// samples without ties get the exact distribution; the rest the normal one, corrected for ties and for continuity.
    /// </summary>
    public static (double P, double LowerShare) Test(double[] first, double[] second)
    {
        double pairs = (double)first.Length * second.Length;
        double total = first.Length + second.Length;
        double lower = 0;
        double tieTerm = 0;
        double secondsAbove = second.Length;
        IEnumerable<(double Value, bool IsFirst)> pooled =
        [
            .. first.Select(value => (value, true)),
            .. second.Select(value => (value, false)),
        ];
        foreach (var tie in pooled.GroupBy(entry => entry.Value).OrderBy(tie => tie.Key))
        {
            double size = tie.Count();
            double firsts = tie.Count(entry => entry.IsFirst);
            secondsAbove -= size - firsts;
            lower += firsts * (secondsAbove + ((size - firsts) / 2));
            tieTerm += (size * size * size) - size;
        }

        double u = Math.Min(lower, pairs - lower);
        double variance = pairs / 12 * (total + 1 - (tieTerm / (total * (total - 1))));
        double tail = 1;
        if (tieTerm == 0 && Math.Max(first.Length, second.Length) <= LargestExactSample)
            tail = ExactTail((int)u, first.Length, second.Length);
        else if (variance > 0)
            tail = NormalTail(Math.Max(0, (pairs / 2) - u - 0.5) / Math.Sqrt(variance));
        return (Math.Min(1, 2 * tail), lower / pairs);
    }

    /// <summary>
    /// The p-values raised so that a threshold on them bounds the chance of any false finding among them.
    /// </summary>
    public static double[] Holm(double[] pValues)
    {
        double[] adjusted = new double[pValues.Length];
        double floor = 0;
        int left = pValues.Length;
        foreach (int i in Enumerable.Range(0, pValues.Length).OrderBy(i => pValues[i]))
        {
            floor = Math.Max(floor, Math.Min(1, left * pValues[i]));
            adjusted[i] = floor;
            left--;
        }
        return adjusted;
    }

    /// <summary>The chance that U is at most u, by which sample holds the largest value.</summary>
    private static double ExactTail(int u, int m, int n)
    {
        if (u < 0)
            return 0;
        if (u >= m * n)
            return 1;
        return ((m * ExactTail(u - n, m - 1, n)) + (n * ExactTail(u, m, n - 1))) / (m + n);
    }

    /// <summary>
    /// The chance that a standard normal exceeds z ≥ 0: a series near the centre, and Laplace's continued fraction in
    /// the tail.
    /// </summary>
    private static double NormalTail(double z)
    {
        // This many terms bring either form to rounding on its side of the border.
        const int Terms = 200;
        const double Border = 2;
        double density = Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
        double value = z;
        if (z < Border)
        {
            for (int k = Terms; k >= 1; k--)
                value = z + (value * z * z / ((2 * k) + 1));
            return 0.5 - (density * value);
        }

        for (int k = Terms; k >= 1; k--)
            value = z + (k / value);
        return density / value;
    }
}
