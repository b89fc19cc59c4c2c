using static System.FormattableString;

namespace Chronarray.Antennas;

/// <summary>A time-modulated array, complete enough to build.</summary>
public sealed class Design
{
    private const double LargestMagnitude = 1e9;

    /// <summary>A state that is built with errors may be above its nominal 0 dB.</summary>
    private const double HighestStateDb = 100;

    /// <summary>Stands in for an amplitude of 0, so that the amplitude ratio stays finite.</summary>
    private const double LeastAmplitude = 1e-15;

    /// <summary>Creates a design from elements in any order.</summary>
    /// <exception cref="InputException">An element is not physical, or the array is past the size limits.</exception>
    public Design(IEnumerable<Element> elements)
    {
        ArgumentNullException.ThrowIfNull(elements);
        Element[] given = [.. elements.Take(SizeLimits.Elements + 1)];
        if (given.Length is 0 or > SizeLimits.Elements)
        {
            string count = given.Length == 0 ? "none" : "more";
            throw new InputException($"A design needs 1 to {SizeLimits.Elements} elements; this one has {count}.");
        }

        for (int n = 0; n < given.Length; n++)
            Check(given[n], n);
        CheckPulseCounts(given);

        Elements = Array.AsReadOnly([.. given.OrderBy(e => e.PositionWavelengths)]);
        double aperture = Elements[^1].PositionWavelengths - Elements[0].PositionWavelengths;
        if (aperture > SizeLimits.ApertureWavelengths)
        {
            throw new InputException(
                Invariant($"The array is {aperture:G6} wavelengths long; ")
                    + Invariant($"the limit is {SizeLimits.ApertureWavelengths}. Give positions in wavelengths.")
            );
        }

        Subarrays = Array.AsReadOnly([.. given.Select(e => e.Subarray).Distinct().Order()]);
    }

    private Design(Design design, Hardware hardware)
    {
        Elements = design.Elements;
        Subarrays = design.Subarrays;
        Hardware = hardware;
    }

    /// <summary>
    /// What it runs on, and so what its patterns and figures assume. A design file does not hold this; a spec does.
    /// </summary>
    public Hardware Hardware { get; } = Hardware.Ideal;

    /// <summary>The elements, by rising position.</summary>
    public IReadOnlyList<Element> Elements { get; }

    /// <summary>The feed ports in use, in rising order.</summary>
    public IReadOnlyList<int> Subarrays { get; }

    /// <summary>Whether each element has one pulse of an on-off switch.</summary>
    internal bool IsPlain => Elements.All(e => e.IsPlain);

    internal int PulsesAPeriod => 1 + Elements[0].LaterPulses.Count;

    /// <summary>The different states of its pulses, in the order in which they first come.</summary>
    internal IReadOnlyList<SwitchState> States =>
        field ??= IsPlain
            ? [SwitchState.On]
            : [.. Elements.SelectMany(e => e.Pulses).Select(pulse => pulse.State).Distinct()];

    /// <summary>The largest amplitude over the smallest.</summary>
    internal double AmplitudeRatio =>
        Elements.Max(e => e.Amplitude) / Math.Max(Elements.Min(e => e.Amplitude), LeastAmplitude);

    /// <summary>
    /// Σ amplitude × time on: the carrier's field if the switches were ideal and every element added in phase.
    /// </summary>
    internal double SwitchedAmplitudeSum => Elements.Sum(e => e.Amplitude * e.TimeOn);

    /// <summary>Σ|w|², on the scale where one element with an amplitude of 1 is fed 1.</summary>
    internal double FedPower => Elements.Sum(e => e.Amplitude * e.Amplitude);

    /// <summary>
    /// The widest signal whose copies on neighbouring harmonics don't overlap. It is infinite where no switch moves,
    /// and null without a modulation frequency.
    /// </summary>
    internal double? UsableBandwidthHz =>
        Hardware.ModulationHz is null || Elements.Any(e => e.Toggles) ? Hardware.ModulationHz : double.PositiveInfinity;

