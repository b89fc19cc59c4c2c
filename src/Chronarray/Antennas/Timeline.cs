namespace Chronarray.Antennas;

/// <summary>What one switch does over a period, in the order of time.</summary>
internal static class Timeline
{
    /// <summary>A pulse or a gap that is this short is only the rounding of a search.</summary>
    public const double NoTime = 1e-9;

    /// <summary>Pulses may overlap or part by this much where their times were rounded in a file.</summary>
    public const double PrintedRounding = 1e-5;

    /// <summary>
    /// Each unbroken stay in one state, the stays in <see cref="SwitchState.Off"/> included. A switch that never moves
    /// has one.
    /// </summary>
    /// <param name="element">Its pulses must not overlap.</param>
    /// <param name="shortest">Pulses and gaps up to this long are left out.</param>
    public static List<SwitchPulse> StaysOf(Element element, double shortest = NoTime)
    {
        SwitchPulse[] pulses = InOrder(element, shortest);
        List<SwitchPulse> stays = [];
        for (int k = 0; k < pulses.Length; k++)
        {
            Append(stays, pulses[k]);
            if (GapAfter(pulses, k) is var gap && gap > shortest)
                stays.Add(new SwitchPulse(pulses[k].End % 1, gap, SwitchState.Off));
        }

        if (stays.Count > 1 && stays[0].State == stays[^1].State)
        {
            Append(stays, stays[0]);
            stays.RemoveAt(0);
        }

        return stays.Count > 1 ? stays : [new SwitchPulse(0, 1, stays.FirstOrDefault()?.State ?? SwitchState.Off)];
    }

    public static bool HasOverlap(Element element)
    {
        SwitchPulse[] pulses = InOrder(element, PrintedRounding);
        return Enumerable.Range(0, pulses.Length).Any(k => GapAfter(pulses, k) < -PrintedRounding);
    }

    /// <summary>An instant of any period as one from 0 to below 1.</summary>
    public static double Wrapped(double instant)
    {
        double wrapped = instant - Math.Floor(instant);
        return wrapped < 1 ? wrapped : 0;
    }

    /// <summary>
    /// From the end of one pulse to the next start of another. Rounding may make it slightly negative.
    /// </summary>
    public static double GapBetween(double end, double start) =>
        Wrapped(start - end + PrintedRounding) - PrintedRounding;

    private static SwitchPulse[] InOrder(Element element, double shortest) =>
        [
            .. element
                .Pulses.Where(pulse => pulse.Duration > shortest)
                .Select(pulse => pulse with { Start = Wrapped(pulse.Start) })
                .OrderBy(pulse => pulse.Start),
        ];

    private static double GapAfter(SwitchPulse[] inOrder, int k)
    {
        double nextStart = k + 1 < inOrder.Length ? inOrder[k + 1].Start : inOrder[0].Start + 1;
        return nextStart - inOrder[k].End;
    }

    private static void Append(List<SwitchPulse> stays, SwitchPulse next)
    {
        if (stays.Count > 0 && stays[^1].State == next.State)
            stays[^1] = stays[^1] with { Duration = stays[^1].Duration + next.Duration };
        else
            stays.Add(next);
    }
}
