namespace Chronarray.Optimization.Pareto;

/// <summary>Pareto's order, with every objective minimised.</summary>
internal static class Dominance
{
    /// <summary>Whether a is no worse than b in any of a's objectives.</summary>
    public static bool Covers(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        bool covers = true;
        for (int i = 0; i < a.Length; i++)
            covers &= a[i] <= b[i];
        return covers;
    }

    /// <summary>−1 when a dominates b, 1 when b dominates a, and else 0.</summary>
    public static int Compare(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        bool better = false;
        bool worse = false;
        for (int i = 0; i < a.Length; i++)
        {
            better |= a[i] < b[i];
            worse |= a[i] > b[i];
        }

        return (worse ? 1 : 0) - (better ? 1 : 0);
    }
}
