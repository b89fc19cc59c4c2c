using Chronarray.Antennas;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Two stages of sequential convex programs: the carrier's weights and durations, then the instants.</summary>
internal sealed class ConvexMethod : IMethod
{
    /// <summary>Each step factors a dense matrix of this size.</summary>
    private const int MostElements = 3000;

    /// <summary>
    /// Without u1, stage one aims this far under the carrier's limit, for the tops between its samples.
    /// </summary>
    private const double UsualMarginDb = 0.1;

    /// <summary>Stage two's caps count as met if they are exceeded by no more than this.</summary>
    private const double NegligibleExcessDb = 0.01;

    /// <summary>The share of the progress bar that stage one fills.</summary>
    private const double TaperShare = 0.2;

    private static readonly MethodSetting U1 = MethodSetting.Number(
        "u1_db",
        null,
        Units.FloorDb,
        0,
        "The carrier's sidelobes are lowered to this and no further; -200 lowers them all the way. "
            + "Default: just under its sll_db."
    );
    private static readonly MethodSetting U3 = MethodSetting.Number(
        "u3_db",
        null,
        Units.FloorDb,
        0,
        "The cap outside each beam, relative to the carrier. Default: the beam's level_db + sll_db."
    );
    private static readonly MethodSetting Trust = MethodSetting.Number(
        "trust",
        1 / Math.Tau,
        0.002,
        1,
        "The largest δ, which is twice an instant's change in one step."
    );
    private static readonly MethodSetting Rounds = MethodSetting.Count(
        "taper_rounds",
        3,
        1,
        100,
        "The most rounds of stage one."
    );
    private static readonly MethodSetting Steps = MethodSetting.Count(
        "instant_steps",
        40,
        0,
        1000,
        "The most cone programs of stage two."
    );
    private static readonly MethodSetting WeightsFirst = MethodSetting.Switch(
        "weights_first",
        false,
        "1 solves for the amplitudes before the durations."
    );
    private static readonly MethodSetting Density = MethodSetting.Number(
        "samples_per_lobe",
        8,
        2,
        64,
        "The least number of constrained directions to a sidelobe; "
            + "the carrier, whose first lobes are narrow, gets twice as many."
    );

    public string Name => "convex";

    public string Summary =>
        "Alternating convex programs for weights and durations, then linearised cone programs for the instants.";

    public string Source =>
        "A two-stage convex method for multibeam time-modulated arrays, "
        + "International Journal of Antennas and Propagation";

    public IReadOnlyList<MethodSetting> Settings => [U1, U3, Trust, Rounds, Steps, WeightsFirst, Density];

    public void Check(Spec spec, SynthesisOptions options) =>
        DirectMethods.RefuseIf(DirectMethods.Obstacle(spec, options) ?? Obstacle(spec, options), this);

    public Finding Search(SearchJob job)
    {
        var layout = new VariableLayout(DesignTask.Of(job.Spec));
        var plan = SearchPlan.ForMargin(layout);
        ArrayState array = layout.NewArray(layout.NewCandidate());
        List<string> notes = [];
        List<StageCurve> curves = [];
        job.Runner.Run(1, (_, _, budget) =>
        {
            TaperStage taper = SolveTaper(job, plan, array, budget);
            InstantStage instants = SolveInstants(job, plan, array, budget);
            curves.AddRange([taper.Curve, .. instants.Curves()]);
            notes.Add(Describe(taper));
            if (instants.Solutions.Count > 0)
                notes.Add(Describe(instants));
        });

        var verdict = new Verdict(ToDesign(array, layout), job.Spec);
        return new Finding(verdict, [])
        {
            Notes = notes,
            Stages = curves,
            Bound = CarrierBounds.Beside(verdict, job.Runner),
        };
    }

    private static string? Obstacle(Spec spec, SynthesisOptions options)
    {
        bool namesSubarray = spec.Carrier.Subarray is not null || spec.Nulls.Any(sector => sector.Subarray is not null);
        if (spec.Array.Subarrays > 1 || namesSubarray)
            return "dealing elements to subarrays is not convex";
        if (spec.Array.Elements is < 2 or > MostElements)
            return $"it takes 2 to {MostElements} elements, since its time grows with their cube";
        if (spec.AllBeams.Any(beam => (beam.FnbwDeg ?? beam.HpbwDeg) is not null))
        {
            return "its widths are masks, and a true null or half-power width is not convex. "
                + "Give mainlobe_deg in place of fnbw_deg and hpbw_deg";
        }

        if (spec.Carrier is not { MainlobeDeg: not null, SllDb: not null })
            return "stage one needs the carrier's mainlobe_deg and sll_db";
        if (spec.Switching.MaxLossPercent is not null)
            return "sideband loss is not convex in the durations";
        if (spec.Beams.Any(beam => beam.Harmonic == 0))
            return "it shapes one carrier beam only";

        bool shapesSidebands =
            spec.Beams.Count + spec.Sidebands.Count > 0 || spec.Nulls.Any(sector => sector.Harmonic != 0);
        if (shapesSidebands && spec.Switching.Scheme != SwitchingScheme.Shifted)
            return "it shapes sidebands by moving the pulses, which needs the shifted scheme";

        IEnumerable<BeamSpec> capped = spec.Beams.Where(beam => beam.SllDb is not null);
        if (capped.Any(beam => beam.MainlobeDeg is null || OutsideDb(beam, options) is null))
        {
            return "a beam's sidelobes are capped outside its mainlobe_deg at level_db + sll_db. "
                + "Give those keys, or set u3_db";
        }

        return null;
    }

