using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A control pulse in ticks.</summary>
/// <param name="On">The first tick in which it is high, within the period.</param>
/// <param name="Width">For how many ticks it is high.</param>
internal readonly record struct TickPulse(int On, int Width);

/// <summary>A design's control pulses on the nearest ticks of a clock.</summary>
internal sealed class Schedule
{
    /// <summary>The sum of two tick counts must fit an int.</summary>
    public const int MostTicks = 1 << 30;

    /// <summary>A file may have its times rounded to six places.</summary>
    private const double PrintedRounding = 1e-6;

    /// <summary>However fine the clock, a time that is further from a tick is not on it.</summary>
    private const double FurthestTicks = 0.01;

    private const double Rounding = 1e-9;

    public Schedule(Design design, int ticks)
    {
        if (ticks is < 1 or > MostTicks)
            throw new InputException($"The clock has {ticks} ticks a period, but must have from 1 to {MostTicks}.");

        Ticks = ticks;
        Pulses = [.. design.Elements.Select(Nearest)];
        IsRounded = !Instants(design).All(instant => IsOnATick(instant, ticks));
        Design = IsRounded ? new Design(design.Elements.Zip(Pulses, WithPulse)).On(design.Hardware) : design;
    }

    public int Ticks { get; }

    public TickPulse[] Pulses { get; }

    public bool IsRounded { get; }

    /// <summary>The design that these pulses make.</summary>
    public Design Design { get; }

    public double? ClockHz => Design.Hardware.ModulationHz * Ticks;

    public double? TickNs => 1e9 / ClockHz;

    public string Summary =>
        Invariant($"{Pulses.Length} switches, {Ticks} ticks a period")
        + (ClockHz is { } hz ? Invariant($", on a clock of {hz / 1e6:G12} MHz.") : ".");

    /// <summary>The times that must be whole ticks. A switch that never moves has no start.</summary>
    public static IEnumerable<double> Instants(Design design) =>
        design.Elements.Where(e => e.Duration is > 0 and < 1).SelectMany(e => new[] { e.Start, e.Duration });

    public static bool IsOnATick(double fraction, int ticks) =>
        Math.Abs((fraction * ticks) - Math.Round(fraction * ticks)) <= Math.Min(PrintedRounding * ticks, FurthestTicks);

    /// <summary>
    /// The first tick after the pulse, up to <see cref="Ticks"/>. It is not above the on tick when the pulse wraps
    /// round.
    /// </summary>
    public int Off(TickPulse pulse) =>
        pulse.On + pulse.Width > Ticks ? pulse.On + pulse.Width - Ticks : pulse.On + pulse.Width;

    public bool IsHigh(TickPulse pulse, int tick) => (tick - pulse.On + Ticks) % Ticks < pulse.Width;

    /// <summary>Rounds the width rather than the end, since the carrier depends on the width alone.</summary>
    private TickPulse Nearest(Element element)
    {
        int width = (int)Math.Round(element.Duration * Ticks, MidpointRounding.AwayFromZero);
        if (width == 0 || width == Ticks)
            return new TickPulse(On: 0, width);

        // A pulse that did not wrap round the period's end must not begin to.
        int on = (int)Math.Round(element.Start * Ticks, MidpointRounding.AwayFromZero);
        if (element.Start + element.Duration <= 1 + Rounding)
            on = Math.Min(on, Ticks - width);
        return new TickPulse(((on % Ticks) + Ticks) % Ticks, width);
    }

    private Element WithPulse(Element element, TickPulse pulse) =>
        element with
        {
            Start = (double)pulse.On / Ticks,
            Duration = (double)pulse.Width / Ticks,
        };
}
