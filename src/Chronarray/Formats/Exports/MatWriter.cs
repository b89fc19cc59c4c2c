using System.Text;

namespace Chronarray.Formats.Exports;

/// <summary>
/// Builds a MAT file of level 5: little-endian and uncompressed, with matrices of doubles and rows of text.
/// </summary>
internal sealed class MatWriter : IDisposable
{
    private const int DescriptionBytes = 116;
    private const int AlignmentBytes = 8;
    private const short Version = 0x0100;

    // Data types, array classes and a flag, as MathWorks' "MAT-File Format" numbers them.
    private const int MiInt8 = 1;
    private const int MiInt32 = 5;
    private const int MiUInt32 = 6;
    private const int MiDouble = 9;
    private const int MiMatrix = 14;
    private const int MiUtf16 = 17;
    private const int CharClass = 4;
    private const int DoubleClass = 6;
    private const int ComplexFlag = 0x800;

    private readonly MemoryStream _bytes = new();
    private readonly BinaryWriter _writer;

    public MatWriter(string description)
    {
        _writer = new BinaryWriter(_bytes);
        _writer.Write(Encoding.ASCII.GetBytes($"MATLAB 5.0 MAT-file, {description}".PadRight(DescriptionBytes)));

        // No subsystem data, then the version and the mark of byte order.
        _writer.Write(0L);
        _writer.Write(Version);
        _writer.Write("IM"u8);
    }

    /// <summary>An unknown value is the empty matrix.</summary>
    public void Scalar(string name, double? value)
    {
        if (value is { } known)
            Column(name, [known]);
        else
            Real(name, columns: []);
    }

    public void Column(string name, IEnumerable<double> values) => Real(name, [values.ToArray()]);

    /// <param name="name">The variable's name.</param>
    /// <param name="columns">Its values, by its last dimension.</param>
    /// <param name="columnShape">For more than two dimensions, those that each column fills, the first fastest.</param>
    public void Real(string name, double[][] columns, int[]? columnShape = null)
    {
        int[] shape = [.. columnShape ?? [columns.FirstOrDefault()?.Length ?? 0], columns.Length];
        Matrix(name, DoubleClass, shape, () => Doubles(columns.SelectMany(column => column)));
    }

    /// <inheritdoc cref="Real"/>
    public void Complex(string name, Complex[][] columns, int[]? columnShape = null) =>
        Matrix(name, DoubleClass | ComplexFlag, [.. columnShape ?? [columns[0].Length], columns.Length], () =>
        {
            Doubles(columns.SelectMany(column => column, (_, value) => value.Real));
            Doubles(columns.SelectMany(column => column, (_, value) => value.Imaginary));
        });

    /// <summary>MATLAB counts a character beyond 16 bits as two and SciPy as one, so it is replaced.</summary>
    public void Text(string name, string text)
    {
        string narrow = string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp ? rune : Rune.ReplacementChar));
        Matrix(name, CharClass, [Math.Min(1, narrow.Length), narrow.Length], () =>
            Element(MiUtf16, () => _writer.Write(Encoding.Unicode.GetBytes(narrow)))
        );
    }

    public byte[] ToArray() => _bytes.ToArray();

    public void Dispose() => _writer.Dispose();

    private void Matrix(string name, int flags, int[] shape, Action writeParts)
    {
        Element(MiMatrix, () =>
        {
            Integers(MiUInt32, [flags, 0]);
            Integers(MiInt32, shape);
            Element(MiInt8, () => _writer.Write(Encoding.ASCII.GetBytes(name)));
            writeParts();
        });
    }

    private void Integers(int type, int[] values) => Element(type, () => Array.ForEach(values, _writer.Write));

    private void Doubles(IEnumerable<double> values)
    {
        Element(MiDouble, () =>
        {
            foreach (double value in values)
                _writer.Write(value);
        });
    }

    /// <summary>A type, a length that is filled in afterwards, the data, and padding.</summary>
    private void Element(int type, Action writeData)
    {
        _writer.Write(type);
        _writer.Write(0);
        long start = _bytes.Length;
        writeData();
        int length = (int)(_bytes.Length - start);
        _bytes.Position = start - sizeof(int);
        _writer.Write(length);
        _bytes.Position = _bytes.Length;

        int padding = (AlignmentBytes - (length % AlignmentBytes)) % AlignmentBytes;
        _writer.Write(new byte[padding]);
    }
}
