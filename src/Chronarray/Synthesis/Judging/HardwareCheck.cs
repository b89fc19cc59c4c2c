using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Checks a design against the <c>[array]</c> and <c>[switching]</c> tables.</summary>
internal static class HardwareCheck
{
    /// <summary>Room for numbers that were rounded to six places in a file.</summary>
    public const double Slack = 1e-6;

    /// <summary>The same for a comparison of several such numbers.</summary>
    private const double WideSlack = 10 * Slack;

    /// <summary>The same for a phase, as the chord that its error spans on the unit circle.</summary>
    private const double PhaseSlack = 1e-4;

    /// <summary>How far from a whole number of ticks or steps a value may be, as a share of one step.</summary>
    private const double StepSlack = 1e-3;

    /// <summary>A signal exactly as wide as the modulation frequency fits, even after a change of unit.</summary>
    private const double BandwidthSlack = 1e-12;

    /// <summary>Phases that are each less than a step from a common one span less than two steps.</summary>
    private const double WidestArcInSteps = 2 - 1e-8;

    private const double HzPerMhz = 1e6;

    public static bool HasTheSubarrays(Design design, Spec spec) =>
        design.Subarrays.SequenceEqual(Enumerable.Range(1, spec.Array.Subarrays));

    /// <summary>A line's limits mean nothing on a planar array, nor the other way round.</summary>
    /// <exception cref="InputException">One is planar and the other is not.</exception>
    public static void RequireTheView(Design design, Spec spec)
    {
        if (design.IsPlanar == spec.Array.IsPlanar)
            return;

        throw new InputException(
            design.IsPlanar
                ? "The design is planar, but the spec's array is a line. "
                    + "Give the spec a layout, or positions as [x, y]."
                : "The spec's array is planar, but the design is a line. Give the design a position_y column."
        );
    }

    public static IEnumerable<BrokenLimit> Broken(ExactPatterns patterns, Spec spec)
    {
        Design design = patterns.Design;
        return
        [
            .. OfArray(design, spec),
            .. GivenCheck.Broken(design, spec),
            .. SilentSubarrays(patterns),
            .. TimingCheck.OfSwitching(design, spec),
            .. OfSteps(design, spec),
        ];
    }

    /// <summary>
    /// A subarray's limits are ratios to its own main harmonic, so one that radiates nothing would meet them all.
    /// </summary>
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
        if (design.Hardware.SignalBandwidthHz is not { } signalHz || design.UsableBandwidthHz is not { } usableHz)
            yield break;

