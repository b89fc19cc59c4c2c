namespace Chronarray.Formats.Patterns;

/// <summary>
/// CST's far-field source: values under labels that begin with //, and for each frequency rows of φ, θ, Eθ and Eφ.
/// </summary>
internal static class FfsFile
{
    /// <summary>For each frequency: the radiated, accepted and stimulated powers, and the frequency.</summary>
    private const int PowerValues = 4;

    public static bool Begins(ByteLines lines) =>
        lines
            .Leading()
            .Any(line =>
                line.StartsWith("//", StringComparison.Ordinal) && (Has(line, "Farfield") || Has(line, "#phi samples"))
            );

    public static FarField Read(ByteLines lines, PatternReadOptions options)
    {
        List<double> powers = [];
        List<(ByteLines Start, int Count)> blocks = [];
        double[] counts = new double[2];
        lines.MoveNext();
        while (!lines.Line.IsEmpty)
        {
            string label = lines.Text;
            if (Has(label, "Stimulated Power"))
            {
                ReadPowers(lines, powers);
                continue;
            }

            if (Has(label, "Re(E_Theta)"))
            {
                blocks.Add(RowsUnder(lines, counts[0] * counts[1]));
                continue;
            }

            if (Has(label, "#phi samples"))
                lines.ReadNext(counts, "the counts of φ and of θ");
            else if (Has(label, "zAxis") || Has(label, "xAxis"))
                NoteATurnedAxis(lines, Has(label, "zAxis") ? 2 : 0);
            lines.MoveNext();
        }

        if (blocks.Count == 0 || powers.Count != PowerValues * blocks.Count)
        {
            throw lines.Error(
                $"The file has {blocks.Count} patterns, and the powers of {powers.Count / PowerValues} frequencies. "
                    + "Export it again, as a far-field source of version 3."
            );
        }

        List<double[]> byFrequency = [.. powers.Chunk(PowerValues)];
        double? hz = FrequencyChoice.Of(byFrequency.Select(values => (double?)values[3]), options, lines.Source);
        int chosen = byFrequency.FindIndex(values => values[3] == hz);
        return FieldOf(blocks[chosen].Start, blocks[chosen].Count, byFrequency[chosen]);
    }

    private static bool Has(string label, string words) => label.Contains(words, StringComparison.OrdinalIgnoreCase);

    private static void ReadPowers(ByteLines lines, List<double> powers)
    {
        double[] one = new double[1];
        while (lines.MoveNext() && lines.BeginsWithANumber)
            powers.Add(lines.TryRead(one) ? one[0] : throw lines.NotARow());
    }

    private static (ByteLines Start, int Count) RowsUnder(ByteLines lines, double count)
    {
        ByteLines start = lines.Bookmark();
        int rows = lines.SkipRows();
        if (!lines.Line.IsEmpty && !lines.Line.StartsWith("//"u8))
            throw lines.NotARow();
        return rows == count && rows > 0 ? (start, rows) : throw lines.WrongRowCount(rows, count);
    }

    private static void NoteATurnedAxis(ByteLines lines, int axis)
    {
        double[] parts = new double[3];
        lines.ReadNext(parts, "the three parts of an axis");
        if ((new SpaceVector(parts[0], parts[1], parts[2]) - SpaceVector.Axes[axis]).Length > 1e-3)
        {
            lines.Source.Note(
                lines.Number,
                "The far field has axes of its own. x, y and z mean those, not the model's."
            );
        }
    }

    private static FarField FieldOf(ByteLines rows, int count, double[] powers)
    {
        double[][] parts = rows.ReadColumns(count, 6, "φ, θ, and the real and imaginary parts of Eθ and Eφ");
        Complex[] eTheta = FarField.Joined(parts[2], parts[3]);
        Complex[] ePhi = FarField.Joined(parts[4], parts[5]);

        // CST writes −1 for a power that it does not know.
        (double radiatedW, double stimulatedW) = (powers[0], powers[2]);
        return new FarField(rows.Source, ThetaDeg: parts[1], PhiDeg: parts[0], eTheta, ePhi)
        {
            FrequencyHz = powers[3],
            GainScale = stimulatedW > 0 ? 1 / (FarField.OhmsPerGain * stimulatedW) : null,
            Efficiency = stimulatedW > 0 && radiatedW > 0 ? radiatedW / stimulatedW : null,
        };
    }
}