    private static TaperStage SolveTaper(SearchJob job, SearchPlan plan, ArrayState array, Budget budget)
    {
        IReadOnlyDictionary<string, double> settings = job.Options.Settings;
        double aimedMarginDb = (job.Spec.Carrier.SllDb - U1.In(settings)) ?? UsualMarginDb;
        DesignTask carrierAlone = CarrierCapsOf(job.Spec);
        var stage = new TaperStage(plan, GridOf(job, densityFactor: 2), aimedMarginDb, () =>
            new Verdict(ToDesign(array, plan.Layout), carrierAlone)
        )
        {
            Helpers = job.Runner.Workforce,
        };
        stage.Run(array, (int)Rounds.In(settings)!, WeightsFirst.In(settings) == 1, budget);
        job.Progress.Report(TaperShare);
        return stage;
    }

    /// <summary>The task with only the limits that stage one imposes.</summary>
    private static DesignTask CarrierCapsOf(Spec spec) =>
        DesignTask.Of(
            spec with
            {
                Carrier = spec.Carrier with { ArrayGainDb = null },
                Beams = [],
                Sidebands = [],
                Nulls = [.. spec.Nulls.Where(sector => sector.Harmonic == 0)],
                MaximizesMargin = true,
            }
        );

    private static InstantStage SolveInstants(SearchJob job, SearchPlan plan, ArrayState array, Budget budget)
    {
        // Every pulse starts at 0.
        for (int n = 0; n < array.Count; n++)
            array.Waveform.Pulses[0].Centre[n] = array.Waveform.Pulses[0].Duration[n] / 2;

        IReadOnlyDictionary<string, double> settings = job.Options.Settings;
        var stage = new InstantStage(plan, GridOf(job, densityFactor: 1), array, beam => OutsideDb(beam, job.Options))
        {
            Helpers = job.Runner.Workforce,
        };
        stage.Run((int)Steps.In(settings)!, Trust.In(settings)!.Value, budget, share =>
            job.Progress.Report(double.Lerp(TaperShare, 1, share))
        );
        return stage;
    }

    private static ConeGrid GridOf(SearchJob job, double densityFactor) =>
        new(
            job.Spec.Array.Elements,
            job.Spec.Array.GapRange.Min,
            densityFactor * Density.In(job.Options.Settings)!.Value
        );

    private static double? OutsideDb(BeamSpec beam, SynthesisOptions options) =>
        U3.In(options.Settings) ?? (beam.LevelDb + beam.SllDb);

    private static Design ToDesign(ArrayState array, VariableLayout layout)
    {
        Candidate candidate = layout.NewCandidate();
        for (int n = 0; n < array.Count; n++)
        {
            layout.Amplitudes.Attenuation.Set(candidate.X, n, 1 - array.Amplitude[n]);
            layout.Pulses.Duration.Set(candidate.X, n, array.Waveform.Pulses[0].Duration[n]);
            layout.Pulses.SetCentre(candidate.X, n, array.Waveform.Pulses[0].Centre[n]);
        }

        return layout.ToDesign(candidate);
    }

    private static string Describe(TaperStage stage) =>
        $"Stage one took {stage.Rounds} rounds: {Tally(stage.Solutions)}.";

    private static string Describe(InstantStage stage)
    {
        string excess = Invariant($"; its caps are still exceeded by {stage.OvershootDb:F2} dB");
        return $"Stage two: {Tally(stage.Solutions)}{(stage.OvershootDb > NegligibleExcessDb ? excess : "")}.";
    }

    private static string Tally(List<ConeSolution> solutions)
    {
        IEnumerable<string> counts = solutions
            .CountBy(solution => solution.Status)
            .Select(count => $", {count.Value} {InWords(count.Key)}");
        return $"{solutions.Count} cone programs{string.Concat(counts)}";
    }

    private static string InWords(ConeStatus status) =>
        status == ConeStatus.AlmostSolved ? "almost solved" : status.ToString().ToLowerInvariant();
}
