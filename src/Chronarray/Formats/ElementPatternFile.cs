using Chronarray.Antennas;

namespace Chronarray.Formats;

/// <summary>The point to which a table of embedded patterns refers its phases.</summary>
public enum PatternPhase
{
    /// <summary>Each element's own position.</summary>
    Element,

    /// <summary>The first element's position.</summary>
    First,

    /// <summary>The array's centre.</summary>
    Centre,
}

/// <summary>Reads element patterns from a table.</summary>
public static class ElementPatternFile
{
    /// <summary>Reads one pattern for all elements.</summary>
    /// <exception cref="InputException">The file can't be read or is no valid pattern.</exception>
    public static ElementPattern Read(string path, PatternPhase phase = PatternPhase.Element, double? spacingWavelengths = null)
    {
        var source = new Source(path);
        if (phase != PatternPhase.Element && spacingWavelengths is null)
            throw source.Error("Phases referred to one point of the array need a fixed spacing. Give one.");
        var numbers = new CellNumbers(source, ',');
        List<CsvLine> lines = [.. TextFile.Normalize(TextFile.Read(path)).Split('\n').Select((text, i) => new CsvLine(i + 1, text)).Where(line => !line.IsEmpty && !line.IsComment)];
        if (lines.Count == 0 || lines[0].Split(',') is not ["angle_deg", "gain_db"] || lines.Exists(line => line.Split(',').Count != 2))
            throw source.Error("The columns must be angle_deg and gain_db.");
        return ElementPattern.Measured(Column(0, "angle_deg"), Column(1, "gain_db").Select(db => Math.Pow(10, db / 20)));

        IEnumerable<double> Column(int at, string name) => lines.Skip(1).Select(line => numbers.Read(line.Split(',')[at], name, line.Number));
    }
}
