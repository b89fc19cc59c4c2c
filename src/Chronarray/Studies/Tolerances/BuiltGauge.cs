using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>One trial, measured. A value that it does not have is NaN.</summary>
internal sealed record BuiltOutcome(int FailedElements, bool IsSilent, double[] Figures, double[] Reached, bool[] Fails)
{
    public bool Meets => !IsSilent && !Fails.Contains(true);
}

/// <summary>Measures built arrays with the exact evaluator, but only for the figures and limits that are reported. Threads may share it.</summary>
internal sealed class BuiltGauge
{
    public static readonly (string Name, string Unit)[] Figures =
    [
        ("peak_deg", "deg"), ("fnbw_deg", "deg"), ("hpbw_deg", "deg"), ("sll_db", "dB"), ("sbl_db_1", "dB"), ("sbl_db_2", "dB"), ("sbl_db_3", "dB"),
        ("sideband_loss_percent", "%"), ("directivity_dbi", "dBi"), ("peak_change_db", "dB"), ("drr", ""),
    ];

    private readonly Spec? _spec;
    private readonly double _nominalPeak;

    /// <exception cref="InputException">The design radiates nothing, or its subarrays are not the spec's.</exception>
    public BuiltGauge(Design design, Spec? spec)
    {
        _spec = spec is null ? null : spec with { Goal = [] };
        var radiator = new Radiator(design);
        _nominalPeak = radiator.Pattern(0).Peak;
        if (IsSilent(radiator))
            throw new InputException("The carrier radiates nothing even without errors. Give some element an amplitude and a duration above 0.");
        if (_spec is not null && !HardwareCheck.HasTheSubarrays(design, _spec))
            throw new InputException($"The design has subarrays {string.Join(", ", design.Subarrays)}, but the spec asks for {_spec.Array.Subarrays}, numbered from 1. Give the spec that it was made for.");
        Limits = _spec is null ? [] : BuiltLimit.Of(_spec, new Verdict(design, _spec));
    }

    public BuiltLimit[] Limits { get; }

    /// <summary>The outcome, and the evaluator with the patterns that it took.</summary>
    public (BuiltOutcome Outcome, Radiator Radiator) Measure(BuiltArray built)
    {
        Verdict? verdict = _spec is null ? null : new Verdict(built.Design, _spec with { Hardware = built.Design.Hardware });
        Radiator radiator = verdict?.Radiator ?? new Radiator(built.Design);
        bool silent = IsSilent(radiator);
        (double[] reached, bool[] fails) = (new double[Limits.Length], new bool[Limits.Length]);

        // Ports that radiate nothing would meet every cap.
        for (int i = 0; i < Limits.Length; i++)
            (reached[i], fails[i]) = IsSilent(radiator.Part(Limits[i].Subarray)) ? (double.NaN, true) : Limits[i].Read(verdict!);
        return (new BuiltOutcome(built.FailedElements, silent, silent ? [.. Figures.Select(_ => double.NaN)] : FiguresOf(radiator), reached, fails), radiator);
    }

    private static bool IsSilent(Radiator radiator) => !Analysis.Radiates(radiator);

    private double[] FiguresOf(Radiator radiator)
    {
        HarmonicPattern carrier = radiator.Pattern(0);
        var main = Lobe.Highest(carrier, Units.Sine(_spec?.Carrier.AngleDeg ?? 0));
        IEnumerable<double> working = radiator.Design.Elements.Select(e => e.Amplitude).Where(amplitude => amplitude > 0);
        return
        [
            main.PeakDeg, main.FnbwDeg, main.HpbwDeg,
            carrier.HighestOutside(main.Left.MinimumU, main.Right.MinimumU) is { } sidelobe ? Units.Db(sidelobe, main.Peak) : double.NaN,
            Units.Db(radiator.Sideband(1), main.Peak), Units.Db(radiator.Sideband(2), main.Peak), Units.Db(radiator.Sideband(3), main.Peak),
            radiator.LossPercent, Analysis.DirectivityDbi(radiator), Units.Db(carrier.Peak, _nominalPeak), working.Max() / working.Min(),
        ];
    }
}
