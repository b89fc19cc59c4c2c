using System.Runtime.Intrinsics.X86;
using Chronarray.Launcher;

namespace Chronarray.Tests.Cli;

public sealed class LauncherTests
{
    [Fact]
    public void ProcessorIsReadAsTheRuntimeReadsIt()
    {
        Vectors expected =
            Avx512F.IsSupported ? Vectors.Avx512
            : Avx2.IsSupported ? Vectors.Avx2
            : Vectors.Baseline;

        Assert.Equal(expected, Processor.WidestVectors());
    }

    [Theory]
    [InlineData("synthesize", "Avx512", "", "avx512")]
    [InlineData("synthesize", "Avx2", "", "avx2")]
    [InlineData("synthesize", "Baseline", "", "baseline")]
    [InlineData("synthesize", "Baseline", "DOTNET_EnableAVX512", "baseline")]
    [InlineData("synthesize", "Avx512", "DOTNET_EnableAVX512", "avx2")]
    [InlineData("synthesize", "Avx512", "DOTNET_EnableAVX2", "baseline")]
    [InlineData("synthesize", "Avx2", "DOTNET_EnableHWIntrinsic", "dotnet")]
    [InlineData("serve", "Avx512", "", "dotnet")]
    public void WidestBuildThatIsAllowedIsChosen(string command, string vectors, string switchedOff, string build)
    {
        string chosen = Builds.Choose([command, "serve"], Enum.Parse<Vectors>(vectors), name =>
            name == switchedOff ? "0" : null
        );

        Assert.Equal($"chronarray-{build}", chosen);
    }
}
