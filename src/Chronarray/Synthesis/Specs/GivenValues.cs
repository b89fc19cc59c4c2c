using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Synthesis;

/// <summary>
/// Checks the values that a spec gives for each element, against each other and against its other keys.
/// </summary>
internal static class GivenValues
{
    private const double LargestMagnitude = 1e9;

    /// <summary>Given values may have been rounded to six places in a file.</summary>
    private const double Slack = 1e-6;

    /// <summary>The keys of the per-element values that a spec gives.</summary>
    public static IEnumerable<string> KeysIn(Spec spec)
    {
        (string Key, bool IsGiven)[] keys =
        [
            ("positions", spec.Array.PositionsWavelengths is not null),
            ("amplitudes", spec.Array.Amplitudes is not null),
            ("phases_deg", spec.Array.PhasesDeg is not null),
            ("failed", spec.Array.Failed.Count > 0),
            ("durations", spec.Switching.Durations is not null),
        ];
        return keys.Where(key => key.IsGiven).Select(key => key.Key);
    }

    /// <summary>The positions come first, since the array's length rests on them.</summary>
    public static void CheckPositions(ArraySpec array)
    {
        const string key = "array.positions";
        if (array.PositionsWavelengths is not { } positions)
            return;

        CheckEach(positions, array, key, -LargestMagnitude, LargestMagnitude, "Give each in wavelengths.");
        Refuse(array.GapsWavelengths is not null, key, "and gaps are both given. Keep one of the two.");
        if (array.IsPlanar)
            return;

        for (int n = 1; n < positions.Count; n++)
        {
            if (positions[n] <= positions[n - 1])
            {
                throw Fault(
                    key,
                    Invariant($"must rise, but element {n + 1} is at {positions[n]}, after one at {positions[n - 1]}. ")
                        + "List the elements from one end of the array to the other, in every list."
                );
            }
        }

        // The positions of every mirrored pair have the same sum as those of the two ends.
        CheckMirrored(array, key, n => positions[n] + positions[^(n + 1)] - positions[0] - positions[^1]);
    }

    public static void Check(Spec spec)
    {
        CheckAmplitudes(spec.Array);
        CheckPhases(spec.Array);
        CheckFailed(spec.Array);
        CheckDurations(spec.Switching, spec.Array);
        CheckSomethingRadiates(spec);
    }

    private static void CheckSomethingRadiates(Spec spec)
    {
        if (Enumerable.Range(0, spec.Array.Elements).Any(CanRadiate))
            return;

        // Positions and phases can't silence an element, so another list is at fault.
        string key = KeysIn(spec).Last(given => given is not ("positions" or "phases_deg"));
        string table = key == "durations" ? "switching" : "array";
        throw Fault($"{table}.{key}", "leaves no element that radiates. Give one an amplitude and some time on.");

        bool CanRadiate(int n) => spec.DurationRangeOf(n).Max > 0 && (spec.Array.Amplitudes?[n] ?? 1) > 0;
    }

    private static void CheckAmplitudes(ArraySpec array)
    {
        const string key = "array.amplitudes";
        if (array.Amplitudes is not { } amplitudes)
            return;

        CheckEach(
            amplitudes,
            array,
            key,
            0,
            LargestMagnitude,
            "Each is a field ratio, not dB. For a negative weight, give a phase of 180 in phases_deg."
        );
        Refuse(array.MaxDrr != 1, key, "fixes every amplitude, but max_drr frees them. Keep one of the two.");
        Refuse(
            array.AttenuatorStepDb is not null,
            key,
            "fixes every amplitude, so attenuator_step_db has nothing to set. Keep one of the two."
        );
        double largest = Math.Max(amplitudes.Max(), double.Epsilon);
        CheckMirrored(array, key, n => (amplitudes[n] - amplitudes[^(n + 1)]) / largest);
    }

    private static void CheckPhases(ArraySpec array)
    {
        const string key = "array.phases_deg";
        if (array.PhasesDeg is not { } phases)
            return;

        CheckEach(phases, array, key, -LargestMagnitude, LargestMagnitude, "Give each in degrees.");
        Refuse(array.FreePhases, key, "fixes every phase, but free_phases frees them. Keep one of the two.");
        Refuse(
            array.PhaseBits is not null,
            key,
            "fixes every phase, so phase_bits has nothing to set. Keep one of the two."
        );

        // Mirrored phases are opposite apart from a common offset, so every pair has the same sum, modulo 360°.
        CheckMirrored(array, key, n => double.SinPi((phases[n] + phases[^(n + 1)] - phases[0] - phases[^1]) / 360));
    }

    private static void CheckFailed(ArraySpec array)
    {
        const string key = "array.failed";
        HashSet<int> seen = [];
        foreach (int element in array.Failed)
        {
            Refuse(
                element < 1 || element > array.Elements,
                key,
                $"names element {element}, but the elements are numbered from 1 to {array.Elements}."
            );
            Refuse(!seen.Add(element), key, $"names element {element} twice. Check the list.");
        }

        CheckMirrored(array, key, n => seen.Contains(n + 1) == seen.Contains(array.Elements - n) ? 0 : 1);
    }

    private static void CheckDurations(SwitchingSpec switching, ArraySpec array)
    {
        const string key = "switching.durations";
        if (switching.Durations is not { } durations)
            return;

        CheckEach(durations, array, key, 0, 1, "Give each as a fraction of the modulation period.");
        Refuse(
            switching.Thinned,
            key,
            "fixes every time on, but thinned leaves the solver to choose them. Keep one of the two."
        );
        Refuse(
            switching.Scheme == SwitchingScheme.None,
            key,
            "needs switches, but the scheme is \"none\". Remove one of the two."
        );
        CheckMirrored(array, key, n => durations[n] - durations[^(n + 1)]);

        if (!switching.Cycle.IsPlain)
            return;

        var allowed = new DurationSteps(switching);
        for (int n = 0; n < durations.Count; n++)
        {
            double nearest = allowed.Nearest(durations[n]);
            if (!array.HasFailed(n) && Math.Abs(nearest - durations[n]) > Slack)
            {
                throw Fault(
                    key,
                    Invariant($"gives element {n + 1} {durations[n]}, which duration, clock_ticks, ")
                        + Invariant($"min_pulse or min_gap forbids. The nearest that they allow is {nearest:G7}.")
                );
            }
        }
    }

    private static void CheckEach(
        IReadOnlyList<double> values,
        ArraySpec array,
        string key,
        double least,
        double most,
        string remedy
    )
    {
        Refuse(
            values.Count != array.Elements,
            key,
            $"has {values.Count} values, but the array has {array.Elements} elements. Give one for each."
        );
        for (int n = 0; n < values.Count; n++)
        {
            if (!(values[n] >= least && values[n] <= most))
            {
                throw Fault(
                    key,
                    Invariant($"gives element {n + 1} {values[n]}, but each must be from {least} to {most}. {remedy}")
                );
            }
        }
    }

    /// <summary>In a symmetric array, each element's mismatch with its mirror image must be nothing.</summary>
    private static void CheckMirrored(ArraySpec array, string key, Func<int, double> mismatchOf)
    {
        if (!array.Symmetric)
            return;

        for (int n = 0; n < (array.Elements + 1) / 2; n++)
        {
            if (Math.Abs(mismatchOf(n)) > 2 * Slack)
            {
                throw Fault(
                    key,
                    $"does not mirror element {n + 1} in element {array.Elements - n}, but symmetric is true. "
                        + "Change one of the two."
                );
            }
        }
    }
}
