using System.Globalization;
using System.Text;
using Chronarray.Antennas;

namespace Chronarray.Formats;

/// <summary>
/// The key <c>table</c> of a spec's <c>[element]</c>. Each line is an angle and then a magnitude, or for embedded
/// patterns a real and an imaginary part for each element. A line of <c>gain_dbi</c> and a
/// <see cref="PackedSphere"/> may follow.
/// </summary>
internal static class SpecPatternTable
{
    private const string Key = "table";
    private const string GainHeading = "gain_dbi";
    private const double LargestGainDbi = 100;

    /// <summary>A field takes at most an angle and two parts.</summary>
    private const int MostNumbers = 3 * SizeLimits.PatternValues;

    /// <summary>The pattern as text, with numbers that read back exactly.</summary>
    public static string ToText(ElementPattern pattern)
    {
        var text = new StringBuilder();
        for (int k = 0; k < pattern.AnglesDeg.Count; k++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{pattern.AnglesDeg[k]}");
            foreach (IReadOnlyList<Complex> own in pattern.Fields)
            {
                text.Append(CultureInfo.InvariantCulture, $" {own[k].Real}");
                if (pattern.Kind == ElementKind.Embedded)
                    text.Append(CultureInfo.InvariantCulture, $" {own[k].Imaginary}");
            }
            text.Append('\n');
        }

        if (pattern.GainDbi is { } gainDbi)
            text.Append(CultureInfo.InvariantCulture, $"{GainHeading} {gainDbi}\n");
        if (pattern.Sphere is { } sphere)
            text.Append(PackedSphere.ToText(sphere));
        return text.ToString();
    }

    public static ElementPattern Read(SpecTable element, bool isEmbedded)
    {
        ReadOnlySpan<char> text = element.Text(Key);
        ReadOnlySpan<char> sphere = SplitOff(ref text, PackedSphere.Heading);
        ReadOnlySpan<char> gain = SplitOff(ref text, GainHeading);
        ElementPattern cut = CutOf(ReadRows(text, element, isEmbedded), element, isEmbedded);
        try
        {
            return cut.With(
                sphere.IsEmpty ? null : PackedSphere.Parse(sphere, cut.Fields.Count),
                gain.IsEmpty ? null : GainIn(gain)
            );
        }
        catch (InputException e)
        {
            throw element.Error(Key, e.Message);
        }
    }

    /// <summary>Takes the text from a heading on off the end.</summary>
    private static ReadOnlySpan<char> SplitOff(scoped ref ReadOnlySpan<char> text, string heading)
    {
        int start = text.IndexOf($"{heading} ");
        ReadOnlySpan<char> tail = start < 0 ? default : text[start..];
        text = text[..^tail.Length];
        return tail;
    }

    private static double GainIn(ReadOnlySpan<char> line) =>
        double.TryParse(line[GainHeading.Length..], NumberStyles.Float, CultureInfo.InvariantCulture, out double dbi)
        && Math.Abs(dbi) <= LargestGainDbi
            ? dbi
            : throw new InputException(
                $"In table, {GainHeading} must have one number from -100 to 100, and come after the rows."
            );

    private static ElementPattern CutOf(List<double[]> rows, SpecTable element, bool isEmbedded)
    {
        try
        {
            if (!isEmbedded)
                return ElementPattern.Measured(Column(0), Column(1));

            int elements = rows.Count == 0 ? 0 : rows[0].Length / 2;
            return ElementPattern.Embedded(Column(0), Enumerable.Range(0, elements).Select(FieldOf));
        }
        catch (InputException e)
        {
            throw element.Error(Key, e.Message);
        }

        IEnumerable<double> Column(int index) => rows.Select(row => row[index]);

        IEnumerable<Complex> FieldOf(int n) => rows.Select(row => new Complex(row[(2 * n) + 1], row[(2 * n) + 2]));
    }

    private static List<double[]> ReadRows(ReadOnlySpan<char> text, SpecTable element, bool isEmbedded)
    {
        List<double[]> rows = [];
        List<double> row = [];
        int numbersRead = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            row.Clear();
            foreach (Range cell in line.SplitAny(' ', '\t'))
            {
                if (line[cell].IsEmpty)
                    continue;

                numbersRead++;
                if (numbersRead > MostNumbers)
                {
                    throw element.Error(
                        Key,
                        $"table has more than {SizeLimits.PatternValues} fields, the limit. "
                            + "Use a coarser step in angle."
                    );
                }

                row.Add(ReadNumber(line[cell], rows.Count + 1, element));
            }

            if (row.Count == 0)
                continue;
            rows.Add([.. row]);
            CheckWidthOfLast(rows, isEmbedded, element);
        }

        return rows;
    }

    private static double ReadNumber(ReadOnlySpan<char> cell, int rowNumber, SpecTable element)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        throw element.Error(
            Key,
            $"Row {rowNumber} of table has {Source.Quote(cell.ToString())}, which is not a number. "
                + "Put spaces between numbers."
        );
    }

    private static void CheckWidthOfLast(List<double[]> rows, bool isEmbedded, SpecTable element)
    {
        int width = rows[^1].Length;
        bool suitsTheKind = isEmbedded ? width >= 3 && width % 2 == 1 : width == 2;
        if (suitsTheKind && width == rows[0].Length)
            return;

        string values = isEmbedded ? "a real and an imaginary part for each element" : "a field magnitude";
        throw element.Error(
            Key,
            $"Row {rows.Count} of table has {width} numbers. Give each row an angle and {values}."
        );
    }
}
