using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>
/// Each row's start and duration, in periods, and its state, for one of its pulses. Null takes the default.
/// </summary>
internal sealed record PulseTimes(double[]? Starts, double[]? Durations)
{
    public double[]? StatesDb { get; init; }

    public double[]? StatesDeg { get; init; }

    public SwitchPulse At(int row) =>
        new(Starts?[row] ?? 0, Durations?[row] ?? 1, new SwitchState(StatesDeg?[row] ?? 0, StatesDb?[row] ?? 0));
}

/// <summary>Reads the pulses from whichever of the start, the end and the duration a table gives.</summary>
internal sealed class PulseReader(Table table, DesignColumns columns, int pulse)
{
    private const double Rounding = 1e-9;

    /// <summary>Times that are printed to two places may disagree by one in the last place.</summary>
    private const double PrintedRounding = 0.011;

    /// <summary>Rounding a difference to these places makes 0.3 − 0.1 exactly 0.2.</summary>
    private const int DecimalPlaces = 15;

    /// <summary>Every pulse that the table has columns for.</summary>
    public static PulseTimes[] ReadAll(Table table, DesignColumns columns)
    {
        int count = 1 + table.Columns.Max(DesignTitles.PulseOf);
        PulseTimes[] pulses =
        [
            .. Enumerable.Range(0, count).Select(pulse => new PulseReader(table, columns, pulse).Read()),
        ];
        int lacking = Array.FindIndex(pulses, times => times.Starts is null || times.Durations is null);
        if (count > 1 && lacking >= 0)
        {
            throw table.Source.Error(
                table.Columns[0].Line,
                $"The design has {count} pulses a period, so pulse {lacking + 1} needs both "
                    + $"{DesignTitles.OfPulse("start", lacking)} and {DesignTitles.OfPulse("duration", lacking)}. "
                    + "Add them."
            );
        }

        return pulses;
    }

    private PulseTimes Read() =>
        ReadTimes() with
        {
            StatesDb = Find("state_db") is { } levels ? table.Numbers.Read(levels).Values : null,
            StatesDeg = Find("state_deg") is { } phases ? table.Numbers.ReadPhasesDeg(phases) : null,
        };

    private Column? Find(string quantity) => table.Find(DesignTitles.OfPulse(quantity, pulse));

    private PulseTimes ReadTimes()
    {
        Column? start = Find("start");
        Column? duration = Find("duration");
        Column? end = Find("end");
        Column? on = Find("on");
        Column? off = Find("off");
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
