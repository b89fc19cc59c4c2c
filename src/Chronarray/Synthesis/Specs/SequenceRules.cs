using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Synthesis;

/// <summary>Checks a spec's sequence, by itself and against the other keys of <c>[switching]</c>.</summary>
internal static class SequenceRules
{
    private const string Key = "switching.sequence";
    private const double LargestPhaseDeg = 1e9;

    /// <summary>Comes first, since every other check of the switching needs the cycle.</summary>
    public static void CheckStates(SwitchingSpec switching, int elements)
    {
        RequireWithin(
            switching.Pulses,
            1,
            SizeLimits.PulsesAPeriod,
            "switching.pulses",
            "It counts how often the sequence repeats in a period."
        );
        foreach (SwitchState state in switching.Sequence.Where(state => !state.IsOff))
        {
            Require(
                Math.Abs(state.PhaseDeg) <= LargestPhaseDeg,
                Key,
                "has a phase that is no number of degrees. Check its states."
            );
            Require(
                state.LevelDb is >= Units.FloorDb and <= 0,
                Key,
                Invariant($"has a state at {state.LevelDb} dB, but a level must be from {Units.FloorDb} to 0. ")
                    + "A switch adds no power."
            );
        }

        int positions = switching.Sequence.Select(state => state.Gain).Distinct().Count();
        Require(
            positions > 1,
            Key,
            "needs two different states, such as [0, \"off\"]. For an array that never switches, set scheme = \"none\"."
        );

        long pulses = (long)switching.Pulses * switching.Sequence.Count(state => !state.IsOff);
        Require(
            pulses <= SizeLimits.PulsesAPeriod && pulses * elements <= SizeLimits.PulsesInAll,
            switching.Pulses > 1 ? "switching.pulses" : Key,
            $"makes {pulses} pulses a period on {elements} elements. "
                + $"The limit is {SizeLimits.PulsesAPeriod} a period, and {SizeLimits.PulsesInAll} in all."
        );
    }

    /// <summary>For a cycle that is not one plain pulse.</summary>
    public static void CheckTiming(Spec spec)
    {
        SwitchingSpec switching = spec.Switching;
        SwitchCycle cycle = switching.Cycle;
        string key = switching.Pulses > 1 ? "switching.pulses" : Key;
        Refuse(
            switching.Scheme == SwitchingScheme.None,
            key,
            "needs switches, but the scheme is \"none\". Remove one of the two."
        );
        Refuse(
            switching.Thinned,
            key,
            "needs switches that move, but thinned keeps them still. Remove one of the two."
        );

        var steps = new StaySteps(switching);
        double[] lengths = new double[cycle.Stays.Count];
        for (int n = 0; n < (switching.Durations?.Count ?? 1); n++)
        {
            if (
                (switching.Durations is not null && spec.Array.HasFailed(n))
                || Array.TrueForAll(steps.GroupsOf(n), group => steps.TryFill(group, lengths))
            )
            {
                continue;
            }

            string pulses = $"{cycle.States.Count} pulses{(cycle.GapStays.Length == 0 ? " with no off state" : "")}";
            const string limits = "duration, clock_ticks, min_pulse and min_gap";
            throw switching.Durations is { } given
                ? Fault(
                    "switching.durations",
                    Invariant($"gives element {n + 1} {given[n]}, which {pulses} can't make within {limits}.")
                )
                : Fault(key, $"makes {pulses}, which can't fill one period within {limits}. Loosen one of those.");
        }
    }
}
