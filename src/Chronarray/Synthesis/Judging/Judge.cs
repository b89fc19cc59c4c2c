using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>Measures a design against a spec, on the continuous patterns.</summary>
public static class Judge
{
    /// <summary>A design's exact figures, each limit's margin, and the hard limits that it breaks.</summary>
    /// <exception cref="InputException">The spec is not valid, or the carrier radiates nothing.</exception>
    public static Assessment Assess(Design design, Spec spec)
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(spec);
        SpecValidator.Validate(spec);
        return Assess(new Verdict(design, spec));
    }

    /// <summary>
    /// The warnings on a design that has no spec. Its carrier is taken to be its beam. With a spec, the warnings are in
    /// the <see cref="Assessment"/>.
    /// </summary>
    /// <exception cref="InputException">The carrier radiates nothing.</exception>
    public static IReadOnlyList<DesignWarning> Review(Design design) => Review(design, Analysis.Measure(design));

    internal static IReadOnlyList<DesignWarning> Review(Design design, Figures figures) =>
        DesignReview.Of(design, figures);

    internal static Assessment Assess(Verdict verdict)
    {
        DesignTask task = verdict.Task;
        Spec spec = task.Spec;
        IEnumerable<int> namedHarmonics = task.Requirements.Select(requirement => requirement.Measurand.Harmonic);
        Figures figures = Analysis.Measure(verdict.Patterns, port => spec.MainBeamOf(port).Aim, namedHarmonics);

        IEnumerable<int> beamSidebands = task
            .Beams.Select(beam => beam.Harmonic)
            .Where(m => m != spec.Main.Harmonic)
            .Distinct();
        double beamPercent = beamSidebands.Sum(m => figures.PowerPercent[m]);
        PowerBudget budget = verdict.IsMeasured ? BudgetOf(verdict) : figures.PowerBudget;

        SidebandPeak spurious = verdict.Patterns.HighestOf(Measurand.Spurious(spec).Run);

        // Only a goal that the spec states is reported as one. The default goal is reported as the score.
        bool hasStatedGoal = spec.Goal.Count > 0;
        return new Assessment(WithoutPencilFigures(figures, spec, subarray: null))
        {
            Limits = verdict.Limits,
            HardLimits = verdict.IsMeasured ? HardLimitsOf(verdict) : [],
            Broken = [.. verdict.Broken, .. HardwareCheck.OfTheSignal(verdict.Design)],
            Beams = verdict.IsMeasured
                ? [.. Enumerable.Range(0, task.Beams.Count).Select(verdict.Figures.BeamWithPower)]
                : [],
            MarginDb = verdict.MarginDb,
            ScoreDb = verdict.ScoreDb,
            GoalValues = hasStatedGoal ? verdict.GoalValues : [],
            GoalCost = hasStatedGoal ? verdict.GoalCost : null,
            BeamPowerPercent = beamPercent,
            WastedPowerPercent = Math.Max(0, figures.SidebandLossPercent - beamPercent),
            PowerBudget = budget,
            SpuriousDb = verdict.Patterns.LevelDb(spurious.Field),
            SpuriousHarmonic = spurious.Harmonic,
            Warnings = DesignReview.Of(verdict, budget),
        };
    }

    /// <summary>
    /// By a pencil's definitions, a flat top has sidelobes at 0 dB and a peak wherever its ripple puts one.
    /// </summary>
    private static Figures WithoutPencilFigures(Figures figures, Spec spec, int? subarray) =>
        figures with
        {
            IsPencil = spec.MainBeamOf(subarray).Shape is null,
            Subarrays = figures.Subarrays.ToDictionary(
                part => part.Key,
                part => WithoutPencilFigures(part.Value, spec, part.Key)
            ),
        };

    private static List<HardLimitResult> HardLimitsOf(Verdict verdict) =>
        [
            .. from limit in verdict.Task.Stated
            where limit.IsHard
            select new HardLimitResult(
                limit,
                LimitWords.Of(limit, verdict.Task.Spec),
                verdict.Figures.ValueOf(limit.Measurand)
            ),
        ];

    private static PowerBudget BudgetOf(Verdict verdict)
    {
        IEnumerable<BeamResult> wanted = verdict.Task.WantedBeams.Select(verdict.Figures.Beam);
        return PowerBudget.Of(verdict.Patterns, [.. wanted.Select(beam => beam.MainLobe)]);
    }
}
