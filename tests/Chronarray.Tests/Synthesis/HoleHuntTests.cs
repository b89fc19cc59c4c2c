using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>
/// A solver finds every hole in a measurement. So random specs are solved briefly, and each design is measured again by
/// plain dense sums. The environment variable CHRONARRAY_HUNT_SPECS sets how many.
/// </summary>
public sealed class HoleHuntTests
{
    private const int UsualSpecs = 40;

    private static int SpecCount =>
        int.TryParse(Environment.GetEnvironmentVariable("CHRONARRAY_HUNT_SPECS"), out int count) ? count : UsualSpecs;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, SpecCount)];

    /// <summary>Sequences, planar arrays and shaped beams take longer to solve, so there are fewer of them.</summary>
    public static TheoryData<int> FewerSeeds => [.. Enumerable.Range(1, Math.Max(1, SpecCount / 3))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoClaimedMarginIsOff(int seed) => AssertClaims(new RandomSpecs(seed).Next(), seed);

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void NoClaimedMarginOfASequenceIsOff(int seed)
    {
        SynthesisResult result = AssertClaims(new RandomSpecs(seed).NextWithASequence(), seed);

        // A search may miss a limit on the patterns, but must never ask for what the hardware can't do.
        Assert.Empty(result.Assessment.Broken.Where(broken => broken.Requirement is null).Select(b => b.Detail));
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void NoClaimedMarginOfAPlanarArrayIsOff(int seed)
    {
        Spec spec = Specs.Of(PlanarSpecs.Random(seed));
        var options = new SynthesisOptions
        {
            Method = seed % 5 == 0 ? "cma-es" : "auto",
            Seed = seed,
            Evaluations = 2000,
            Threads = 1,
        };
        SynthesisResult result = Specs.Solve(spec, options);

        Assert.Equal(
            new DenseDiscMeasurement(result.Design, spec).Margins,
            result.Assessment.Limits.Select(limit => limit.MarginDb),
            (dense, claimed) => Math.Abs(dense - claimed) < 0.01
        );
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void NoClaimedMarginOfAShapedBeamIsOff(int seed) => AssertClaims(Specs.Of(ShapedSpecs.Random(seed)), seed);

    private static SynthesisResult AssertClaims(Spec spec, int seed)
    {
        string method = seed % 5 == 0 ? "cma-es" : "auto";
        SynthesisResult result = Specs.Solve(
            spec,
            new SynthesisOptions
            {
                Method = method,
                Seed = seed,
                Evaluations = 8000,
                Threads = 1,
            }
        );

        var dense = new DenseMeasurement(result.Design, spec);
        double[] claimed = [.. result.Assessment.Limits.Select(limit => limit.MarginDb)];
        string story =
            $"claimed {string.Join(", ", claimed)}; measured {string.Join(", ", dense.Margins)}; "
            + $"broken {string.Join(", ", dense.Broken)}\n{SpecFile.ToToml(spec)}\n{DesignFile.ToCsv(result.Design)}";
        Assert.True(
            claimed.SequenceEqual(dense.Margins, EqualityComparer<double>.Create((a, b) => Math.Abs(a - b) < 0.01)),
            story
        );
        Assert.True(dense.Broken.Count == 0 || result.Assessment.Broken.Count > 0, story);
        return result;
    }
}
