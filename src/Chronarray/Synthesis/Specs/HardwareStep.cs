namespace Chronarray.Synthesis;

/// <summary>A key of a spec that allows only some values of a setting.</summary>
/// <param name="Key">The key.</param>
/// <param name="IsIn">Whether a spec sets it.</param>
/// <param name="RemoveFrom">The spec without it.</param>
internal sealed record HardwareStep(string Key, Func<Spec, bool> IsIn, Func<Spec, Spec> RemoveFrom)
{
    private static readonly HardwareStep[] All =
    [
        new(
            "clock_ticks",
            spec => spec.Switching.ClockTicks is not null,
            spec => spec with { Switching = spec.Switching with { ClockTicks = null } }
        ),
        new(
            "min_pulse",
            spec => spec.Switching.MinPulse > 0,
            spec => spec with { Switching = spec.Switching with { MinPulse = 0 } }
        ),
        new(
            "min_gap",
            spec => spec.Switching.MinGap > 0,
            spec => spec with { Switching = spec.Switching with { MinGap = 0 } }
        ),
        new(
            "thinned",
            spec => spec.Switching.Thinned,
            spec => spec with { Switching = spec.Switching with { Thinned = false, Scheme = SwitchingScheme.Aligned } }
        ),
        new(
            "attenuator_step_db",
            spec => spec.Array.AttenuatorStepDb is not null,
            spec => spec with { Array = spec.Array with { AttenuatorStepDb = null } }
        ),
        new(
            "phase_bits",
            spec => spec.Array.PhaseBits is not null,
            spec => spec with { Array = spec.Array with { PhaseBits = null } }
        ),
    ];

    /// <summary>Those that a spec sets.</summary>
    public static IEnumerable<HardwareStep> In(Spec spec) => All.Where(step => step.IsIn(spec));

    public static Spec RemoveAll(Spec spec) => In(spec).Aggregate(spec, (relaxed, step) => step.RemoveFrom(relaxed));
}
