using Chronarray.Cli.Output;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

/// <summary>Several files change together or not at all, wherever the change fails or is killed.</summary>
public sealed class FileSwapTests : IDisposable
{
    private static readonly string[] Before = ["mine.txt: mine", "record: old", "stale/1: old", "table: old"];
    private static readonly string[] After = ["mine.txt: mine", "points/1: new", "record: new", "table: new"];
    private static readonly string[] Removals = ["stale/1"];

    private static readonly OutputFile[] Writes =
    [
        OutputFile.OfText("points/1", "new"),
        OutputFile.OfText("table", "new"),
        OutputFile.OfText("record", "new"),
    ];

    private readonly ScratchFolder _folder = EarlierResult();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AllFilesChangeAndNothingElseIsLeft()
    {
        FileSwap.Apply(_folder.Root, Writes, Removals);

        Assert.Equal(After, _folder.Contents);
        Assert.Equal(["mine.txt", "points", "points/1", "record", "table"], _folder.Entries);
    }

    [Fact]
    public void AKillAfterAnyStepMixesNothingAndIsUndoneLater()
    {
        int stepCount = FileSwap.Steps(_folder.Root, Writes, Removals).Count();
        for (int done = 0; done <= stepCount; done++)
        {
            using ScratchFolder folder = EarlierResult();
            foreach (Action step in FileSwap.Steps(folder.Root, Writes, Removals).Take(done))
                step();

            string[] inSight = [.. folder.Contents.Where(file => !file.Contains(".chronarray-"))];
            Assert.True(inSight.All(Before.Contains) || inSight.All(After.Contains), string.Join(", ", inSight));
            if (File.Exists(folder.PathOf("record")))
                Assert.Equal(Before.Length, inSight.Length);

            FileSwap.Recover(folder.Root);

            Assert.Equal(done < stepCount ? Before : After, folder.Contents);
        }
    }

    [Fact]
    public void AFullDiskLeavesTheEarlierResult()
    {
        var failing = new OutputFile("record", _ => throw new IOException("No space left on device"));
        string[] entries = _folder.Entries;

        Assert.Throws<IOException>(() => FileSwap.Apply(_folder.Root, [.. Writes[..^1], failing], Removals));

        Assert.Equal(Before, _folder.Contents);
        Assert.Equal(entries, _folder.Entries);
    }

    [Fact]
    public void ARenameThatFailsPutsEverythingBack()
    {
        var blocked = new OutputFile("last", _ => Directory.CreateDirectory(_folder.PathOf("last")));

        Exception? failure = Record.Exception(() => FileSwap.Apply(_folder.Root, [.. Writes, blocked], Removals));

        Assert.True(failure is IOException or UnauthorizedAccessException, failure?.ToString());
        Assert.Equal(Before, _folder.Contents);
    }

    [Fact]
    public void AJournalCannotReachOutOfItsFolder()
    {
        Directory.CreateDirectory(_folder.PathOf("copied"));
        _folder.Write("copied/.chronarray-journal-installing", $"{Guid.NewGuid()}\nwrite ..%2Fmine.txt\n");

        FileSwap.Recover(_folder.PathOf("copied"));

        Assert.Equal(Before, _folder.Contents);
    }

    private static ScratchFolder EarlierResult()
    {
        var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("stale"));
        foreach (string[] file in Before.Select(line => line.Split(": ")))
            folder.Write(file[0], file[1]);
        return folder;
    }
}
