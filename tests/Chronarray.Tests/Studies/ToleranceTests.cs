using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Studies;

/// <summary>Means are held to four of their standard errors.</summary>
public class ToleranceTests
{
    private const int Count = 16;

    private static readonly ToleranceOptions EveryError = new()
    {
        AmplitudeDb = 0.5,
        PhaseDeg = 4,
        PositionWavelengths = 0.01,
        Timing = 0.005,
        FailurePercent = 2,
        Trials = 40,
    };

    [Theory]
    [InlineData(1, 0, 0, 0)]
    [InlineData(0, 10, 0, 0)]
    [InlineData(0, 0, 0.04, 0)]
    [InlineData(0, 0, 0, 10)]
    [InlineData(1, 10, 0.04, 10)]
    public void MeanPowerIsTheWeakenedPatternPlusTheErrorFloor(
        double amplitudeDb,
        double phaseDeg,
        double position,
        double failurePercent
    )
    {
        var errors = new ToleranceOptions
        {
            AmplitudeDb = amplitudeDb,
            PhaseDeg = phaseDeg,
            PositionWavelengths = position,
            FailurePercent = failurePercent,
        };
        Design design = Uniform();
        HarmonicPattern[] built =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(trial => new HarmonicPattern(BuiltArray.Draw(design, errors, trial).Design, 0)),
        ];

