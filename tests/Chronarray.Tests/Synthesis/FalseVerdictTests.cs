using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Synthesis;

/// <summary>Small inputs on which a measurement or a search is easily fooled, each with its right answer.</summary>
public sealed class FalseVerdictTests
{
    [Fact]
    public void ALobeBetweenTwoZerosOfANarrowNullIsFound()
    {
        Assessment assessment = Judge.Assess(DesignOf("narrow-null"), SpecOf("narrow-null"));

        Assert.Equal(-82.20, assessment.Limits[0].ValueDb, 0.01);
        Assert.False(assessment.Holds);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cma-es")]
    public void ASearchSeesBetweenTheZerosOfANarrowNull(string method)
    {
        SynthesisResult result = Specs.Solve(
            SpecOf("narrow-null") with
            {
                MaximizesMargin = true,
            },
            new SynthesisOptions { Method = method, Evaluations = 30_000 }
        );

        double marginDb = new DenseMeasurement(result.Design, result.Spec).MarginDb;
        Assert.Equal(marginDb, result.Assessment.MarginDb!.Value, 0.01);
        Assert.Equal(marginDb, Math.Min(100, result.History[^1].BestMarginDb!.Value), 0.05);
    }

    [Fact]
    public void AShoulderCountsAgainstTheSidelobeLimit()
    {
        Assessment assessment = Judge.Assess(DesignOf("shoulder"), Specs.Example("amplitude-32"));

        Assert.Equal(-37.79, assessment.Figures.SllDb!.Value, 0.01);
        Assert.Equal(-15.73, assessment.Figures.ShoulderDb!.Value, 0.01);
        Assert.Equal(-15.73, assessment.Limits[0].ValueDb, 0.01);
        Assert.False(assessment.Holds);
    }

    [Fact]
    public void AShoulderInsideAMaskDoesNotCount()
    {
        Spec spec = Specs.Example("amplitude-32");
        Assessment assessment = Judge.Assess(
            DesignOf("shoulder"),
            spec with
            {
                Carrier = spec.Carrier with { MainlobeDeg = 24 },
            }
        );

        Assert.Null(assessment.Beams[0].ShoulderDb);
        Assert.Equal(-37.79, assessment.Limits[0].ValueDb, 0.01);
    }

    [Fact]
    public void AToleranceStudyFailsADesignWithAShoulder()
    {
        var options = new ToleranceOptions { AmplitudeDb = 0.01, Trials = 5 };
        var study = Tolerance.Run(
            DesignOf("shoulder"),
            Specs.Example("amplitude-32"),
            options,
            TestContext.Current.CancellationToken
        );

        Assert.Equal(-15.73, study.Figures.Single(figure => figure.Name == "shoulder_db").Nominal, 0.01);
        Assert.Equal(5, study.Limits.Single(limit => limit.Reached.Name == "harmonic 0 sll").Failures);
    }

    [Theory]
    [InlineData("auto", 1.6)]
    [InlineData("cma-es", -18)]
    public void ASearchThatStartsOnAShoulderSeesItAndGains(string method, double leastMarginDb)
    {
        var options = new SynthesisOptions
        {
            Method = method,
            From = DesignOf("shoulder"),
            Evaluations = 40_000,
        };
        SynthesisResult result = Specs.Solve(Specs.Example("amplitude-32"), options);

        double marginDb = new DenseMeasurement(result.Design, result.Spec).MarginDb;
        Assert.InRange(marginDb, leastMarginDb, 3);
        Assert.Equal(marginDb, result.History[^1].BestMarginDb!.Value, 0.05);
    }

    [Fact]
    public void ASilentSubarrayBreaksAHardLimit()
    {
        Assessment assessment = Judge.Assess(DesignOf("silent-subarray"), SpecOf("silent-subarray"));

        Assert.Equal("silent subarray", Assert.Single(assessment.Broken).Name);
        Assert.Equal(-200, assessment.MarginDb);
    }

    [Fact]
    public void ASearchKeepsEverySubarrayRadiating()
    {
        SynthesisResult result = Specs.Solve(
            SpecOf("silent-subarray-search"),
            new SynthesisOptions { Evaluations = 150_000 }
        );

        Assert.All([1, 2], port =>
            Assert.True(result.Design.Subarray(port).Elements.Average(element => element.Duration) > 0.019)
        );
    }

    [Fact]
    public void ASquintingBeamUsesItsWholeWidth()
    {
        Spec spec = SpecOf("steered");
        SynthesisResult result = Specs.Solve(spec);

        Assert.Empty(result.Assessment.Broken);
        Assert.True(result.Assessment.MarginDb >= Judge.Assess(DesignOf("steered-better"), spec).MarginDb);
        Assert.DoesNotContain("harmonic 0 hpbw_deg", result.Conflicts);
    }

    /// <summary>A population method measures the true widths and aim with no conditions between, so it checks those of auto.</summary>
    [Theory]
    [InlineData("elements=12;[element];pattern='cosine';exponent=2;[carrier];angle_deg=-40;fnbw_deg=36")]
    [InlineData("elements=10;[element];pattern='cosine';[carrier];angle_deg=45")]
    [InlineData("elements=12;[element];pattern='collinear_dipole';[carrier];angle_deg=40;hpbw_deg=14")]
    [InlineData("elements=12;free_phases=true;[element];pattern='cosine';[carrier];angle_deg=50;hpbw_deg=16")]
    public void OtherSteeredBeamsDoAsWellAsWithoutGradients(string toml)
    {
        Spec spec = Specs.Of(
            $"[array];{toml};sll_db=-25;[[sideband]];harmonic=1;level_db=-20;[goal];maximize='margin_db'"
        );
        Assessment auto = Specs.Solve(spec).Assessment;
        Assessment other = Specs
            .Solve(spec, new SynthesisOptions { Method = "cma-es", Evaluations = 30_000 })
            .Assessment;

        Assert.Empty(auto.Broken);
        Assert.Empty(other.Broken);
        Assert.True(auto.MarginDb > other.MarginDb - 0.1, $"{auto.MarginDb} against {other.MarginDb}");
    }

    [Fact]
    public void LimitsWithRoomAreNotBlamedForABrokenHardLimit() =>
        Assert.Equal(["duration", "max_loss_percent"], Specs.Solve(SpecOf("false-conflict")).Conflicts.Order());

    [Theory]
    [InlineData("slow-to-stop")]
    [InlineData("slow-to-stop-gaps")]
    public void AHugeSearchStopsAndSaysWhatItIsFinishing(string name)
    {
        using var folder = new ScratchFolder();
        folder.Write("huge.toml", File.ReadAllText(PathOf($"{name}.toml")));
        ToolRun run = folder.Run("synthesize huge.toml --time-limit 0.5 --out out --json");

        Assert.Contains("Stopped. Measuring the best design", run.Error);
        Assert.Contains("reached its time limit", run.Error);
    }

    /// <summary>Zeros at Chebyshev's nodes of a sector, placed by the closed form, leave equal lobes between them.</summary>
    [Theory]
    [InlineData(2, 0.002)]
    [InlineData(3, 0.004)]
    [InlineData(4, 0.01)]
    [InlineData(6, 0.05)]
    [InlineData(9, 0.2)]
    public void AnyClusterOfZerosIsMeasuredBetweenThem(int zeros, double widthU)
    {
        double[] zerosU =
        [
            .. Enumerable.Range(0, zeros).Select(k => 0.4 + (widthU / 2 * double.CosPi(k / (zeros - 1.0)))),
        ];
        var pattern = new HarmonicPattern(WithZerosAt(zerosU), 0);

        double expected = Enumerable.Range(0, 20_001).Max(i => ProductAt(zerosU, zerosU[^1] + (widthU * i / 20_000)));
        Assert.Equal(
            0,
            20 * Math.Log10(pattern.HighestField(Degrees(zerosU[^1]), Degrees(zerosU[0])) / expected),
            0.01
        );
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    [InlineData(3e-5)]
    public void TheFirstOfTwoCloseZerosEndsTheMainLobe(double apartU)
    {
        Figures figures = Analysis.Measure(WithZerosAt([0.3, 0.3 + apartU, 0.7, 0.9, -0.3, -0.3 - apartU, -0.7, -0.9]));

        Assert.Equal(2 * Degrees(0.3), figures.FnbwDeg, 0.001);
    }

    /// <summary>At half a wavelength a pattern is a polynomial in exp(jπu), so its weights are those of the product of its factors.</summary>
    private static Design WithZerosAt(double[] zerosU)
    {
        System.Numerics.Complex[] weights = [1];
        foreach (double u in zerosU)
        {
            var root = System.Numerics.Complex.FromPolarCoordinates(1, Math.PI * u);
            weights = [.. weights.Prepend(0).Zip(weights.Append(0), (lower, same) => lower - (root * same))];
        }

        return new Design(
            weights.Select(
                (w, n) =>
                    new Element
                    {
                        PositionWavelengths = n / 2.0,
                        Amplitude = w.Magnitude,
                        PhaseDeg = double.RadiansToDegrees(w.Phase),
                    }
            )
        );
    }

    private static double ProductAt(double[] zerosU, double u) =>
        zerosU.Aggregate(1.0, (product, zero) => product * 2 * Math.Abs(double.SinPi((u - zero) / 2)));

    private static double Degrees(double u) => double.RadiansToDegrees(Math.Asin(u));

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Synthesis", "Faults", name);

    private static Design DesignOf(string name) => DesignFile.Read(PathOf($"{name}.csv"));

    private static Spec SpecOf(string name) => SpecFile.Read(PathOf($"{name}.toml"));
}
