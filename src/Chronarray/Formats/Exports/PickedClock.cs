namespace Chronarray.Formats.Exports;

/// <summary>A clock for designs that were given none.</summary>
/// <param name="Designs">Each of them on it.</param>
/// <param name="IsExact">Whether it was picked because they lie on its ticks.</param>
internal sealed record PickedClock(ClockedDesign[] Designs, bool IsExact)
{
    /// <summary>On a finer clock, a design's instants would begin to lie on the ticks by chance.</summary>
    private const int FinestExactTicks = 10_000;

    // A clock that is picked has a counter of 8, 10, 12, 14 or 16 bits.
    private const int CoarsestTicks = 1 << 8;
    private const int FinestTicks = 1 << 16;
    private const int TicksFactor = 4;

    /// <summary>Levels are shown to two places.</summary>
    private const double UnseenChangeDb = 0.01;

    private int Ticks => Designs[0].Schedule.Ticks;

    /// <summary>
    /// Takes the coarsest clock that all the designs are on. Failing that, it takes the first of 256, 1024 and so on
    /// that leaves their levels as they are.
    /// </summary>
    public static PickedClock For(IReadOnlyList<MeasuredDesign> designs)
    {
        if (CoarsestExactTicks(designs) is { } exact)
            return new PickedClock([.. AllOn(exact)], IsExact: true);

        double longestPulse = designs.Min(LongestPulse);
        for (int ticks = CoarsestTicks; ticks < FinestTicks; ticks *= TicksFactor)
        {
            // On such a clock every pulse could round to nothing.
            if (longestPulse * ticks < 1)
                continue;

            ClockedDesign[] kept = [.. AllOn(ticks).TakeWhile(KeepsItsLevels)];
            if (kept.Length == designs.Count)
                return new PickedClock(kept, IsExact: false);
        }

        return new PickedClock([.. AllOn(FinestTicks)], IsExact: false);

        IEnumerable<ClockedDesign> AllOn(int ticks) => designs.Select(design => ClockedDesign.On(ticks, design));
    }

    /// <param name="subject">What is exported: "design" or "codebook".</param>
    public string Remark(string subject) =>
        IsExact
            ? $"No clock is given. The {subject} lies on {Ticks} ticks a period, so the schedule has that many."
            : $"No clock is given, so the schedule has {Ticks} ticks a period. "
                + "Give the hardware's own with --ticks or the spec's clock_ticks.";

    private static int? CoarsestExactTicks(IEnumerable<MeasuredDesign> designs)
    {
        double[] instants = [.. designs.SelectMany(measured => Schedule.Instants(measured.Design)).Distinct()];
        for (int ticks = 2; ticks <= FinestExactTicks; ticks++)
        {
            if (instants.All(instant => Schedule.IsOnATick(instant, ticks)))
                return ticks;
        }

        return null;
    }

    private static double LongestPulse(MeasuredDesign measured) =>
        measured.Design.Elements.SelectMany(e => e.Pulses).Max(pulse => pulse.Duration);

    private static bool KeepsItsLevels(ClockedDesign clocked) =>
        clocked.Changes.All(change => !change.From.IsLevel || change.Size <= UnseenChangeDb);
}
