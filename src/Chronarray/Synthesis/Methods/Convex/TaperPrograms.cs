using Chronarray.Antennas;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>A sector of the carrier, in v, and its cap relative to the carrier's peak.</summary>
internal readonly record struct CarrierCap(Interval SectorV, double LimitDb);

/// <summary>Convex programs for the carrier, whose weights are fixed gains times variables in a range.</summary>
internal static class TaperPrograms
{
    /// <summary>
    /// The scale may reach this many times N times its least value, far more than any useful taper needs.
    /// </summary>
    private const double ScaleRoom = 10;

    /// <summary>
    /// The lowest worst level over limit. That is a ratio, so the variables are scaled to give the carrier a fixed peak
    /// (Charnes and Cooper): they are the N scaled values, then the scale, then the level. <see cref="ExcessDb"/> reads
    /// the cost.
    /// </summary>
    public static ConeProgram LowestLevel(ConeGrid grid, IReadOnlyList<CarrierCap> caps, double[] gains, Interval range)
    {
        int count = gains.Length;
        int scale = count;
        List<Inequality> rows = [];
        for (int n = 0; n < count; n++)
        {
            rows.Add(new Inequality(0, (n, 1), (scale, -range.Max)));
            rows.Add(new Inequality(0, (n, -1), (scale, range.Min)));
        }

        // The scale needs a ceiling, or with no floor on the range it would have no finite optimum.
        rows.Add(new Inequality(ScaleRoom * count * count / (gains.Sum() * range.Max), (scale, 1.0 / count)));
        rows.Add(new Inequality(-1, [.. gains.Select((gain, n) => (n, -gain / count))]));
        return WithCaps([.. new double[count + 1], count], rows, grid, caps, gains);
    }

    public static double ExcessDb(double cost, int elements) => Units.Db(Math.Max(0, cost), elements);

    /// <summary>
    /// The strongest carrier that keeps every cap. The variables are the N values, then the carrier's peak over N.
    /// </summary>
    public static ConeProgram StrongestCarrier(
        ConeGrid grid,
        IReadOnlyList<CarrierCap> caps,
        double[] gains,
        Interval range
    )
    {
        int count = gains.Length;
        List<Inequality> rows = [];
        for (int n = 0; n < count; n++)
        {
            rows.Add(new Inequality(range.Max, (n, 1)));
            rows.Add(new Inequality(-range.Min, (n, -1)));
        }

        rows.Add(new Inequality(0, [.. gains.Select((gain, n) => (n, -gain / count)), (count, 1)]));
        return WithCaps([.. new double[count], -count], rows, grid, caps, gains);
    }

    /// <summary>Each cap reads |F| / (N·limit) ≤ the program's last variable.</summary>
    private static ConeProgram WithCaps(
        double[] cost,
        List<Inequality> rows,
        ConeGrid grid,
        IReadOnlyList<CarrierCap> caps,
        double[] gains
    )
    {
        List<IConeGroup> groups = [];
        foreach (CarrierCap cap in caps)
        {
            double divisor = gains.Length * Units.Ratio(cap.LimitDb);
            Complex[] scaled = [.. gains.Select(gain => new Complex(gain / divisor, 0))];
            var sector = new SectorSamples(grid, cap.SectorV);
            groups.Add(new PatternCones(sector, cost.Length, new Complex[gains.Length], scaled, radius: 0, growth: 1));
        }

        return new ConeProgram(cost, [.. groups, new LinearRows(cost.Length, rows)]);
    }
}
