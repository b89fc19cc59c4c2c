namespace Chronarray.Formats.Patterns;

/// <summary>
/// FEKO's far field: for each configuration, request and frequency, lines of <c>#Key: value</c>, a line of quoted
/// titles, and rows.
/// </summary>
internal static class FfeFile
{
    public static bool Begins(ByteLines lines) =>
        lines.Leading().Any(line => Begins(line, "##File Type") || Begins(line, "#No. of Theta Samples"));

    /// <summary>Each configuration is a port, and its requests are parts of one pattern.</summary>
    public static List<FarField> Read(ByteLines lines, PatternReadOptions options)
    {
        List<Block> blocks = FindBlocks(lines);
        if (blocks.Count == 0)
            throw lines.Error("This FEKO file has no far field. Export one, as an .ffe file.");

        double? hz = FrequencyChoice.Of(blocks.Select(block => block.Hz), options, lines.Source);
        return
        [
            .. blocks
                .Where(block => block.Hz == hz)
                .GroupBy(block => block.Configuration)
                .Select(port => FarField.Together([.. port.Select(block => FieldOf(block, options))])),
        ];
    }

    private static bool Begins(string line, string key) => line.StartsWith(key, StringComparison.OrdinalIgnoreCase);

    private static List<Block> FindBlocks(ByteLines lines)
    {
        List<Block> blocks = [];
        Dictionary<string, string> keys = new(StringComparer.OrdinalIgnoreCase);
        lines.MoveNext();
        while (!lines.Line.IsEmpty)
        {
            string line = lines.Text;
            if (line.StartsWith('#') && line.Split(':', 2) is [var key, var value])
            {
                keys[key.TrimStart('#').Trim()] = value.Trim(' ', '\t', ',', ';', '"');
            }
            else if (line.StartsWith('#') && line.Contains("Theta", StringComparison.OrdinalIgnoreCase))
            {
                blocks.Add(BlockUnder(lines, keys));
                continue;
            }
            else if (lines.BeginsWithANumber && keys.Count > 0)
            {
                throw lines.Error(
                    "These rows have no line of titles with Theta and Phi. Export in spherical coordinates."
                );
            }

            lines.MoveNext();
        }

        return blocks;
    }

    private static Block BlockUnder(ByteLines lines, Dictionary<string, string> keys)
    {
        ByteLines start = lines.Bookmark();
        int rows = lines.SkipRows();
        if (!lines.Line.IsEmpty && lines.Line[0] is not ((byte)'#' or (byte)'*'))
            throw lines.NotARow();

        double count = Number("No. of Theta Samples") * Number("No. of Phi Samples") ?? rows;
        if (rows != count || rows == 0)
            throw lines.WrongRowCount(rows, count);
        return new Block(start, rows, Number("Frequency"), keys.GetValueOrDefault("Configuration Name", ""));

        double? Number(string key) => FrequencyChoice.NumberIn(keys.GetValueOrDefault(key, ""));
    }

    private static FarField FieldOf(Block block, PatternReadOptions options)
    {
        IEnumerable<string> titles = block
            .Start.Text.Split(
                ['#', '"', '\t', ',', ';'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
            .Select(title => title.Contains("Gain(") || title.Contains("Directivity(") ? $"{title} [dBi]" : title);
        return TitledFields.Read(block.Start, block.Rows, [.. titles], options) with { FrequencyHz = block.Hz };
    }

    private sealed record Block(ByteLines Start, int Rows, double? Hz, string Configuration);
}
