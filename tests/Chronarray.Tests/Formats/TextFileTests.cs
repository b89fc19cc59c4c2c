using System.Text;
using Chronarray.Formats;

namespace Chronarray.Tests.Formats;

public sealed class TextFileTests : IDisposable
{
    private const string Spec = "title = \"Café ±30°\"\n[array]\nelements = 4\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void UnicodeIsReadWithOrWithoutItsMark(string name)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(
            "Café ±30°",
            SpecFile.Read(_folder.Write("marked", [.. encoding.GetPreamble(), .. encoding.GetBytes(Spec)])).Title
        );
        Assert.Equal("Café ±30°", SpecFile.Read(_folder.Write("bare", encoding.GetBytes(Spec))).Title);
    }

    [Fact]
    public void ALegacyCodePagePassesInCommentsButIsNeverGuessed()
    {
        Assert.Equal(4, SpecFile.Read(_folder.Write("a.toml", Encoding.Latin1.GetBytes("# " + Spec))).Array.Elements);
        Assert.Single(DesignFile.Read(_folder.Write("a.csv", Encoding.Latin1.GetBytes("Café\nposition\n0"))).Elements);
        Assert.Contains("Save it as UTF-8", Refusal(_folder.Write("b.toml", Encoding.Latin1.GetBytes(Spec))));
    }

    [Fact]
    public void WhatIsNotATextFileIsNamedForWhatItIs()
    {
        using (FileStream huge = File.Create(_folder.PathOf("huge")))
            huge.SetLength(SizeLimits.FileBytes + 1);

        Assert.Contains("32 MiB", Refusal(_folder.PathOf("huge")));
        Assert.Contains("no such file", Refusal(_folder.PathOf("absent")));
        Assert.Contains("a folder", Refusal(_folder.Root));
        Assert.Contains("workbook", Refusal(_folder.Write("a.xlsx", [0x50, 0x4B, 3, 4, 20, 0])));
        Assert.Contains("not a text file", Refusal(_folder.Write("a.bin", [1, 2, 3, 0, 0, 4])));
    }

    private static string Refusal(string path) => Assert.Throws<InputException>(() => SpecFile.Read(path)).Message;
}