        // The beam's peak, and a null at 30°. An amplitude is log-normal.
        foreach ((double angleDeg, double arrayFactor) in new[] { (0.0, Count), (30.0, 0.0) })
        {
            double nepers2 = Math.Pow(amplitudeDb * Math.Log(10) / 20, 2),
                alive = 1 - (failurePercent / 100);
            double radians2 =
                Math.Pow(double.DegreesToRadians(phaseDeg), 2)
                + Math.Pow(Math.Tau * position * double.SinPi(angleDeg / 180), 2);
            double coherent = alive * alive * Math.Exp(nepers2 - radians2),
                total = alive * Math.Exp(2 * nepers2);
            AssertMean(
                (coherent * arrayFactor * arrayFactor) + (Count * (total - coherent)),
                built.Select(pattern => Math.Pow(pattern.FieldAt(angleDeg), 2))
            );
        }
    }

    [Fact]
    public void TimingErrorsFillANullOfTheFirstSideband()
    {
        const double Timing = 0.01,
            Duration = 0.3;
        Design design = Uniform(Duration);

        // Each edge is a phasor of length 1/2π, whose phase errs by 2π times its timing.
        double floor = Count * 2 * (1 - Math.Exp(-Math.Pow(Math.Tau * Timing, 2))) / (Math.Tau * Math.Tau);
        AssertMean(
            floor,
            Enumerable
                .Range(0, 2000)
                .Select(trial =>
                    Math.Pow(
                        new HarmonicPattern(
                            BuiltArray.Draw(design, new ToleranceOptions { Timing = Timing }, trial).Design,
                            1
                        ).FieldAt(30),
                        2
                    )
                )
        );
    }

    [Fact]
    public void ASwitchThatStaysClosedHasNoEdgesToErr() =>
        Assert.Equal(
            0,
            Figure(
                    Run(Uniform(Math.BitDecrement(1)), null, new ToleranceOptions { Timing = 0.01, Trials = 3 }),
                    "sideband_loss_percent"
                )
                .Percentile(100),
            1e-9
        );

    [Fact]
    public void TheBandInANullIsRayleigh()
    {
        const double PhaseDeg = 2;
        PatternBand band = Run(Uniform(), null, new ToleranceOptions { PhaseDeg = PhaseDeg }).Bands[0];
        int at30 = band.AnglesDeg.ToList().IndexOf(30);
        double floor = Math.Pow(double.DegreesToRadians(PhaseDeg), 2) / Count;

        Assert.Equal(10 * Math.Log10(-floor * Math.Log(0.95)), band.LowDb[at30], 2.5);
        Assert.Equal(10 * Math.Log10(-floor * Math.Log(0.5)), band.MedianDb[at30], 0.8);
        Assert.Equal(10 * Math.Log10(-floor * Math.Log(0.05)), band.HighDb[at30], 0.8);
        Assert.True(band.NominalDb[at30] < -120);
    }

    [Fact]
    public void FailuresAreBinomialAndOnlyWholeArraysKeepANull()
    {
        const double Chance = 0.05;
        Spec spec = SpecFile.Parse(
            "[array]\nelements = 16\n[[null]]\nfrom_deg = 7.1807558\nto_deg = 7.1807558\nlevel_db = -60"
        );
        ToleranceResult result = Run(
            Uniform(),
            spec,
            new ToleranceOptions { FailurePercent = 100 * Chance, Trials = 2000 }
        );

        double probability = Math.Pow(1 - Chance, Count),
            whole = probability;
        for (int dead = 0; dead < 4; dead++)
        {
            AssertMean(probability, result.Outcomes.Select(outcome => outcome.FailedElements == dead ? 1.0 : 0));
            probability *= (Count - dead) * Chance / ((dead + 1) * (1 - Chance));
        }

        // The first null also survives two failures half the array apart.
        AssertMean(
            whole * (1 + (Count / 2 * Math.Pow(Chance / (1 - Chance), 2))),
            result.Outcomes.Select(outcome => outcome.Meets ? 1.0 : 0)
        );
        Assert.Equal(100 - (result.WorstLimit!.Failures / 20.0), result.YieldPercent!.Value, 1e-9);
        Assert.All(result.Outcomes.Index(), trial =>
        {
            Assert.Equal(
                20 * Math.Log10(1 - (trial.Item.FailedElements / (double)Count)),
                Figure(result, "peak_change_db").Values[trial.Index],
                1e-6
            );
            Assert.Equal(
                10 * Math.Log10(Count - trial.Item.FailedElements),
                Figure(result, "directivity_dbi").Values[trial.Index],
                1e-6
            );
        });
    }

    /// <summary>From scipy.stats.binomtest(passes, trials).proportion_ci(method="wilson").</summary>
    [Theory]
    [InlineData(81, 263, 25.5289, 36.6210)]
    [InlineData(0, 20, 0, 16.1125)]
    [InlineData(1, 29, 0.6113, 17.1755)]
    public void TheIntervalIsWilsons(int passes, int trials, double low, double high)
    {
        Assert.Equal(low, ToleranceResult.WilsonPercent(passes, trials).Min, 1e-3);
        Assert.Equal(high, ToleranceResult.WilsonPercent(passes, trials).Max, 1e-3);
    }

    [Fact]
    public void PercentilesInterpolateAndSkipMissingValues()
    {
        var spread = new Spread("x", "", 0, [4, double.NaN, 1, 2, 10]);

        Assert.Equal([1, 1.75, 3, 10], new double[] { 0, 25, 50, 100 }.Select(spread.Percentile));
    }

    [Fact]
    public void EachTrialOnRealHardwareIsJudgedAsItsOwnDesignWouldBe()
    {
        Spec spec = RealSpec();
        Design design = Uniform(0.7).On(spec.Hardware);
        ToleranceResult result = Run(design, spec, EveryError);

        for (int trial = 0; trial < result.Trials; trial++)
        {
            Assessment judged = Judge.Assess(BuiltArray.Draw(design, EveryError, trial).Design, spec);
            Assert.Equal(judged.Figures.SllDb!.Value, Figure(result, "sll_db").Values[trial], 1e-6);
            Assert.Equal(
                judged.Figures.SidebandLossPercent,
                Figure(result, "sideband_loss_percent").Values[trial],
                1e-6
            );
            Assert.Equal(
                judged.MarginDb >= 0
                    && !judged.Broken.Any(broken => broken.Name.StartsWith("harmonic", StringComparison.Ordinal)),
                result.Outcomes[trial].Meets
            );
        }
        Assert.InRange(result.Passes, 1, result.Trials - 1);
        Assert.NotEqual(
            Analysis.Measure(Uniform(0.7)).SidebandLossPercent,
            Figure(result, "sideband_loss_percent").Nominal,
            0.5
        );
    }

    [Fact]
    public void AnElementThatPassesItsNeighbourKeepsItsPattern()
    {
        double[] angles = [.. Enumerable.Range(-3, 7).Select(k => 30.0 * k)],
            gains = [1, 0.1];
        var hardware = new Hardware
        {
            Pattern = ElementPattern.Embedded(angles, gains.Select(gain => angles.Select(_ => new Complex(gain, 0)))),
        };
        Design design = new Design([
            new Element { PositionWavelengths = 0 },
            new Element { PositionWavelengths = 0.01, Amplitude = 0.5 },
        ]).On(hardware);

        Assert.All(
            Run(design, null, new ToleranceOptions { PositionWavelengths = 0.1, Trials = 20 })
                .Figures.Single(figure => figure.Name == "peak_change_db")
                .Values,
            change => Assert.Equal(0, change, 1e-4)
        );
    }

    [Fact]
    public void ThreadsChangeNothingAndTheSeedDoes()
    {
        string Text(int threads, long seed)
        {
            ToleranceResult result = Run(Uniform(0.7), RealSpec(), EveryError with { Threads = threads, Seed = seed });
            return ToleranceFile.TrialsToCsv(result) + ToleranceFile.BandsToCsv(result);
        }

        Assert.Equal(Text(1, 1), Text(4, 1));
        Assert.NotEqual(Text(1, 1), Text(1, 2));
    }

    [Fact]
    public void ACancelledRunIsTheStartOfTheWholeOne()
    {
        using var stop = new CancellationTokenSource();
        ToleranceResult cut = Tolerance.Run(
            Uniform(0.7),
            null,
            EveryError with
            {
                Threads = 1,
                Progress = new StopAtHalf(stop),
            },
            stop.Token
        );
        ToleranceResult half = Run(Uniform(0.7), null, EveryError with { Trials = EveryError.Trials / 2 });

        Assert.Equal(
            ToleranceFile.TrialsToCsv(half) + ToleranceFile.BandsToCsv(half),
            ToleranceFile.TrialsToCsv(cut) + ToleranceFile.BandsToCsv(cut)
        );
        Assert.Contains("\"interrupted\"", ToleranceFile.ToJson(cut));
    }

    [Fact]
    public void ADeadArrayMeetsNoSpec()
    {
        ToleranceResult result = Run(
            Uniform(0.7),
            RealSpec(),
            new ToleranceOptions { FailurePercent = 100, Trials = 3 }
        );

        Assert.Equal((3, 0.0), (result.SilentTrials, result.YieldPercent));
        Assert.True(double.IsNaN(Figure(result, "sll_db").Percentile(50)));
        Assert.DoesNotContain("NaN", ToleranceFile.ToJson(result) + ToleranceFile.BandsToCsv(result));
        Chronarray.Reports.Pages.Report report = Chronarray.Reports.Pages.StudyReports.Of(result, holds: false);
        Assert.DoesNotContain(
            "NaN",
            string.Concat(
                report
                    .Sections.SelectMany(section => section.Tables)
                    .SelectMany(table => table.Rows)
                    .SelectMany(row => row.Cells)
            )
        );
        Chronarray.Reports.Pages.HtmlReport.Write(report, Stream.Null);
    }

    [Fact]
    public void ImpossibleOptionsAreRefused() =>
        Assert.All(
            new ToleranceOptions[]
            {
                new() { PhaseDeg = double.NaN },
                new() { AmplitudeDb = -1 },
                new() { Timing = 1 },
                new() { Trials = 0 },
                new() { Trials = int.MaxValue },
                new() { Threads = 0 },
            },
            options => Assert.Throws<InputException>(() => Run(Uniform(), null, options))
        );

    private static ToleranceResult Run(Design design, Spec? spec, ToleranceOptions options) =>
        Tolerance.Run(design, spec, options, TestContext.Current.CancellationToken);

    private static Design Uniform(double duration = 1) =>
        new(Enumerable.Range(0, Count).Select(n => new Element { PositionWavelengths = n / 2.0, Duration = duration }));

    private static Spec RealSpec() =>
        SpecFile.Parse(
            """
            [array]
            elements = 16
            [switching]
            rise = 0.05
            fall = 0.03
            leakage_db = -25
            [element]
            pattern = "cosine"
            [carrier]
            fnbw_deg = 14.5
            sll_db = -12.7
            [[sideband]]
            harmonic = 1
            level_db = -5
            """
        );

    private static Spread Figure(ToleranceResult result, string name) =>
        result.Figures.Single(figure => figure.Name == name);

    private static void AssertMean(double expected, IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        double mean = values.Average(),
            standardError = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean))) / values.Length;
        Assert.Equal(expected, mean, (4 * standardError) + 1e-6);
    }

    private sealed class StopAtHalf(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value >= 0.5)
                stop.Cancel();
        }
    }
}
