using System.Globalization;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats.Designs;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats;

/// <summary>Writes designs as CSV, one row an element, and reads them from text or a workbook.</summary>
public static class DesignFile
{
    private static readonly string[] PulseTitles = ["start", "duration", "state_db", "state_deg"];

    /// <summary>Reads and checks a design file.</summary>
    /// <exception cref="InputException">
    /// The file can't be read or is no valid design. The message names the line.
    /// </exception>
    public static Design Read(string path) => Load(TextFile.ReadBytes(path), path, new DesignReadOptions());

    /// <summary>
    /// Reads and checks the bytes of a design file, text or workbook. Messages call it <paramref name="sourceName"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// The content is no valid design, or needs an option. The message names the line.
    /// </exception>
    public static Design Load(byte[] content, string sourceName, DesignReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        Table table = Table.Read(content, sourceName, DesignTitles.Vocabulary, options.Sheet);
        return DesignReader.Read(table, options);
    }

    /// <summary>Reads and checks a design's text. Messages call it <paramref name="sourceName"/>.</summary>
    /// <exception cref="InputException">The text is no valid design. The message names the line.</exception>
    public static Design Parse(string text, string sourceName = "design")
    {
        ArgumentNullException.ThrowIfNull(text);
        Table table = Table.Parse(text, sourceName, DesignTitles.Vocabulary);
        return DesignReader.Read(table, new DesignReadOptions());
    }

    /// <summary>The design as text, with every column and with numbers that read back exactly.</summary>
    public static string ToCsv(Design design)
    {
        ArgumentNullException.ThrowIfNull(design);
        List<string> titles = [.. DesignTitles.Written];
        bool hasY = design.Elements.Any(e => e.PositionYWavelengths != 0);
        if (hasY)
            titles.Insert(1, "position_y");

        var csv = new StringBuilder().AppendJoin(',', titles);
        bool hasStates = !design.IsPlain;
        for (int k = 0; hasStates && k < design.PulsesAPeriod; k++)
        {
            foreach (string name in k == 0 ? PulseTitles[2..] : PulseTitles)
                csv.Append(',').Append(DesignTitles.OfPulse(name, k));
        }

        csv.Append('\n');
        foreach (Element e in design.Elements)
        {
            List<double> values = [e.PositionWavelengths, e.Amplitude, e.PhaseDeg, e.Start, e.Duration, e.Subarray];
            if (hasY)
                values.Insert(1, e.PositionYWavelengths);
            if (hasStates)
                values.AddRange(e.State.LevelDb, e.State.PhaseDeg);
            foreach (SwitchPulse pulse in e.LaterPulses)
                values.AddRange(pulse.Start, pulse.Duration, pulse.State.LevelDb, pulse.State.PhaseDeg);

            // Adding 0 turns −0 into 0.
            csv.AppendJoin(',', values.Select(value => (value + 0.0).ToString(CultureInfo.InvariantCulture)))
                .Append('\n');
        }

        return csv.ToString();
    }

    /// <summary>Writes the design, replacing any file of that name in one step. A symbolic link to it stays.</summary>
    /// <exception cref="IOException">The file can't be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The folder is not writable.</exception>
    public static void Write(Design design, string path) => TextFile.Write(path, ToCsv(design));
}
