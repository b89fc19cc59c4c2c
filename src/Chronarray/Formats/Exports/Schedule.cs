using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A control pulse in ticks. It is high from <paramref name="On"/>, which is within the period, for <paramref name="Width"/> ticks.</summary>
internal readonly record struct TickPulse(int On, int Width);

/// <summary>A design's control pulses on the nearest ticks of a clock.</summary>
internal sealed class Schedule
{
    public const int MostTicks = 1 << 30;

    public Schedule(Design design, int ticks)
    {
        Ticks = ticks is >= 1 and <= MostTicks
            ? ticks
            : throw new InputException($"The clock has {ticks} ticks a period, but must have from 1 to {MostTicks}.");
        Pulses = [.. design.Elements.Select(Nearest)];
        IsRounded = !Instants(design).All(instant => IsOnATick(instant, ticks));
        Design = !IsRounded
            ? design
            : new Design(
                design.Elements.Zip(Pulses, (e, pulse) =>
                    e with
                    {
                        Start = (double)pulse.On / ticks,
                        Duration = (double)pulse.Width / ticks,
                    }
                )
            ).On(design.Hardware);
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

    /// <summary>Leaves room for numbers that were rounded to six places in a file.</summary>
    public static bool IsOnATick(double fraction, int ticks) =>
        Math.Abs((fraction * ticks) - Math.Round(fraction * ticks)) <= Math.Min(1e-6 * ticks, 0.01);

    /// <summary>The first tick after the pulse, up to <see cref="Ticks"/>. It is not above the on tick when the pulse wraps round.</summary>
    public int Off(TickPulse pulse) =>
        pulse.On + pulse.Width > Ticks ? pulse.On + pulse.Width - Ticks : pulse.On + pulse.Width;

    public bool IsHigh(TickPulse pulse, int tick) => (tick - pulse.On + Ticks) % Ticks < pulse.Width;

    /// <summary>Rounds the width rather than the end, since the carrier depends on it alone. A pulse that did not wrap round still doesn't.</summary>
    private TickPulse Nearest(Element element)
    {
        int width = (int)Math.Round(element.Duration * Ticks, MidpointRounding.AwayFromZero),
            on = (int)Math.Round(element.Start * Ticks, MidpointRounding.AwayFromZero);
        if (element.Start + element.Duration <= 1 + 1e-9)
            on = Math.Min(on, Ticks - width);
        return new TickPulse(width == 0 || width == Ticks ? 0 : ((on % Ticks) + Ticks) % Ticks, width);
    }
}
