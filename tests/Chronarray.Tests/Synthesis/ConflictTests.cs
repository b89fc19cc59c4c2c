using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>Each limit that a result names as a conflict is loosened in the spec, and the spec is solved again from scratch.</summary>
public sealed class ConflictTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void LooseningANamedLimitHelps(int seed)
    {
        Spec spec = OutOfReach(new Random(seed));
        SynthesisResult result = Specs.Solve(spec);

        Assert.Empty(result.Assessment.Broken);
        Assert.NotEmpty(result.Conflicts);
        Assert.DoesNotContain("null 60..61", result.Conflicts);
        Assert.All(result.Conflicts, name =>
        {
            Assessment looser = Specs.Solve(Loosened(spec, name)).Assessment;
            Assert.True(looser.Broken.Count == 0 && looser.MarginDb > result.Assessment.MarginDb + 0.01, name);
        });
    }

    [Fact]
    public void AStepIsNamedOnlyIfItCosts()
    {
        Spec spec = Specs.Of(
            "[array];elements=10;phase_bits=6;[switching];clock_ticks=4;[carrier];mainlobe_deg=36;sll_db=-30"
        );
        IReadOnlyList<string> conflicts = Specs.Solve(spec).Conflicts;

        Assert.Contains("clock_ticks", conflicts);
        Assert.DoesNotContain("phase_bits", conflicts);
    }

    [Fact]
    public void AFlatCarrierThatFailsWithFixedPhasesIsToldToFreeThem()
    {
        Spec spec = Specs.Of(
            "[array];elements=8;[carrier];shape='flat';from_deg=-30;to_deg=30;ripple_db=1;transition_deg=20;sll_db=-20"
        );

        SynthesisResult result = Synthesizer.Run(
            spec,
            new SynthesisOptions { Evaluations = 300 },
            TestContext.Current.CancellationToken
        );

        Assert.False(result.Assessment.Holds);
        Assert.Contains(result.Notes, note => note.Contains("free_phases = true"));
    }

    /// <summary>Sidelobes and sidebands that can't both be met, beside a null that is met with ease.</summary>
    private static Spec OutOfReach(Random random)
    {
        int count = random.Next(7, 11);
        double widthDeg = (280 + random.Next(60)) / (double)count;
        bool isMasked = random.Next(2) == 0;
        return new Spec
        {
            Array = new ArraySpec { Elements = count, MaxDrr = 1 + (0.3 * random.Next(3)) },
            Switching = new SwitchingSpec
            {
                Scheme = SwitchingScheme.Aligned,
                Duration = new Interval(0.3 * random.Next(3), 1),
            },
            Carrier = new BeamSpec
            {
                SllDb = -35,
                FnbwDeg = isMasked ? null : widthDeg,
                MainlobeDeg = isMasked ? widthDeg : null,
            },
            Sidebands = [new SidebandSpec { Harmonic = 1, LevelDb = -random.Next(25, 50) }],
            Nulls =
            [
                new NullSpec
                {
                    FromDeg = 60,
                    ToDeg = 61,
                    LevelDb = -10,
                },
            ],
        };
    }

    private static Spec Loosened(Spec spec, string name) =>
        name switch
        {
            "harmonic 0 sll" => spec with { Carrier = spec.Carrier with { SllDb = spec.Carrier.SllDb + 4 } },
            "harmonic 0 fnbw_deg" => spec with { Carrier = spec.Carrier with { FnbwDeg = spec.Carrier.FnbwDeg * 1.2 } },
            "harmonic 0 mainlobe_deg" => spec with
            {
                Carrier = spec.Carrier with { MainlobeDeg = spec.Carrier.MainlobeDeg * 1.2 },
            },
            "sideband 1" => spec with
            {
                Sidebands = [spec.Sidebands[0] with { LevelDb = spec.Sidebands[0].LevelDb + 4 }],
            },
            "max_drr" => spec with { Array = spec.Array with { MaxDrr = 3 * spec.Array.MaxDrr } },
            "duration" => spec with { Switching = spec.Switching with { Duration = new Interval(0, 1) } },
            _ => throw new ArgumentException($"{name} is not among this spec's limits.", nameof(name)),
        };
}