        if (signalHz > usableHz * (1 + BandwidthSlack))
        {
            double signalMhz = signalHz / HzPerMhz;
            string detail =
                Invariant($"The signal is {signalMhz:G6} MHz wide, ")
                + Invariant($"but its harmonics' copies are only {usableHz / HzPerMhz:G6} MHz apart, ")
                + Invariant($"so they overlap. Set modulation_mhz to {signalMhz:G6} or more.");
            yield return new("bandwidth", detail);
        }
    }

    public static bool IsOnTheSteps(Design design, Spec spec) => !OfSteps(design, spec).Any();

    private static IEnumerable<BrokenLimit> OfArray(Design design, Spec spec)
    {
        IReadOnlyList<Element> elements = design.Elements;
        ArraySpec array = spec.Array;
        if (elements.Count != array.Elements)
        {
            string detail = $"The design has {elements.Count} elements; the spec asks for {array.Elements}.";
            yield return new("elements", detail);
        }

        double[] gaps = design.GapsWavelengths();
        if (array.PositionsWavelengths is null && !AreAllowedGaps(gaps, array))
        {
            string evenness = array.GapsWavelengths is null ? "one even spacing of " : "";
            string detail =
                Invariant($"The gaps run from {gaps.Min():G7} to {gaps.Max():G7} wavelengths; ")
                + $"the spec allows {evenness}{Text(array.GapRange)}.";
            yield return new("spacing", detail);
        }

        if (array.Symmetric && FirstUnmirrored(elements, gaps) is { } element)
            yield return new("symmetric", $"Element {element + 1} does not mirror element {elements.Count - element}.");

        if (!HasTheSubarrays(design, spec))
        {
            string ports = string.Join(", ", design.Subarrays);
            string detail = $"The design has subarrays {ports}; the spec asks for {array.Subarrays}, numbered from 1.";
            yield return new("subarrays", detail);
        }

        if (array.Amplitudes is null && ExceedsDrr(elements, array.MaxDrr))
        {
            yield return new(
                "max_drr",
                Invariant($"The amplitude ratio is {design.AmplitudeRatio:G6}; the spec allows {array.MaxDrr}.")
            );
        }

        bool mayOnlySteer = !array.FreePhases && array.PhasesDeg is null;
        if (mayOnlySteer && !design.Subarrays.All(port => OnlySteers(design, spec, port)))
        {
            yield return new(
                "free_phases",
                "The phases do more than steer the carrier to its angle, and the spec does not set free_phases."
            );
        }
    }

    private static IEnumerable<BrokenLimit> OfSteps(Design design, Spec spec) =>
        TimingCheck.OfSteps(design.Elements, spec.Switching).Concat(OfWeightSteps(design.Elements, spec.Array));

    private static IEnumerable<BrokenLimit> OfWeightSteps(IReadOnlyList<Element> elements, ArraySpec array)
    {
        if (array.AttenuatorStepDb is { } stepDb)
        {
            double largest = elements.Max(e => e.Amplitude);
            int offStep = elements.Count(e => !IsWhole(Units.Db(e.Amplitude, largest) / stepDb));
            if (offStep > 0)
            {
                yield return new(
                    "attenuator_step_db",
                    Invariant($"{offStep} amplitudes are not a whole number of {stepDb} dB steps below the largest.")
                );
            }
        }

        if (array.PhaseBits is { } bits)
        {
            double stepDeg = PhaseStepDeg(bits);
            int offStep = elements.Count(e => !IsWhole(e.PhaseDeg / stepDeg));
            if (offStep > 0)
            {
                yield return new(
                    "phase_bits",
                    Invariant($"{offStep} phases are not a multiple of {stepDeg}°, the step of {bits} bits.")
                );
            }
        }
    }

    public static bool IsWhole(double steps) =>
        Math.Abs(steps - Math.Round(steps)) <= StepSlack + (WideSlack * Math.Abs(steps));

    private static double PhaseStepDeg(int bits) => Math.ScaleB(360, -bits);

    private static bool AreAllowedGaps(double[] gaps, ArraySpec array)
    {
        bool mustBeEven = array.GapsWavelengths is null;
        if (mustBeEven && gaps.Any(gap => Math.Abs(gap - gaps[0]) > WideSlack))
            return false;
        return gaps.All(gap => Within(gap, array.GapRange));
    }

    private static bool ExceedsDrr(IReadOnlyList<Element> elements, double maxDrr)
    {
        double smallest = elements.Min(e => e.Amplitude);
        double largest = elements.Max(e => e.Amplitude);
        return smallest * maxDrr < largest * (1 - WideSlack);
    }

    private static int? FirstUnmirrored(IReadOnlyList<Element> elements, double[] gaps)
    {
        // Mirrored phases are opposite apart from a common offset, so every pair has the same sum.
        double phaseSumDeg = elements[0].PhaseDeg + elements[^1].PhaseDeg;
        double ySum = elements[0].PositionYWavelengths + elements[^1].PositionYWavelengths;
        for (int n = 0; n < elements.Count; n++)
        {
            Element element = elements[n];
            Element image = elements[^(n + 1)];
            bool isMirrored =
                AreClose(element.Amplitude, image.Amplitude)
                && element.Pulses.Zip(image.Pulses).All(pair => AreAlike(pair.First, pair.Second))
                && (n == gaps.Length || AreClose(gaps[n], gaps[^(n + 1)]))
                && AreClose(element.PositionYWavelengths + image.PositionYWavelengths, ySum)
                && SamePhase(element.PhaseDeg + image.PhaseDeg, phaseSumDeg);
            if (!isMirrored)
                return n;
        }

        return null;
    }

    /// <summary>
    /// Whether a port's phases are all the same once the steering is taken out, as far as its phase shifters allow.
    /// </summary>
    private static bool OnlySteers(Design design, Spec spec, int port)
    {
        (double u, double v) = spec.SteeringOf(port);
        IEnumerable<Element> onPort = design.Elements.Where(e => e.Subarray == port);
        double[] unsteeredDeg =
        [
            .. onPort.Select(e => e.PhaseDeg + (360 * ((e.PositionWavelengths * u) + (e.PositionYWavelengths * v)))),
        ];
        if (spec.Array.PhaseBits is not { } bits)
            return unsteeredDeg.All(phaseDeg => SamePhase(phaseDeg, unsteeredDeg[0]));
        return ArcDeg(unsteeredDeg) < WidestArcInSteps * PhaseStepDeg(bits);
    }

    /// <summary>The shortest arc that holds all the phases: the circle less the widest gap between them.</summary>
    private static double ArcDeg(double[] phasesDeg)
    {
        double[] sortedDeg = [.. phasesDeg.Select(phaseDeg => Math.IEEERemainder(phaseDeg, 360)).Order()];
        double widestGapDeg = sortedDeg[0] + 360 - sortedDeg[^1];
        for (int n = 1; n < sortedDeg.Length; n++)
            widestGapDeg = Math.Max(widestGapDeg, sortedDeg[n] - sortedDeg[n - 1]);
        return 360 - widestGapDeg;
    }

    private static bool AreAlike(SwitchPulse a, SwitchPulse b) =>
        AreClose(a.Duration, b.Duration) && AreClose(a.Start, b.Start);

    private static bool AreClose(double a, double b) => Math.Abs(a - b) <= WideSlack * (1 + Math.Abs(b));

    private static bool SamePhase(double aDeg, double bDeg) =>
        2 * Math.Abs(double.SinPi((aDeg - bDeg) / 360)) <= PhaseSlack;

    public static bool Within(double value, Interval range) => value >= range.Min - Slack && value <= range.Max + Slack;

    public static string Text(Interval range) =>
        range.IsFixed ? Invariant($"{range.Min}") : Invariant($"{range.Min} to {range.Max}");
}
