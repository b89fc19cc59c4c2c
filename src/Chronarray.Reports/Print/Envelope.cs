namespace Chronarray.Reports.Print;

/// <summary>Thins a pattern whose lobes are narrower than a line can show. The pages do the same in <c>envelope.js</c>.</summary>
internal static class Envelope
{
    private const double NarrowestLobeColumns = 3;

    /// <summary>The points to draw. Close tops are joined to each other, and of those in one column the highest is kept.</summary>
    public static List<int> Of(double[] x, double[] y, double columnWidth)
    {
        List<int> kept = [];
        int previousTop = -1;
        for (int i = 0; i < x.Length; i++)
        {
            if (i < x.Length - 1 && (y[i] < y[i + 1] || (i > 0 && y[i] <= y[i - 1])))
                continue;
            if (previousTop < 0 || x[i] - x[previousTop] >= NarrowestLobeColumns * columnWidth)
                kept.AddRange(Enumerable.Range(previousTop + 1, i - previousTop));
            else if (Math.Floor(x[i] / columnWidth) != Math.Floor(x[kept[^1]] / columnWidth))
                kept.Add(i);
            else if (y[i] > y[kept[^1]])
                kept[^1] = i;
            previousTop = i;
        }
        return kept;
    }
}
