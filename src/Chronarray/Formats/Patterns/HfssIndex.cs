using System.Globalization;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// HFSS's index of an array's element patterns: for each port its name, its file and its place in metres.
/// </summary>
internal static class HfssIndex
{
    public static bool Begins(ByteLines lines) => lines.Leading().Any(IsHeader);

    public static List<Entry> Read(ByteLines lines)
    {
        while (lines.MoveNext() && !IsHeader(lines.Text)) { }

        List<Entry> entries = [];
        while (lines.MoveNext())
        {
            if (entries.Count == SizeLimits.Elements)
                throw lines.Error($"The index has more than {SizeLimits.Elements} ports, the limit. Check the file.");

            // A source's name may hold commas and spaces, so the line is read from its end.
            string[] words = lines.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words is not [_, .., var file, var x, var y, var z] || PlainText.Of(file) != file)
                throw NotAPort(lines);

            string name = PlainText.Of(string.Join(' ', words[..^4]));
            string fileName = file.EndsWith(".ffd", StringComparison.OrdinalIgnoreCase) ? file : file + ".ffd";
            entries.Add(new Entry(name, fileName, new SpaceVector(Metres(x), Metres(y), Metres(z)), lines.Number));
        }

        return entries.Count > 0
            ? entries
            : throw lines.Error("The index lists no port. Export the element patterns again.");

        double Metres(string word) =>
            double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double metres)
            && Math.Abs(metres) < ByteLines.LargestNumber
                ? metres
                : throw NotAPort(lines);
    }

    private static bool IsHeader(string line) =>
        line.StartsWith("Source Name", StringComparison.OrdinalIgnoreCase)
        && line.Contains("File Name", StringComparison.OrdinalIgnoreCase);

    private static InputException NotAPort(ByteLines lines) =>
        lines.Error(
            $"{Source.Quote(lines.Text)} should be a source's name, a file's name, and x, y and z in metres. "
                + "Export the element patterns again."
        );

    internal sealed record Entry(string PortName, string FileName, SpaceVector Metres, int Line);
}
