using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>The schedule as CSV, with a row for each pulse, and the table of the switches' codes.</summary>
internal static class ScheduleTable
{
    /// <summary>This many places keep a picometre, and drop the product's rounding error.</summary>
    private const int MillimetrePlaces = 9;

    public static IEnumerable<ExportedFile> Of(ExportJob job) =>
        job.Design.IsPlain
            ? [Pulses([job.Schedule], Columns(job.Schedule, job.Note))]
            : [Pulses([job.Schedule], [.. Columns(job.Schedule, job.Note), .. StateColumns(job.Codes)]), Of(job.Codes)];

    public static IEnumerable<ExportedFile> Of(CodebookJob job)
    {
        List<Column> columns =
        [
            new("beam", row => row.Beam),
            .. Columns(job.Schedules[0], job.Note),
            .. StateColumns(job.Codes),
        ];
        return [Pulses(job.Schedules, columns), Of(job.Codes)];
    }

    private static ExportedFile Of(StateCodes codes)
    {
        return CsvTables.Table(
            "switch-states.csv",
            "state_code,magnitude,state_db,state_deg",
            codes.States.Select(RowOf)
        );

        static double[] RowOf(SwitchState state, int code) =>
            [code, Units.Ratio(state.LevelDb), Math.Max(state.LevelDb, Units.FloorDb), state.PhaseDeg];
    }

    private static ExportedFile Pulses(IReadOnlyList<Schedule> schedules, List<Column> columns)
    {
        IEnumerable<Row> rows =
            from schedule in schedules.Index()
            from element in schedule.Item.Pulses.Index()
            from pulse in element.Item.Index()
            select new Row(schedule.Index, element.Index, pulse.Index, pulse.Item);
        string header = string.Join(',', columns.Select(column => column.Name));
        double[] ValuesOf(Row row) => [.. columns.Select(column => column.Value(row))];
        return CsvTables.Table("schedule.csv", header, rows.Select(ValuesOf));
    }

    private static List<Column> Columns(Schedule schedule, Action<string> note)
    {
        IReadOnlyList<Element> elements = schedule.Design.Elements;
        List<Column> positions = [new("position", row => elements[row.Element].PositionWavelengths)];
        if (schedule.Design.View != ArrayView.Line)
            positions.Add(new("position_y", row => elements[row.Element].PositionYWavelengths));
        List<Column> columns =
        [
            new("element", row => row.Element + 1),
            new("subarray", row => elements[row.Element].Subarray),
            .. positions.Select(position => position with { Name = position.Name + "_wavelengths" }),
        ];
        if (schedule.Design.Hardware.WavelengthMm is { } wavelengthMm)
        {
            Column InMm(Column position) =>
                new(position.Name + "_mm", row => Math.Round(position.Value(row) * wavelengthMm, MillimetrePlaces));
            columns.AddRange(positions.Select(InMm));
        }

        columns.Add(new("amplitude", row => elements[row.Element].Amplitude));
        columns.Add(new("phase_deg", row => elements[row.Element].PhaseDeg));
        columns.Add(new("period_ticks", _ => schedule.Ticks));
        Column[] times =
        [
            new("on", row => row.Pulse.On),
            new("off", row => schedule.Off(row.Pulse)),
            new("width", row => row.Pulse.Width),
        ];
        columns.AddRange(times.Select(time => time with { Name = time.Name + "_ticks" }));
        if (schedule.ClockHz is { } clockHz)
        {
            columns.AddRange(
                times.Select(time => new Column(time.Name + "_ns", row => time.Value(row) * 1e9 / clockHz))
            );
        }
        else
        {
            note(
                "No modulation frequency is given, so the schedule has no times in ns. "
                    + "Give one with --modulation or in the spec."
            );
        }

        return columns;
    }

    private static Column[] StateColumns(StateCodes codes) =>
        [
            new("pulse", row => row.PulseIndex + 1),
            new("state_code", row => codes.Of(row.Pulse.State)),
            new("state_db", row => row.Pulse.State.LevelDb),
            new("state_deg", row => row.Pulse.State.PhaseDeg),
        ];

    /// <summary>A pulse, and where it stands. Each index counts from 0.</summary>
    private readonly record struct Row(int Beam, int Element, int PulseIndex, TickPulse Pulse);

    private sealed record Column(string Name, Func<Row, double> Value);
}
