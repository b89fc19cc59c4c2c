using Chronarray.Antennas;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;

namespace Chronarray.Tests.Synthesis;

/// <summary>Searching, judging and disproving specs with sequences.</summary>
public sealed class SequenceSearchTests
{
    private const string Main = ";[main];harmonic=1;angle_deg=20;mainlobe_deg=45;sll_db=-12";
    private const string FourPhases = "[array];elements=8;[switching];sequence='4_phase_off'";

    [Fact]
    public void TheMostGainFromEightPhasesIsThatOfEqualSteps()
    {
        Spec spec = Specs.Of(
            "[array];elements=8;[switching];sequence='8_phase';[main];harmonic=1;angle_deg=-30;"
                + "[goal];maximize='array_gain_db'"
        );

        Assessment found = Specs.Solve(spec, new SynthesisOptions { Evaluations = 5000 }).Assessment;

        Assert.Equal(10 * Math.Log10(8 * 0.94964), found.Beams[0].ArrayGainDb, 0.005);
        Assert.Equal(-7, found.SpuriousHarmonic);
        Assert.Equal(-16.90, found.SpuriousDb, 0.1);
    }

    [Theory]
    [InlineData("'4_phase'", 1)]
    [InlineData("'4_phase'", -1)]
    [InlineData("'3_phase_off'", -1)]
    [InlineData("'4_phase'", 2)]
    [InlineData("[0,180,90,270]", 1)]
    public void TheCeilingOnAHarmonicIsWhatTheOrderOfTheStatesAllows(string sequence, int harmonic)
    {
        Spec spec = Specs.Of(
            $"[array];elements=2;[switching];sequence={sequence};[main];harmonic={harmonic};"
                + "[goal];maximize='array_gain_db'"
        );

        Design best = Specs.Solve(spec, new SynthesisOptions { Evaluations = 4000 }).Design;

        double reached = new HarmonicPattern(best, harmonic).HighestField() / 2;
        Assert.InRange(spec.Switching.Cycle.LargestCoefficient(harmonic) - reached, -1e-6, 0.003);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("de")]
    public void ATimeOffTooShortForEveryGapGoesIntoOne(string method)
    {
        Spec spec = Specs.Of(
            "[array];elements=3;[switching];sequence='3_phase_off';min_gap=0.13;durations=[0.75,0.75,0.75];"
                + "[main];harmonic=1"
        );

        Design found = Specs.Solve(spec, new SynthesisOptions { Method = method, Evaluations = 1000 }).Design;

        Assert.All(found.Elements, element =>
            Assert.Equal(0.25, Timeline.StaysOf(element).Single(stay => stay.State.IsOff).Duration, 1e-8)
        );
    }

    [Theory]
    [InlineData("auto", "sequence='4_phase_off'")]
    [InlineData("auto", "sequence='4_phase'")]
    [InlineData("auto", "sequence='bipolar_off';pulses=2")]
    [InlineData("de", "sequence='4_phase_off'")]
    [InlineData("cma-es", "sequence='iq'")]
    public void EveryStayIsOnTheClockAndLongEnough(string method, string switching)
    {
        const int Ticks = 40;
        Spec spec = Specs.Of(
            $"[array];elements=8;[switching];{switching};clock_ticks={Ticks};min_pulse=0.075;min_gap=0.05{Main}"
        );

        SynthesisResult result = Specs.Solve(spec, new SynthesisOptions { Method = method, Evaluations = 6000 });

        Assert.DoesNotContain(result.Assessment.Broken, broken => broken.Requirement is null);
        foreach (Element element in result.Design.Elements)
        {
            IEnumerable<double> edges = element.Pulses.SelectMany(pulse => new[] { pulse.Start, pulse.Duration });
            Assert.All(edges, time => Assert.Equal(Math.Round(time * Ticks), time * Ticks, 1e-6));

            // Null stands for off. Two periods hold every stay whole, but for the first and the last.
            SwitchState?[] states = [.. Enumerable.Range(0, 2 * Ticks).Select(tick => StateAt(element, tick))];
            int[] changes = [.. Enumerable.Range(1, states.Length - 1).Where(t => states[t] != states[t - 1])];
            foreach ((int from, int to) in changes.Zip(changes.Skip(1)))
                Assert.True(to - from >= (states[from] is null ? 2 : 3), $"A stay lasts from tick {from} to {to}.");
        }

        static SwitchState? StateAt(Element element, int tick) =>
            element
                .Pulses.FirstOrDefault(pulse => (((tick + 0.5) / Ticks) - pulse.Start + 1) % 1 < pulse.Duration)
                ?.State;
    }

