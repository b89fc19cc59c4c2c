namespace Chronarray.Numerics;

internal static class Polynomial
{
    /// <summary>The coefficients, lowest power first, of the polynomial through the points (Björck–Pereyra).</summary>
    public static double[] Through(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values)
    {
        double[] c = values.ToArray();
        for (int order = 1; order < c.Length; order++)
        {
            for (int i = c.Length - 1; i >= order; i--)
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
        }

        for (int node = c.Length - 2; node >= 0; node--)
        {
            for (int i = node; i < c.Length - 1; i++)
                c[i] -= nodes[node] * c[i + 1];
        }

        return c;
    }
}
