namespace Chronarray.Antennas;

/// <summary>One radiator with its static weight and its switch.</summary>
public sealed record Element
{
    /// <summary>Where it sits along the x axis, which is a line's own.</summary>
    public required double PositionWavelengths { get; init; }

    /// <summary>Where it sits along the y axis. The elements of a line all have the same.</summary>
    public double PositionYWavelengths { get; init; }

    /// <summary>The static weight's magnitude, as a field ratio.</summary>
    public double Amplitude { get; init; } = 1;

    /// <summary>The static weight's phase.</summary>
    public double PhaseDeg { get; init; }

    /// <summary>When the switch closes, as a fraction of the modulation period.</summary>
    public double Start { get; init; }

    /// <summary>
    /// How long the switch stays closed, as a fraction of the period. A pulse that passes the period's end wraps round.
    /// </summary>
    public double Duration { get; init; } = 1;

    /// <summary>The feed port that drives it, from 1.</summary>
    public int Subarray { get; init; } = 1;

    /// <summary>What the switch passes during that first pulse.</summary>
    public SwitchState State { get; init; } = SwitchState.On;

    /// <summary>The pulses after the first. None may overlap another, and between them the switch is off.</summary>
    public IReadOnlyList<SwitchPulse> LaterPulses
    {
        get;
        init => field = ValueList<SwitchPulse>.Of(value ?? [])!;
    } = ValueList<SwitchPulse>.Empty;

    /// <summary>The first pulse, and then the later ones.</summary>
    public IReadOnlyList<SwitchPulse> Pulses => [new SwitchPulse(Start, Duration, State), .. LaterPulses];

    /// <summary>Whether it has one pulse of an on-off switch.</summary>
    internal bool IsPlain => LaterPulses.Count == 0 && State == SwitchState.On;

    /// <summary>The share of the period in which it is not off.</summary>
    internal double TimeOn => Duration + LaterPulses.Sum(pulse => pulse.Duration);

    /// <summary>Whether its switch ever moves.</summary>
    internal bool Toggles =>
        LaterPulses.Count == 0
            ? Duration is > Timeline.NoTime and < 1 - Timeline.NoTime
            : Timeline.StaysOf(this).Count > 1;

    internal Element WithPulses(IReadOnlyList<SwitchPulse> pulses) =>
        this with
        {
            Start = pulses[0].Start,
            Duration = pulses[0].Duration,
            State = pulses[0].State,
            LaterPulses = [.. pulses.Skip(1)],
        };

    /// <summary>The same element with all its pulses later by a share of the period.</summary>
    internal Element Delayed(double delay) =>
        WithPulses([.. Pulses.Select(pulse => pulse with { Start = Timeline.Wrapped(pulse.Start + delay) })]);
}
