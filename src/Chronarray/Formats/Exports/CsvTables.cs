using System.Globalization;
using System.Text;
using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>The CSV exports: a header and numbers that round-trip, with no comment and none of the user's text.</summary>
internal static class CsvTables
{
    public static ExportedFile Schedule(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        (IReadOnlyList<Element> elements, TickPulse[] pulses) = (schedule.Design.Elements, schedule.Pulses);
        (string Name, Func<int, double> Ticks)[] times =
        [
            ("on", n => pulses[n].On),
            ("off", n => schedule.Off(pulses[n])),
            ("width", n => pulses[n].Width),
        ];
        List<(string Name, Func<int, double> Value)> columns =
        [
            ("element", n => n + 1),
            ("subarray", n => elements[n].Subarray),
            ("position_wavelengths", n => elements[n].PositionWavelengths),
        ];
        if (schedule.Design.Hardware.WavelengthMm is { } wavelengthMm)
            columns.Add(("position_mm", n => Math.Round(elements[n].PositionWavelengths * wavelengthMm, 9)));
        columns.AddRange([
            ("amplitude", n => elements[n].Amplitude),
            ("phase_deg", n => elements[n].PhaseDeg),
            ("period_ticks", _ => schedule.Ticks),
        ]);
        columns.AddRange(times.Select(time => (time.Name + "_ticks", time.Ticks)));
        if (schedule.ClockHz is { } clockHz)
        {
            columns.AddRange(
                times.Select(time => (time.Name + "_ns", (Func<int, double>)(n => time.Ticks(n) * 1e9 / clockHz)))
            );
        }
        else
        {
            job.Note(
                "No modulation frequency is given, so the schedule has no times in ns. Give one with --modulation or in the spec."
            );
        }

        return Table(
            "schedule.csv",
            string.Join(',', columns.Select(column => column.Name)),
            pulses.Select((_, n) => columns.Select(column => column.Value(n)).ToArray())
        );
    }

    public static ExportedFile Excitations(ExportJob job) =>
        Table(
            "excitations.csv",
            "harmonic,element,subarray,position_wavelengths,real,imag,magnitude,phase_deg",
            job.Harmonics.Zip(job.Tables.Excitations)
                .SelectMany(harmonic =>
                    job.Design.Elements.Zip(harmonic.Second)
                        .Select(
                            double[] (pair, n) =>
                                [
                                    harmonic.First,
                                    n + 1,
                                    pair.First.Subarray,
                                    pair.First.PositionWavelengths,
                                    pair.Second.Real,
                                    pair.Second.Imaginary,
                                    pair.Second.Magnitude,
                                    PhaseDeg(pair.Second),
                                ]
                        )
                )
        );

    public static IEnumerable<ExportedFile> Patterns(ExportJob job) =>
        job.Tables.Patterns.Select(port =>
            Table(
                port.Subarray is null ? "harmonic-patterns.csv" : $"harmonic-patterns-subarray-{port.Subarray}.csv",
                "harmonic,angle_deg,real,imag,level_db,phase_deg",
                job.Harmonics.Zip(port.Fields)
                    .SelectMany(harmonic =>
                        job.Tables.AnglesDeg.Zip(harmonic.Second, double[] (angleDeg, field) =>
                            [
                                harmonic.First,
                                angleDeg,
                                field.Real,
                                field.Imaginary,
                                port.LevelDb(field),
                                PhaseDeg(field),
                            ]
                        )
                    )
            )
        );

    private static double PhaseDeg(Complex value) => value == 0 ? 0 : double.RadiansToDegrees(value.Phase);

    private static ExportedFile Table(string name, string header, IEnumerable<double[]> rows)
    {
        var text = new StringBuilder(header);
        foreach (double[] row in rows)
        {
            // Adding 0 turns -0 into 0.
            for (int i = 0; i < row.Length; i++)
                text.Append(i == 0 ? '\n' : ',').Append(CultureInfo.InvariantCulture, $"{row[i] + 0.0}");
        }
        return new ExportedFile(name, text.Append('\n').ToString());
    }
}
