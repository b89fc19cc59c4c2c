using System.Globalization;
using System.IO.Compression;
using System.Text;
using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>
/// A pattern's sphere as text. Its first line is <c>sphere</c>, the version, the count of patterns, the steps of θ, the
/// field of one count, and the ground's normal. The rest is Base64 of Brotli of the counts' second differences along φ:
/// by pattern, part, θ and φ, zigzag-coded in 16 bits, with all low bytes before all high ones.
/// </summary>
internal static class PackedSphere
{
    public const string Heading = "sphere";

    private const int Version = 1;
    private const int Quality = 5;
    private const int WindowBits = 22;
    private const int LineLength = 4096;
    private const int LeastSteps = 4;

    /// <summary>A spec is written many times in a run, and a large sphere takes a moment to pack.</summary>
    private static readonly ConditionalWeakTable<ElementSphere, string> Texts = [];

    public static string ToText(ElementSphere sphere) => Texts.GetValue(sphere, Pack);

    /// <exception cref="InputException">The text is not a sphere of so many patterns.</exception>
    public static ElementSphere Parse(ReadOnlySpan<char> text, int patterns)
    {
        int end = text.IndexOf('\n');
        string[] words = text[..Math.Clamp(end, 0, LineLength)]
            .ToString()
            .Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        double[] head =
        [
            .. words
                .Skip(1)
                .Select(word =>
                    double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                        ? number
                        : double.NaN
                ),
        ];
        if (head is [> Version, ..])
            throw new InputException("The table's sphere is of a later format. Update Chronarray.");
        if (
            head
                is not [
                    Version,
                    var count,
                    >= LeastSteps
                    and <= 180
                    and var stepCount,
                    > 1e-110
                    and < 1e110
                    and var unit,
                    var u,
                    var v,
                    var w,
                ]
            || count != patterns
            || !double.IsInteger(stepCount)
            || !((u * u) + (v * v) + (w * w) < 2)
            || patterns > SizeLimits.SphereElements
            || SphereSamples.DirectionsAt((int)stepCount) * patterns > SizeLimits.SphereValues
        )
        {
            throw Damaged();
        }

        int steps = (int)stepCount;
        short[] counts = new short[SphereSamples.DirectionsAt(steps) * patterns * SphereSamples.Parts];
        byte[] packed = new byte[text.Length];
        byte[] bytes = new byte[2 * counts.Length];
        if (
            !Convert.TryFromBase64Chars(text[end..], packed, out int length)
            || !BrotliDecoder.TryDecompress(packed.AsSpan(0, length), bytes, out int written)
            || written != bytes.Length
        )
        {
            throw Damaged();
        }

        int stride = patterns * SphereSamples.Parts;
        int at = 0;
        for (int series = 0; series < stride; series++)
        {
            for (int k = series; k < counts.Length; k += stride, at++)
            {
                int zigzag = bytes[at] | (bytes[counts.Length + at] << 8);
                counts[k] = (short)(((zigzag >> 1) ^ -(zigzag & 1)) + Predicted(counts, k, stride));
            }
        }

        if (!counts.AsSpan().ContainsAnyExcept((short)0))
            throw Damaged();
        return new ElementSphere(new SphereSamples(patterns, steps, counts, unit, (u, v, w)));
    }

    /// <summary>The straight line through the two samples before.</summary>
    private static int Predicted(ReadOnlySpan<short> counts, int k, int stride) =>
        k < 2 * stride ? 0 : (2 * counts[k - stride]) - counts[k - (2 * stride)];

    private static InputException Damaged() =>
        new(
            "The table's sphere is damaged. "
                + "Read the pattern from its file again, or remove the table's lines from sphere on."
        );

    private static string Pack(ElementSphere sphere)
    {
        SphereSamples samples = sphere.Samples;
        ReadOnlySpan<short> counts = samples.Counts;
        int stride = samples.Elements * SphereSamples.Parts;
        int total = counts.Length / samples.Elements * sphere.Count;
        byte[] bytes = new byte[2 * total];
        int at = 0;
        for (int series = 0; series < sphere.Count * SphereSamples.Parts; series++)
        {
            (int element, int part) = Math.DivRem(series, SphereSamples.Parts);
            for (int k = (sphere.PatternOf(element) * SphereSamples.Parts) + part; k < counts.Length; k += stride, at++)
            {
                short difference = (short)(counts[k] - Predicted(counts, k, stride));
                int zigzag = (difference << 1) ^ (difference >> 15);
                (bytes[at], bytes[total + at]) = ((byte)zigzag, (byte)(zigzag >> 8));
            }
        }

        byte[] packed = new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
        if (!BrotliEncoder.TryCompress(bytes, packed, out int length, Quality, WindowBits))
            throw new InvalidOperationException("Brotli needed more room than its own bound.");

        (double u, double v, double w) = samples.Up;
        var text = new StringBuilder(
            Invariant(
                $"{Heading} {Version} {sphere.Count} {samples.Steps} {samples.Unit} {u + 0.0} {v + 0.0} {w + 0.0}\n"
            )
        );
        foreach (char[] line in Convert.ToBase64String(packed, 0, length).Chunk(LineLength))
            text.Append(line).Append('\n');
        return text.ToString();
    }
}
