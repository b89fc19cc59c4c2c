namespace Chronarray.Numerics;

/// <summary>Gauss–Legendre quadrature, five points to a panel.</summary>
internal static class Gauss
{
    private static readonly (double X, double Weight)[] Rule =
    [
        (-0.906179845938664, 0.23692688505618908),
        (-0.5384693101056831, 0.47862867049936647),
        (0, 128 / 225.0),
        (0.5384693101056831, 0.47862867049936647),
        (0.906179845938664, 0.23692688505618908),
    ];

    /// <summary>Rising nodes over a range, in equal panels no wider than given.</summary>
    public static IEnumerable<(double X, double Weight)> Nodes(double from, double to, double widestPanel)
    {
        // The small allowance keeps rounding from adding a panel to a range that holds a whole number of them.
        int panels = (int)Math.Ceiling(((to - from) / widestPanel) - 1e-6);
        double half = (to - from) / (2 * panels);
        for (int panel = 0; panel < panels; panel++)
        {
            foreach ((double x, double weight) in Rule)
                yield return (from + (half * ((2 * panel) + 1 + x)), half * weight);
        }
    }
}
