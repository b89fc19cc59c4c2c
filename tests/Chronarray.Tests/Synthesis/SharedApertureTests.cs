using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

public sealed class SharedApertureTests
{
    [Fact]
    public void AutoBeatsThePrintedFigures()
    {
        Assessment assessment = Specs
            .Solve(Specs.Example("shared-aperture-60"), new() { Evaluations = 700_000 })
            .Assessment;
        Assert.True(assessment.Holds);
        Assert.InRange(assessment.MarginDb!.Value, 1, 200);
    }

    [Theory]
    [InlineData(
        "[array];elements=36;subarrays=3;[carrier];subarray=1;fnbw_deg=10;sll_db=-7;"
            + "[[beam]];harmonic=0;subarray=2;angle_deg=-20;hpbw_deg=4;sll_db=-7;"
            + "[[beam]];harmonic=-2;subarray=3;angle_deg=25;mainlobe_deg=9;sll_db=-7;level_db=-6"
    )]
    [InlineData(
        "[array];elements=21;subarrays=2;symmetric=true;[switching];wrap=false;"
            + "[carrier];subarray=1;fnbw_deg=16;sll_db=-8;[[beam]];harmonic=0;subarray=2;fnbw_deg=16;sll_db=-8"
    )]
    [InlineData("[array];elements=8;subarrays=8;[carrier];sll_db=-20;fnbw_deg=50")]
    public void AutoMeetsSpecsOnEachSubarrayAtAnyThreadCount(string toml)
    {
        SynthesisResult Solve(int threads) =>
            Specs.Solve(Specs.Of(toml), new() { Evaluations = 200_000, Threads = threads });
        SynthesisResult result = Solve(2);
        Assert.True(result.Assessment.Holds, $"margin {result.Assessment.MarginDb}");
        Assert.Equal(DesignFile.ToCsv(result.Design), DesignFile.ToCsv(Solve(1).Design));
    }

    [Theory]
    [InlineData("random-interleaving")]
    [InlineData("fft-interleaving")]
    public void ClosedFormInstantsSteerEachBeamExactly(string method)
    {
        SynthesisResult result = Specs.Solve(Specs.Example("shared-aperture-60"), new() { Method = method });
        Assert.Equal([1, 2], result.Design.Subarrays);
        Assert.Equal([0, 10, 30], result.Assessment.Beams.Select(beam => beam.PeakDeg), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
    }

    [Fact]
    public void IterativeFftLowersTheFirstSubarraysSidelobes()
    {
        double MeanSllDb(string method) =>
            Enumerable
                .Range(1, 8)
                .Average(seed =>
                    Specs
                        .Solve(
                            Specs.Example("shared-aperture-60"),
                            new()
                            {
                                Method = method,
                                Seed = seed,
                                Settings = new Dictionary<string, double> { ["random_durations"] = 0 },
                            }
                        )
                        .Assessment.Beams[0]
                        .SllDb
                );
        Assert.True(MeanSllDb("fft-interleaving") < MeanSllDb("random-interleaving") - 1);
    }

    [Fact]
    public void InterleavingNeedsSubarrays() =>
        Assert.Contains(
            "Set subarrays",
            Assert
                .Throws<InputException>(() =>
                    Specs.Solve(Specs.Example("tradeoff-16"), new() { Method = "random-interleaving" })
                )
                .Message,
            StringComparison.Ordinal
        );
}
