namespace Chronarray.Synthesis;

/// <summary>
/// The durations that a clock, a shortest pulse and a shortest gap leave: a middle range, and perhaps always off and
/// always on.
/// </summary>
internal sealed class DurationSteps
{
    /// <summary>A limit this near a tick, as a share of the period, is on it.</summary>
    private const double Slack = 1e-10;

    private readonly int? _ticks;
    private readonly bool _allowsOff;
    private readonly bool _allowsOn;

    /// <summary>The durations of a switch that toggles; null if none may.</summary>
    private readonly Interval? _middle;

    public DurationSteps(SwitchingSpec switching)
    {
        _ticks = switching.ClockTicks;
        _allowsOff = switching.DurationRange.Min == 0;
        _allowsOn = switching.DurationRange.Max == 1;
        _middle = MiddleRangeOf(switching);
        HasSteps = switching.Thinned || _ticks is not null || switching.MinPulse > 0 || switching.MinGap > 0;

        double shortest = _allowsOff ? 0 : _middle?.Min ?? 1;
        double longest = _allowsOn ? 1 : _middle?.Max ?? 0;
        Range = new Interval(shortest, longest);
    }

    /// <summary>From the shortest to the longest. It ends at 0 if no switch can close.</summary>
    public Interval Range { get; }

    /// <summary>Whether some duration within that range may be forbidden.</summary>
    public bool HasSteps { get; }

    /// <summary>The nearest unbroken stretch of allowed durations, which under a clock is one value.</summary>
    public Interval CellOf(double duration)
    {
        Interval cell = _middle ?? Interval.Exactly(Range.Max);
        double onTick = _ticks is { } ticks ? Math.Round(duration * ticks) / ticks : duration;
        double nearest = Math.Clamp(onTick, cell.Min, cell.Max);
        double distance = Math.Abs(duration - nearest);
        if (_allowsOff && duration < distance)
            return Interval.Exactly(0);
        if (_allowsOn && 1 - duration < distance)
            return Interval.Exactly(1);
        return _ticks is null ? cell : Interval.Exactly(nearest);
    }

    public double Nearest(double duration)
    {
        Interval cell = CellOf(duration);
        return Math.Clamp(duration, cell.Min, cell.Max);
    }

    /// <summary>
    /// An allowed duration after a change. A change too small to reach another allowed value jumps to the near end of
    /// the middle range, or else to the end of the whole range.
    /// </summary>
    public double Moved(double duration, double change)
    {
        double moved = Nearest(duration + change);
        if (moved != duration)
            return moved;
        if (change > 0)
            return duration < _middle?.Min ? _middle.Value.Min : Range.Max;
        return duration > _middle?.Max ? _middle.Value.Max : Range.Min;
    }

    private static Interval? MiddleRangeOf(SwitchingSpec switching)
    {
        if (switching.Thinned)
            return null;

        double shortest = Math.Max(switching.DurationRange.Min, switching.MinPulse);
        double longest = Math.Min(switching.DurationRange.Max, 1 - switching.MinGap);
        if (switching.ClockTicks is not { } ticks)
            return shortest <= longest + Slack ? new Interval(shortest, Math.Max(shortest, longest)) : null;

        // Abs turns the −0 that a shortest pulse of 0 rounds up to into 0.
        shortest = Math.Abs(Math.Ceiling((shortest - Slack) * ticks)) / ticks;
        longest = Math.Floor((longest + Slack) * ticks) / ticks;
        return shortest <= longest ? new Interval(shortest, longest) : null;
    }
}
