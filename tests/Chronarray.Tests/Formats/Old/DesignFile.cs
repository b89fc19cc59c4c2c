using System.Globalization;
using System.Text;
using Chronarray.Antennas;

using Chronarray; using Chronarray.Formats;
namespace OldReader;

/// <summary>Reads and writes designs as CSV, one row an element.</summary>
public static class DesignFile
{
    private const int MostLines = 4 * SizeLimits.Elements;

    /// <summary>Reads and checks a design file.</summary>
    /// <exception cref="InputException">The file can't be read or is no valid design. The message names the line.</exception>
    public static Design Read(string path) => Parse(TextFile.Read(path), path);

    /// <summary>Reads and checks a design's text. Messages call it <paramref name="sourceName"/>.</summary>
    /// <exception cref="InputException">The text is no valid design. The message names the line.</exception>
    public static Design Parse(string text, string sourceName = "design")
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(sourceName);
        var source = new Source(sourceName);
        List<CsvLine> lines = FilledLines(TextFile.Normalize(text), source);
        if (lines.Find(line => line.Text.StartsWith("[array]", StringComparison.OrdinalIgnoreCase)) is { } table)
            throw source.Error(table.Number, "This is a spec, not a design. Give a CSV file with a row for each element.");
        var header = DesignHeader.Find(lines, source);
        List<CsvLine> rows = lines.FindAll(line => line.Number > header.Line.Number && !line.IsComment);
        if (rows.Count == 0)
            throw source.Error(header.Line.Number, "No rows follow the header. Add a row for each element.");
        if (rows.Count > SizeLimits.Elements)
            throw source.Error(rows[SizeLimits.Elements].Number, $"The design has more than {SizeLimits.Elements} elements, the limit. Remove some rows.");
        var numbers = new CellNumbers(source, header.Separator);
        HashSet<string> indices = [];
        List<Element> elements = rows.ConvertAll(row => ReadElement(row, header, numbers, indices, source));
        numbers.RefuseAmbiguity();
        try
        {
            return new Design(elements);
        }
        catch (InputException e)
        {
            throw e.Key?.Split('[', ']') is [_, var index, _]
                ? source.Error(rows[int.Parse(index, CultureInfo.InvariantCulture)].Number, e.Message, e.Key)
                : source.Error(e.Message);
        }
    }

    /// <summary>The design as text, with every column and with numbers that read back exactly.</summary>
    public static string ToCsv(Design design)
    {
        ArgumentNullException.ThrowIfNull(design);
        var csv = new StringBuilder().AppendJoin(',', DesignHeader.Columns).Append('\n');

        // Adding 0 turns −0 into 0.
        foreach (Element e in design.Elements)
            csv.Append(CultureInfo.InvariantCulture, $"{e.PositionWavelengths + 0.0},{e.Amplitude + 0.0},{e.PhaseDeg + 0.0},{e.Start + 0.0},{e.Duration + 0.0},{e.Subarray}\n");
        return csv.ToString();
    }

    /// <summary>Writes the design, replacing any file of that name in one step.</summary>
    /// <exception cref="IOException">The file can't be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The folder is not writable.</exception>
    public static void Write(Design design, string path) => TextFile.Write(path, ToCsv(design));

    private static List<CsvLine> FilledLines(string text, Source source)
    {
        List<CsvLine> lines = [];
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } content; number++)
        {
            if (new CsvLine(number, content) is { IsEmpty: false } line)
                lines.Add(line);
            if (lines.Count > MostLines)
                throw source.Error(number, $"The file is too long: a design has at most {SizeLimits.Elements} elements. Check that it is the right file.");
        }

        return lines;
    }

    private static Element ReadElement(CsvLine row, DesignHeader header, CellNumbers numbers, HashSet<string> indices, Source source)
    {
        List<string> cells = row.Split(header.Separator);
        if (cells.Count != header.Names.Length)
        {
            throw source.Error(row.Number, $"{Source.Quote(row.Text)} has {(cells.Count > header.Names.Length ? "more" : "fewer")} values than the header's {header.Names.Length}. "
                + (cells.Count > header.Names.Length ? "Name every column; with decimal commas, separate the columns by semicolons." : "Give one value for each column, or begin a remark with #."));
        }

        if (header.HasIndex && !(cells[0].Length > 0 && cells[0].All(char.IsAsciiDigit) && indices.Add(cells[0])))
            throw source.Error(row.Number, $"The first column should number the rows, but {Source.Quote(cells[0])} is repeated or not a whole number. Name the column for what it holds, or remove it.");
        double subarray = Cell("subarray", 1);
        if (!double.IsInteger(subarray) || Math.Abs(subarray) > int.MaxValue)
            throw source.Error(row.Number, $"subarray must be a whole number from 1 to {SizeLimits.Subarrays}. Number the feed ports from 1.");
        return new Element
        {
            PositionWavelengths = Cell("position", 0),
            Amplitude = Cell("amplitude", 1),
            PhaseDeg = Cell("phase_deg", 0),
            Start = Cell("start", 0),
            Duration = Cell("duration", 1),
            Subarray = (int)subarray,
        };

        double Cell(string column, double fallback) =>
            Array.IndexOf(header.Names, column) is >= 0 and var at ? numbers.Read(cells[at], column, row.Number) : fallback;
    }
}
