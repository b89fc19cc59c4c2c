using System.Globalization;
using System.Text;
using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>
/// The CSV exports: a header and numbers that round-trip, with no comment and none of the user's text.
/// </summary>
internal static class CsvTables
{
    /// <summary>This many places keep a picometre, and drop the product's rounding error.</summary>
    private const int MillimetrePlaces = 9;

    public static ExportedFile Schedule(ExportJob job)
    {
        Schedule schedule = job.Schedule;
        IReadOnlyList<Element> elements = schedule.Design.Elements;
        TickPulse[] pulses = schedule.Pulses;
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
        {
            double PositionMm(int n) => Math.Round(elements[n].PositionWavelengths * wavelengthMm, MillimetrePlaces);
            columns.Add(("position_mm", PositionMm));
        }

        columns.Add(("amplitude", n => elements[n].Amplitude));
        columns.Add(("phase_deg", n => elements[n].PhaseDeg));
        columns.Add(("period_ticks", _ => schedule.Ticks));
        foreach ((string name, Func<int, double> ticks) in times)
            columns.Add((name + "_ticks", ticks));
        if (schedule.ClockHz is { } clockHz)
        {
            foreach ((string name, Func<int, double> ticks) in times)
                columns.Add((name + "_ns", n => ticks(n) * 1e9 / clockHz));
        }
        else
        {
            job.Note(
                "No modulation frequency is given, so the schedule has no times in ns. "
                    + "Give one with --modulation or in the spec."
            );
        }

        string header = string.Join(',', columns.Select(column => column.Name));
        double[] RowOf(int n) => [.. columns.Select(column => column.Value(n))];
        return Table("schedule.csv", header, Enumerable.Range(0, pulses.Length).Select(RowOf));
    }

    public static ExportedFile Excitations(ExportJob job)
    {
        const string Header = "harmonic,element,subarray,position_wavelengths,real,imag,magnitude,phase_deg";
        return Table("excitations.csv", Header, ExcitationRows(job));
    }

    public static IEnumerable<ExportedFile> Patterns(ExportJob job)
    {
        const string Header = "harmonic,angle_deg,real,imag,level_db,phase_deg";
        foreach (PortPatterns port in job.Tables.Patterns)
        {
            string suffix = port.Subarray is null ? "" : $"-subarray-{port.Subarray}";
            yield return Table($"harmonic-patterns{suffix}.csv", Header, PatternRows(job, port));
        }
    }

    private static IEnumerable<double[]> ExcitationRows(ExportJob job)
    {
        foreach ((int harmonic, Complex[] excitations) in job.Harmonics.Zip(job.Tables.Excitations))
        {
            foreach ((int n, Element element) in job.Design.Elements.Index())
            {
                Complex excitation = excitations[n];
                yield return
                [
                    harmonic,
                    n + 1,
                    element.Subarray,
                    element.PositionWavelengths,
                    excitation.Real,
                    excitation.Imaginary,
                    excitation.Magnitude,
                    PhaseDeg(excitation),
                ];
            }
        }
    }

    private static IEnumerable<double[]> PatternRows(ExportJob job, PortPatterns port)
    {
        foreach ((int harmonic, Complex[] fields) in job.Harmonics.Zip(port.Fields))
        {
            foreach ((double angleDeg, Complex field) in job.Tables.AnglesDeg.Zip(fields))
                yield return [harmonic, angleDeg, field.Real, field.Imaginary, port.LevelDb(field), PhaseDeg(field)];
        }
    }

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
