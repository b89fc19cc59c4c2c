using Chronarray.Checkpoints;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Checkpoints;

public sealed class JournalTests : IDisposable
{
    private const ulong Job = 0x1122334455667788;
    private const int HeadingBytes = 21;

    /// <summary>A frame of 28 bytes round one number.</summary>
    private const int RecordBytes = 36;

    private static readonly ulong[] Keys = [1, 2, 3];

    private readonly ScratchFolder _folder = new();
    private readonly byte[] _whole;

    public JournalTests()
    {
        Complete(_folder.PathOf("whole"));
        _whole = File.ReadAllBytes(_folder.PathOf("whole"));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", 0xCBF29CE484222325)]
    [InlineData("foobar", 0x85944171F73967E8)]
    public void TheChecksumIsFnv1a(string text, ulong published) =>
        Assert.Equal(published, Checksum.Of(System.Text.Encoding.ASCII.GetBytes(text)));

    [Fact]
    public void AFlippedByteLosesOnlyItsOwnRecord()
    {
        Assert.Equal(HeadingBytes + (3 * RecordBytes), _whole.Length);
        for (int at = HeadingBytes; at < _whole.Length; at++)
        {
            string path = _folder.Write("flipped", [.. _whole[..at], (byte)(_whole[at] ^ 0x40), .. _whole[(at + 1)..]]);
            Assert.Equal(Keys.Where(key => key != Keys[(at - HeadingBytes) / RecordBytes]), KeysIn(path));
        }
    }

    [Fact]
    public void AFileThatIsTornAnywhereKeepsItsWholeRecordsAndTakesMore()
    {
        for (int length = 0; length < _whole.Length; length++)
        {
            string path = _folder.Write("torn", _whole[..length]);
            Assert.Equal(Keys.Take((length - HeadingBytes) / RecordBytes), KeysIn(path));
            Complete(path);
            Assert.Equal(Keys, KeysIn(path));
        }
    }

    [Fact]
    public void RecordsAreFoundBeyondALongGapWhereverItEnds()
    {
        foreach (int gap in Enumerable.Range(65_525, 20))
        {
            string path = _folder.Write(
                "gap",
                [.. _whole[..HeadingBytes], .. new byte[gap], .. _whole[HeadingBytes..]]
            );
            Assert.Equal(Keys, KeysIn(path));
        }
    }

    [Fact]
    public void AnotherJobsRecordsAreNotUsed()
    {
        using var journal = new Journal(Job + 1, ownPath: null, [_folder.PathOf("whole")]);
        Assert.Equal(0, journal.SavedSteps);
    }

    /// <summary>Adds the records that are missing.</summary>
    private static void Complete(string path)
    {
        ulong[] missing = [.. Keys.Except(KeysIn(path))];
        using var journal = new Journal(Job, path, []);
        foreach (ulong key in missing)
            journal.Add(key, writer => writer.Write(7 * key));
    }

    /// <summary>Those whose results are there. A wrong result fails the test.</summary>
    private static List<ulong> KeysIn(string path)
    {
        using var journal = new Journal(Job, ownPath: null, [path]);
        List<ulong> found = [];
        foreach (ulong key in Keys)
        {
            using BinaryReader? saved = journal.Find(key);
            if (saved is null)
                continue;
            Assert.Equal(7 * key, saved.ReadUInt64());
            found.Add(key);
        }

        return found;
    }
}
