using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Antennas;

/// <summary>Switches with several pulses and states, against closed forms and a simulation tick by tick.</summary>
public sealed class SequenceModelTests
{
    private const int ClockTicks = 64;
    private const int SamplesPerTick = 64;
    private const int Samples = ClockTicks * SamplesPerTick;

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(32)]
    public void EqualPhaseStepsPutSincSquaredInTheBeam(int steps)
    {
        Figures figures = Analysis.Measure(SteppedDesigns.Of(Sequences.Phases(steps), elements: 12, aimDeg: 25));

        double sinc = double.SinPi(1.0 / steps) / (Math.PI / steps);
        Assert.Equal((1, 1 - steps), (figures.MainHarmonic, figures.HighestSidebandHarmonic));
        Assert.Equal(25, figures.PeakDeg, 1e-3);
        Assert.Equal(100 * sinc * sinc, figures.PowerPercent[1], 1e-6);
        Assert.Equal(-20 * Math.Log10(steps - 1), figures.HighestSidebandDb, 1e-4);
        Assert.Equal(10 * Math.Log10(12 * sinc * sinc), figures.ArrayGainDb, 1e-6);
        Assert.Equal(100, figures.SwitchEfficiencyPercent, 1e-9);
    }

    [Fact]
    public void EightStepsHaveTheirPrintedFigures()
    {
        Figures figures = Analysis.Measure(SteppedDesigns.Of(Sequences.Phases(8), elements: 16, aimDeg: -10));

        Assert.Equal(94.96, 100 - figures.SidebandLossPercent, 0.005);
        Assert.Equal(-16.90, figures.HighestSidebandDb, 0.005);
    }

    [Fact]
    public void ABipolarSquareWaveHasOnlyOddHarmonicsAndAMirrorBeam()
    {
        Design design = SteppedDesigns.Of(Sequences.Bipolar, elements: 8, aimDeg: 20);

        foreach (int m in new[] { -3, -2, -1, 0, 1, 2, 3 })
            Assert.Equal(m % 2 == 0 ? 0 : 8 * 2 / (Math.PI * Math.Abs(m)), Peak(design, m), 1e-7);
        Assert.Equal(Peak(design, 1), new HarmonicPattern(design, -1).FieldAt(-20), 1e-7);
    }

    [Fact]
    public void FallingPhasesPutTheBeamOnANegativeHarmonic()
    {
        SwitchState[] falling = [new(0), new(-90), new(-180), new(-270)];

        Figures figures = Analysis.Measure(SteppedDesigns.Of(falling, elements: 8, aimDeg: 0));

        Assert.Equal((-1, 3), (figures.MainHarmonic, figures.HighestSidebandHarmonic));
    }

    [Theory]
    [InlineData(0, 0, null)]
    [InlineData(0, 0, -20.0)]
    [InlineData(3, 3, null)]
    [InlineData(2, 7, -25.0)]
    public void HarmonicsAndPowersAreThoseOfTheSimulatedSwitches(int riseTicks, int fallTicks, double? leakageDb)
    {
        var response = new SwitchResponse
        {
            Rise = (double)riseTicks / ClockTicks,
            Fall = (double)fallTicks / ClockTicks,
            LeakageDb = leakageDb,
        };
        Design design = RandomDesign(seed: riseTicks + fallTicks).On(new Hardware { Switch = response });
        Complex[][] passed = [.. design.Elements.Select(element => Simulate(element, response))];

        foreach (double angleDeg in new[] { -70, 0, 33.3 })
        {
            Complex[] field = FieldOver(design, passed, double.SinPi(angleDeg / 180));
            for (int m = -4; m <= 4; m++)
            {
                Complex computed = new HarmonicPattern(design, m).ComplexFieldAt(angleDeg);
                Assert.Equal(0, (Harmonic(field, m) - computed).Magnitude, 1e-5);
            }
        }

        var patterns = new ExactPatterns(design, mainHarmonic: 1);
        (double total, double onMain) = RadiatedPowers(design, passed);
        double through = design
            .Elements.Zip(passed, (e, gains) => e.Amplitude * e.Amplitude * gains.Average(Power))
            .Sum();
        Assert.Equal(1, patterns.Power.Total / total, 1e-4);
        Assert.Equal(100 * (1 - (onMain / total)), patterns.LossPercent, 2e-3);
        Assert.Equal(100 * through / design.FedPower, patterns.SwitchEfficiencyPercent, 2e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.04)]
    public void TheHighestUnwantedHarmonicIsThatOfAPlainScan(double rise)
    {
        Design design = RandomDesign(seed: 5).On(new Hardware { Switch = new SwitchResponse { Rise = rise } });
        int[] beams = [-2, -1, 0, 1, 3];

        SidebandPeak found = new ExactPatterns(design, mainHarmonic: 1).HighestOf(HarmonicRun.AllBut(beams));

        int highest = Enumerable.Range(-60, 121).Except(beams).MaxBy(m => Peak(design, m));
        Assert.Equal(highest, found.Harmonic);
        Assert.Equal(Peak(design, highest), found.Field, 1e-9);
    }

    private static double Peak(Design design, int harmonic) => new HarmonicPattern(design, harmonic).HighestField();

    private static double Power(Complex value) => value.Magnitude * value.Magnitude;

    /// <summary>Four pulses on the clock, of which one state comes twice. Some touch, and some last no time.</summary>
    private static Design RandomDesign(int seed)
    {
        var random = new Random(seed);
        SwitchState[] states = [new(0), new(100, LevelDb: -2), new(0), new(230, LevelDb: -0.5)];
        return new Design([.. PlainModel.Random(seed, count: 9).Elements.Select(WithRandomPulses)]);

        Element WithRandomPulses(Element element)
        {
            int[] edges = [.. Enumerable.Range(0, 8).Select(_ => 2 * random.Next(ClockTicks / 2)).Order()];
            SwitchPulse[] pulses = [.. states.Select(PulseOf)];
            return element.WithPulses(pulses).Delayed((double)random.Next(ClockTicks) / ClockTicks);

            SwitchPulse PulseOf(SwitchState state, int k) =>
                new((double)edges[2 * k] / ClockTicks, (double)(edges[(2 * k) + 1] - edges[2 * k]) / ClockTicks, state);
        }
    }

    /// <summary>What one switch passes at the middle of each sample.</summary>
    private static Complex[] Simulate(Element element, SwitchResponse response)
    {
        double leakage = response.LeakageDb is { } levelDb ? Math.Pow(10, levelDb / 20) : 0;
        SwitchState[] paths = [.. element.Pulses.Select(pulse => pulse.State).Distinct()];
        var commanded = new Complex[Samples];
        for (int i = 0; i < Samples; i++)
        {
            double time = (i + 0.5) / Samples;
            SwitchState? chosen = element.Pulses.FirstOrDefault(p => (time - p.Start + 1) % 1 < p.Duration)?.State;
            foreach (SwitchState path in paths)
                commanded[i] += SteppedDesigns.GainOf(path) * (path == chosen ? 1 : leakage);
        }

        // A straight ramp at each change is the mean of the command over the last ramp's length.
        int ramp = (int)Math.Round(Math.Max(response.Rise, response.Fall) * Samples);
        if (ramp == 0)
            return commanded;

        var passed = new Complex[Samples];
        for (int i = 0; i < Samples; i++)
        {
            for (int back = 0; back <= ramp; back++)
                passed[i] += commanded[(i - back + Samples) % Samples] * (back % ramp == 0 ? 0.5 : 1) / ramp;
        }

        return passed;
    }

    private static Complex[] FieldOver(Design design, Complex[][] passed, double u)
    {
        var field = new Complex[Samples];
        foreach ((int n, Element element) in design.Elements.Index())
        {
            Complex steering = PlainModel.Steering(element, u);
            for (int i = 0; i < Samples; i++)
                field[i] += steering * passed[n][i];
        }

        return field;
    }

    private static Complex Harmonic(Complex[] samples, int m)
    {
        Complex sum = 0;
        for (int i = 0; i < Samples; i++)
            sum += samples[i] * Complex.FromPolarCoordinates(1, -Math.Tau * m * (i + 0.5) / Samples);
        return sum / Samples;
    }

    /// <summary>The mean over the sphere of the power in all harmonics, and of that in harmonic 1.</summary>
    private static (double Total, double OnMain) RadiatedPowers(Design design, Complex[][] passed)
    {
        const int Directions = 1000;
        Complex[] mains = [.. passed.Select(samples => Harmonic(samples, 1))];
        double total = 0;
        double onMain = 0;
        for (int k = 0; k < Directions; k++)
        {
            double u = -1 + (((2.0 * k) + 1) / Directions);
            IEnumerable<Complex> terms = design.Elements.Zip(mains, (e, main) => PlainModel.Steering(e, u) * main);
            total += FieldOver(design, passed, u).Average(Power);
            onMain += Power(terms.Aggregate(Complex.Add));
        }

        return (total / Directions, onMain / Directions);
    }
}
