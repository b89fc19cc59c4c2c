namespace Chronarray.Formats.Patterns;

/// <summary>
/// HFSS's far-field data: the sweeps of θ and of φ, and for each frequency a row of Eθ and Eφ a direction, φ fastest.
/// </summary>
internal static class FfdFile
{
    public static bool Begins(ByteLines lines)
    {
        Span<double> numbers = stackalloc double[4];
        lines.SkipToRows();
        return lines.TryRead(numbers[..3])
            && lines.MoveNext()
            && lines.TryRead(numbers[..3])
            && lines.MoveNext()
            && (NamesFrequencies(lines) || (lines.TryRead(numbers) && !lines.TryRead(numbers[..3])));
    }

    public static FarField Read(ByteLines lines, PatternReadOptions options)
    {
        lines.SkipToRows();
        double[] thetasDeg = ReadSweep(lines);
        lines.MoveNext();
        double[] phisDeg = ReadSweep(lines);
        long count = (long)thetasDeg.Length * phisDeg.Length;
        if (count > SizeLimits.PatternDirections)
            throw lines.Error(FarField.TooManyDirections(count));

        List<(double? Hz, ByteLines Start)> blocks = FindBlocks(lines, (int)count);
        double? hz = FrequencyChoice.Of(blocks.Select(block => block.Hz), options, lines.Source);
        ByteLines rows = blocks.Find(block => block.Hz == hz).Start;
        double[][] parts = rows.ReadColumns((int)count, 4, "the real and imaginary parts of Eθ and Eφ");
        return new FarField(
            lines.Source,
            [.. thetasDeg.SelectMany(deg => Enumerable.Repeat(deg, phisDeg.Length))],
            [.. thetasDeg.SelectMany(_ => phisDeg)],
            FarField.Joined(parts[0], parts[1]),
            FarField.Joined(parts[2], parts[3])
        )
        {
            FrequencyHz = hz,

            // HFSS drives a port with 1 W unless it is told otherwise.
            GainScale = 1 / FarField.OhmsPerGain,
            GainIsAssumed = true,
        };
    }

    private static bool NamesFrequencies(ByteLines lines) =>
        lines.Text.StartsWith("frequenc", StringComparison.OrdinalIgnoreCase);

    private static double[] ReadSweep(ByteLines lines)
    {
        double[] sweep = new double[3];
        if (!lines.TryRead(sweep) || sweep[2] is not (>= 1 and <= SizeLimits.PatternDirections) || sweep[2] % 1 != 0)
            throw lines.Error("This should be a sweep's first angle, last angle and count. Export the file again.");

        double stepDeg = (sweep[1] - sweep[0]) / Math.Max(1, sweep[2] - 1);
        return [.. Enumerable.Range(0, (int)sweep[2]).Select(k => sweep[0] + (k * stepDeg))];
    }

    private static List<(double? Hz, ByteLines Start)> FindBlocks(ByteLines lines, int count)
    {
        List<(double? Hz, ByteLines Start)> blocks = [];
        ByteLines next = lines.Bookmark();
        if (next.MoveNext() && !NamesFrequencies(next))
        {
            blocks.Add((null, lines.Bookmark()));
            RequireRows(lines, count);
            return lines.Line.IsEmpty ? blocks : throw lines.NotARow();
        }

        double? promised = null;
        lines.MoveNext();
        if (lines.Text.StartsWith("frequencies", StringComparison.OrdinalIgnoreCase))
        {
            promised = ValueOf(lines);
            lines.MoveNext();
        }

        while (!lines.Line.IsEmpty)
        {
            blocks.Add((ValueOf(lines), lines.Bookmark()));
            RequireRows(lines, count);
        }

        if (blocks.Count != (promised ?? blocks.Count) || blocks.Count == 0)
            throw lines.Error($"The file has {blocks.Count} frequencies, not as many as it says. Export it again.");
        return blocks;
    }

    private static double ValueOf(ByteLines lines)
    {
        string value = lines.Text.TrimStart([.. "frequenciesyFREQUENCIESY \t,;\""]);
        return NamesFrequencies(lines) && FrequencyChoice.NumberIn(value) is > 0 and double number
            ? number
            : throw lines.NotARow();
    }

    private static void RequireRows(ByteLines lines, int count)
    {
        int rows = lines.SkipRows();
        if (!lines.Line.IsEmpty && !NamesFrequencies(lines))
            throw lines.NotARow();
        if (rows != count)
            throw lines.WrongRowCount(rows, count);
    }
}
