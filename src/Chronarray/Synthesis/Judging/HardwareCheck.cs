using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Checks a design against the <c>[array]</c> and <c>[switching]</c> tables.</summary>
internal static class HardwareCheck
{
    /// <summary>Room for numbers that were rounded to six places in a file.</summary>
    private const double Slack = 1e-6;

    private const double PhaseSlack = 1e-4;
    private const double StepSlack = 1e-3;

    public static bool HasTheSubarrays(Design design, Spec spec) =>
        design.Subarrays.SequenceEqual(Enumerable.Range(1, spec.Array.Subarrays));

    public static IEnumerable<BrokenLimit> Broken(ExactPatterns patterns, Spec spec)
    {
        Design design = patterns.Design;
        return
        [
            .. OfArray(design, spec),
            .. GivenCheck.Broken(design, spec),
            .. SilentSubarrays(patterns),
            .. OfSwitching(design, spec),
            .. OfSteps(design, spec),
        ];
    }

    /// <summary>A subarray's limits are ratios to its own carrier, so one that radiates nothing would meet them all.</summary>
    public static IEnumerable<BrokenLimit> SilentSubarrays(ExactPatterns patterns)
    {
        IReadOnlyList<int> ports = patterns.Design.Subarrays;
        if (ports.Count == 1)
            yield break;

        foreach (int port in ports)
        {
            // What leaks through switches that never close is no beam.
            ExactPatterns part = patterns.Part(port);
            if (part.Design.SwitchedAmplitudeSum == 0 || !part.Radiates)
            {
                yield return new(
                    "silent subarray",
                    $"Subarray {port} radiates nothing. Give one of its elements an amplitude and a duration above 0."
                );
            }
        }
    }

    /// <summary>No search can mend a signal that is too wide, so only a final assessment counts it.</summary>
    public static IEnumerable<BrokenLimit> OfTheSignal(Design design)
    {
        if (
            design.Hardware.SignalBandwidthHz is not { } signalHz
            || !(signalHz > design.UsableBandwidthHz * (1 + 1e-12))
        )
        {
            yield break;
        }

        yield return new(
            "bandwidth",
            Invariant(
                $"The signal is {signalHz / 1e6:G6} MHz wide, but its harmonics' copies are only {design.UsableBandwidthHz / 1e6:G6} MHz apart, "
            ) + Invariant($"so they overlap. Set modulation_mhz to {signalHz / 1e6:G6} or more.")
        );
    }

    public static bool IsOnTheSteps(Design design, Spec spec) => !OfSteps(design, spec).Any();

    private static IEnumerable<BrokenLimit> OfArray(Design design, Spec spec)
    {
        (IReadOnlyList<Element> elements, ArraySpec array) = (design.Elements, spec.Array);
        if (elements.Count != array.Elements)
        {
            yield return new(
                "elements",
                $"The design has {elements.Count} elements; the spec asks for {array.Elements}."
            );
        }

        double[] gaps = new double[elements.Count - 1];
        for (int n = 0; n < gaps.Length; n++)
            gaps[n] = elements[n + 1].PositionWavelengths - elements[n].PositionWavelengths;
        bool even = array.GapsWavelengths is null;
        if (
            array.PositionsWavelengths is null
            && gaps.Any(gap => !Within(gap, array.GapRange) || (even && Math.Abs(gap - gaps[0]) > 10 * Slack))
        )
        {
            yield return new(
                "spacing",
                Invariant(
                    $"The gaps run from {gaps.Min():G7} to {gaps.Max():G7} wavelengths; the spec allows {(even ? "one even spacing of " : "")}{Text(array.GapRange)}."
                )
            );
        }

        if (array.Symmetric && FirstUnmirrored(elements, gaps) is { } element)
            yield return new("symmetric", $"Element {element + 1} does not mirror element {elements.Count - element}.");
        if (!HasTheSubarrays(design, spec))
        {
            yield return new(
                "subarrays",
                $"The design has subarrays {string.Join(", ", design.Subarrays)}; the spec asks for {array.Subarrays}, numbered from 1."
            );
        }

        if (
            array.Amplitudes is null
            && elements.Min(e => e.Amplitude) * array.MaxDrr < elements.Max(e => e.Amplitude) * (1 - (10 * Slack))
        )
        {
            yield return new(
                "max_drr",
                Invariant($"The amplitude ratio is {design.AmplitudeRatio:G6}; the spec allows {array.MaxDrr}.")
            );
        }

        if (
            array is { FreePhases: false, PhasesDeg: null }
            && !design.Subarrays.All(port =>
                OnlySteers(elements.Where(e => e.Subarray == port), Units.Sine(spec.SteeringDeg(port)), array.PhaseBits)
            )
        )
        {
            yield return new(
                "free_phases",
                "The phases do more than steer the carrier to its angle, and the spec does not set free_phases."
            );
        }
    }

