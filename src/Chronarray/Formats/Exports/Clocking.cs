using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A design put on a clock: its schedule, its figures there, and what the user must know of both.</summary>
internal sealed record Clocking(Schedule Schedule, Figures Figures, string[] Remarks)
{
    private const int FinestExactTicks = 10_000,
        CoarsestPickedTicks = 256,
        FinestPickedTicks = 1 << 16;
    private const double UnseenChangeDb = 0.01,
        LowestLevelOfInterestDb = -80;

    public static Clocking On(int ticks, Design design, Figures figures, double aimDeg)
    {
        var schedule = new Schedule(design, ticks);
        if (!schedule.IsRounded)
            return new(schedule, figures, []);
        Figures rounded;
        try
        {
            rounded = Analysis.Measure(schedule.Design, aimDeg);
        }
        catch (InputException e)
        {
            throw new InputException(
                $"Rounded to {ticks} ticks a period, the design has no carrier left. Give a finer clock.",
                e
            );
        }
        return new(
            schedule,
            rounded,
            [
                $"The design is not on the {ticks} ticks, so its pulses are rounded. With clock_ticks in the spec, synthesis puts them there. Rounding takes:",
                .. Levels(figures).Zip(Levels(rounded), (from, to) => Change(from.Name, from.Db, to.Db, "dB")),
                Change("the null width", figures.FnbwDeg, rounded.FnbwDeg, "degrees"),
                Change("the sideband loss", figures.SidebandLossPercent, rounded.SidebandLossPercent, "%"),
            ]
        );
    }

    /// <summary>The coarsest clock that the design is on. Failing that, the first of 256, 1024 and so on that leaves its levels as they are.</summary>
    public static Clocking Pick(Design design, Figures figures, double aimDeg)
    {
        double[] instants = [.. Schedule.Instants(design).Distinct()];
        int exact = Enumerable
            .Range(2, FinestExactTicks - 1)
            .FirstOrDefault(ticks => instants.All(instant => Schedule.IsOnATick(instant, ticks)));
        if (exact > 0)
        {
            return On(exact, design, figures, aimDeg)
                .Led($"No clock is given. The design lies on {exact} ticks a period, so the schedule has that many.");
        }

        for (int ticks = CoarsestPickedTicks; ; ticks *= 4)
        {
            if (ticks < FinestPickedTicks && design.Elements.Max(e => e.Duration) * ticks < 1)
                continue;
            Clocking tried = On(ticks, design, figures, aimDeg);
            if (
                ticks == FinestPickedTicks
                || Levels(figures)
                    .Zip(Levels(tried.Figures))
                    .All(pair => Math.Abs(Seen(pair.First.Db) - Seen(pair.Second.Db)) <= UnseenChangeDb)
            )
            {
                return tried.Led(
                    $"No clock is given, so the schedule has {ticks} ticks a period. Give the hardware's own with --ticks or the spec's clock_ticks."
                );
            }
        }
    }

    private static IEnumerable<(string Name, double? Db)> Levels(Figures figures) =>
        [
            ("the sidelobe level", figures.SllDb),
            .. figures
                .SblDb.OrderBy(level => level.Key)
                .Select(level => ($"sideband {level.Key}", (double?)level.Value)),
            ("the directivity", figures.DirectivityDbi),
        ];

    private static double Seen(double? levelDb) =>
        Math.Max(levelDb ?? LowestLevelOfInterestDb, LowestLevelOfInterestDb);

    private static string Change(string name, double? from, double? to, string unit) =>
        $"  {name} from {Text(from)} to {Text(to)} {unit}";

    private static string Text(double? value) => value is null ? "none" : Invariant($"{value:F2}");

    private Clocking Led(string remark) => this with { Remarks = [remark, .. Remarks] };
}
