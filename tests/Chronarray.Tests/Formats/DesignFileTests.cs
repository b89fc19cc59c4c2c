using Chronarray.Antennas;
using Chronarray.Formats;

namespace Chronarray.Tests.Formats;

public class DesignFileTests
{
    [Theory]
    [InlineData("position,duration\n-0.5,0.25\n1.5,1\n")]
    [InlineData("duration,position\n1,1.5\n0.25,-0.5")]
    [InlineData("\uFEFFPosition, DURATION\r\n-0.5, 0.25\r\n\r\n1.5, 1\r\n,\r\n")]
    [InlineData("position;duration\r-0,5;0,25\r1,5;1\r")]
    [InlineData("sep=|\nposition|duration\n-0.5|0.25\n1.5|1")]
    [InlineData("position\tduration\t\n\u22120,5\t2,5E-1\t\n1,5\t1\t")]
    [InlineData("  position   duration\n  -0.5   0.25\n   1.5   1")]
    [InlineData("\"position\",\"duration\"\n\"-0,5\",\"0,25\"\n\"1,5\",\"1\"")]
    [InlineData("Position and duration of each element,\n\nposition,duration\n-0.5,0.25\n1.5,1")]
    [InlineData("# position, amplitude\nposition,duration\n-0.5,0.25\n#1,1\n\"# a remark, quoted\",\n1.5,1")]
    [InlineData("# position duration\n-5.0e-01 2.5e-01\n1.5e+00 1.0e+00")]
    [InlineData(",position,duration\n0,-0.5,0.25\n1,1.5,1")]
    [InlineData("#,position,duration\n1,-0.5,0.25\n2,1.5,1")]
    [InlineData("Element;Position;Phase deg;Duration\n1;-0.5;0;0.25\n2;1.5;0;1")]
    public void ADesignAsPeopleSaveItEqualsTheCleanOne(string text) =>
        Assert.Equal(
            [new Element { PositionWavelengths = -0.5, Duration = 0.25 }, new Element { PositionWavelengths = 1.5 }],
            DesignFile.Parse(text).Elements
        );

    [Theory]
    [InlineData("", 1, "no header")]
    [InlineData("0,1\n0.5,1", 1, "no header")]
    [InlineData("position", 1, "No rows")]
    [InlineData("amplitude\n1", 1, "no position column")]
    [InlineData("# made by hand\nposition,amplitde\n0,1", 2, "Did you mean amplitude?")]
    [InlineData("position,phase\n0,1", 1, "Did you mean phase_deg?")]
    [InlineData("position,notes\n0,7", 1, "\"notes\" is not a column")]
    [InlineData("position,start,Start\n0,0,0", 1, "twice")]
    [InlineData("position,,start\n0,1,0", 1, "Column 2 has no name")]
    [InlineData(",position\n0.7,0", 2, "should number the rows")]
    [InlineData("position,duration\n0,1\n0,5,0,5", 3, "semicolons")]
    [InlineData("position,duration\n0,1\n0.5", 3, "fewer values")]
    [InlineData("position,duration\n,1", 2, "position is empty")]
    [InlineData("position,duration\n0,NaN", 2, "not a number")]
    [InlineData("position,duration\n0,1\n#DIV/0!,1", 3, "not a number")]
    [InlineData("position;duration\n0;1\n#WERT!;1", 3, "not a number")]
    [InlineData("position,duration\n1,1\n\n0,50", 4, "fraction of the modulation period")]
    [InlineData("position,subarray\n0,1.5", 2, "whole number")]
    [InlineData("position;duration\n0,5;1\n1.000;1", 3, "one decimal mark")]
    [InlineData("position\tduration\n0\t1\n1,000\t1", 3, "decimals or thousands")]
    [InlineData("title = \"a\"\n[array]\nelements = 4", 2, "a spec, not a design")]
    public void AnErrorNamesTheFileTheLineAndTheRemedy(string text, int line, string words)
    {
        string message = Assert.Throws<InputException>(() => DesignFile.Parse(text, "my.csv")).Message;

        Assert.StartsWith($"my.csv, line {line}: ", message);
        Assert.Contains(words, message);
    }

    [Fact]
    public void ADesignPastTheSizeLimitsIsRefused()
    {
        string tooMany = "position\n" + string.Concat(Enumerable.Repeat("0\n", SizeLimits.Elements + 1));

        Assert.Contains(
            "more than 50000 elements",
            Assert.Throws<InputException>(() => DesignFile.Parse(tooMany)).Message
        );
        Assert.Contains(
            "wavelengths long",
            Assert.Throws<InputException>(() => DesignFile.Parse("position\n0\n1e6")).Message
        );
        Assert.Contains(
            "500000 lines",
            Assert
                .Throws<InputException>(() =>
                    DesignFile.Parse(string.Concat(Enumerable.Repeat("#\n", SizeLimits.TableLines + 1)))
                )
                .Message
        );
        Assert.Contains(
            "32 MiB",
            Assert
                .Throws<InputException>(() => DesignFile.Load(new byte[SizeLimits.FileBytes + 1], "my.csv", new()))
                .Message
        );
    }

    [Fact]
    public void WritingKeepsLinksAndPermissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has other permissions, and lets only some users make links.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var folder = new ScratchFolder();
        var design = new Design([new Element { PositionWavelengths = 0 }]);
        Directory.CreateDirectory(folder.PathOf("store/inner"));
        File.SetUnixFileMode(folder.Write("store/real.csv", "old"), Private);

        // The .. is taken from where the second link really is, not from the first link's folder.
        Directory.CreateSymbolicLink(folder.PathOf("alias"), "store/inner");
        File.CreateSymbolicLink(folder.PathOf("store/inner/design.csv"), "../real.csv");

        DesignFile.Write(design, folder.PathOf("alias/design.csv"));

        Assert.Equal(DesignFile.ToCsv(design), folder.Read("store/real.csv"));
        Assert.Equal(Private, File.GetUnixFileMode(folder.PathOf("store/real.csv")));
        Assert.Equal("../real.csv", new FileInfo(folder.PathOf("store/inner/design.csv")).LinkTarget);
    }

    [Fact]
    public void WritingReplacesTheFileAndLeavesNoOther()
    {
        using var folder = new ScratchFolder();
        var design = new Design([new Element { PositionWavelengths = 0.1 + 0.2 }]);

        DesignFile.Write(design, folder.Write("design.csv", "old"));

        Assert.Equal(["design.csv"], folder.Entries);
        Assert.Equal(
            "position,amplitude,phase_deg,start,duration,subarray\n0.30000000000000004,1,0,0,1,1\n",
            folder.Read("design.csv")
        );
    }
}
