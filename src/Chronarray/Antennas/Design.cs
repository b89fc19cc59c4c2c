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

    /// <summary>Creates a design. A line's elements may come in any order; a planar array keeps theirs.</summary>
    /// <exception cref="InputException">An element is not physical, or the array is past the size limits.</exception>
    public Design(IEnumerable<Element> elements)
        : this(elements, whole: null) { }

    /// <summary>A part of an array is seen as the whole is, even where it is a single row.</summary>
    private Design(IEnumerable<Element> elements, Design? whole)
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

        IsPlanar = whole?.IsPlanar ?? Array.Exists(given, e => e.PositionYWavelengths != given[0].PositionYWavelengths);
        Elements = Array.AsReadOnly(IsPlanar ? given : [.. given.OrderBy(e => e.PositionWavelengths)]);
        Centroid = whole?.Centroid
            ?? (given.Average(e => e.PositionWavelengths), given.Average(e => e.PositionYWavelengths));
        Extent = (
            given.Max(e => e.PositionWavelengths) - given.Min(e => e.PositionWavelengths),
            given.Max(e => e.PositionYWavelengths) - given.Min(e => e.PositionYWavelengths)
        );
        if (IsPlanar)
            PlanarRules.CheckSize(given.Length, Math.Max(Extent.X, Extent.Y));

        double aperture = Extent.X;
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
        IsPlanar = design.IsPlanar;
        Centroid = design.Centroid;
        Extent = design.Extent;
        Hardware = hardware;
    }

    /// <summary>
    /// What it runs on, and so what its patterns and figures assume. A design file does not hold this; a spec does.
    /// </summary>
    public Hardware Hardware { get; } = Hardware.Ideal;

    /// <summary>The directions over which it is measured.</summary>
    public ArrayView View => ViewOf(Hardware, IsPlanar);

    /// <summary>The elements: a line's by rising position, and a planar array's as they were given.</summary>
    public IReadOnlyList<Element> Elements { get; }

    /// <summary>The feed ports in use, in rising order.</summary>
    public IReadOnlyList<int> Subarrays { get; }

    /// <summary>Whether the elements differ in y.</summary>
    internal bool IsPlanar { get; }

    /// <summary>The mean position in wavelengths, which elements that face outwards face away from.</summary>
    internal (double X, double Y) Centroid { get; }

    /// <summary>The sides of the box round the elements, in wavelengths.</summary>
    internal (double X, double Y) Extent { get; }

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
        PlanarRules.Check(hardware, ViewOf(hardware, IsPlanar), Elements.Count, Math.Max(Extent.X, Extent.Y));
        return new Design(this, hardware);
    }

    /// <summary>The elements on one feed port, as an array of their own.</summary>
    /// <exception cref="InputException">No element is on that port.</exception>
    public Design Subarray(int subarray)
    {
        if (!Subarrays.Contains(subarray))
            throw new InputException($"The design has no subarray {subarray}; it has {string.Join(", ", Subarrays)}.");

        int[] onPort = [.. Enumerable.Range(0, Elements.Count).Where(n => Elements[n].Subarray == subarray)];
        var part = new Design(onPort.Select(n => Elements[n]), whole: this);
        return part.On(Hardware with { Pattern = Hardware.Pattern.Of(onPort) });
    }

    internal static ArrayView ViewOf(Hardware hardware, bool isPlanar)
    {
        if (hardware.LooksRoundHorizon)
            return ArrayView.Horizon;
        return isPlanar ? ArrayView.Disc : ArrayView.Line;
    }

    /// <summary>The distance along x from each element to the next.</summary>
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
            "position_y",
            element.PositionYWavelengths,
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
