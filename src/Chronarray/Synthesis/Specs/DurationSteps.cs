namespace Chronarray.Synthesis;

/// <summary>The durations that a clock, a shortest pulse and a shortest gap leave: a middle range, and perhaps always off and always on.</summary>
internal sealed class DurationSteps
{
    /// <summary>A limit this near a tick, as a share of the period, is on it.</summary>
    private const double Slack = 1e-10;

    private readonly int? _ticks;
    private readonly bool _allowsOff,
        _allowsOn;
    private readonly Interval? _middle;

    public DurationSteps(SwitchingSpec switching)
    {
        (double shortest, double longest) = switching.DurationRange;
        (_ticks, _allowsOff, _allowsOn) = (switching.ClockTicks, shortest == 0, longest == 1);
        (shortest, longest) = (Math.Max(shortest, switching.MinPulse), Math.Min(longest, 1 - switching.MinGap));
        if (_ticks is { } ticks)
        {
            (shortest, longest) = (
                Math.Abs(Math.Ceiling((shortest - Slack) * ticks)) / ticks,
                Math.Floor((longest + Slack) * ticks) / ticks
            );
        }

        _middle =
            shortest <= longest + (_ticks is null ? Slack : 0)
                ? new Interval(shortest, Math.Max(shortest, longest))
                : null;
        if (switching.Thinned)
            _middle = null;
        HasSteps = switching.Thinned || _ticks is not null || switching.MinPulse > 0 || switching.MinGap > 0;
        Range = new Interval(_allowsOff ? 0 : _middle?.Min ?? 1, _allowsOn ? 1 : _middle?.Max ?? 0);
    }

    /// <summary>From the shortest to the longest. It ends at 0 if no switch can close.</summary>
    public Interval Range { get; }

    /// <summary>Whether some duration within that range may be forbidden.</summary>
    public bool HasSteps { get; }

    /// <summary>The nearest unbroken stretch of allowed durations, which under a clock is one value.</summary>
    public Interval CellOf(double duration)
    {
        Interval cell = _middle ?? Interval.Exactly(Range.Max);
        double nearest = Math.Clamp(
                _ticks is { } ticks ? Math.Round(duration * ticks) / ticks : duration,
                cell.Min,
                cell.Max
            ),
            distance = Math.Abs(duration - nearest);
        return _allowsOff && duration < distance ? Interval.Exactly(0)
            : _allowsOn && 1 - duration < distance ? Interval.Exactly(1)
            : _ticks is null ? cell
            : Interval.Exactly(nearest);
    }

    public double Nearest(double duration)
    {
        Interval cell = CellOf(duration);
        return Math.Clamp(duration, cell.Min, cell.Max);
    }

    /// <summary>An allowed duration after a change, which leaps a forbidden stretch in its way.</summary>
    public double Moved(double duration, double change)
    {
        double moved = Nearest(duration + change);
        return moved != duration ? moved
            : change > 0 ? (duration < _middle?.Min ? _middle.Value.Min : Range.Max)
            : duration > _middle?.Max ? _middle.Value.Max
            : Range.Min;
    }
}
