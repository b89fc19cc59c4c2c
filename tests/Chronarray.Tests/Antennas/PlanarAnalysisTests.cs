using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Antennas;

/// <summary>The exact figures of planar arrays, against closed forms and against those of lines.</summary>
public sealed class PlanarAnalysisTests
{
    /// <summary>A panel whose weights are a product has the product of two lines' patterns.</summary>
    [Theory]
    [InlineData(-25)]
    [InlineData(-70)]
    public void ASeparablePanelHasItsRowsAndColumnsFigures(double sllDb)
    {
        double[] row = DolphChebyshev.Weights(12, sllDb);
        double[] column = DolphChebyshev.Weights(7, sllDb - 10);
        var panel = new Design(
            from j in Enumerable.Range(0, column.Length)
            from i in Enumerable.Range(0, row.Length)
            select new Element
            {
                PositionWavelengths = 0.5 * i,
                PositionYWavelengths = 0.5 * j,
                Amplitude = row[i] * column[j],
            }
        );

        Figures figures = Analysis.Measure(panel);
        Figures alongX = Analysis.Measure(PlainModel.Even(row));
        Figures alongY = Analysis.Measure(PlainModel.Even(column));

        Assert.Equal(ArrayView.Disc, figures.View);
        Assert.Equal(sllDb, figures.SllDb!.Value, 1e-4);
        Assert.Equal(
            [alongX.FnbwDeg, alongX.HpbwDeg, alongY.FnbwDeg, alongY.HpbwDeg],
            [figures.FnbwDeg, figures.HpbwDeg, figures.FnbwYDeg!.Value, figures.HpbwYDeg!.Value],
            (a, b) => Math.Abs(a - b) < 1e-4
        );
        Assert.Equal(alongX.ArrayGainDb + alongY.ArrayGainDb, figures.ArrayGainDb, 1e-8);
    }

    [Theory]
    [InlineData(70, 35)]
    [InlineData(40, 125)]
    [InlineData(55, -100)]
    [InlineData(12, -10)]
    public void APanelPeaksWhereItsPhasesPoint(double angleDeg, double phiDeg)
    {
        Figures figures = Analysis.Measure(
            Steered("layout='triangular';elements=[9,8]", Direction.Of(angleDeg, phiDeg))
        );

        Assert.Equal(angleDeg, figures.PeakDeg, 1e-3);
        Assert.Equal(phiDeg, figures.PeakPhiDeg!.Value, 1e-3);
        Assert.Equal(10 * Math.Log10(72), figures.ArrayGainDb, 1e-8);
    }

    /// <summary>
    /// A dense ring's pattern is Bessel's J0, of 2πr·sin θ on the disc and of 4πr·sin(a/2) round the horizon. Its first
    /// zero is at 2.404826, and its first sidelobe is 0.402759.
    /// </summary>
    [Fact]
    public void ADenseRingHasBesselsPattern()
    {
        const string ring = "layout='ring';elements=90;radius=2";
        Figures onDisc = Analysis.Measure(Steered(ring, default));
        Figures roundHorizon = Analysis.Measure(
            Steered(ring, Direction.OnHorizon(175)).On(new Hardware { LooksRoundHorizon = true })
        );

        Assert.Equal(20 * Math.Log10(0.402759), onDisc.SllDb!.Value, 1e-4);
        Assert.Equal(2 * double.RadiansToDegrees(Math.Asin(2.404826 / (4 * Math.PI))), onDisc.FnbwDeg, 1e-4);
        Assert.Equal(175, roundHorizon.PeakDeg, 1e-4);
        Assert.Equal(20 * Math.Log10(0.402759), roundHorizon.SllDb!.Value, 1e-4);
        Assert.Equal(4 * double.RadiansToDegrees(Math.Asin(2.404826 / (8 * Math.PI))), roundHorizon.FnbwDeg, 1e-4);
    }

    /// <summary>The rim counts where the pattern climbs to it, and not where it only cuts the main lobe's flank.</summary>
    [Fact]
    public void TheRimIsASidelobeOnlyWhereThePatternRisesToIt()
    {
        Figures cutFlank = Analysis.Measure(Steered("layout='grid';elements=[10,10];spacing=0.4", Direction.Of(70, 0)));
        Figures gratingSkirt = Analysis.Measure(Steered("layout='grid';elements=[10,10];spacing=0.95", default));

        Assert.Equal(-12.97, cutFlank.SllDb!.Value, 0.01);
        Assert.Equal(
            20 * Math.Log10(Math.Abs(double.SinPi(9.5) / (10 * double.SinPi(0.95)))),
            gratingSkirt.SllDb!.Value,
            1e-6
        );
    }

    /// <summary>A line's power figures come from other code, which integrates along u alone.</summary>
    [Theory]
    [InlineData("cosine")]
    [InlineData("parallel")]
    [InlineData("collinear")]
    [InlineData("ramps")]
    public void ARowThatIsAllButStraightHasTheLinesPower(string kind)
    {
        Design line = PlainModel.Random(4, 14, even: false).On(RealHardware.Of(kind, 14));
        Design bent = new Design(
            line.Elements.Select((e, n) => e with { PositionYWavelengths = n == 0 ? 1e-7 : 0 })
        ).On(line.Hardware);

        var ofLine = new ExactPatterns(line);
        var ofPlane = new ExactPatterns(bent);

        Assert.Equal(ArrayView.Disc, bent.View);
        Assert.Equal(1, ofPlane.Power.Total / ofLine.Power.Total, 1e-4);
        Assert.Equal(ofLine.LossPercent, ofPlane.LossPercent, 1e-2);
        Assert.Equal(ofLine.PowerPercent(-2), ofPlane.PowerPercent(-2), 1e-2);
    }

