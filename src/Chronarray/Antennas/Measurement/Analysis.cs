namespace Chronarray.Antennas;

/// <summary>Exact figures of a design.</summary>
public static class Analysis
{
    private const int SidebandsAlwaysGiven = 3;

    /// <summary>Measures a design, with all ports driven together and each subarray alone. One that has no carrier is measured on its strongest harmonic.</summary>
    /// <param name="design">The design.</param>
    /// <param name="aimDeg">Picks the main lobe among peaks of equal height.</param>
    /// <exception cref="InputException">The design radiates nothing.</exception>
    public static Figures Measure(Design design, double aimDeg = 0)
    {
        ArgumentNullException.ThrowIfNull(design);
        if (!(Math.Abs(aimDeg) <= 90))
            throw new ArgumentOutOfRangeException(nameof(aimDeg), "The aim must be from -90 to 90 degrees.");
        return Measure(ExactPatterns.WithoutASpec(design), _ => aimDeg, []);
    }

    /// <param name="patterns">The design's evaluator.</param>
    /// <param name="aimDegOf">The aim of a subarray, or for null of all ports.</param>
    /// <param name="harmonics">Sidebands to give beyond the first three.</param>
    internal static Figures Measure(ExactPatterns patterns, Func<int?, double> aimDegOf, IEnumerable<int> harmonics)
    {
        if (!patterns.Radiates && patterns.MainHarmonic != 0)
        {
            throw new InputException(
                $"The design radiates nothing on harmonic {patterns.MainHarmonic}, which the spec has for its main beam. "
                    + "Check the harmonic under [main], and that the switches move."
            );
        }

        if (!patterns.Radiates)
        {
            throw new InputException(
                "The carrier radiates nothing: every element is off, has no amplitude, or cancels another. "
                    + "Give some element an amplitude and a duration above 0."
            );
        }

        IEnumerable<int> named = harmonics.Append(patterns.MainHarmonic).Select(Math.Abs).Where(m => m > 0);
        int[] sidebands = [.. Enumerable.Range(1, SidebandsAlwaysGiven).Union(named)];
        Array.Sort(sidebands);

        Dictionary<int, Figures> parts = [];
        IReadOnlyList<int> ports = patterns.Design.Subarrays;
        foreach (int port in ports)
        {
            if (ports.Count > 1 && patterns.Part(port).Radiates)
                parts[port] = MeasurePorts(patterns.Part(port), aimDegOf(port), sidebands);
        }

        return MeasurePorts(patterns, aimDegOf(null), sidebands) with
        {
            Subarrays = parts,
        };
    }

    /// <summary>
    /// The figures that need only the main harmonic, the first sidebands and the total power. The others are left empty.
    /// </summary>
    internal static Figures MeasureBriefly(ExactPatterns patterns, double aimDeg) =>
        MeasureBriefly(patterns, aimDeg, Enumerable.Range(1, SidebandsAlwaysGiven));

    private static Figures MeasureBriefly(ExactPatterns patterns, double aimDeg, IEnumerable<int> sidebands)
    {
        HarmonicPattern pattern = patterns.Pattern(patterns.MainHarmonic);
        var main = Lobe.Highest(pattern, Units.Sine(aimDeg));
        double? sidelobe = pattern.HighestOutside(main.Left.MinimumU, main.Right.MinimumU);
        Dictionary<int, double> sidebandLevels = [];
        foreach (int m in sidebands)
            sidebandLevels[m] = Units.Db(patterns.Sideband(m), main.Peak);

        return new Figures
        {
            MainHarmonic = patterns.MainHarmonic,
            PeakField = pattern.Peak,
            PeakDeg = main.PeakDeg,
            FnbwDeg = main.FnbwDeg,
            HpbwDeg = main.HpbwDeg,
            SllDb = sidelobe is null ? null : Units.Db(sidelobe.Value, main.Peak),
            ShoulderDb = main.ShoulderField > (sidelobe ?? 0) ? Units.Db(main.ShoulderField, main.Peak) : null,
            SblDb = sidebandLevels,
            SidebandLossPercent = patterns.LossPercent,
            DirectivityDbi = patterns.DirectivityDbi(pattern.Peak),
            ArrayGainDb = patterns.ArrayGainDb(pattern.Peak),
            GainDbi = patterns.GainDbi(pattern.Peak),
            SwitchEfficiencyPercent = patterns.SwitchEfficiencyPercent,
            MainLobe = new WantedLobe(patterns.MainHarmonic, null, main.Left.MinimumU, main.Right.MinimumU),
            Drr = patterns.Design.AmplitudeRatio,
        };
    }

    private static Figures MeasurePorts(ExactPatterns patterns, double aimDeg, int[] sidebands)
    {
        Dictionary<int, double> powers = [];
        for (int i = sidebands.Length - 1; i >= 0; i--)
            powers[-sidebands[i]] = patterns.PowerPercent(-sidebands[i]);
        powers[0] = patterns.PowerPercent(0);
        foreach (int m in sidebands)
            powers[m] = patterns.PowerPercent(m);

        Figures brief = MeasureBriefly(patterns, aimDeg, sidebands);
        SidebandPeak highest = patterns.HighestOf(HarmonicRun.AllBut([patterns.MainHarmonic]));
        return brief with
        {
            HighestSidebandDb = patterns.LevelDb(highest.Field),
            HighestSidebandHarmonic =
                patterns.MainHarmonic == 0 && highest.Harmonic < 0 ? -highest.Harmonic : highest.Harmonic,
            PowerPercent = powers,
            PowerBudget = PowerBudget.Of(patterns, [brief.MainLobe]),
            OtherHarmonicsPowerPercent = Math.Max(0, 100 - powers.Values.Sum()),
        };
    }
}
