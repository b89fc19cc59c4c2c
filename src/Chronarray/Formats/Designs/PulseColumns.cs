using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Each row's start and duration, from whichever of the start, the end and the length a file gives. Null takes the default.</summary>
internal sealed record PulseColumns(double[]? Starts, double[]? Durations)
{
    private const double Rounding = 1e-9,
        PrintedRounding = 0.011;

    public static PulseColumns Read(Table table, DesignColumns columns)
    {
        (Column? start, Column? duration, Column? end) = (
            table.Find("start"),
            table.Find("duration"),
            table.Find("end")
        );
        (Column? on, Column? off) = (table.Find("on"), table.Find("off"));
        if (
            (
                off is not null && end is not null ? off
                : on is not null && start is not null && duration is not null ? on
                : null
            ) is
            { } spare
        )
        {
            throw table.Source.Error(
                spare.Line,
                $"{Source.Quote(spare.Title)} says what another column says. Keep one of the two."
            );
        }

        end ??= off;

        // Alone or beside a start, an on-time is a length, as in the literature.
        if (on is not null && start is null && (duration ?? end) is not null)
            start = on;
        else
            duration ??= on;
        double[]? starts = start is null ? null : columns.Fractions(start),
            durations = duration is null ? null : columns.Fractions(duration);
        if (end is null)
            return new PulseColumns(starts, durations);

        double[] ends = columns.Fractions(end);
        if (Array.FindIndex(ends, instant => instant is < -1 or > 2) is >= 0 and var row)
        {
            throw table.Source.Error(
                end.Cells[row].Line,
                $"{Source.Quote(end.Title)} is {Source.Quote(end.Cells[row].Text)}, which is outside the period. Give it as a fraction of the modulation period, or put its unit in the title."
            );
        }

        if (
            off is not null
            && (
                start is null ? durations
                : start == on && duration is null ? starts
                : null
            )
                is { } lengths
            && lengths.Zip(ends).All(pair => Math.Abs(pair.First + pair.Second - 1) < Rounding)
        )
        {
            throw table.Source.Error(
                end.Line,
                $"{Source.Quote(end.Title)} and the time on add up to a period in every row, so they may be instants or lengths of time. Name instants start and end; for lengths keep only duration."
            );
        }

        if (durations is null)
        {
            return starts is null && off is not null
                ? throw table.Source.Error(
                    end.Line,
                    $"{Source.Quote(end.Title)} alone may be an instant or a length of time. Name an instant end, or give duration."
                )
                : new PulseColumns(starts, Between(starts ?? new double[ends.Length], ends, end, table.Source));
        }

        if (starts is null)
        {
            return new PulseColumns(
                [.. ends.Zip(durations, (instant, length) => instant - length - Math.Floor(instant - length))],
                durations
            );
        }

        for (int i = 0; i < ends.Length; i++)
        {
            if (Math.Abs(Math.IEEERemainder(starts[i] + durations[i] - ends[i], 1)) > PrintedRounding)
            {
                throw table.Source.Error(
                    end.Cells[i].Line,
                    $"{Source.Quote(end.Title)} is not the start plus the duration. Correct it, or keep two of the three columns."
                );
            }
        }

        return new PulseColumns(starts, durations);
    }

    private static double[] Between(double[] starts, double[] ends, Column end, Source source)
    {
        double[] durations = [.. ends.Zip(starts, (off, on) => Math.Round(off - on, 15))];

        // Only a file that writes a whole period out somewhere shows what it means by equal instants.
        if (
            !durations.Any(length => Math.Abs(length - 1) < Rounding) && Array.IndexOf(durations, 0) is >= 0 and var row
        )
        {
            throw source.Error(
                end.Cells[row].Line,
                "The switch closes and opens at the same instant, so it may be never on or always on. For always, end a period after the start; for never, give a duration column in place of the end."
            );
        }

        return Array.ConvertAll(durations, length => length < 0 ? Math.Round(length + 1, 15)
            : Math.Abs(length - 1) < Rounding ? 1
            : length);
    }
}