    /// <summary>The same elements on other hardware.</summary>
    /// <exception cref="InputException">
    /// The hardware is not valid, or its embedded patterns are for another number of elements.
    /// </exception>
    public Design On(Hardware hardware)
    {
        ArgumentNullException.ThrowIfNull(hardware);
        hardware.Check(Elements.Count);
        return new Design(this, hardware);
    }

    /// <summary>The elements on one feed port, as an array of their own.</summary>
    /// <exception cref="InputException">No element is on that port.</exception>
    public Design Subarray(int subarray)
    {
        if (!Subarrays.Contains(subarray))
            throw new InputException($"The design has no subarray {subarray}; it has {string.Join(", ", Subarrays)}.");

        int[] onPort = [.. Enumerable.Range(0, Elements.Count).Where(n => Elements[n].Subarray == subarray)];
        var part = new Design(onPort.Select(n => Elements[n]));
        return part.On(Hardware with { Pattern = Hardware.Pattern.Of(onPort) });
    }

    /// <summary>The distance from each element to the next.</summary>
    internal double[] GapsWavelengths()
    {
        double[] gaps = new double[Elements.Count - 1];
        for (int n = 0; n < gaps.Length; n++)
            gaps[n] = Elements[n + 1].PositionWavelengths - Elements[n].PositionWavelengths;
        return gaps;
    }

    private static void CheckPulseCounts(Element[] elements)
    {
        int pulses = 1 + elements[0].LaterPulses.Count;
        if (elements.Any(e => 1 + e.LaterPulses.Count != pulses))
        {
            throw new InputException(
                "Every element needs the same number of pulses. Give a pulse that is not used a duration of 0."
            );
        }

        if (pulses > SizeLimits.PulsesAPeriod || pulses * elements.Length > SizeLimits.PulsesInAll)
        {
            throw new InputException(
                $"The design has {pulses} pulses on each of {elements.Length} elements. "
                    + $"The limit is {SizeLimits.PulsesAPeriod} a period, and {SizeLimits.PulsesInAll} in all."
            );
        }
    }

    private static void Check(Element element, int index)
    {
        Require(
            "position",
            element.PositionWavelengths,
            -LargestMagnitude,
            LargestMagnitude,
            "Give it in wavelengths."
        );
        Require(
            "amplitude",
            element.Amplitude,
            0,
            LargestMagnitude,
            "It is a field ratio, not dB; for a negative weight, use a phase of 180."
        );
        Require("phase_deg", element.PhaseDeg, -LargestMagnitude, LargestMagnitude, "Give it in degrees.");
        foreach ((int k, SwitchPulse pulse) in element.Pulses.Index())
        {
            string suffix = k == 0 ? "" : Invariant($"_{k + 1}");
            Require("start" + suffix, pulse.Start, -1, 1, "Give it as a fraction of the modulation period.");
            Require("duration" + suffix, pulse.Duration, 0, 1, "Give it as a fraction of the modulation period.");
            Require(
                "state_db" + suffix,
                pulse.State.LevelDb,
                Units.FloorDb,
                HighestStateDb,
                "It is the level that the switch passes."
            );
            Require(
                "state_deg" + suffix,
                pulse.State.PhaseDeg,
                -LargestMagnitude,
                LargestMagnitude,
                "Give it in degrees."
            );
        }

        if (element.LaterPulses.Count > 0 && Timeline.HasOverlap(element))
        {
            throw new InputException(
                "Two pulses overlap, but a switch is in one state at a time. Check the starts and durations."
            )
            {
                Key = $"element[{index}].start",
            };
        }

        Require("subarray", element.Subarray, 1, SizeLimits.Subarrays, "Number the feed ports from 1.");

        void Require(string column, double value, double least, double most, string remedy)
        {
            if (value >= least && value <= most)
                return;

            string message = Invariant($"{column} is {value}, but must be from {least} to {most}. {remedy}");
            throw new InputException(message) { Key = $"element[{index}].{column}" };
        }
    }
}
