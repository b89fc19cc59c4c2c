using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Synthesis;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Antennas;

/// <summary>Gain and the power budget, against closed forms and a simulation of the switches.</summary>
public sealed class GainTests
{
    private const int Ticks = 1 << 14;

    [Fact]
    public void StaticEqualElementsGiveTheirCount()
    {
        Figures figures = Analysis.Measure(Line(16, duration: 1));

        Assert.Equal(10 * Math.Log10(16), figures.ArrayGainDb, 1e-9);
        Assert.Equal(10 * Math.Log10(16), figures.GainDbi!.Value, 1e-6);
        Assert.Equal(100, figures.SwitchEfficiencyPercent, 1e-9);
    }

    /// <summary>A square wave passes half the power: a quarter in the carrier, and 1/π² in each first harmonic.</summary>
    [Fact]
    public void ASquareWaveHasTheBudgetOfItsFourierSeries()
    {
        Spec spec = Specs.Of("[array];elements=200;[carrier];angle_deg=0;[[beam]];harmonic=1;angle_deg=0");
        Assessment assessment = Judge.Assess(Line(200, duration: 0.5), spec);
        PowerBudget budget = assessment.PowerBudget;

        // A long uniform line keeps 2·Si(2π)/π of its power between its first nulls.
        const double inMainLobe = 0.902823;
        double firstPercent = 100 / (Math.PI * Math.PI);
        Assert.Equal(10 * Math.Log10(200 / (Math.PI * Math.PI)), assessment.Beams[1].ArrayGainDb, 1e-9);
        Assert.Equal(50, budget.SwitchesPercent, 1e-9);
        Assert.Equal(25 - firstPercent, budget.UnwantedHarmonicsPercent, 1e-6);
        Assert.Equal(25 * inMainLobe, budget.Beams[0].Percent, 0.01);
        Assert.Equal(firstPercent * inMainLobe, budget.Beams[1].Percent, 0.01);
        Assert.Equal((25 + firstPercent) * (1 - inMainLobe), budget.SidelobesPercent, 0.01);
    }

    [Fact]
    public void InsertionLossAndTheElementsGainAddInDecibels()
    {
        Spec spec = Specs.Of(
            "[array];elements=10;[switching];insertion_loss_db=1.5;[element];pattern='cosine';gain_dbi=6"
        );
        Assessment assessment = Judge.Assess(Line(10, duration: 1), spec);

        Assert.Equal(8.5, assessment.Beams[0].ArrayGainDb, 1e-9);
        Assert.Equal(14.5, assessment.Beams[0].GainDbi!.Value, 1e-9);
        Assert.Equal(100 * (1 - Math.Pow(10, -0.15)), assessment.PowerBudget.SwitchesPercent, 1e-9);
    }

    [Theory]
    [InlineData(1, 0, 0, null)]
    [InlineData(2, 0.01, 0.02, -25.0)]
    public void GainIsThatOfTheSwitchedField(int seed, double rise, double fall, double? leakageDb)
    {
        var response = new SwitchResponse
        {
            Rise = rise,
            Fall = fall,
            LeakageDb = leakageDb,
            InsertionLossDb = 0.7,
        };
        Design design = new(
            PlainModel.Random(seed, 9, even: false).Elements.Select(e => e with { Duration = 0.1 + (0.8 * e.Duration) })
        );
        int[] harmonics = [0, 1, -2];
        var spec = new Spec
        {
            Array = new ArraySpec { Elements = 9 },
            Hardware = new Hardware { Switch = response },
            Carrier = new BeamSpec { AngleDeg = 17 },
            Beams = [.. harmonics.Skip(1).Select(m => new BeamSpec { Harmonic = m, AngleDeg = 17 })],
        };
        Assessment assessment = Judge.Assess(design, spec);

        double fedPower = design.Elements.Sum(e => e.Amplitude * e.Amplitude);
        double passedPower = 0;
        var fields = new Complex[harmonics.Length];
        foreach (Element element in design.Elements)
        {
            for (int tick = 0; tick < Ticks; tick++)
            {
                double time = (tick + 0.5) / Ticks;
                Complex passed =
                    PlainModel.Steering(element, double.SinPi(17 / 180.0)) * Transmission(element, response, time);
                passedPower += passed.Magnitude * passed.Magnitude / Ticks;
                foreach ((int i, int m) in harmonics.Index())
                    fields[i] += passed * Complex.FromPolarCoordinates(1.0 / Ticks, -Math.Tau * m * time);
            }
        }

        Assert.Equal(100 * passedPower / fedPower, assessment.Figures.SwitchEfficiencyPercent, 0.01);
        foreach ((int i, Complex field) in fields.Index())
        {
            Assert.Equal(
                10 * Math.Log10(field.Magnitude * field.Magnitude / fedPower),
                assessment.Beams[i].ArrayGainDb,
                0.01
            );
        }
    }

    private static double Transmission(Element element, SwitchResponse response, double time)
    {
        double sinceClosing = (time - element.Start + 1) % 1;
        double open =
            sinceClosing < element.Duration
                ? Math.Min(1, sinceClosing / response.Rise)
                : Math.Max(0, 1 - ((sinceClosing - element.Duration) / response.Fall));
        double leakage = response.LeakageDb is { } db ? Math.Pow(10, db / 20) : 0;
        return Math.Pow(10, -response.InsertionLossDb / 20) * (leakage + ((1 - leakage) * open));
    }

    private static Design Line(int count, double duration) =>
        new(Enumerable.Range(0, count).Select(n => new Element { PositionWavelengths = n / 2.0, Duration = duration }));
}
