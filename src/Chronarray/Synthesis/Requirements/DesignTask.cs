using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// A spec compiled to lists: what the patterns must do, and what to improve while they do. The judge, every search, the
/// tolerance study and the charts read these lists, and go back to the spec only for the hardware and the beams' aims.
/// </summary>
internal sealed class DesignTask
{
    /// <summary>A pencil beam peaks within this share of its half-power width from its aim.</summary>
    public const double MostAimError = 0.1;

    /// <summary>A difference beam's two lobes are more than this apart in phase.</summary>
    public const double LeastLobePhaseDeg = 90;

    /// <summary>The default goal values margin up to this much. More is seldom worth its cost in gain.</summary>
    public const double EnoughMarginDb = 3;

    private DesignTask(
        Spec spec,
        IReadOnlyList<Requirement> stated,
        IReadOnlyList<CostTerm> goal,
        bool creditsMargin = false
    )
    {
        CreditsMargin = creditsMargin;
        Spec = spec;
        Stated = stated;
        Goal = goal;
        Beams = [.. spec.AllBeams.Select(WithStatedLimits)];
        Requirements = [.. stated.Where(limit => !limit.IsHard), .. HardLimits()];
        HasLimits = stated.Any(limit => !limit.IsHard);
    }

    public Spec Spec { get; }

    /// <summary>The limits that were asked for, without the rules that every beam obeys.</summary>
    public IReadOnlyList<Requirement> Stated { get; }

    /// <summary>
    /// Every limit on the patterns and powers: those in dB in the spec's order, then the hard ones beam by beam.
    /// </summary>
    public IReadOnlyList<Requirement> Requirements { get; }

    /// <summary>
    /// The terms whose sum is lowered while the limits hold. With none, the smallest margin is raised.
    /// </summary>
    public IReadOnlyList<CostTerm> Goal { get; }

    /// <summary>Whether each dB of margin, up to <see cref="EnoughMarginDb"/>, comes off the goal's cost.</summary>
    public bool CreditsMargin { get; }

    /// <summary>The places among <see cref="Beams"/> of those that the power is meant for.</summary>
    public IEnumerable<int> WantedBeams => Enumerable.Range(0, Beams.Count).Skip(Spec.CarrierIsWanted ? 0 : 1);

    /// <summary>The gain of the weakest of those.</summary>
    public CostTerm WeakestGain => new([.. WantedBeams.Select(beam => OfBeam(Figure.ArrayGain, beam))]);

    /// <summary>The carrier and the other beams, with this task's limits.</summary>
    public IReadOnlyList<BeamSpec> Beams { get; }

    /// <summary>Whether any limit is in dB, so that there is a margin.</summary>
    public bool HasLimits { get; }

    /// <summary>The goal or, where there is neither one nor a margin to raise, the least loss.</summary>
    public IReadOnlyList<CostTerm> GoalOrLeastLoss => Goal.Count > 0 || HasLimits ? Goal : [CostTerm.LeastLoss];

    /// <summary>Compiles a valid spec.</summary>
    public static DesignTask Of(Spec spec) =>
        new(spec, [.. StatedIn(spec)], [.. spec.Goal.Select(term => CostTerm.Of(term, spec))]);

    /// <summary>
    /// The same, but a spec that states no goal gets the default one, whose cost is the score negated.
    /// </summary>
    public static DesignTask WithDefaultGoal(Spec spec)
    {
        DesignTask task = Of(spec);
        return spec.Goal.Count > 0 || spec.MaximizesMargin
            ? task
            : new DesignTask(spec, task.Stated, [task.WeakestGain], creditsMargin: true);
    }

    /// <summary>
    /// What a margin earns in the score. Without a limit there is nothing to break, which is as good as enough.
    /// </summary>
    public static double CreditFor(double? marginDb) => Math.Min(marginDb ?? EnoughMarginDb, EnoughMarginDb);

    public Measurand OfBeam(Figure figure, int beam) => Measurand.OfBeam(figure, beam, Beams[beam]);

    /// <summary>The tightest limit that was asked for on a measurand, if any.</summary>
    public double? LimitOn(Measurand measurand)
    {
        Requirement? tightest = null;
        foreach (Requirement limit in Stated)
        {
            if (limit.Measurand.Covers(measurand) && (tightest is null || tightest.Margin(limit.Limit) > 0))
                tightest = limit;
        }

        return tightest?.Limit;
    }

    public DesignTask WithGoal(IReadOnlyList<CostTerm> goal) => new(Spec, Stated, goal);

    /// <summary>The same limits and goal on other hardware, or with other aims or masks.</summary>
    public DesignTask WithSpec(Spec spec) => new(spec, Stated, Goal, CreditsMargin);

