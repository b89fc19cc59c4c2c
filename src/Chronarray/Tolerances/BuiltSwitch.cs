using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Studies.Tolerances;

/// <summary>How late a pulse begins and ends, in periods.</summary>
internal readonly record struct EdgeDelays(double Begins, double Ends)
{
    public static EdgeDelays Draw(ToleranceOptions errors, RandomStream random) =>
        new(errors.Timing * random.Normal(), errors.Timing * random.Normal());
}

/// <summary>One switch with errors in its edges and states.</summary>
internal static class BuiltSwitch
{
    public static Element OfOnePulse(Element nominal, EdgeDelays delays)
    {
        if (!nominal.Toggles)
            return nominal;

        double duration = Math.Clamp(nominal.Duration + (delays.Ends - delays.Begins), 0, 1);
        return nominal with { Start = (nominal.Start + delays.Begins) % 1, Duration = duration };
    }

    /// <summary>Draws the errors of the states, and of the edges after those of the first pulse.</summary>
    public static Element OfASequence(Element nominal, EdgeDelays ofFirst, ToleranceOptions errors, RandomStream random)
    {
        SwitchPulse[] pulses = [.. nominal.Pulses];
        EdgeDelays[] delays = [ofFirst, .. pulses.Skip(1).Select(_ => EdgeDelays.Draw(errors, random))];
        MoveEdges(pulses, delays);

        // A state is one path through the switch, so it has the same errors each time that it comes.
        Dictionary<Complex, SwitchState> paths = [];
        for (int k = 0; k < pulses.Length; k++)
        {
            SwitchState state = pulses[k].State;
            if (!paths.TryGetValue(state.Gain, out SwitchState? built))
                paths[state.Gain] = built = WithErrors(state, errors, random);
            pulses[k] = pulses[k] with { State = built };
        }

        return nominal.WithPulses(pulses);
    }

    private static SwitchState WithErrors(SwitchState state, ToleranceOptions errors, RandomStream random)
    {
        double levelDb = state.LevelDb + (errors.StateLevelDb * random.Normal());
        double phaseDeg = (state.PhaseDeg % 360) + (errors.StatePhaseDeg * random.Normal());
        return new SwitchState(phaseDeg, Math.Max(Units.FloorDb, levelDb));
    }

    /// <summary>
    /// Pulses that touch share an edge, and one that lasts no time has none. No edge passes the one before it, so a
    /// pulse or a gap can shrink to nothing but pulses never overlap.
    /// </summary>
    private static void MoveEdges(SwitchPulse[] pulses, EdgeDelays[] delays)
    {
        int[] inOrder =
        [
            .. Enumerable
                .Range(0, pulses.Length)
                .Where(k => pulses[k].Duration > Timeline.PrintedRounding)
                .OrderBy(k => Timeline.Wrapped(pulses[k].Start)),
        ];
        if (inOrder.Length == 0)
            return;

        // The last of these is the first pulse's start in the next period.
        double[] starts = [.. inOrder.Select(k => Timeline.Wrapped(pulses[k].Start)), 0];
        starts[^1] = starts[0] + 1;

        double lastEdge = starts[0] + delays[inOrder[0]].Begins;
        double periodEnd = lastEdge + 1;
        foreach ((int place, int k) in inOrder.Index())
        {
            double drawnEnd = starts[place] + pulses[k].Duration;
            double nextStart = starts[place + 1] + delays[inOrder[(place + 1) % inOrder.Length]].Begins;
            bool touchesNext = starts[place + 1] - drawnEnd <= Timeline.PrintedRounding;

            double start = Math.Clamp(starts[place] + delays[k].Begins, lastEdge, periodEnd);
            lastEdge = Math.Clamp(touchesNext ? nextStart : drawnEnd + delays[k].Ends, start, periodEnd);
            pulses[k] = pulses[k] with { Start = Timeline.Wrapped(start), Duration = Math.Min(1, lastEdge - start) };
        }
    }
}
