using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.Synthesis.HardwareCheck;

namespace Chronarray.Synthesis;

/// <summary>Checks a design's pulses against the <c>[switching]</c> table.</summary>
internal static class TimingCheck
{
    /// <summary>Room for a state that was rounded in a file, and for a sum of many rounded times.</summary>
    private const double LooseSlack = 1e-4;

    public static IEnumerable<BrokenLimit> OfSwitching(Design design, Spec spec)
    {
        SwitchingSpec switching = spec.Switching;
        Element[] working = [.. design.Elements.Where((_, n) => !spec.Array.HasFailed(n))];
        SwitchPulse[] pulses = [.. working.SelectMany(e => e.Pulses)];
        if (pulses.Any(pulse => !Within(pulse.Duration, switching.DurationRange)))
        {
            double shortest = pulses.Min(pulse => pulse.Duration);
            double longest = pulses.Max(pulse => pulse.Duration);
            string detail =
                Invariant($"The durations run from {shortest:G7} to {longest:G7}; ")
                + $"the spec allows {Text(switching.DurationRange)}.";
            yield return new("duration", detail);
        }

        if (DepartureFromTheSequence(design, spec) is { } departure)
            yield return new("sequence", departure);

        int shifted = working.Count(e => e.Start != 0);
        if (shifted > 0 && switching.Scheme != SwitchingScheme.Shifted)
        {
            yield return new(
                "scheme",
                $"{shifted} pulses start at an instant other than 0, which only the shifted scheme allows."
            );
        }

        int wrapped = pulses.Count(pulse => pulse.Start < 0 || pulse.End > 1 + Slack);
        if (wrapped > 0 && !switching.Wrap)
            yield return new("wrap", $"{wrapped} pulses pass the period's end, and the spec sets wrap = false.");
    }

    public static IEnumerable<BrokenLimit> OfSteps(IReadOnlyList<Element> elements, SwitchingSpec switching)
    {
        if (switching.ClockTicks is { } ticks)
        {
            int offTick = elements
                .SelectMany(e => e.Pulses)
                .Count(pulse => !IsWhole(pulse.Start * ticks) || !IsWhole(pulse.Duration * ticks));
            if (offTick > 0)
                yield return new("clock_ticks", $"{offTick} pulses have an edge between the clock's {ticks} ticks.");
        }

        // A stay that takes no time is allowed, since the switch then never goes there.
        bool hasShortest = switching.MinPulse > 0 || switching.MinGap > 0;
        SwitchPulse[] stays = hasShortest ? [.. elements.SelectMany(e => Timeline.StaysOf(e, 2 * Slack))] : [];
        int shortPulses = stays.Count(stay => !stay.State.IsOff && stay.Duration < switching.MinPulse - Slack);
        if (shortPulses > 0)
        {
            yield return new(
                "min_pulse",
                Invariant($"{shortPulses} pulses are shorter than {switching.MinPulse:G7} of the period.")
            );
        }

        int shortGaps = stays.Count(stay => stay.State.IsOff && stay.Duration < switching.MinGap - (2 * Slack));
        if (shortGaps > 0)
        {
            yield return new(
                "min_gap",
                Invariant($"{shortGaps} switches open for less than {switching.MinGap:G7} of the period.")
            );
        }

        int toggling = switching.Thinned ? elements.Count(e => e.Toggles) : 0;
        if (toggling > 0)
        {
            yield return new(
                "thinned",
                $"{toggling} switches move during the period, but the spec has each wholly on or off."
            );
        }
    }

    private static string? DepartureFromTheSequence(Design design, Spec spec)
    {
        SwitchCycle cycle = spec.Switching.Cycle;
        if (cycle.IsPlain && design.IsPlain)
            return null;
        if (design.PulsesAPeriod != cycle.States.Count)
        {
            string pulses = design.PulsesAPeriod == 1 ? "1 pulse" : $"{design.PulsesAPeriod} pulses";
            return $"The design has {pulses} a period; the spec's sequence has {cycle.States.Count}.";
        }

        foreach ((int n, Element element) in design.Elements.Index())
        {
            if (!spec.Array.HasFailed(n) && DepartureOf(element.Pulses, cycle) is { } departure)
                return $"Element {n + 1} {departure}.";
        }

        return null;
    }

    private static string? DepartureOf(IReadOnlyList<SwitchPulse> pulses, SwitchCycle cycle)
    {
        double whole = 0;
        for (int k = 0; k < pulses.Count; k++)
        {
            if ((pulses[k].State.Gain - cycle.States[k].Gain).Magnitude > LooseSlack)
            {
                return $"has pulse {k + 1} in the state {pulses[k].State.Name}, "
                    + $"where the spec's sequence has {cycle.States[k].Name}";
            }

            double gap = Timeline.GapBetween(pulses[k].End, pulses[(k + 1) % pulses.Count].Start);
            if (gap > Timeline.PrintedRounding && !cycle.HasGapAfter(k))
                return $"is off after pulse {k + 1}, where the spec's sequence has no off state";
            whole += pulses[k].Duration + gap;
        }

        if (whole > 1 + LooseSlack)
            return "does not have its pulses in the order of the spec's sequence";
        return cycle.GapStays.Length == 0 && whole < 1 - LooseSlack
            ? "is off, but the spec's sequence has no off state"
            : null;
    }
}
