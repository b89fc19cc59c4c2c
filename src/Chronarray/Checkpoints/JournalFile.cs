using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace Chronarray.Checkpoints;

/// <summary>
/// A line that names the format, and then records, which are only ever added at the end. A record is the job's
/// fingerprint, a key, the content's length, the content, and a checksum of all four. Since each begins with the
/// fingerprint, the records after a torn or damaged one can be found again.
/// </summary>
internal sealed class JournalFile : IDisposable
{
    private const int KeyAt = sizeof(ulong);
    private const int LengthAt = KeyAt + sizeof(ulong);
    private const int ContentAt = LengthAt + sizeof(int);
    private const int FrameBytes = ContentAt + sizeof(ulong);

    /// <summary>No record comes near this, so a longer one is damaged.</summary>
    private const int MostContentBytes = 1 << 28;

    private const int SearchBlockBytes = 1 << 16;

    private readonly SafeFileHandle _file;
    private readonly ulong _job;
    private long _length;

    /// <param name="path">The file. A writer makes it if it is missing.</param>
    /// <param name="job">The fingerprint of the job whose records count.</param>
    /// <param name="writes">Whether records will be added.</param>
    public JournalFile(string path, ulong job, bool writes)
    {
        _job = job;
        _file = File.OpenHandle(
            path,
            writes ? FileMode.OpenOrCreate : FileMode.Open,
            writes ? FileAccess.ReadWrite : FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        _length = RandomAccess.GetLength(_file);
    }

    private static ReadOnlySpan<byte> Heading => "chronarray journal 1\n"u8;

    /// <summary>Whether a file begins as a journal of any format does, though it may be cut short.</summary>
    public static bool MayBeOne(string head)
    {
        const string Words = "chronarray journal ";
        return head.StartsWith(Words, StringComparison.Ordinal) || Words.StartsWith(head, StringComparison.Ordinal);
    }

    /// <summary>Whether a file has any bytes. A pipe or a device has none, and opening one may never end.</summary>
    public static bool HasContent(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    /// <summary>A whole journal with one record.</summary>
    public static byte[] Beginning(ulong job, ulong key, byte[] content) => [.. Heading, .. Record(job, key, content)];

    /// <summary>The first record, whichever job's it is. Null if it is damaged, or the file is no journal.</summary>
    public static (ulong Job, byte[] Content)? FirstRecordIn(string path)
    {
        if (!HasContent(path))
            return null;

        using var file = new JournalFile(path, job: 0, writes: false);
        if (!file.Read(0, Heading.Length).AsSpan().SequenceEqual(Heading))
            return null;
        return file.WholeRecordAt(Heading.Length) is { } record ? (NumberAt(record, 0), ContentOf(record)) : null;
    }

    /// <summary>The key and the place of each whole record of the job.</summary>
    public IEnumerable<(ulong Key, long Offset)> Records()
    {
        for (long offset = Heading.Length; offset < _length; )
        {
            if (WholeRecordAt(offset) is { } record)
            {
                if (NumberAt(record, 0) == _job)
                    yield return (NumberAt(record, KeyAt), offset);
                offset += record.Length;
            }
            else
            {
                offset = NextFingerprint(offset + 1);
            }
        }
    }

    /// <summary>Null if the record there is no longer that one, as when two processes have shared the file.</summary>
    public byte[]? ContentAtOffset(long offset, ulong key) =>
        WholeRecordAt(offset) is { } record && NumberAt(record, 0) == _job && NumberAt(record, KeyAt) == key
            ? ContentOf(record)
            : null;

    /// <summary>One call hands the record to the system, which keeps it even if the process is then killed.</summary>
    public void Append(ulong key, ReadOnlySpan<byte> content)
    {
        if (_length < Heading.Length)
        {
            RandomAccess.Write(_file, Heading, 0);
            _length = Heading.Length;
        }

        byte[] record = Record(_job, key, content);
        RandomAccess.Write(_file, record, _length);
        _length += record.Length;
    }

    public void Dispose() => _file.Dispose();

    private static byte[] Record(ulong job, ulong key, ReadOnlySpan<byte> content)
    {
        byte[] record = new byte[FrameBytes + content.Length];
        BinaryPrimitives.WriteUInt64LittleEndian(record, job);
        BinaryPrimitives.WriteUInt64LittleEndian(record.AsSpan(KeyAt), key);
        BinaryPrimitives.WriteInt32LittleEndian(record.AsSpan(LengthAt), content.Length);
        content.CopyTo(record.AsSpan(ContentAt));
        BinaryPrimitives.WriteUInt64LittleEndian(record.AsSpan(^sizeof(ulong)), ChecksumOf(record));
        return record;
    }

    private static ulong ChecksumOf(byte[] record) => Checksum.Of(record.AsSpan(..^sizeof(ulong)));

    private static byte[] ContentOf(byte[] record) => record[ContentAt..^sizeof(ulong)];

    private static ulong NumberAt(byte[] record, int at) => BinaryPrimitives.ReadUInt64LittleEndian(record.AsSpan(at));

    private byte[]? WholeRecordAt(long offset)
    {
        byte[] front = Read(offset, ContentAt);
        if (front.Length < ContentAt)
            return null;

        int length = BinaryPrimitives.ReadInt32LittleEndian(front.AsSpan(LengthAt));
        if (length is < 0 or > MostContentBytes || offset + FrameBytes + length > _length)
            return null;

        byte[] record = Read(offset, FrameBytes + length);
        bool isWhole =
            record.Length == FrameBytes + length && NumberAt(record, ContentAt + length) == ChecksumOf(record);
        return isWhole ? record : null;
    }

    /// <summary>Where the job's fingerprint comes next, or else the end of the file.</summary>
    private long NextFingerprint(long from)
    {
        byte[] fingerprint = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(fingerprint, _job);
        for (long offset = from; offset < _length; offset += SearchBlockBytes)
        {
            // Blocks overlap, so that a fingerprint across two of them is seen.
            int found = Read(offset, SearchBlockBytes + fingerprint.Length).AsSpan().IndexOf(fingerprint);
            if (found >= 0)
                return offset + found;
        }

        return _length;
    }

    /// <summary>Gives fewer bytes only at the end of the file.</summary>
    private byte[] Read(long offset, int count)
    {
        byte[] bytes = new byte[count];
        int filled = 0;
        while (filled < count && RandomAccess.Read(_file, bytes.AsSpan(filled), offset + filled) is > 0 and int read)
            filled += read;
        return filled == count ? bytes : bytes[..filled];
    }
}
