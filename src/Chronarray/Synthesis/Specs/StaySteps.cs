using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>Some stays whose lengths must add up to a total.</summary>
internal readonly record struct StayGroup(int[] Stays, double Total);

/// <summary>
/// The lengths that a spec allows the stays of a <see cref="SwitchCycle"/>: on the clock, long enough, and filling the
/// period.
/// </summary>
internal sealed class StaySteps
{
    private const double Rounding = 1e-10;

    private readonly SwitchingSpec _switching;
    private readonly SwitchCycle _cycle;
    private readonly int[] _allStays;
    private readonly DurationSteps _ofPulses;
    private readonly DurationSteps _ofGaps;

    public StaySteps(SwitchingSpec switching)
    {
        _switching = switching;
        _cycle = switching.Cycle;
        _allStays = [.. Enumerable.Range(0, _cycle.Stays.Count)];
        _ofPulses = new DurationSteps(switching with { MinGap = 0 });
        _ofGaps = new DurationSteps(
            switching with
            {
                Duration = new Interval(0, 1),
                MinPulse = switching.MinGap,
                MinGap = 0,
            }
        );
    }

    public bool HasSteps => _ofPulses.HasSteps || _ofGaps.HasSteps;

    public DurationSteps Of(int stay) => _cycle.Stays[stay].IsOff ? _ofGaps : _ofPulses;

    /// <summary>
    /// All stays fill the period. Where an element's time on is given, its pulses fill that, and its gaps the rest.
    /// </summary>
    public StayGroup[] GroupsOf(int element) =>
        _switching.Durations is { } given
            ? [new(_cycle.PulseStays, given[element]), new(_cycle.GapStays, 1 - given[element])]
            : [new(_allStays, 1)];

    /// <summary>
    /// Moves each edge of a group to about its nearest allowed place. Returns whether the lengths then add up.
    /// </summary>
    /// <param name="group">The stays.</param>
    /// <param name="lengths">Of all stays.</param>
    /// <param name="lateness">How far the first edge was after the tick that it has been moved to.</param>
    public bool TryRound(StayGroup group, Span<double> lengths, double lateness = 0)
    {
        double missing = group.Total;
        foreach (int stay in group.Stays)
        {
            double wanted = lengths[stay] + lateness;
            lengths[stay] = Of(stay).Nearest(wanted);
            lateness = wanted - lengths[stay];
            missing -= lengths[stay];
        }

        // A first pass leaves the empty stays empty.
        for (int pass = 0; pass < 3 && Math.Abs(missing) > Rounding; pass++)
        {
            foreach (int stay in group.Stays)
            {
                double change = Of(stay).Nearest(lengths[stay] + missing) - lengths[stay];
                if ((pass > 0 || lengths[stay] > 0) && Math.Abs(missing - change) < Math.Abs(missing))
                {
                    lengths[stay] += change;
                    missing -= change;
                }
            }
        }

        return Math.Abs(missing) <= Rounding;
    }

    /// <summary>Sets a group to allowed lengths, about equal if they can be. Returns whether there are any.</summary>
    public bool TryFill(StayGroup group, Span<double> lengths)
    {
        foreach (int stay in group.Stays)
            lengths[stay] = group.Total / group.Stays.Length;
        if (TryRound(group, lengths))
            return true;

        // The shortest stays may leave room for only some of the pulses and gaps.
        int[] pulses = [.. group.Stays.Intersect(_cycle.PulseStays)];
        int[] gaps = [.. group.Stays.Intersect(_cycle.GapStays)];
        for (int usedPulses = pulses.Length; usedPulses >= 0; usedPulses--)
        {
            for (int usedGaps = gaps.Length; usedGaps >= 0; usedGaps--)
            {
                SetShortest(pulses, usedPulses, lengths);
                SetShortest(gaps, usedGaps, lengths);
                if (TryRound(group, lengths))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Gives the first so many stays their shortest length above 0, and the others none.</summary>
    private void SetShortest(int[] stays, int used, Span<double> lengths)
    {
        double leastStep = 1.0 / _switching.ClockTicks ?? Timeline.NoTime;
        foreach ((int place, int stay) in stays.Index())
            lengths[stay] = place < used ? Of(stay).Moved(0, leastStep) : 0;
    }
}
