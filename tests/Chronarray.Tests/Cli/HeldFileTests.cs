using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

/// <summary>
/// What follows when Windows says that a file is in use. Linux never does, so these raise its error themselves;
/// scripts/downloads/check.py holds real files under Wine.
/// </summary>
public sealed class HeldFileTests
{
    private static IOException InUse => new("The file is being used by another process.", unchecked((int)0x80070020));

    [Fact]
    public void AFileThatIsHeldForAMomentIsWaitedFor()
    {
        int tries = 0;

        HeldFile.Retry("design.csv", () => _ = ++tries < 3 ? throw InUse : 0);

        Assert.Equal(3, tries);
    }

    [Fact]
    public void AFileThatStaysHeldIsNamed()
    {
        var failure = Assert.Throws<HeldFileException>(() => HeldFile.Retry("design.csv", () => throw InUse));

        Assert.StartsWith("design.csv: This file is open in another program", failure.Message);
    }

    [Fact]
    public void AnotherFailureIsPassedOnAsItIs()
    {
        var full = new IOException("No space left on device");

        Assert.Same(full, Assert.Throws<IOException>(() => HeldFile.Retry("design.csv", () => throw full)));
    }

    [Fact]
    public void ASearchWhoseFileIsHeldAtItsEndKeepsItsResultBesideIt()
    {
        using var scratch = new ScratchFolder();
        using var folder = OutputFolder.Open(new SearchFolder(), scratch.Root, defaultName: "", force: false);
        int writes = 0;
        var design = new OutputFile("design.csv", stream =>
            stream.Write(writes++ == 0 ? throw new HeldFileException("design.csv", InUse) : "found"u8)
        );

        var failure = Assert.Throws<IOException>(() => folder.Commit([design]));

        Assert.Matches("^design.csv: This file is open.*rescued instead", failure.Message);
        Assert.Equal("found", scratch.Read("rescued/design.csv"));
    }
}
