using System.Buffers;
using System.Globalization;
using System.Text;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// Walks the filled lines of UTF-8 text without making strings, since a field solver writes millions.
/// </summary>
internal sealed class ByteLines(byte[] bytes, Source source)
{
    /// <summary>A larger number comes from a run that failed, and its square could overflow.</summary>
    public const double LargestNumber = 1e30;

    /// <summary>No heading is longer, and no message needs more.</summary>
    private const int LongestText = 2000;

    private const int LongestNumber = 64;

    /// <summary>A file shows its format within this many lines.</summary>
    private const int LeadingLines = 60;

    private static readonly SearchValues<byte> Filler = SearchValues.Create(" \t,;\"\0\u001A"u8);

    private int _next = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    private Range _line;

    public Source Source => source;

    /// <summary>The line's number, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The line without the spaces, separators and quotes at its ends; empty after the last.</summary>
    public ReadOnlySpan<byte> Line => bytes.AsSpan(_line);

    public string Text => Encoding.UTF8.GetString(Line[..Math.Min(Line.Length, LongestText)]);

    public bool BeginsWithANumber =>
        Line
            is [>= (byte)'0' and <= (byte)'9', ..]
                or [(byte)'-' or (byte)'+' or (byte)'.', (>= (byte)'0' and <= (byte)'9') or (byte)'.', ..];

    /// <summary>A second walker, which stays here while this one goes on.</summary>
    public ByteLines Bookmark() => (ByteLines)MemberwiseClone();

    public bool MoveNext()
    {
        while (_next < bytes.Length)
        {
            ReadOnlySpan<byte> rest = bytes.AsSpan(_next);
            int length = rest.IndexOfAny((byte)'\n', (byte)'\r');
            length = length < 0 ? rest.Length : length;
            int start = _next;
            ReadOnlySpan<byte> after = rest[length..];
            _next +=
                length
                + (
                    after.StartsWith("\r\r\n"u8) ? 3
                    : after.StartsWith("\r\n"u8) ? 2
                    : 1
                );
            Number++;

            int first = rest[..length].IndexOfAnyExcept(Filler);
            if (first >= 0)
            {
                _line = (start + first)..(start + rest[..length].LastIndexOfAnyExcept(Filler) + 1);
                return true;
            }
        }

        _line = default;
        return false;
    }

    /// <summary>The first lines, without moving.</summary>
    public IEnumerable<string> Leading()
    {
        ByteLines ahead = Bookmark();
        for (int count = 0; count < LeadingLines && ahead.MoveNext(); count++)
            yield return ahead.Text;
    }

    /// <summary>Goes past any title, to the first row of numbers.</summary>
    public void SkipToRows()
    {
        while (MoveNext() && !BeginsWithANumber && Number < LeadingLines) { }
    }

    /// <summary>Goes to the next line that is not a row of numbers, and gives the count of the rows passed.</summary>
    public int SkipRows()
    {
        int rows = 0;
        while (MoveNext() && BeginsWithANumber)
            rows++;
        return rows;
    }

    /// <summary>
    /// Whether the line is just so many numbers. Commas are decimal marks if something else parts that many.
    /// </summary>
    public bool TryRead(Span<double> numbers) => TryRead(numbers, " \t;\""u8) || TryRead(numbers, " \t;\","u8);

    /// <summary>Reads the next line as so many numbers.</summary>
    /// <param name="numbers">Takes them.</param>
    /// <param name="meaning">What they are, for a message.</param>
    public void ReadNext(Span<double> numbers, string meaning)
    {
        if (!MoveNext())
            throw Error($"The file is cut short, where {meaning} should follow. Export it again.");
        if (!TryRead(numbers))
            throw Error($"{Source.Quote(Text)} should be {meaning}. Export the file again, and give it unedited.");
    }

    /// <summary>Reads the next rows, and gives their columns.</summary>
    public double[][] ReadColumns(int rows, int width, string meaning)
    {
        if (rows > SizeLimits.PatternDirections)
            throw Error(FarField.TooManyDirections(rows));

        double[][] columns = [.. Enumerable.Range(0, width).Select(_ => new double[rows])];
        double[] numbers = new double[width];
        for (int row = 0; row < rows; row++)
        {
            ReadNext(numbers, meaning);
            for (int column = 0; column < width; column++)
                columns[column][row] = numbers[column];
        }

        return columns;
    }

    public InputException Error(string message) => source.Error(Math.Max(1, Number), message);

    public InputException NotARow() =>
        Error($"{Source.Quote(Text)} is not a row of numbers. Export the file again, and give it unedited.");

    public InputException WrongRowCount(int rows, double promised) =>
        Error(
            FormattableString.Invariant(
                $"The pattern that ends here has {rows} rows, but its counts of θ and φ make {promised}. "
            ) + "Export it again."
        );

    private static bool TryParse(ReadOnlySpan<byte> word, out double number)
    {
        number = 0;
        if (word.Length > LongestNumber)
            return false;
        if (word.Contains((byte)','))
        {
            Span<byte> pointed = stackalloc byte[word.Length];
            word.Replace(pointed, (byte)',', (byte)'.');
            return word[^1] != ',' && TryParse(pointed, out number);
        }

        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            && Math.Abs(number) < LargestNumber;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRead(Span<double> numbers, ReadOnlySpan<byte> separators)
    {
        ReadOnlySpan<byte> rest = Line;
        for (int i = 0; i < numbers.Length; i++)
        {
            int length = rest.IndexOfAny(separators);
            length = length < 0 ? rest.Length : length;
            if (!TryParse(rest[..length], out numbers[i]))
                return false;
            rest = rest[length..].TrimStart(separators);
        }

        return rest.IsEmpty;
    }
}