    public DesignTask WithLimits(Func<Requirement, Requirement> change) =>
        new(Spec, [.. Stated.Select(change)], Goal, CreditsMargin);

    /// <summary>
    /// The task with its limit on one measurand replaced, or for null removed. A limit of the hardware is never
    /// removed.
    /// </summary>
    public DesignTask WithLimit(Measurand measurand, double? limit)
    {
        if (measurand.Figure.LimitHardware is { } limitHardware)
            return limit is null ? this : WithSpec(limitHardware(Spec, limit.Value));

        List<Requirement> stated = [.. Stated.Where(other => other.Measurand != measurand)];
        if (limit is not null)
            stated.Add(new Requirement(measurand, limit.Value));
        return new DesignTask(Spec, stated, Goal, CreditsMargin);
    }

    private static IEnumerable<Requirement> StatedIn(Spec spec)
    {
        foreach ((int index, BeamSpec beam) in spec.AllBeams.Index())
        {
            (Figure Figure, double? Limit)[] limits =
            [
                (Figure.Sidelobes, beam.SllDb),
                (Figure.Depth, beam.DepthDb),
                (Figure.BeamLevel, beam.LevelDb),
                (Figure.ArrayGain, beam.ArrayGainDb),
                (Figure.NullWidth, beam.FnbwDeg),
                (Figure.HalfPowerWidth, beam.HpbwDeg),
                (Figure.Ripple, beam.RippleDb),
            ];
            foreach ((Figure figure, double? limit) in limits)
            {
                if (limit is not null)
                    yield return new Requirement(Measurand.OfBeam(figure, index, beam), limit.Value);
            }
        }

        foreach (SidebandSpec run in spec.Sidebands)
        {
            yield return new Requirement(
                new Measurand(Figure.SidebandLevel, run.First, run.Subarray) { LastHarmonic = run.Last },
                run.LevelDb
            );
        }

        if (spec.Spurious is { } spurious)
            yield return new Requirement(Measurand.Spurious(spec), spurious.LevelDb);

        foreach (NullSpec sector in spec.Nulls)
        {
            var edges = new Interval(sector.FromDeg, sector.ToDeg);
            yield return new Requirement(
                new Measurand(Figure.SectorLevel, sector.Harmonic, sector.Subarray)
                {
                    SectorDeg = edges,
                    Patch = sector.Patch,
                },
                sector.LevelDb
            );
        }

        if (spec.Switching.MaxLossPercent is { } lossPercent)
            yield return new Requirement(new Measurand(Figure.SidebandLoss), lossPercent);
    }

    private BeamSpec WithStatedLimits(BeamSpec beam, int index) =>
        beam with
        {
            SllDb = LimitOn(Measurand.OfBeam(Figure.Sidelobes, index, beam)),
            LevelDb = LimitOn(Measurand.OfBeam(Figure.BeamLevel, index, beam)),
            ArrayGainDb = LimitOn(Measurand.OfBeam(Figure.ArrayGain, index, beam)),
            FnbwDeg = LimitOn(Measurand.OfBeam(Figure.NullWidth, index, beam)),
            HpbwDeg = LimitOn(Measurand.OfBeam(Figure.HalfPowerWidth, index, beam)),
            RippleDb = LimitOn(Measurand.OfBeam(Figure.Ripple, index, beam)) ?? beam.RippleDb,
            DepthDb = LimitOn(Measurand.OfBeam(Figure.Depth, index, beam)),
        };

    private IEnumerable<Requirement> HardLimits()
    {
        Requirement[] stated = [.. Stated.Where(limit => limit.IsHard)];
        for (int beam = 0; beam < Beams.Count; beam++)
        {
            foreach (Requirement limit in stated)
            {
                if (limit.Figure.Scope == FigureScope.Beam && limit.Measurand.Beam == beam)
                    yield return limit;
            }

            if (Spec.View != ArrayView.Disc && Beams[beam].SkirtDeg is { } skirtDeg)
                yield return new Requirement(OfBeam(Figure.NullWidth, beam), skirtDeg) { IsSkirtRule = true };
            yield return Beams[beam].Shape switch
            {
                null => new Requirement(OfBeam(Figure.AimError, beam), MostAimError),
                DifferenceShape => new Requirement(OfBeam(Figure.LobePhase, beam), LeastLobePhaseDeg),
                _ => new Requirement(OfBeam(Figure.Overshoot, beam), Beams[beam].RippleDb!.Value),
            };
        }

        foreach (Requirement limit in stated.Where(limit => limit.Figure.Scope != FigureScope.Beam))
            yield return limit;
    }
}
