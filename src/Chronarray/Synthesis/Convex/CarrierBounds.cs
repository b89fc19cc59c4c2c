using Chronarray.Antennas;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Convex;

/// <summary>The largest margin that any weights could give the carrier's limits. Each bound relaxes the spec, so none errs low.</summary>
internal static class CarrierBounds
{
    /// <summary>A design this near Dolph's bound leaves a cone program nothing to add.</summary>
    private const double TightDb = 0.02;

    /// <summary>The program costs N³. Past the first size it is solved only where Dolph's bound is blind to something, and past the second never.</summary>
    private const int AlwaysSolvedElements = 256, MostSolvedElements = 1200;

    /// <summary>Dolph's closed form, which holds for any complex weights. For a subarray, or a half-power width alone, it is too loose to tell anything.</summary>
    public static double? ChebyshevMarginDb(Spec spec) =>
        (spec.Carrier.Subarray is not null && spec.Array.Subarrays > 1) || (spec.Carrier.FnbwDeg ?? spec.Carrier.MainlobeDeg) is null || spec.Hardware.Pattern.Kind != ElementKind.Isotropic
            ? null
            : spec.Carrier.SllDb - Feasibility.ChebyshevLimitDb(spec.Array, spec.Carrier);

    /// <summary>The tightest bound known, beside a design; null when there is none, or the design breaks a hard limit.</summary>
    public static CarrierBound? Beside(Verdict design, SearchPlan plan, Runner runner)
    {
        if (design is not { Broken.Count: 0, MarginDb: { } marginDb })
            return null;
        double? chebyshevDb = ChebyshevMarginDb(plan.Encoding.Spec), solvedDb = null;
        if (!(chebyshevDb < marginDb + TightDb) && !runner.IsOver && IsWorthSolving(plan))
            solvedDb = Solve(plan, runner);
        bool solvedIsTighter = solvedDb is not null && !(solvedDb > chebyshevDb - TightDb);
        return (solvedIsTighter ? solvedDb : chebyshevDb) is { } boundDb
            ? new CarrierBound(boundDb, Math.Max(0, boundDb - marginDb), solvedIsTighter ? "a cone program over the allowed weights" : "the Dolph–Chebyshev limit")
            : null;
    }

    /// <summary>The carrier's caps as fixed sectors. Beyond a cap on the null width all is sidelobe; without one, nothing surely is.</summary>
    public static List<CarrierCap> CapsOf(SearchPlan plan)
    {
        BeamSpec carrier = plan.Encoding.Spec.Carrier;
        Numerics.RealBuffer x = plan.Encoding.NewCandidate().X;
        bool Fixed(Cap cap) => cap.MainLobe is not { } flank || (flank is { Variable: null, AimV: 0 } && carrier.FnbwDeg is not null && plan.Encoding.Spec.Beams.All(beam => beam.Harmonic != 0));
        return [.. plan.Caps
            .Where(cap => cap is { Term: Cap.Limits, Channel: (0, 0), Reference: { Channel: (0, 0), V: 0 } } && Fixed(cap) && cap.Outer(x).From <= cap.Outer(x).To)
            .Select(cap => new CarrierCap(new Interval(cap.Outer(x).From, cap.Outer(x).To), cap.LimitDb))];
    }

    private static double LeastWeight(Spec spec) => spec.Switching.DurationRange.Min / (spec.Switching.DurationRange.Max * spec.Array.MaxDrr);

    private static bool IsWorthSolving(SearchPlan plan)
    {
        (Encoding encoding, Spec spec) = (plan.Encoding, plan.Encoding.Spec);
        bool blind = LeastWeight(spec) > 0 || spec.Array.GapRange.Max < 0.5 || spec.Nulls.Any(sector => sector.Harmonic == 0);
        return encoding is { HasRealWeights: true, Moves: false, Elements: > 1 } && spec.Hardware.IsIdeal && spec.Array.PhaseBits is null
            && LeastWeight(spec) < 1 && encoding.Elements <= (blind ? MostSolvedElements : AlwaysSolvedElements);
    }

    private static double? Solve(SearchPlan plan, Runner runner)
    {
        (List<CarrierCap> caps, Spec spec, int count) = (CapsOf(plan), plan.Encoding.Spec, plan.Encoding.Elements);
        if (caps.Count == 0)
            return null;
        var grid = new ConeGrid(count, spec.Array.GapRange.Min, count <= AlwaysSolvedElements ? 32 : 16);
        double? marginDb = null;
        runner.Run(1, (_, _, budget) =>
        {
            ConeSolution solution = ConeSolver.Solve(TaperPrograms.LowestLevel(grid, caps, [.. Enumerable.Repeat(1.0, count)], new Interval(LeastWeight(spec), 1)), 1e-6, budget);
            // A level that is lost in the solver's tolerance bounds nothing.
            if (solution.Status == ConeStatus.Solved && solution.DualCost > 1e-3)
                marginDb = -TaperPrograms.ExcessDb(solution.DualCost, count);
        });
        return marginDb < -Units.FloorDb ? marginDb : null;
    }
}
