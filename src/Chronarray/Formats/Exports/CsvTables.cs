using System.Globalization;
using System.Text;
using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>
/// The CSV exports: a header and numbers that round-trip, with no comment and none of the user's text.
/// </summary>
internal static class CsvTables
{
    /// <summary>Stands for a value that does not exist, and gives an empty cell.</summary>
    public const double Empty = double.NaN;

    public static ExportedFile Excitations(ExportJob job)
    {
        string y = job.Design.View == ArrayView.Line ? "" : ",position_y_wavelengths";
        string header = $"harmonic,element,subarray,position_wavelengths{y},real,imag,magnitude,phase_deg";
        return Table("excitations.csv", header, ExcitationRows(job));
    }

    public static IEnumerable<ExportedFile> Patterns(ExportJob job)
    {
        string phi = job.Design.View == ArrayView.Disc ? ",phi_deg" : "";
        string header = $"harmonic,angle_deg{phi},real,imag,level_db,phase_deg";
        foreach (PortPatterns port in job.Tables.Patterns)
        {
            string suffix = port.Subarray is null ? "" : $"-subarray-{port.Subarray}";
            yield return Table($"harmonic-patterns{suffix}.csv", header, PatternRows(job, port));
        }
    }

    private static IEnumerable<double[]> ExcitationRows(ExportJob job)
    {
        foreach ((int harmonic, Complex[] excitations) in job.Harmonics.Zip(job.Tables.Excitations))
        {
            foreach ((int n, Element element) in job.Design.Elements.Index())
            {
                Complex excitation = excitations[n];
                double[] y = job.Design.View == ArrayView.Line ? [] : [element.PositionYWavelengths];
                yield return
                [
                    harmonic,
                    n + 1,
                    element.Subarray,
                    element.PositionWavelengths,
                    .. y,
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
            foreach (((double angleDeg, double phiDeg), Complex field) in job.Tables.Grid.Points.Zip(fields))
            {
                double[] phi = job.Design.View == ArrayView.Disc ? [phiDeg] : [];
                yield return
                [
                    harmonic,
                    angleDeg,
                    .. phi,
                    field.Real,
                    field.Imaginary,
                    port.LevelDb(field),
                    PhaseDeg(field),
                ];
            }
        }
    }

    private static double PhaseDeg(Complex value) => value == 0 ? 0 : double.RadiansToDegrees(value.Phase);

    public static ExportedFile Table(string name, string header, IEnumerable<double[]> rows)
    {
        var text = new StringBuilder(header);
        foreach (double[] row in rows)
        {
            // Adding 0 turns -0 into 0.
            for (int i = 0; i < row.Length; i++)
            {
                text.Append(i == 0 ? '\n' : ',');
                if (!double.IsNaN(row[i]))
                    text.Append(CultureInfo.InvariantCulture, $"{row[i] + 0.0}");
            }
        }
        return new ExportedFile(name, text.Append('\n').ToString());
    }
}
