namespace Chronarray.Antennas;

/// <summary>Exact figures of a design.</summary>
public static class Analysis
{
    private const int SidebandsAlwaysGiven = 3;

    /// <summary>Measures a design, with all ports driven together and each subarray alone.</summary>
    /// <param name="design">The design.</param>
    /// <param name="aimDeg">Picks the main lobe among peaks of equal height.</param>
    /// <exception cref="InputException">The carrier radiates nothing.</exception>
    public static Figures Measure(Design design, double aimDeg = 0)
    {
        ArgumentNullException.ThrowIfNull(design);
        if (!(Math.Abs(aimDeg) <= 90))
            throw new ArgumentOutOfRangeException(nameof(aimDeg), "The aim must be from -90 to 90 degrees.");
        return Measure(new Radiator(design), _ => aimDeg, []);
    }

    /// <param name="radiator">The design's evaluator.</param>
    /// <param name="aimDegOf">The aim of a subarray, or for null of all ports.</param>
    /// <param name="harmonics">Sidebands to give beyond the first three.</param>
    internal static Figures Measure(Radiator radiator, Func<int?, double> aimDegOf, IEnumerable<int> harmonics)
    {
        if (!Radiates(radiator))
            throw new InputException("The carrier radiates nothing: every element is off, has no amplitude, or cancels another. Give some element an amplitude and a duration above 0.");
        int[] sidebands = [.. Enumerable.Range(1, SidebandsAlwaysGiven).Union(harmonics.Select(Math.Abs)).Where(m => m > 0)];
        Dictionary<int, Figures> parts = [];
        foreach (int port in radiator.Design.Subarrays)
        {
            if (radiator.Design.Subarrays.Count > 1 && Radiates(radiator.Part(port)))
                parts[port] = MeasurePorts(radiator.Part(port), aimDegOf(port), sidebands);
        }
        return MeasurePorts(radiator, aimDegOf(null), sidebands) with { Subarrays = parts };
    }

    internal static double Drr(Design design) => design.Elements.Max(e => e.Amplitude) / Math.Max(design.Elements.Min(e => e.Amplitude), 1e-15);

    internal static double DirectivityDbi(Radiator radiator) => Units.Db(radiator.Pattern(0).Peak, Math.Sqrt(radiator.Power.Total));

    internal static bool Radiates(Radiator radiator) =>
        radiator.Pattern(0).Peak > Math.Max(1e-100, 1e-12 * radiator.Design.Elements.Sum(e => e.Amplitude * e.Duration));

    private static Figures MeasurePorts(Radiator radiator, double aimDeg, int[] sidebands)
    {
        HarmonicPattern carrier = radiator.Pattern(0);
        var main = Lobe.Highest(carrier, Units.Sine(aimDeg));
        double? sidelobe = carrier.HighestOutside(main.Left.MinimumU, main.Right.MinimumU);
        Array.Sort(sidebands);
        Dictionary<int, double> levels = [], powers = [];
        foreach (int m in sidebands)
            levels[m] = Units.Db(radiator.Sideband(m), main.Peak);
        for (int i = -sidebands.Length; i <= sidebands.Length; i++)
        {
            int m = i == 0 ? 0 : Math.Sign(i) * sidebands[Math.Abs(i) - 1];
            powers[m] = m == 0 ? 100 - radiator.LossPercent : radiator.PowerPercent(m);
        }
        (double highest, int? highestHarmonic) = radiator.HighestSideband(1, int.MaxValue);
        return new Figures
        {
            PeakDeg = main.PeakDeg,
            FnbwDeg = main.FnbwDeg,
            HpbwDeg = main.HpbwDeg,
            SllDb = sidelobe is null ? null : Units.Db(sidelobe.Value, main.Peak),
            ShoulderDb = main.ShoulderField > (sidelobe ?? 0) ? Units.Db(main.ShoulderField, main.Peak) : null,
            SblDb = levels,
            HighestSidebandDb = Units.Db(highest, main.Peak),
            HighestSidebandHarmonic = highestHarmonic,
            SidebandLossPercent = radiator.LossPercent,
            PowerPercent = powers,
            OtherHarmonicsPowerPercent = Math.Max(0, 100 - powers.Values.Sum()),
            DirectivityDbi = DirectivityDbi(radiator),
            Drr = Drr(radiator.Design),
        };
    }
}