    /// <summary>One element of cos^q has a directivity of 2(2q + 1), whichever way it faces.</summary>
    [Fact]
    public void AnElementThatFacesOutwardsPointsAwayFromTheMiddle()
    {
        var hardware = new Hardware
        {
            LooksRoundHorizon = true,
            FacesOutwards = true,
            Pattern = ElementPattern.Cosine(1.5),
        };
        Design ring = Steered("layout='ring';elements=8", default);

        Figures figures = Analysis.Measure(
            new Design(ring.Elements.Select((e, n) => e with { Duration = n == 3 ? 1 : 0 })).On(hardware)
        );

        Assert.Equal(135, figures.PeakDeg, 1e-3);
        Assert.Equal(2 * double.RadiansToDegrees(Math.Acos(Math.Pow(0.5, 1 / 3.0))), figures.HpbwDeg, 1e-3);
        Assert.Equal(10 * Math.Log10(8), figures.DirectivityDbi, 1e-3);
    }

    /// <summary>A large even panel has the share of sinc² between its first nulls, 90.28 %, along each axis.</summary>
    [Fact]
    public void ThePowerInAMainLobeIsThatBetweenItsFirstMinima()
    {
        Design panel = Steered("layout='grid';elements=[40,40]", default)
            .On(new Hardware { Pattern = ElementPattern.Cosine(0.5) });

        // With a field of √cos θ, the power is even over the disc of u and v, of which this pattern has nearly all.
        Assert.Equal(100 * 0.9028 * 0.9028, Analysis.Measure(panel).PowerBudget.BeamsPercent, 0.3);
    }

    /// <summary>Two zeros 0.002 apart along each axis leave a lobe between them that no grid of the disc has a sample in.</summary>
    [Fact]
    public void ALobeBetweenCloseZerosIsFoundInANull()
    {
        // Three elements half a wave apart, with zeros at u = ±0.001. Between those the field is 2(1 − cos 0.001π).
        double[] weights = [1, -2 * double.CosPi(0.001), 1];
        var design = new Design(
            from j in Enumerable.Range(0, 3)
            from i in Enumerable.Range(0, 3)
            let weight = weights[i] * (j == 1 ? 2 : 1)
            select new Element
            {
                PositionWavelengths = 0.5 * i,
                PositionYWavelengths = 0.5 * j,
                Amplitude = Math.Abs(weight),
                PhaseDeg = weight < 0 ? 180 : 0,
            }
        );
        var patch = new Ellipse(new Direction(0.0001, 0.0002), 0.001, 0.001);

        double highest = new HarmonicPattern(design, 0).Disc!.HighestIn(DiscRegion.Inside(patch));

        Assert.Equal(1, highest / (8 * (1 - double.CosPi(0.001))), 1e-6);
    }

    [Fact]
    public void ASubarrayOfOneRowIsStillSeenOnTheDisc()
    {
        Design panel = Steered("layout='grid';elements=[4,2]", default);
        var design = new Design(panel.Elements.Select((e, n) => e with { Subarray = 1 + (n / 4) }));

        Assert.Equal(ArrayView.Disc, Analysis.Measure(design).Subarrays[2].View);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(33, false)]
    [InlineData(120, true)]
    public void ATabulatedCutIsTheDirectSum(double headingDeg, bool hasPattern)
    {
        Direction aim = Direction.Of(30, 40);
        Design design = Steered("layout='triangular';elements=[9,8]", aim);
        if (hasPattern)
            design = design.On(Specs.Of("[array];elements=4;[element];pattern='cosine'").Hardware);
        DiscPattern pattern = new ExactPatterns(design).Pattern(0).Disc!;
        var cut = new StraightCut(aim, headingDeg);

        Curve curve = cut.CurveOf(pattern);

        for (double place = -0.99; place < 1; place += 0.0317)
        {
            Assert.Equal(PowerAt(place), curve.At(place).Power, 1e-8);
            Assert.Equal((PowerAt(place + 1e-6) - PowerAt(place - 1e-6)) / 2e-6, curve.At(place).PowerSlope, 0.01);
        }

        double PowerAt(double place) => pattern.FieldAt(cut.At(place * cut.Reach)).SquaredMagnitude();
    }

    [Fact]
    public void ElementsAtTheSidesOfARingDoNotSplitItsBeam()
    {
        const string ring = "layout='ring';elements=16;view='horizon';facing='outwards'";
        Hardware hardware = Specs.Of($"[array];{ring};[element];pattern='cosine'").Hardware;
        Figures Aimed(double azimuthDeg) =>
            Analysis.Measure(Steered(ring, Direction.OnHorizon(azimuthDeg)).On(hardware));

        Figures atAnElement = Aimed(90);
        Figures betweenTwo = Aimed(101.25);

        Assert.InRange(atAnElement.SllDb!.Value, betweenTwo.SllDb!.Value - 3, betweenTwo.SllDb.Value + 3);
        Assert.Equal(betweenTwo.FnbwDeg, atAnElement.FnbwDeg, 3.0);
    }

    private static Design Steered(string arrayKeys, Direction aim)
    {
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = Specs.Of("[array];" + arrayKeys).Array.FixedPositions();
        return new Design(x.Zip(y, (a, b) => new Element
                {
                    PositionWavelengths = a,
                    PositionYWavelengths = b,
                    PhaseDeg = -360 * ((a * aim.U) + (b * aim.V)),
                }));
    }
}