    private static IEnumerable<BrokenLimit> OfSwitching(Design design, Spec spec)
    {
        SwitchingSpec switching = spec.Switching;
        Element[] elements = [.. design.Elements.Where((_, n) => !spec.Array.HasFailed(n))];
        if (elements.Any(e => !Within(e.Duration, switching.DurationRange)))
        {
            yield return new(
                "duration",
                Invariant(
                    $"The durations run from {elements.Min(e => e.Duration):G7} to {elements.Max(e => e.Duration):G7}; the spec allows {Text(switching.DurationRange)}."
                )
            );
        }

        if (switching.Scheme != SwitchingScheme.Shifted && elements.Any(e => e.Start != 0))
        {
            yield return new(
                "scheme",
                $"{elements.Count(e => e.Start != 0)} pulses start at an instant other than 0, which only the shifted scheme allows."
            );
        }

        if (
            !switching.Wrap
            && elements.Count(e => e.Start < 0 || e.Start + e.Duration > 1 + Slack) is > 0 and int wrapped
        )
        {
            yield return new("wrap", $"{wrapped} pulses pass the period's end, and the spec sets wrap = false.");
        }
    }

    private static IEnumerable<BrokenLimit> OfSteps(Design design, Spec spec)
    {
        (IReadOnlyList<Element> elements, ArraySpec array, SwitchingSpec switching) = (
            design.Elements,
            spec.Array,
            spec.Switching
        );
        static bool IsWhole(double steps) =>
            Math.Abs(steps - Math.Round(steps)) <= StepSlack + (10 * Slack * Math.Abs(steps));
        if (
            switching.ClockTicks is { } ticks
            && elements.Count(e => !IsWhole(e.Start * ticks) || !IsWhole(e.Duration * ticks)) is > 0 and int unclocked
        )
        {
            yield return new("clock_ticks", $"{unclocked} pulses have an edge between the clock's {ticks} ticks.");
        }

        if (elements.Count(e => e.Duration > Slack && e.Duration < switching.MinPulse - Slack) is > 0 and int brief)
        {
            yield return new(
                "min_pulse",
                Invariant($"{brief} pulses are shorter than {switching.MinPulse:G7} of the period.")
            );
        }

        if (
            elements.Count(e => 1 - e.Duration > Slack && 1 - e.Duration < switching.MinGap - Slack)
            is > 0
                and int crowded
        )
        {
            yield return new(
                "min_gap",
                Invariant($"{crowded} switches open for less than {switching.MinGap:G7} of the period.")
            );
        }

        if (switching.Thinned && elements.Count(e => e.Toggles) is > 0 and int switched)
        {
            yield return new(
                "thinned",
                $"{switched} switches move during the period, but the spec has each wholly on or off."
            );
        }

        double largest = elements.Max(e => e.Amplitude);
        if (
            array.AttenuatorStepDb is { } stepDb
            && elements.Count(e => !IsWhole(Units.Db(e.Amplitude, largest) / stepDb)) is > 0 and int unstepped
        )
        {
            yield return new(
                "attenuator_step_db",
                Invariant($"{unstepped} amplitudes are not a whole number of {stepDb} dB steps below the largest.")
            );
        }

        if (
            array.PhaseBits is { } bits
            && elements.Count(e => !IsWhole(e.PhaseDeg / PhaseStepDeg(bits))) is > 0 and int unshifted
        )
        {
            yield return new(
                "phase_bits",
                Invariant($"{unshifted} phases are not a multiple of {PhaseStepDeg(bits)}°, the step of {bits} bits.")
            );
        }
    }

    private static double PhaseStepDeg(int bits) => Math.ScaleB(360, -bits);

    private static int? FirstUnmirrored(IReadOnlyList<Element> elements, double[] gaps)
    {
        static bool Close(double a, double b) => Math.Abs(a - b) <= 10 * Slack * (1 + Math.Abs(b));
        for (int n = 0; n < elements.Count; n++)
        {
            Element a = elements[n],
                b = elements[^(n + 1)];
            if (
                !Close(a.Amplitude, b.Amplitude)
                || !Close(a.Duration, b.Duration)
                || !Close(a.Start, b.Start)
                || (n < gaps.Length && !Close(gaps[n], gaps[^(n + 1)]))
                || !SamePhase(a.PhaseDeg + b.PhaseDeg, elements[0].PhaseDeg + elements[^1].PhaseDeg)
            )
            {
                return n;
            }
        }
        return null;
    }

    private static bool OnlySteers(IEnumerable<Element> elements, double aimU, int? bits)
    {
        double[] unsteered = [.. elements.Select(e => e.PhaseDeg + (360 * e.PositionWavelengths * aimU))];
        if (bits is null)
            return unsteered.All(phase => SamePhase(phase, unsteered[0]));
        // Each is less than a step from one common phase when all fit in an arc under two steps long.
        double[] around = [.. unsteered.Select(phase => Math.IEEERemainder(phase, 360)).Order()];
        double widestGapDeg = around.Zip(around.Skip(1).Append(around[0] + 360), (a, b) => b - a).Max();
        return 360 - widestGapDeg < (2 - 1e-8) * PhaseStepDeg(bits.Value);
    }

    private static bool SamePhase(double aDeg, double bDeg) =>
        2 * Math.Abs(double.SinPi((aDeg - bDeg) / 360)) <= PhaseSlack;

    private static bool Within(double value, Interval range) =>
        value >= range.Min - Slack && value <= range.Max + Slack;

    private static string Text(Interval range) =>
        range.IsFixed ? Invariant($"{range.Min}") : Invariant($"{range.Min} to {range.Max}");
}
