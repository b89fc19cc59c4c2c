using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A design put on a clock.</summary>
/// <param name="Schedule">Its pulses in ticks.</param>
/// <param name="Given">The design before rounding.</param>
/// <param name="Run">The design that the hardware will run.</param>
internal sealed record ClockedDesign(Schedule Schedule, MeasuredDesign Given, MeasuredDesign Run)
{
    /// <summary>Each figure before and after.</summary>
    public IEnumerable<FigureChange> Changes =>
        Given.Watched.Zip(Run.Watched, (from, to) => new FigureChange(from, to));

    /// <summary>What the user must know of the rounding; nothing where there was none.</summary>
    public IEnumerable<string> Remarks
    {
        get
        {
            if (!Schedule.IsRounded)
                return [];

            string harmonic = Run.MainHarmonic == 0 ? "" : Invariant($", on harmonic {Run.MainHarmonic}");
            return
            [
                $"The design is not on the {Schedule.Ticks} ticks, so its pulses are rounded. "
                    + $"With clock_ticks in the spec, synthesis puts them there. Rounding takes{harmonic}:",
                .. Changes.Select(change => $"  {change}"),
            ];
        }
    }

    public static ClockedDesign On(int ticks, MeasuredDesign given)
    {
        var schedule = new Schedule(given.Design, ticks);
        if (!schedule.IsRounded)
            return new ClockedDesign(schedule, given, given);

        try
        {
            return new ClockedDesign(schedule, given, given.MeasureAlike(schedule.Design));
        }
        catch (InputException e)
        {
            string lost = given.MainHarmonic == 0 ? "no carrier" : Invariant($"no harmonic {given.MainHarmonic}");
            throw new InputException(
                $"Rounded to {ticks} ticks a period, the design has {lost} left. Give a finer clock.",
                e
            );
        }
    }
}

/// <summary>What rounding does to one figure.</summary>
internal readonly record struct FigureChange(NamedFigure From, NamedFigure To)
{
    /// <summary>No hardware holds a lower level, so changes below it don't count.</summary>
    private const double LowestLevelOfInterestDb = -80;

    public double Size =>
        Math.Abs(From.Wraps ? Math.IEEERemainder((To.Value - From.Value) ?? 0, 360) : Counted(To) - Counted(From));

    public override string ToString() => $"{From.Name} from {Text(From.Value)} to {Text(To.Value)} {From.Unit}";

    private static double Counted(NamedFigure figure)
    {
        double value = figure.Value ?? LowestLevelOfInterestDb;
        return figure.IsLevel ? Math.Max(value, LowestLevelOfInterestDb) : value;
    }

    private static string Text(double? value) => value is null ? "none" : Invariant($"{value:F2}");
}
