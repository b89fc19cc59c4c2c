using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>What a spec gives of its array is kept by every method, or the method refuses.</summary>
public sealed class GivenArrayTests
{
    private const string Limits = ";[carrier];mainlobe_deg=40;sll_db=-12;[[sideband]];harmonic=1;level_db=-10";

    private static readonly string[] Givens =
    [
        "positions=[0,0.45,1,1.6,2,2.5,3.1,3.5]",
        "amplitudes=[0.5,0.7,0.9,1,1,0.8,0.7,0.4]",
        "phases_deg=[0,4,-3,0,6,0,-5,2]",
        "failed=[2]",
        "failed=[2];[switching];duration=[0.3,1];clock_ticks=16",
        "max_drr=2;[switching];durations=[0.4,0.6,0.8,0.9,0.9,0.8,0.6,0.4]",
        "[switching];thinned=true",
    ];

    public static TheoryData<string> MethodNames => [.. Methods.All.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void EveryMethodKeepsThemOrRefuses(string method)
    {
        foreach (string given in Givens)
        {
            Spec spec = Specs.Of($"[array];elements=8;{given}{Limits}");
            try
            {
                AssertKept(spec, Specs.Solve(spec, new() { Method = method, Evaluations = 600 }).Design);
            }
            catch (InputException refusal) when (method != "auto")
            {
                Assert.Contains(method, refusal.Message);
            }
        }
    }

    [Fact]
    public void EveryPointOfAFrontKeepsThem()
    {
        foreach (string given in Givens)
        {
            Spec spec = Specs.Of($"[array];elements=8;{given};[carrier];sll_db=-8");
            Front front = FrontSearch.Run(
                spec,
                ["sll_db", "array_gain_db"],
                new() { Evaluations = 4000 },
                TestContext.Current.CancellationToken
            );

            Assert.NotEmpty(front.Points);
            Assert.All(front.Points, point => AssertKept(spec, point.Design));
        }
    }

    [Fact]
    public void ADesignThatChangesThemBreaksAHardLimit()
    {
        Design other = new(
            Enumerable.Range(0, 8).Select(n => new Element { PositionWavelengths = n / 2.0, Duration = 0.5 })
        );

        foreach (string given in Givens)
            Assert.NotEmpty(Judge.Assess(other, Specs.Of($"[array];elements=8;{given}")).Broken);
    }

    [Fact]
    public void ADesignWithoutPositionsTakesTheSpecs()
    {
        Spec spec = Specs.Of("[array];elements=3;positions=[0,0.4,1.1]");
        Design design = DesignFile.Load(
            "duration\n1\n0.5\n1\n"u8.ToArray(),
            "a.csv",
            new DesignReadOptions { Spec = spec }
        );

        Assert.Equal([0, 0.4, 1.1], design.Elements.Select(element => element.PositionWavelengths));
    }

    [Fact]
    public void TheySurviveTheTripThroughAFile()
    {
        foreach (Spec spec in Givens.Select(given => Specs.Of($"[array];elements=8;{given}{Limits}")))
            Assert.Equal(SpecFile.ToToml(spec), SpecFile.ToToml(SpecFile.Parse(SpecFile.ToToml(spec))));
    }

    /// <summary>Twelve elements are few enough to try every way of turning some off.</summary>
    [Fact]
    public void ThinningFindsTheBestOfAllChoices()
    {
        Spec spec = Specs.Of(
            "[array];elements=12;[switching];thinned=true;[carrier];mainlobe_deg=24;sll_db=-10;[goal];maximize='margin_db'"
        );
        double best = Enumerable
            .Range(1, (1 << 12) - 1)
            .Select(bits => new Design(
                Enumerable
                    .Range(0, 12)
                    .Select(n => new Element { PositionWavelengths = n / 2.0, Duration = (bits >> n) & 1 })
            ))
            .Max(design => new Verdict(design, spec).MarginDb!.Value);

        Assert.Equal(best, Specs.Solve(spec).Assessment.MarginDb!.Value, 1e-6);
    }

    [Theory]
    [InlineData("amplitudes=[1,1,1]", "has 3 values")]
    [InlineData("positions=[0,1,0.5,2]", "must rise")]
    [InlineData("failed=[0]", "numbered from 1 to 4")]
    [InlineData("failed=[1,2,3,4]", "no element that radiates")]
    [InlineData("amplitudes=[1,1,1,1];max_drr=2", "Keep one")]
    [InlineData("amplitudes=[1,1,1,0.5];symmetric=true", "does not mirror")]
    [InlineData("[switching];durations=[1,0.3,1,1];clock_ticks=4", "nearest that they allow is 0.25")]
    public void AContradictionIsNamed(string given, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Specs.Of($"[array];elements=4;{given}")).Message);

    private static void AssertKept(Spec spec, Design design)
    {
        IReadOnlyList<Element> elements = design.Elements;
        foreach ((int n, Element element) in elements.Index())
        {
            if (spec.Array.PositionsWavelengths is { } positions)
            {
                Assert.Equal(
                    positions[n] - positions[0],
                    element.PositionWavelengths - elements[0].PositionWavelengths,
                    1e-9
                );
            }

            if (spec.Array.Amplitudes is { } amplitudes)
                Assert.Equal(amplitudes[n] / amplitudes[0], element.Amplitude / elements[0].Amplitude, 1e-9);
            if (spec.Array.PhasesDeg is { } phases)
                Assert.Equal(0, double.SinPi((phases[n] - element.PhaseDeg) / 360), 1e-9);
            if (spec.Switching.Durations is { } durations)
                Assert.Equal(durations[n], element.Duration, 1e-9);
            if (spec.Array.Failed.Contains(n + 1))
                Assert.Equal(0, element.Duration);
            if (spec.Switching.Thinned)
                Assert.True(element.Duration is 0 or 1);
        }
    }
}
