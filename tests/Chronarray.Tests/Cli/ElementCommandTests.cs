using Chronarray.Tests.Formats;
using Chronarray.Tests.Formats.Patterns;

namespace Chronarray.Tests.Cli;

public sealed class ElementCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ElementCommandTests() => _folder.Write("patch.ffd", SolverFiles.Of("ffd", SolverFiles.Huygens));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ItGivesTheElementsFiguresAndSaysWhatWasChosen()
    {
        ToolRun run = _folder.Run("element patch.ffd --axis -y --frequency 2400MHz --json --report patch.html");

        // The field (1 + cos θ) / 2 is at half power where cos θ = √2 − 1.
        Assert.Equal(0, run.Status);
        Assert.Equal(2 * double.RadiansToDegrees(Math.Acos(Math.Sqrt(2) - 1)), (double)run.Json["hpbw_deg"]!, 0.1);
        Assert.Equal(SolverFiles.HuygensDbi, (double)run.Json["gain_dbi"]!, 0.002);
        Assert.Equal(SolverFiles.HuygensDbi, (double)run.Json["directivity_dbi"]!, 0.002);
        Assert.Contains("broadside is taken as +z.", run.Error);
        Assert.Contains("broadside is taken as +z.", _folder.Read("patch.html").Replace("&#x2B;", "+"));
    }

    [Fact]
    public void ItShowsASpecsPattern()
    {
        _folder.Write("my.toml", "[array]\nelements = 4\n[element]\nfile = 'patch.ffd'");

        ToolRun run = _folder.Run("element my.toml");

        Assert.Contains("One pattern for all elements, over the whole sphere.", run.Out);
        Assert.Matches(@"-90° +-6\.0 dB", run.Out);
    }

    [Theory]
    [InlineData("element patch.ffd --frequency 2.4", "with its unit")]
    [InlineData("element patch.ffd --report patch.ffd", "must name an .html file")]
    [InlineData("element plain.toml", "a formula")]
    [InlineData("element plain.toml --broadside +x", "Remove --broadside")]
    public void BadInputIsRefused(string command, string cause)
    {
        _folder.Write("plain.toml", "[array]\nelements = 4");

        ToolRun run = _folder.Run(command);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }
}
