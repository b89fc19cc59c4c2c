using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>Which of a pulse's instants are free.</summary>
public enum SwitchingScheme
{
    /// <summary>Start and duration are both free.</summary>
    Shifted,

    /// <summary>Every pulse starts at 0.</summary>
    Aligned,

    /// <summary>No switches: a static array.</summary>
    None,
}

/// <summary>The <c>[switching]</c> table. Every limit here is hard.</summary>
public sealed record SwitchingSpec
{
    /// <summary>Which instants are free.</summary>
    public SwitchingScheme Scheme { get; init; }

    /// <summary>
    /// The states that each switch visits in a period, in order. The solver chooses every edge. See
    /// <see cref="Sequences"/>.
    /// </summary>
    public IReadOnlyList<SwitchState> Sequence
    {
        get;
        init => field = ValueList<SwitchState>.Of(value ?? [])!;
    } = Sequences.OnOff;

    /// <summary>How many times the sequence repeats in a period, each time with its own edges.</summary>
    public int Pulses { get; init; } = 1;

    /// <summary>How long each pulse may last, as fractions of the period.</summary>
    public Interval Duration { get; init; } = new(0, 1);

    /// <summary>
    /// When given, each element's time on, as a fraction of the period. The solver then chooses only the instants.
    /// </summary>
    public IReadOnlyList<double>? Durations
    {
        get;
        init => field = ValueList<double>.Of(value);
    }

    /// <summary>
    /// Whether each element is wholly on or wholly off, as the solver chooses. There are then no sidebands.
    /// </summary>
    public bool Thinned { get; init; }

    /// <summary>Whether a pulse may pass the period's end.</summary>
    public bool Wrap { get; init; } = true;

    /// <summary>When given, switch edges fall on this many ticks a period.</summary>
    public int? ClockTicks { get; init; }

    /// <summary>
    /// The least time that a switch stays closed, as a fraction of the period, unless it never closes.
    /// </summary>
    public double MinPulse { get; init; }

    /// <summary>The least time that a switch stays open, as a fraction of the period, unless it never opens.</summary>
    public double MinGap { get; init; }

    /// <summary>A cap on the share of radiated power in the sidebands.</summary>
    public double? MaxLossPercent { get; init; }

    internal SwitchCycle Cycle => SwitchCycle.Of(Sequence, Pulses);

    /// <summary>The durations that the scheme allows.</summary>
    internal Interval DurationRange => Scheme == SwitchingScheme.None && !Thinned ? Interval.Exactly(1) : Duration;

    /// <summary>Whether no switch can move during a period.</summary>
    internal bool IsStatic => Thinned || DurationRange.Min == 1;
}
