namespace Chronarray.Numerics;

/// <summary>The lowest and highest values of a real function that is smooth but for some corners.</summary>
internal static class Extremes
{
    private const int FewestSteps = 200;
    private const int MostRefined = 16;
    private const int GoldenSections = 40;

    /// <param name="valueAt">The function.</param>
    /// <param name="from">The lower end of the range.</param>
    /// <param name="to">Its upper end.</param>
    /// <param name="step">Much shorter than the distance between the function's turns.</param>
    /// <param name="corners">Places in the range where its slope may jump.</param>
    public static (double Lowest, double Highest) Of(
        Func<double, double> valueAt,
        double from,
        double to,
        double step,
        IEnumerable<double> corners
    )
    {
        int steps = Math.Max(FewestSteps, (int)Math.Ceiling((to - from) / step));
        double[] places =
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(i => double.Lerp(from, to, i / (double)steps))
                .Union(corners)
                .Order(),
        ];
        double[] values = Array.ConvertAll(places, place => valueAt(place));
        return (-Best(Turn.Minimum), Best(Turn.Top));

        double Best(Turn turn)
        {
            int sign = (int)turn;
            int last = places.Length - 1;
            return Enumerable
                .Range(0, places.Length)
                .Where(i =>
                    sign * values[i]
                    >= Math.Max(sign * values[Math.Max(i - 1, 0)], sign * values[Math.Min(i + 1, last)])
                )
                .OrderByDescending(i => sign * values[i])
                .Take(MostRefined)
                .Max(i =>
                    Math.Max(
                        sign * values[i],
                        Summit(
                            place => sign * valueAt(place),
                            places[Math.Max(i - 1, 0)],
                            places[Math.Min(i + 1, last)]
                        )
                    )
                );
        }
    }

    private static double Summit(Func<double, double> valueAt, double from, double to)
    {
        double inset = (3 - Math.Sqrt(5)) / 2;
        for (int i = 0; i < GoldenSections; i++)
        {
            double left = double.Lerp(from, to, inset);
            double right = double.Lerp(to, from, inset);
            (from, to) = valueAt(left) < valueAt(right) ? (left, to) : (from, right);
        }

        return valueAt((from + to) / 2);
    }
}
