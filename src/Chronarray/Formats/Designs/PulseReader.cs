using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Each row's start and duration, in periods. Null takes the default.</summary>
internal sealed record PulseTimes(double[]? Starts, double[]? Durations);

/// <summary>Reads the pulses from whichever of the start, the end and the duration a table gives.</summary>
internal sealed class PulseReader(Table table, DesignColumns columns)
{
    private const double Rounding = 1e-9;

    /// <summary>Times that are printed to two places may disagree by one in the last place.</summary>
    private const double PrintedRounding = 0.011;

    /// <summary>Rounding a difference to these places makes 0.3 − 0.1 exactly 0.2.</summary>
    private const int DecimalPlaces = 15;

    public PulseTimes Read()
    {
        Column? start = table.Find("start");
        Column? duration = table.Find("duration");
        Column? end = table.Find("end");
        Column? on = table.Find("on");
        Column? off = table.Find("off");
        if (off is not null && end is not null)
            throw Redundant(off);
        if (on is not null && start is not null && duration is not null)
            throw Redundant(on);

        // Alone or beside a start, an on-time is a length, as in the literature. Otherwise it is the start.
        end ??= off;
        bool onIsStart = on is not null && start is null && (duration ?? end) is not null;
        if (onIsStart)
            start = on;
        else
            duration ??= on;

        double[]? starts = start is null ? null : columns.Fractions(start);
        double[]? durations = duration is null ? null : columns.Fractions(duration);
        if (end is null)
            return new PulseTimes(starts, durations);

        double[] ends = ReadEnds(end);
        if (off is not null)
        {
            if (start is null)
                RefuseTimeOff(off, ends, timesOn: durations);
            else if (onIsStart && duration is null)
                RefuseTimeOff(off, ends, timesOn: starts);
        }

        if (durations is null)
            return new PulseTimes(starts, DurationsBetween(starts ?? new double[ends.Length], ends, end));
        if (starts is null)
            return new PulseTimes([.. ends.Zip(durations, StartBefore)], durations);

        RequireAgreement(starts, durations, ends, end);
        return new PulseTimes(starts, durations);
    }

    private static double StartBefore(double end, double duration) => end - duration - Math.Floor(end - duration);

    private static bool IsWholePeriod(double length) => Math.Abs(length - 1) < Rounding;

    /// <summary>A pulse that ends before it starts wraps round the period's end.</summary>
    private static double Unwrapped(double length)
    {
        if (length < 0)
            return Math.Round(length + 1, DecimalPlaces);
        return IsWholePeriod(length) ? 1 : length;
    }

    private double[] ReadEnds(Column end)
    {
        // A start may be up to a period either side of 0, and a pulse up to a period long.
        double[] ends = columns.Fractions(end);
        int row = Array.FindIndex(ends, instant => instant is < -1 or > 2);
        if (row >= 0)
        {
            throw table.Source.Error(
                end.Cells[row].Line,
                $"{Source.Quote(end.Title)} is {Source.Quote(end.Cells[row].Text)}, which is outside the period. "
                    + "Give it as a fraction of the modulation period, or put its unit in the title."
            );
        }

        return ends;
    }

    /// <summary>Refuses an "off" column that may say how long the switch is off, and not when it opens.</summary>
    private void RefuseTimeOff(Column off, double[] values, double[]? timesOn)
    {
        if (timesOn is null)
        {
            throw table.Source.Error(
                off.Line,
                $"{Source.Quote(off.Title)} alone may be an instant or a length of time. "
                    + "Name an instant end, or give duration."
            );
        }

        if (timesOn.Zip(values, (timeOn, timeOff) => timeOn + timeOff).All(IsWholePeriod))
        {
            throw table.Source.Error(
                off.Line,
                $"{Source.Quote(off.Title)} and the time on add up to a period in every row, "
                    + "so they may be instants or lengths of time. "
                    + "Name instants start and end; for lengths keep only duration."
            );
        }
    }

    private double[] DurationsBetween(double[] starts, double[] ends, Column end)
    {
        double[] lengths = [.. ends.Zip(starts, (off, on) => Math.Round(off - on, DecimalPlaces))];

        // Only a file that writes a whole period out somewhere shows what it means by equal instants.
        int emptyRow = Array.IndexOf(lengths, 0);
        if (emptyRow >= 0 && !lengths.Any(IsWholePeriod))
        {
            throw table.Source.Error(
                end.Cells[emptyRow].Line,
                "The switch closes and opens at the same instant, so it may be never on or always on. "
                    + "For always, end a period after the start; "
                    + "for never, give a duration column in place of the end."
            );
        }

        return Array.ConvertAll(lengths, Unwrapped);
    }

    private void RequireAgreement(double[] starts, double[] durations, double[] ends, Column end)
    {
        for (int row = 0; row < ends.Length; row++)
        {
            double mismatch = Math.IEEERemainder(starts[row] + durations[row] - ends[row], 1);
            if (Math.Abs(mismatch) > PrintedRounding)
            {
                throw table.Source.Error(
                    end.Cells[row].Line,
                    $"{Source.Quote(end.Title)} is not the start plus the duration. "
                        + "Correct it, or keep two of the three columns."
                );
            }
        }
    }

    private InputException Redundant(Column column) =>
        table.Source.Error(
            column.Line,
            $"{Source.Quote(column.Title)} says what another column says. Keep one of the two."
        );
}
