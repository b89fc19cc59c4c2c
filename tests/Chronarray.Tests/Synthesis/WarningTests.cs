using Chronarray.Antennas;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

public sealed class WarningTests
{
    [Fact]
    public void SwitchesThatAreAlmostOffGetWarningsAndNoGreenVerdict()
    {
        Spec spec = Specs.Of("[array];elements=16;[carrier];sll_db=-10");
        Assessment assessment = Judge.Assess(Line(0.02), spec);

        Assert.True(assessment.Holds);
        Assert.Equal(
            [WarningKind.WeakBeam, WarningKind.WastedPower],
            assessment.Warnings.Select(warning => warning.Kind)
        );
        Assert.Contains("array_gain_db = 8", assessment.Warnings[0].Message);
        Assert.Equal("warns", DesignReport.Brief(new Exhibit("design", Line(0.02), spec)).Tone);
        Assert.Equal("holds", DesignReport.Brief(new Exhibit("design", Line(1), spec)).Tone);
    }

    [Fact]
    public void AGratingLobeThatNoLimitForbidsGetsAWarning()
    {
        Spec spec = Specs.Of("[array];elements=12;spacing=0.8;[[beam]];harmonic=1;angle_deg=40");

        Assert.Equal(WarningKind.RivalLobe, Assert.Single(Specs.Solve(spec).Assessment.Warnings).Kind);
    }

    /// <summary>Equal weights have their first sidelobe at −13 dB, and their second at −17.</summary>
    [Theory]
    [InlineData("elements=16", 30, true)]
    [InlineData("elements=[16,16];layout='grid'", 30, true)]
    [InlineData("elements=16", 14.4, false)]
    public void ASidelobeInsideTheMaskGetsAWarning(string array, double maskDeg, bool isHidden)
    {
        Spec spec = Specs.Of(
            FormattableString.Invariant(
                $"[array];{array};[carrier];mainlobe_deg={maskDeg};sll_db={(isHidden ? -16 : -12)}"
            )
        );
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = spec.Array.FixedPositions();
        var design = new Design(x.Zip(y, (a, b) => new Element { PositionWavelengths = a, PositionYWavelengths = b }));

        Assessment assessment = Judge.Assess(design, spec);

        Assert.True(assessment.Holds);
        Assert.Equal(isHidden, assessment.Warnings.Any(warning => warning.Message.Contains("sidelobe at -13.1 dB")));
    }

    /// <summary>A dense ring's pattern is the Bessel function J0, whose first two sidelobes are at −7.9 and −10.5 dB.</summary>
    [Fact]
    public void ASidelobeInsideARingsMaskGetsAWarning()
    {
        Spec spec = Specs.Of(
            "[array];elements=32;spacing=0.25;layout='ring';view='horizon';[carrier];mainlobe_deg=80;sll_db=-10"
        );
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = spec.Array.FixedPositions();
        var design = new Design(x.Zip(y, (a, b) => new Element
                {
                    PositionWavelengths = a,
                    PositionYWavelengths = b,
                    PhaseDeg = -360 * a,
                }));

        Assert.Contains(Judge.Assess(design, spec).Warnings, warning =>
            warning.Message.Contains("sidelobe at -7.9 dB")
        );
    }

    [Fact]
    public void ADesignWithoutASpecIsReviewedToo()
    {
        Assert.Contains(Judge.Review(Line(0.1)), warning => warning.Kind == WarningKind.WeakBeam);
        Assert.Empty(Judge.Review(Line(0.9)));
    }

    /// <summary>The warning is a quick estimate, so the tolerance study must bear it out.</summary>
    [Theory]
    [InlineData(-25, false)]
    [InlineData(-45, true)]
    public void AFragileMarginIsOneThatBuiltArraysLose(double sllDb, bool isFragile)
    {
        Spec spec = Specs.Of($"[array];elements=24;max_drr=100;[switching];scheme='none';[carrier];sll_db={sllDb}");
        SynthesisResult result = Specs.Solve(spec);
        var options = new ToleranceOptions
        {
            AmplitudeDb = Fragility.AmplitudeErrorDb,
            PhaseDeg = Fragility.PhaseErrorDeg,
            Trials = 200,
        };
        double yieldPercent = Tolerance
            .Run(result.Design, spec, options, TestContext.Current.CancellationToken)
            .YieldPercent!.Value;

        Assert.True(result.Assessment.Holds);
        Assert.Equal(isFragile, result.Assessment.Warnings.Any(warning => warning.Kind == WarningKind.FragileMargin));
        Assert.True(isFragile ? yieldPercent < 50 : yieldPercent > 95, $"{yieldPercent} %");
    }

    [Theory]
    [InlineData(0.5, 900, true)]
    [InlineData(0.5, 1100, false)]
    [InlineData(1, 1100, true)]
    public void ASignalMustFitBetweenTheHarmonics(double duration, int bandwidthKhz, bool fits)
    {
        Spec spec = Specs.Of($"[frequency];modulation_mhz=1;bandwidth_khz={bandwidthKhz};[array];elements=16");

        Assert.Equal(fits ? [] : ["bandwidth"], Judge.Assess(Line(duration), spec).Broken.Select(limit => limit.Name));
    }

    private static Design Line(double duration) =>
        new(Enumerable.Range(0, 16).Select(n => new Element { PositionWavelengths = n / 2.0, Duration = duration }));
}
