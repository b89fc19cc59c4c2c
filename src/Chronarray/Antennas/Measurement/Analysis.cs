namespace Chronarray.Antennas;

/// <summary>Where a beam is meant to point: θ and φ, or round the horizon an azimuth alone.</summary>
internal readonly record struct Aim(double AngleDeg, double PhiDeg = 0);

/// <summary>Exact figures of a design.</summary>
public static class Analysis
{
    private const int SidebandsAlwaysGiven = 3;

    /// <summary>
    /// Measures a design, with all ports driven together and each subarray alone. One that has no carrier is measured
    /// on its strongest harmonic.
    /// </summary>
    /// <param name="design">The design.</param>
    /// <param name="aimDeg">Picks the main lobe among peaks of equal height. On the disc it is at φ = 0.</param>
    /// <exception cref="InputException">The design radiates nothing.</exception>
    public static Figures Measure(Design design, double aimDeg = 0)
    {
        ArgumentNullException.ThrowIfNull(design);
        if (!(Math.Abs(aimDeg) <= 90 || (design.View == ArrayView.Horizon && double.IsFinite(aimDeg))))
            throw new ArgumentOutOfRangeException(nameof(aimDeg), "The aim must be from -90 to 90 degrees.");
        return Measure(ExactPatterns.WithoutASpec(design), _ => new Aim(aimDeg), []);
    }

    /// <param name="patterns">The design's evaluator.</param>
    /// <param name="aimOf">The aim of a subarray, or for null of all ports.</param>
    /// <param name="harmonics">Sidebands to give beyond the first three.</param>
    internal static Figures Measure(ExactPatterns patterns, Func<int?, Aim> aimOf, IEnumerable<int> harmonics)
    {
        if (!patterns.Radiates && patterns.MainHarmonic != 0)
        {
            throw new InputException(
                $"The design radiates nothing on harmonic {patterns.MainHarmonic}, which is the spec's main one. "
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
                parts[port] = MeasurePorts(patterns.Part(port), aimOf(port), sidebands);
        }

        return MeasurePorts(patterns, aimOf(null), sidebands) with
        {
            Subarrays = parts,
        };
    }

    /// <summary>
    /// The figures that need only the main harmonic, the first sidebands and the total power. The others are left
    /// empty.
    /// </summary>
    internal static Figures MeasureBriefly(ExactPatterns patterns, double aimDeg, double phiDeg = 0) =>
        MeasureBriefly(patterns, new Aim(aimDeg, phiDeg), Enumerable.Range(1, SidebandsAlwaysGiven));

    private static Figures ShapeAlongAxis(HarmonicPattern pattern, Aim aim)
    {
        var main = Lobe.Highest(pattern, pattern.Axis.UOf(aim.AngleDeg));
        double? sidelobe = pattern.HighestOutside(main.Left.MinimumU, main.Right.MinimumU);
        return new Figures
        {
            PeakDeg = main.PeakDeg,
            FnbwDeg = main.FnbwDeg,
            HpbwDeg = main.HpbwDeg,
            SllDb = sidelobe is null ? null : Units.Db(sidelobe.Value, main.Peak),
            ShoulderDb = main.ShoulderField > (sidelobe ?? 0) ? Units.Db(main.ShoulderField, main.Peak) : null,
            MainLobe = new WantedLobe(0, null, main.Left.MinimumU, main.Right.MinimumU),
        };
    }

    private static Figures ShapeOnDisc(DiscPattern pattern, Aim aim)
    {
        DiscTop main = pattern.PeakNear(Direction.Of(aim.AngleDeg, aim.PhiDeg));
        CutLobe[] cuts = CutLobe.Both(pattern, main.Direction);
        return new Figures
        {
            PeakDeg = main.Direction.AngleDeg,
            PeakPhiDeg = main.Direction.PhiDeg,
            FnbwDeg = cuts[0].FnbwDeg,
            HpbwDeg = cuts[0].HpbwDeg,
            FnbwYDeg = cuts[1].FnbwDeg,
            HpbwYDeg = cuts[1].HpbwDeg,
            SllDb = pattern.HighestBeside(main) is { } sidelobe ? Units.Db(sidelobe, main.Field) : null,
            MainLobe = new WantedLobe { Top = main.Direction },
        };
    }

    private static Figures MeasureBriefly(ExactPatterns patterns, Aim aim, IEnumerable<int> sidebands)
    {
        HarmonicPattern pattern = patterns.Pattern(patterns.MainHarmonic);
        Figures shape = pattern.View == ArrayView.Disc ? ShapeOnDisc(pattern.Disc!, aim) : ShapeAlongAxis(pattern, aim);
        Dictionary<int, double> sidebandLevels = [];
        foreach (int m in sidebands)
            sidebandLevels[m] = patterns.LevelDb(patterns.Sideband(m));

        return shape with
        {
            View = pattern.View,
            MainHarmonic = patterns.MainHarmonic,
            PeakField = pattern.Peak,
            SblDb = sidebandLevels,
            SidebandLossPercent = patterns.LossPercent,
            DirectivityDbi = patterns.DirectivityDbi(pattern.Peak),
            ArrayGainDb = patterns.ArrayGainDb(pattern.Peak),
            GainDbi = patterns.GainDbi(pattern.Peak),
            SwitchEfficiencyPercent = patterns.SwitchEfficiencyPercent,
            MainLobe = shape.MainLobe with { Harmonic = patterns.MainHarmonic },
            Drr = patterns.Design.AmplitudeRatio,
        };
    }

    private static Figures MeasurePorts(ExactPatterns patterns, Aim aim, int[] sidebands)
    {
        Dictionary<int, double> powers = [];
        for (int i = sidebands.Length - 1; i >= 0; i--)
            powers[-sidebands[i]] = patterns.PowerPercent(-sidebands[i]);
        powers[0] = patterns.PowerPercent(0);
        foreach (int m in sidebands)
            powers[m] = patterns.PowerPercent(m);

        Figures brief = MeasureBriefly(patterns, aim, sidebands);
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
