using Chronarray.Antennas;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>
/// The largest margin that any weights could give the carrier's limits. Each bound relaxes the spec, so none errs low.
/// </summary>
internal static class CarrierBounds
{
    /// <summary>A design this near Dolph's bound leaves a cone program nothing to add.</summary>
    private const double TightDb = 0.02;

    /// <summary>
    /// The program costs N³. Past the first size it is solved only for specs with something that Dolph's bound leaves
    /// out: a floor on the weights, close spacing or nulls. Past the second it is never solved.
    /// </summary>
    private const int AlwaysSolvedElements = 256;
    private const int MostSolvedElements = 1200;

    // Fewer samples would only loosen the bound, so a large array gets fewer.
    private const int SamplesPerLobe = 32;
    private const int SamplesPerLobeIfLarge = 16;

    private const double Tolerance = 1e-6;

    /// <summary>A cost below this is lost in the solver's tolerance, and bounds nothing.</summary>
    private const double LeastCost = 1e-3;

    /// <summary>
    /// Dolph's closed form, which holds for any complex weights. For a subarray, or a half-power width alone, it is too
    /// loose to tell anything.
    /// </summary>
    public static double? ChebyshevMarginDb(DesignTask task)
    {
        BeamSpec carrier = task.Beams[0];
        Spec spec = task.Spec;
        bool isOfOneSubarray = carrier.Subarray is not null && spec.Array.Subarrays > 1;
        bool hasWidth = carrier.Shape is null && (carrier.FnbwDeg ?? carrier.MainlobeDeg) is not null;
        if (
            isOfOneSubarray
            || !hasWidth
            || spec.View != ArrayView.Line
            || spec.Hardware.Pattern.Kind != ElementKind.Isotropic
        )
        {
            return null;
        }

        return carrier.SllDb - Feasibility.ChebyshevLimitDb(spec.Array, carrier);
    }

    /// <summary>
    /// The tightest bound known, beside a design; null when there is none, or the design breaks a hard limit.
    /// </summary>
    public static CarrierBound? Beside(Verdict design, Runner runner)
    {
        // The bounds may rest on phases that steer exactly.
        if (
            design is not { Broken.Count: 0, MarginDb: { } marginDb }
            || Quantizer.Of(design.Task) is { RoundsSteering: true }
        )
        {
            return null;
        }

        DesignTask task = design.Task.WithSpec(HardwareStep.RemoveAll(design.Task.Spec)).WithGoal([]);
        double? chebyshevDb = ChebyshevMarginDb(task);
        double? solvedDb = null;
        if (!(chebyshevDb < marginDb + TightDb) && !runner.IsOver && task.Spec.Array.Elements <= MostSolvedElements)
        {
            var plan = SearchPlan.ForMargin(new VariableLayout(task));
            solvedDb = IsWorthSolving(plan) ? Solve(plan, runner) : null;
        }

        bool solvedIsTighter = solvedDb is not null && !(solvedDb > chebyshevDb - TightDb);
        double? tightestDb = solvedIsTighter ? solvedDb : chebyshevDb;
        if (tightestDb is not { } boundDb)
            return null;

        string source = solvedIsTighter ? "a cone program over the allowed weights" : "the Dolph–Chebyshev limit";
        return new CarrierBound(boundDb, Math.Max(0, boundDb - marginDb), source);
    }

    /// <summary>
    /// The carrier's caps as fixed sectors. Everything beyond a cap on the null width is sidelobe. Without such a cap
    /// or a mask, no direction is sure to be, and the sidelobe limit gives no sector.
    /// </summary>
    public static List<CarrierCap> CapsOf(SearchPlan plan)
    {
        IReadOnlyList<BeamSpec> beams = plan.Layout.Task.Beams;
        bool nullWidthIsAMask = beams[0].FnbwDeg is not null && beams.Count(beam => beam.Harmonic == 0) == 1;
        Numerics.RealBuffer x = plan.Layout.NewCandidate().X;
        List<CarrierCap> caps = [];
        foreach (Cap cap in plan.Caps)
        {
            bool isOfCarrier =
                cap is { Member.Group: Membership.Limits, Channel: (0, 0), Reference: { Channel: (0, 0), V: 0 } };
            bool isFixed = cap.MainLobe is null || (nullWidthIsAMask && cap.MainLobe is { IsFixed: true, AimV: 0 });
            if (isOfCarrier && isFixed && cap.Outer(x) is var sectorV && sectorV.Min <= sectorV.Max)
                caps.Add(new CarrierCap(sectorV, cap.Member.Offset));
        }

        return caps;
    }

    private static double LeastWeight(Spec spec) =>
        spec.Switching.DurationRange.Min / (spec.Switching.DurationRange.Max * spec.Array.MaxDrr);

    private static bool IsWorthSolving(SearchPlan plan)
    {
        VariableLayout layout = plan.Layout;
        Spec spec = layout.Spec;
        bool mayBeatDolph =
            LeastWeight(spec) > 0 || spec.Array.GapRange.Max < 0.5 || spec.Nulls.Any(sector => sector.Harmonic == 0);
        return layout is { HasRealWeights: true, Positions.Motion: Motion.None, Elements: > 1 }
            && spec is { View: ArrayView.Line, Hardware.IsIdeal: true, Switching.Cycle.IsPlain: true, Main.Harmonic: 0 }
            && spec.AllBeams.All(beam => beam.Harmonic != 0 || beam.Shape is null)
            && !GivenValues.KeysIn(spec).Any()
            && LeastWeight(spec) < 1
            && layout.Elements <= (mayBeatDolph ? MostSolvedElements : AlwaysSolvedElements);
    }

    private static double? Solve(SearchPlan plan, Runner runner)
    {
        List<CarrierCap> caps = CapsOf(plan);
        Spec spec = plan.Layout.Spec;
        int count = plan.Layout.Elements;
        if (caps.Count == 0)
            return null;
        var grid = new ConeGrid(
            count,
            spec.Array.GapRange.Min,
            count <= AlwaysSolvedElements ? SamplesPerLobe : SamplesPerLobeIfLarge
        );
        double? marginDb = null;
        runner.Run(1, (_, _, budget) =>
        {
            double[] gains = [.. Enumerable.Repeat(1.0, count)];
            ConeProgram program = TaperPrograms.LowestLevel(grid, caps, gains, new Interval(LeastWeight(spec), 1));
            ConeSolution solution = new ConeSolver(program, Tolerance, runner.Workforce).Solve(budget);
            if (solution.Status == ConeStatus.Solved && solution.DualCost > LeastCost)
                marginDb = -TaperPrograms.ExcessDb(solution.DualCost, count);
        });
        return marginDb < -Units.FloorDb ? marginDb : null;
    }
}