    [Theory]
    [InlineData("sequence='4_phase_off'", null)]
    [InlineData("sequence='4_phase'", "sequence")]
    [InlineData("sequence='3_phase_off'", "sequence")]
    [InlineData("sequence=[0,'off',180,'off',90,'off',270,'off']", "sequence")]
    [InlineData("sequence='4_phase_off';clock_ticks=8", "clock_ticks")]
    [InlineData("sequence='4_phase_off';min_pulse=0.21", "min_pulse")]
    [InlineData("sequence='4_phase_off';min_gap=0.06", "min_gap")]
    [InlineData("sequence='4_phase_off';duration=[0,0.15]", "duration")]
    public void TheJudgeNamesWhatTheHardwareCannotDo(string switching, string? broken)
    {
        Design design = SteppedDesigns.Of(Sequences.Phases(4), elements: 8, aimDeg: 0, share: 0.8);
        Spec spec = Specs.Of($"[array];elements=8;[switching];{switching};[main];harmonic=1");

        IEnumerable<string> names = Judge.Assess(design, spec).Broken.Select(limit => limit.Name);

        Assert.Equal(broken, names.SingleOrDefault());
    }

    [Theory]
    [InlineData("[0,'off']")]
    [InlineData("'bipolar_off'")]
    [InlineData("[45,225]")]
    public void RealStatesAreProvedToMakeAMirrorBeam(string sequence)
    {
        Spec spec = Specs.Of($"[array];elements=8;[switching];sequence={sequence}{Main};[spurious];level_db=-3");

        Impossibility proof = Assert.Single(Feasibility.Disprove(spec));

        Assert.Equal(0, proof.NearestPossible);
        Assert.Contains("-20°", proof.Message);
        Assert.Contains("4_phase_off", proof.Message);

        // The proof is true of what a search finds.
        Design found = Specs.Solve(spec, new SynthesisOptions { Evaluations = 500 }).Design;
        Assert.Equal(new HarmonicPattern(found, 1).FieldAt(20), new HarmonicPattern(found, -1).FieldAt(-20), 1e-9);
    }

    [Theory]
    [InlineData("[switching];sequence='3_phase'")]
    [InlineData("free_phases=true;[switching];sequence='bipolar'")]
    [InlineData("[switching];sequence='bipolar';[[beam]];harmonic=-1;angle_deg=-20")]
    public void NothingIsProvedWhereTheImageCanGoOrIsWanted(string hardware) =>
        Assert.Empty(Feasibility.Disprove(Specs.Of($"[array];elements=8;{hardware}{Main};[spurious];level_db=-3")));

    [Fact]
    public void ASidebandCapOnTheMainBeamIsProvedImpossible()
    {
        Spec spec = Specs.Of($"{FourPhases}{Main};[[sideband]];harmonic=1;through='all';level_db=-20");

        Assert.Contains("[spurious]", Assert.Single(Feasibility.Disprove(spec)).Message);
    }

    [Fact]
    public void EveryMethodMakesTheSequenceOrRefusesIt()
    {
        Spec spec = Specs.Of(FourPhases + Main);
        List<string> solved = [];
        foreach (string method in Methods.All.Select(method => method.Name))
        {
            try
            {
                SynthesisResult result = Specs.Solve(spec, new SynthesisOptions { Method = method, Evaluations = 400 });
                Assert.DoesNotContain(result.Assessment.Broken, broken => broken.Requirement is null);
                Assert.Equal(4, result.Design.Elements[0].Pulses.Count);
                solved.Add(method);
            }
            catch (InputException refusal)
            {
                Assert.Contains(method, refusal.Message);
            }
        }

        Assert.Superset(new HashSet<string> { "auto", "de", "cma-es", "pso" }, solved.ToHashSet());
        Assert.DoesNotContain("convex", solved);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("nsga2")]
    public void AFrontTradesTheSpuriousLevelForGain(string method)
    {
        Spec spec = Specs.Of("[array];elements=6;[switching];sequence='4_phase_off';[main];harmonic=1;angle_deg=20");
        var options = new FrontOptions { Method = method, Evaluations = 10_000 };
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        Front front = FrontSearch.Run(spec, ["spurious_db", "array_gain_db"], options, cancellation);

        Assert.True(front.Points.Count > 2);
        double mostGainDb = 10 * Math.Log10(6 * 8 / (Math.PI * Math.PI));
        foreach (FrontPoint point in front.Points)
        {
            Assessment exact = Judge.Assess(point.Design, spec);
            Assert.True(exact.Holds);
            Assert.Equal(exact.SpuriousDb, point.Values[0], 1e-9);
            Assert.InRange(point.Values[1], exact.Beams[0].ArrayGainDb - 1e-9, mostGainDb + 1e-9);
        }
    }

    [Theory]
    [InlineData("sbl_db")]
    [InlineData("level_db")]
    public void AFrontOverTheMainBeamsOwnLevelIsRefused(string figure)
    {
        Spec spec = Specs.Of(FourPhases + Main);

        var refusal = Assert.Throws<InputException>(() => new FrontProblem(spec, ["sll_db", figure], floorDb: -80));

        Assert.Contains("spurious_db", refusal.Message);
    }
}
