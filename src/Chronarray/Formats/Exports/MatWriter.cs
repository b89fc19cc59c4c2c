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

    public void Real(string name, double[][] columns)
    {
        int rows = columns.FirstOrDefault()?.Length ?? 0;
        Matrix(name, DoubleClass, rows, columns.Length, () => Doubles(columns.SelectMany(column => column)));
    }

    public void Complex(string name, Complex[][] columns) =>
        Matrix(name, DoubleClass | ComplexFlag, columns[0].Length, columns.Length, () =>
        {
            Doubles(columns.SelectMany(column => column, (_, value) => value.Real));
            Doubles(columns.SelectMany(column => column, (_, value) => value.Imaginary));
        });

    /// <summary>MATLAB counts a character beyond 16 bits as two and SciPy as one, so it is replaced.</summary>
    public void Text(string name, string text)
    {
        string narrow = string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp ? rune : Rune.ReplacementChar));
        Matrix(name, CharClass, Math.Min(1, narrow.Length), narrow.Length, () =>
            Element(MiUtf16, () => _writer.Write(Encoding.Unicode.GetBytes(narrow)))
        );
    }

    public byte[] ToArray() => _bytes.ToArray();

    public void Dispose() => _writer.Dispose();

    private void Matrix(string name, int flags, int rows, int columns, Action writeParts)
    {
        Element(MiMatrix, () =>
        {
            Pair(MiUInt32, flags, 0);
            Pair(MiInt32, rows, columns);
            Element(MiInt8, () => _writer.Write(Encoding.ASCII.GetBytes(name)));
            writeParts();
        });
    }

    private void Pair(int type, int first, int second)
    {
        Element(type, () =>
        {
            _writer.Write(first);
            _writer.Write(second);
        });
    }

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
