using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;
using Chronarray.Tests.Formats;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Studies;

/// <summary>Errors in switches with several pulses. Means are held to four of their standard errors.</summary>
public sealed class SequenceToleranceTests
{
    private const int Count = 8;

    private static readonly Design FourPhases = SteppedDesigns.Of(Sequences.Phases(4), Count, aimDeg: 20);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 8)]
    public void ErrorsOfTheStatesBringBackTheCarrier(double levelDb, double phaseDeg)
    {
        var errors = new ToleranceOptions { StateLevelDb = levelDb, StatePhaseDeg = phaseDeg };

        // Each of four states is on for a quarter of the period, and its gain has this variance.
        double nepers2 = Math.Pow(levelDb * Math.Log(10) / 20, 2);
        double variance = Math.Exp(2 * nepers2) - Math.Exp(nepers2 - Math.Pow(double.DegreesToRadians(phaseDeg), 2));
        AssertMeanCarrierPower(Count * 4 * variance / 16, FourPhases, errors);
    }

    [Theory]
    [InlineData(1, 4 * 2)]
    [InlineData(0.6, 8 * 1)]
    public void EachEdgeAddsItsStepTimesItsErrorToTheCarrier(double share, double sumOfSquaredSteps)
    {
        // Touching pulses have four edges that each step by √2. Parted ones have eight that step by 1.
        var errors = new ToleranceOptions { Timing = 0.01 };
        Design design = SteppedDesigns.Of(Sequences.Phases(4), Count, aimDeg: 20, share);

        AssertMeanCarrierPower(Count * sumOfSquaredSteps * errors.Timing * errors.Timing, design, errors);
    }

    [Fact]
    public void EvenTheLargestErrorsLeaveNoGapOrOverlapBetweenTouchingPulses()
    {
        var errors = new ToleranceOptions { Timing = ToleranceOptions.MostTiming };

        IEnumerable<Element> built = Built(FourPhases, errors, trials: 200).SelectMany(design => design.Elements);

        Assert.All(built, element => Assert.Equal(1, element.TimeOn, 1e-12));
    }

    [Fact]
    public void PulsesInOneStateShareItsErrors()
    {
        Design twice = SteppedDesigns.Of([.. Sequences.Bipolar, .. Sequences.Bipolar], Count, aimDeg: 0);

        Design built = Built(twice, new ToleranceOptions { StatePhaseDeg = 5 }, trials: 1).Single();

        Assert.All(built.Elements, element => Assert.Equal(element.Pulses[1].State, element.Pulses[3].State));
        Assert.Equal(2 * Count, built.States.Count);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheFiguresAreThoseOfTheMainHarmonic(bool hasSpec)
    {
        Spec? spec = hasSpec
            ? Specs.Of($"[array];elements={Count};[switching];sequence='4_phase';[main];harmonic=1;angle_deg=20")
            : null;

        ToleranceResult result = Run(FourPhases, spec, new ToleranceOptions { StatePhaseDeg = 1, Trials = 20 });

        Assert.Equal(20, Figure("peak_deg").Percentile(50), 0.1);
        Assert.Equal(-20 * Math.Log10(3), Figure("spurious_db").Nominal, 1e-4);
        Assert.Equal([1, -1, 0, -3], result.Bands.Select(band => band.Harmonic));
        Assert.Equal(0, result.Bands[0].MedianDb.Max(), 0.01);
        Assert.Empty(result.BrokenAsDrawn);

        Spread Figure(string name) => result.Figures.Single(figure => figure.Name == name);
    }

    [Fact]
    public void ARecordRepeatsItsErrorsOfStates()
    {
        var errors = new ToleranceOptions
        {
            StateLevelDb = 0.3,
            StatePhaseDeg = 3,
            Trials = 10,
        };
        ToleranceResult first = Run(FourPhases, spec: null, errors);

        ToleranceResult again = ToleranceFile.RepeatBands(ToleranceFile.ToJson(first), "tolerance.json");

        Assert.Equal(ToleranceFile.BandsToCsv(first), ToleranceFile.BandsToCsv(again));
    }

    [Fact]
    public void ARecordWithoutErrorsOfStatesStillOpens()
    {
        string record = File.ReadAllText(FormatVersion1Tests.Fixture("tolerance.json"));

        ToleranceOptions errors = ToleranceFile.RepeatBands(record, "tolerance.json").Options;

        Assert.Equal((3, 0, 0), (errors.PhaseDeg, errors.StateLevelDb, errors.StatePhaseDeg));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void OnOffSwitchesHaveNoErrorsOfStates(int pulses)
    {
        Design design = SteppedDesigns.Of([.. Enumerable.Repeat(SwitchState.On, pulses)], Count, aimDeg: 0, share: 0.5);
        var errors = new ToleranceOptions { StateLevelDb = 1 };

        Assert.Contains("only on or off", Assert.Throws<InputException>(() => Run(design, spec: null, errors)).Message);
    }

    private static ToleranceResult Run(Design design, Spec? spec, ToleranceOptions errors) =>
        Tolerance.Run(design, spec, errors, TestContext.Current.CancellationToken);

    private static IEnumerable<Design> Built(Design design, ToleranceOptions errors, int trials) =>
        Enumerable.Range(0, trials).Select(trial => BuiltArray.Draw(design, errors, trial).Design);

    private static void AssertMeanCarrierPower(double expected, Design design, ToleranceOptions errors)
    {
        IEnumerable<Design> built = Built(design, errors, trials: 1500);
        double[] powers = [.. built.Select(array => Math.Pow(new HarmonicPattern(array, 0).FieldAt(10), 2))];
        double mean = powers.Average();
        double standardError = Math.Sqrt(powers.Average(power => Math.Pow(power - mean, 2)) / powers.Length);
        Assert.Equal(expected, mean, 4 * standardError);
    }
}
