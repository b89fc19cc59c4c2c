using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A control pulse in ticks.</summary>
/// <param name="On">The first tick in which it is high, within the period.</param>
/// <param name="Width">For how many ticks it is high.</param>
/// <param name="State">What the switch passes meanwhile.</param>
internal readonly record struct TickPulse(int On, int Width, SwitchState State);

/// <summary>The ticks of one period in which a switch keeps one code, up to but not including the end.</summary>
internal readonly record struct TickStay(int First, int End, int Code);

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
        CheckTicks(ticks);
        Ticks = ticks;
        bool isPlain = design.IsPlain;
        Pulses = [.. design.Elements.Select(e => isPlain ? [NearestWidth(e)] : EdgeRounding.Of(e, ticks))];

        // On a very fine clock, edges that count as one may lie on different ticks.
        IsRounded = !Instants(design).All(instant => IsOnATick(instant, ticks)) || (!isPlain && MovesAnEdge(design));
        Design = IsRounded ? new Design(design.Elements.Zip(Pulses, WithPulses)).On(design.Hardware) : design;
    }

    public int Ticks { get; }

    /// <summary>By element, and then in the design's order.</summary>
    public TickPulse[][] Pulses { get; }

    public bool IsRounded { get; }

    /// <summary>The design that these pulses make.</summary>
    public Design Design { get; }

    public double? ClockHz => Design.Hardware.ModulationHz * Ticks;

    public double? TickNs => 1e9 / ClockHz;

    public string Summary =>
        Invariant($"{Pulses.Length} switches, {Ticks} ticks a period")
        + (ClockHz is { } hz ? Invariant($", on a clock of {hz / 1e6:G12} MHz.") : ".");

    public static void CheckTicks(int ticks)
    {
        if (ticks is < 1 or > MostTicks)
            throw new InputException($"The clock has {ticks} ticks a period, but must have from 1 to {MostTicks}.");
    }

    /// <summary>The times that must be whole ticks. A plain switch that never moves has no start.</summary>
    public static IEnumerable<double> Instants(Design design)
    {
        IEnumerable<SwitchPulse> pulses = design.Elements.SelectMany(e => e.Pulses);
        if (design.IsPlain)
            pulses = pulses.Where(pulse => pulse.Duration is > 0 and < 1);
        return pulses.SelectMany(pulse => new[] { pulse.Start, pulse.Duration });
    }

    public static bool IsOnATick(double fraction, int ticks) =>
        Math.Abs((fraction * ticks) - Math.Round(fraction * ticks)) <= Math.Min(PrintedRounding * ticks, FurthestTicks);

    /// <summary>
    /// The first tick after the pulse, up to <see cref="Ticks"/>. It is not above the on tick when the pulse wraps
    /// round.
    /// </summary>
    public int Off(TickPulse pulse) =>
        pulse.On + pulse.Width > Ticks ? pulse.On + pulse.Width - Ticks : pulse.On + pulse.Width;

    /// <summary>A switch's whole period, from tick 0. No two stays in a row have the same code.</summary>
    public List<TickStay> StaysOf(int element, StateCodes codes)
    {
        TickPulse[] pulses = Pulses[element];
        int[] edges = [.. pulses.SelectMany(pulse => new[] { pulse.On, Off(pulse) }).Union([0, Ticks]).Order()];
        List<TickStay> stays = [];
        foreach ((int first, int end) in edges.Zip(edges.Skip(1)))
        {
            int k = Array.FindIndex(pulses, pulse => (first - pulse.On + Ticks) % Ticks < pulse.Width);
            int code = k < 0 ? StateCodes.Off : codes.Of(pulses[k].State);
            if (stays.Count > 0 && stays[^1].Code == code)
                stays[^1] = stays[^1] with { End = end };
            else
                stays.Add(new TickStay(first, end, code));
        }

        return stays;
    }

    /// <summary>Rounds a plain pulse's width rather than its end, since the carrier depends on that alone.</summary>
    private TickPulse NearestWidth(Element element)
    {
        int width = (int)Math.Round(element.Duration * Ticks, MidpointRounding.AwayFromZero);
        if (width == 0 || width == Ticks)
            return new TickPulse(On: 0, width, element.State);

        // A pulse that did not wrap round the period's end must not begin to.
        int on = (int)Math.Round(element.Start * Ticks, MidpointRounding.AwayFromZero);
        if (element.Start + element.Duration <= 1 + Rounding)
            on = Math.Min(on, Ticks - width);
        return new TickPulse(((on % Ticks) + Ticks) % Ticks, width, element.State);
    }

    private bool MovesAnEdge(Design design)
    {
        IEnumerable<SwitchPulse> given = design.Elements.SelectMany(e => e.Pulses);
        return given.Zip(Pulses.SelectMany(pulses => pulses), IsMoved).Contains(true);

        bool IsMoved(SwitchPulse from, TickPulse to) =>
            Math.Round(from.Duration * Ticks) != to.Width || (Math.Round(from.Start * Ticks) - to.On) % Ticks != 0;
    }

    private Element WithPulses(Element element, TickPulse[] pulses) =>
        element.WithPulses(Array.ConvertAll(pulses, InPeriods));

    private SwitchPulse InPeriods(TickPulse pulse) =>
        new((double)pulse.On / Ticks, (double)pulse.Width / Ticks, pulse.State);
}
