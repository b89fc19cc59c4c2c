using Chronarray.Antennas;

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
    public static PatternProgram LowestLevel(
        ConeGrid grid,
        IReadOnlyList<CarrierCap> caps,
        double[] gains,
        Interval range
    )
    {
        int count = gains.Length;
        int scale = count;
        var program = new PatternProgram([.. new double[count + 1], count]);
        for (int n = 0; n < count; n++)
        {
            program.AddRow(0, (n, 1), (scale, -range.Max));
            program.AddRow(0, (n, -1), (scale, range.Min));
        }

        // The scale needs a ceiling, or with no floor on the range it would have no finite optimum.
        program.AddRow(ScaleRoom * count * count / (gains.Sum() * range.Max), (scale, 1.0 / count));
        program.AddRow(-1, [.. gains.Select((gain, n) => (n, -gain / count))]);
        AddCaps(program, grid, caps, gains);

        return program;
    }

    public static double ExcessDb(double cost, int elements) => Units.Db(Math.Max(0, cost), elements);

    /// <summary>
    /// The strongest carrier that keeps every cap. The variables are the N values, then the carrier's peak over N.
    /// </summary>
    public static PatternProgram StrongestCarrier(
        ConeGrid grid,
        IReadOnlyList<CarrierCap> caps,
        double[] gains,
        Interval range
    )
    {
        int count = gains.Length;
        var program = new PatternProgram([.. new double[count], -count]);
        for (int n = 0; n < count; n++)
        {
            program.AddRow(range.Max, (n, 1));
            program.AddRow(-range.Min, (n, -1));
        }

        program.AddRow(0, [.. gains.Select((gain, n) => (n, -gain / count)), (count, 1)]);
        AddCaps(program, grid, caps, gains);
        return program;
    }

    /// <summary>Each cap reads |F| / (N·limit) ≤ the program's last variable.</summary>
    private static void AddCaps(PatternProgram program, ConeGrid grid, IReadOnlyList<CarrierCap> caps, double[] gains)
    {
        foreach (CarrierCap cap in caps)
        {
            double divisor = gains.Length * Units.Ratio(cap.LimitDb);
            Complex[] scaled = [.. gains.Select(gain => new Complex(gain / divisor, 0))];
            program.AddCap(new PatternCones(grid, cap.SectorV, scaled, 1), 0, new Complex[gains.Length]);
        }
    }
}
