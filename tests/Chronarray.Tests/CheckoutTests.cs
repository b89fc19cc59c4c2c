using Chronarray.Tests.Formats;

namespace Chronarray.Tests;

/// <summary>Git for Windows is set up to give text files CRLF endings, which the repository must overrule.</summary>
public sealed class CheckoutTests
{
    [Theory]
    [InlineData("examples/starter.toml")]
    [InlineData(".ci/run")]
    [InlineData("src/Chronarray.Cli/Program.cs")]
    [InlineData("tests/Chronarray.Tests/Formats/Version1/checkpoint.bin")]
    public void ACheckoutForWindowsHasTheSameBytes(string name)
    {
        string root = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(root, "Chronarray.slnx")))
            root = Path.GetDirectoryName(root)!;
        byte[] content = File.ReadAllBytes(Path.Combine(root, name));
        using var folder = new ScratchFolder();
        File.Copy(Path.Combine(root, ".gitattributes"), folder.PathOf(".gitattributes"));
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!);
        folder.Write(name, content);

        Outside.Run(folder, "git", "init", "--quiet");
        Outside.Run(folder, "git", "add", ".");
        Outside.Run(folder, "git", "-c", "core.autocrlf=true", "checkout-index", "--all", "--prefix=windows/");

        Assert.Equal(content, File.ReadAllBytes(folder.PathOf($"windows/{name}")));
    }
}
