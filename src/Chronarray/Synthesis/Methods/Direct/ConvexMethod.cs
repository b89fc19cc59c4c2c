using Chronarray.Antennas;
using Chronarray.Optimization.Cones;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Two stages of sequential convex programs: the carrier's weights and durations, then the instants.</summary>
internal sealed class ConvexMethod : IMethod
{
    /// <summary>Each step factors a dense matrix of this size.</summary>
    private const int MostElements = 3000;

    private static readonly MethodSetting U1 = new(
        "u1_db",
        null,
        new(-200, 0),
        "The carrier's sidelobes are lowered to this and no further; -200 lowers them all the way. Default: 0.1 dB under its sll_db."
    );
    private static readonly MethodSetting U3 = new(
        "u3_db",
        null,
        new(-200, 0),
        "The cap outside each beam, relative to the carrier. Default: the beam's level_db + sll_db."
    );
    private static readonly MethodSetting Trust = new(
        "trust",
        1 / Math.Tau,
        new(0.002, 1),
        "The largest δ, which is twice an instant's change in one step."
    );
    private static readonly MethodSetting Rounds = new(
        "taper_rounds",
        3,
        new(1, 100),
        "The most rounds of stage one.",
        IsWhole: true
    );
    private static readonly MethodSetting Steps = new(
        "instant_steps",
        40,
        new(0, 1000),
        "The most cone programs of stage two.",
        IsWhole: true
    );
    private static readonly MethodSetting WeightsFirst = new(
        "weights_first",
        0,
        new(0, 1),
        "1 solves for the amplitudes before the durations.",
        IsWhole: true
    );
    private static readonly MethodSetting Density = new(
        "samples_per_lobe",
        8,
        new(2, 64),
        "The least number of constrained directions to a sidelobe; the carrier, whose first lobes are narrow, gets twice as many."
    );

    public string Name => "convex";

    public string Summary =>
        "Alternating convex programs for weights and durations, then linearised cone programs for the instants.";

    public string Source =>
        "A two-stage convex method for multibeam time-modulated arrays, International Journal of Antennas and Propagation";

    public IReadOnlyList<MethodSetting> Settings => [U1, U3, Trust, Rounds, Steps, WeightsFirst, Density];

    public void Check(Spec spec, SynthesisOptions options)
    {
        bool shapesSidebands =
            spec.Beams.Count + spec.Sidebands.Count + spec.Nulls.Count(sector => sector.Harmonic != 0) > 0;
        string? obstacle = DirectMethods.Obstacle(spec, options)
            ?? (
                spec.Array.Subarrays > 1
                || spec.Carrier.Subarray is not null
                || spec.Nulls.Any(sector => sector.Subarray is not null)
                    ? "dealing elements to subarrays is not convex"
                : spec.Array.Elements is < 2 or > MostElements
                    ? $"it takes 2 to {MostElements} elements, since its time grows with their cube"
                : spec.AllBeams.Any(beam => (beam.FnbwDeg ?? beam.HpbwDeg) is not null)
                    ? "its widths are masks, and a true null or half-power width is not convex. Give mainlobe_deg in place of fnbw_deg and hpbw_deg"
                : spec.Carrier is not { MainlobeDeg: not null, SllDb: not null }
                    ? "stage one needs the carrier's mainlobe_deg and sll_db"
                : spec.Switching.MaxLossPercent is not null ? "sideband loss is not convex in the durations"
                : spec.Beams.Any(beam => beam.Harmonic == 0) ? "it shapes one carrier beam only"
                : shapesSidebands && spec.Switching.Scheme != SwitchingScheme.Shifted
                    ? "it shapes sidebands by moving the pulses, which needs the shifted scheme"
                : spec.Beams.Any(beam =>
                    beam.SllDb is not null && (beam.MainlobeDeg is null || OutsideDb(beam, options) is null)
                )
                    ? "a beam's sidelobes are capped outside its mainlobe_deg at level_db + sll_db. Give those keys, or set u3_db"
                : null
            );
        DirectMethods.RefuseIf(obstacle, this);
    }

    public Finding Search(SearchJob job)
    {
        Spec spec = job.Spec;
        IReadOnlyDictionary<string, double> settings = job.Options.Settings;
        var layout = new VariableLayout(DesignTask.Of(spec));
        var plan = SearchPlan.ForMargin(layout);
        ConeGrid Grid(double factor) =>
            new(layout.Elements, spec.Array.GapRange.Min, factor * Density.In(settings)!.Value);
        ArrayState array = layout.NewArray(layout.NewCandidate());
        var taper = new TaperStage(plan, Grid(2), (spec.Carrier.SllDb - U1.In(settings)) ?? 0.1);
        List<string> notes = [];
        job.Runner.Run(1, (_, _, budget) =>
        {
            taper.Run(array, (int)Rounds.In(settings)!, WeightsFirst.In(settings) == 1, budget);
            notes.Add($"Stage one took {taper.Rounds} rounds: {Tally(taper.Solutions)}.");
            job.Progress.Report(0.2);
            for (int n = 0; n < array.Count; n++)
                array.Waveform.Pulses.Centre[n] = array.Waveform.Pulses.Duration[n] / 2;
            var instants = new InstantStage(plan, Grid(1), array, beam => OutsideDb(beam, job.Options));
            instants.Run((int)Steps.In(settings)!, Trust.In(settings)!.Value, budget, share =>
                job.Progress.Report(0.2 + (0.8 * share))
            );
            if (instants.Solutions.Count > 0)
            {
                notes.Add(
                    $"Stage two: {Tally(instants.Solutions)}"
                        + (
                            instants.OvershootDb > 0.01
                                ? Invariant($"; its caps are still exceeded by {instants.OvershootDb:F2} dB.")
                                : "."
                        )
                );
            }
        });
        Candidate candidate = layout.NewCandidate();
        for (int n = 0; n < array.Count; n++)
        {
            layout.Amplitudes.Attenuation.Set(candidate.X, n, 1 - array.Amplitude[n]);
            layout.Pulses.Duration.Set(candidate.X, n, array.Waveform.Pulses.Duration[n]);
            layout.Pulses.SetCentre(candidate.X, n, array.Waveform.Pulses.Centre[n]);
        }

        var verdict = new Verdict(layout.ToDesign(candidate), spec);
        return new Finding(verdict, []) { Notes = notes, Bound = CarrierBounds.Beside(verdict, job.Runner) };
    }

    private static double? OutsideDb(BeamSpec beam, SynthesisOptions options) =>
        U3.In(options.Settings) ?? (beam.LevelDb + beam.SllDb);

    private static string Tally(List<ConeSolution> solutions) =>
        $"{solutions.Count} cone programs"
        + string.Concat(
            solutions
                .CountBy(solution => solution.Status)
                .Select(count =>
                    $", {count.Value} {(count.Key == ConeStatus.AlmostSolved ? "almost solved" : count.Key.ToString().ToLowerInvariant())}"
                )
        );
}
