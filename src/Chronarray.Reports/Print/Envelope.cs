namespace Chronarray.Reports.Print;

/// <summary>
/// Thins a pattern whose lobes are narrower than a line can show. The pages do the same in <c>envelope.js</c>.
/// </summary>
internal static class Envelope
{
    /// <summary>A narrower lobe would print as solid ink.</summary>
    private const double NarrowestLobeColumns = 3;

    /// <summary>
    /// The points to draw. Close tops are joined to each other, and of those in one column the highest is kept.
    /// </summary>
    public static List<int> Of(double[] x, double[] y, double columnWidth)
    {
        List<int> kept = [];
        int previousTop = -1;
        for (int i = 0; i < x.Length; i++)
        {
            if (!IsTopOrLast(y, i))
                continue;

            bool lobeShows = previousTop < 0 || x[i] - x[previousTop] >= NarrowestLobeColumns * columnWidth;
            if (lobeShows)
                kept.AddRange(Enumerable.Range(previousTop + 1, i - previousTop));
            else if (Math.Floor(x[i] / columnWidth) != Math.Floor(x[kept[^1]] / columnWidth))
                kept.Add(i);
            else if (y[i] > y[kept[^1]])
                kept[^1] = i;
            previousTop = i;
        }

        return kept;
    }

    private static bool IsTopOrLast(double[] y, int i)
    {
        if (i == y.Length - 1)
            return true;
        bool risesNext = y[i] < y[i + 1];
        bool hasNotRisen = i > 0 && y[i] <= y[i - 1];
        return !risesNext && !hasNotRisen;
    }
}
