using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A design put on a clock: its schedule, its figures there, and what the user must know of both.</summary>
internal sealed record ClockedDesign(Schedule Schedule, Figures Figures, string[] Remarks)
{
    /// <summary>On a finer clock, a design's instants would begin to lie on the ticks by chance.</summary>
    private const int FinestExactTicks = 10_000;

    // A clock that is picked has a counter of 8, 10, 12, 14 or 16 bits.
    private const int CoarsestPickedTicks = 1 << 8;
    private const int FinestPickedTicks = 1 << 16;
    private const int PickedTicksFactor = 4;

    /// <summary>Levels are shown to two places.</summary>
    private const double UnseenChangeDb = 0.01;

    /// <summary>No hardware holds a lower level, so changes below it don't ask for a finer clock.</summary>
    private const double LowestLevelOfInterestDb = -80;

    public static ClockedDesign On(int ticks, Design design, Figures figures, double aimDeg)
    {
        var schedule = new Schedule(design, ticks);
        if (!schedule.IsRounded)
            return new ClockedDesign(schedule, figures, Remarks: []);

        Figures rounded = MeasureRounded(schedule, aimDeg);
        string[] remarks =
        [
            $"The design is not on the {ticks} ticks, so its pulses are rounded. "
                + "With clock_ticks in the spec, synthesis puts them there. Rounding takes:",
            .. Levels(figures).Zip(Levels(rounded), (from, to) => Change(from.Name, from.Db, to.Db, "dB")),
            Change("the null width", figures.FnbwDeg, rounded.FnbwDeg, "degrees"),
            Change("the sideband loss", figures.SidebandLossPercent, rounded.SidebandLossPercent, "%"),
        ];
        return new ClockedDesign(schedule, rounded, remarks);
    }

    /// <summary>
    /// Takes the coarsest clock that the design is on. Failing that, it takes the first of 256, 1024 and so on that
    /// leaves the design's levels as they are.
    /// </summary>
    public static ClockedDesign Pick(Design design, Figures figures, double aimDeg)
    {
        if (CoarsestExactTicks(design) is { } exact)
        {
            string remark =
                $"No clock is given. The design lies on {exact} ticks a period, so the schedule has that many.";
            return On(exact, design, figures, aimDeg).WithFirstRemark(remark);
        }

        ClockedDesign picked = OnAFineEnoughClock(design, figures, aimDeg);
        return picked.WithFirstRemark(
            $"No clock is given, so the schedule has {picked.Schedule.Ticks} ticks a period. "
                + "Give the hardware's own with --ticks or the spec's clock_ticks."
        );
    }

    private static int? CoarsestExactTicks(Design design)
    {
        double[] instants = [.. Schedule.Instants(design).Distinct()];
        for (int ticks = 2; ticks <= FinestExactTicks; ticks++)
        {
            if (instants.All(instant => Schedule.IsOnATick(instant, ticks)))
                return ticks;
        }

        return null;
    }

    private static ClockedDesign OnAFineEnoughClock(Design design, Figures figures, double aimDeg)
    {
        double longestPulse = design.Elements.Max(e => e.Duration);
        for (int ticks = CoarsestPickedTicks; ticks < FinestPickedTicks; ticks *= PickedTicksFactor)
        {
            // On such a clock every pulse could round to nothing.
            if (longestPulse * ticks < 1)
                continue;

            ClockedDesign tried = On(ticks, design, figures, aimDeg);
            if (Levels(figures).Zip(Levels(tried.Figures)).All(pair => LookAlike(pair.First.Db, pair.Second.Db)))
                return tried;
        }

        return On(FinestPickedTicks, design, figures, aimDeg);
    }

    private static Figures MeasureRounded(Schedule schedule, double aimDeg)
    {
        try
        {
            return Analysis.Measure(schedule.Design, aimDeg);
        }
        catch (InputException e)
        {
            throw new InputException(
                $"Rounded to {schedule.Ticks} ticks a period, the design has no carrier left. Give a finer clock.",
                e
            );
        }
    }

    private static IEnumerable<(string Name, double? Db)> Levels(Figures figures)
    {
        yield return ("the sidelobe level", figures.SllDb);
        foreach ((int harmonic, double levelDb) in figures.SblDb.OrderBy(level => level.Key))
            yield return ($"sideband {harmonic}", levelDb);
        yield return ("the directivity", figures.DirectivityDbi);
    }

    private static bool LookAlike(double? firstDb, double? secondDb)
    {
        return Math.Abs(Floored(firstDb) - Floored(secondDb)) <= UnseenChangeDb;

        static double Floored(double? levelDb) => Math.Max(levelDb ?? LowestLevelOfInterestDb, LowestLevelOfInterestDb);
    }

    private static string Change(string name, double? from, double? to, string unit) =>
        $"  {name} from {Text(from)} to {Text(to)} {unit}";

    private static string Text(double? value) => value is null ? "none" : Invariant($"{value:F2}");

    private ClockedDesign WithFirstRemark(string remark) => this with { Remarks = [remark, .. Remarks] };
}
