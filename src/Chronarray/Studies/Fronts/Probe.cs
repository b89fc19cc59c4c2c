using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis;
using Chronarray.Synthesis.Auto;
using Chronarray.Synthesis.Search;
using Chronarray.Synthesis.Steps;

namespace Chronarray.Studies.Fronts;

/// <summary>One descent of the sweep: it improves one figure while the others stay within limits.</summary>
/// <param name="Axis">The figure to improve.</param>
/// <param name="Limits">The most that each other figure may cost.</param>
/// <param name="From">The point to start from; null for a fresh start.</param>
/// <param name="Kicked">Whether that start is first knocked out of its basin.</param>
internal sealed record Probe(int Axis, double[] Limits, Measured? From, bool Kicked = false)
{
    /// <summary>Directivity has no limit in a spec, so a steep cost past its target stands in.</summary>
    private const double TargetWeight = 30;

    /// <summary>A level is aimed this far under the floor, so that it surely counts as the floor.</summary>
    private const double UnderFloorDb = 0.002;

    /// <summary>What setting up and measuring cost, in smooth evaluations.</summary>
    private const double OverheadEvaluations = 100;

    /// <summary>With more variables, a sharp norm from a neighbour gives more hypervolume for the work than the exact polish does.</summary>
    private const int MostPolishedVariables = 80;

    /// <summary>The polish is brief, since later probes start from this one's end.</summary>
    private const int PolishIterations = 45;

    private const int MendingMoves = 1000;
    private const int MostRepeats = 3;
    private const double PolishToleranceDb = 0.01;

    /// <summary>Returns the design where the descent ends, and the work that it took, in the units of <see cref="Effort"/>.</summary>
    public (Design Design, double Work) Descend(FrontProblem problem, RandomStream random, Budget budget)
    {
        Spec spec = Restated(problem);
        (Design design, double work) = DescendContinuous(problem, new Encoding(spec), random, budget);
        if (Ladder.Of(spec) is not { } ladder)
            return (design, work);
        if (ladder.Dials.Length == 0)
            return (ladder.Rounded(design), work);
        var dive = new Dive(spec, ofGoal: true, new Verdict(design, spec));
        design = dive.Run(random, budget);
        // The last roundings may break a limit, which a few steps can often mend.
        long dived = budget.Used;
        design = new StepAnnealer(spec, ofGoal: true, design, random).Run(MendingMoves, budget);
        return (design, work + dive.Work + (dive.MoveWork * (budget.Used - dived)));
    }

    private (Design Design, double Work) DescendContinuous(FrontProblem problem, Encoding encoding, RandomStream random, Budget budget)
    {
        var plan = new SearchPlan(encoding, Aim.GoalOf(encoding.Spec));
        var effort = new Effort(plan, long.MaxValue);
        Candidate candidate = From is null ? new Starts(encoding).Draw(random, plain: false) : encoding.ToCandidate(From.Design);
        if (From is not null && encoding.Widths.Any())
            encoding.Widths.First().Run.Set(candidate.X, 0, BeamAngles.HalfWidthU(problem.Figures[Axis].Term.BeamsIn(problem.Spec)[0], From.Costs[Axis]));
        if (Kicked)
            candidate = new Kicks(encoding).Kick(candidate, random);
        if (encoding.Box.Count == 0)
        {
            budget.TrySpend();
            return (encoding.ToDesign(candidate), effort.Total);
        }
        var descender = new Descender(plan);
        bool polishes = encoding.Box.Count <= MostPolishedVariables, isWarm = From is not null && !Kicked;
        foreach (Stage stage in isWarm ? [] : Kicked ? effort.Rough[^2..] : effort.Rough)
            descender.Smooth(candidate, stage, budget);
        long roughUsed = budget.Used;
        Stage[] sharp = polishes ? (isWarm ? [] : effort.Sharp[..^1]) : isWarm ? effort.Sharp[^1..] : effort.Sharp;
        foreach (Stage stage in sharp)
            descender.Smooth(candidate, stage, budget);
        // A penalty stops short of its limit, so a last stage must bring the design inside.
        for (int repeat = 0; !polishes && repeat < MostRepeats && (repeat == 0 || candidate.Standing.Violation > 0); repeat++)
            descender.Smooth(candidate, effort.Last with { Iterations = effort.Last.Iterations / 4 }, budget, thorough: true);
        long smoothUsed = budget.Used;
        if (polishes)
            descender.Polish(candidate, PolishIterations, PolishToleranceDb, budget, thorough: true);
        double work = (effort.SmoothWork * (OverheadEvaluations + roughUsed)) + (effort.SharpWork * (smoothUsed - roughUsed))
            + (effort.PolishWork * (budget.Used - smoothUsed)) + (effort.PivotWork * descender.Pivots);
        return (encoding.ToDesign(candidate), work);
    }

    /// <summary>The spec with these limits, and a goal on the one figure.</summary>
    private Spec Restated(FrontProblem problem)
    {
        Spec spec = problem.Spec;
        List<GoalTerm> goal = [];
        for (int axis = 0; axis < Limits.Length; axis++)
        {
            FrontFigure figure = problem.Figures[axis];
            bool floored = figure.IsLevel && !figure.Term.HigherIsBetter;
            if (axis == Axis)
            {
                goal.Add(figure.Term with { Target = floored ? problem.FloorDb - UnderFloorDb : null });
                // A limit on the level that is being improved would only repeat the goal's rows.
                spec = figure.Limited(spec, figure.IsLevel ? null : problem.Reference[axis]);
            }
            else if (figure.HasALimit)
            {
                spec = figure.Limited(spec, figure.Sign * Limits[axis]);
            }
            else
            {
                goal.Add(figure.Term with { Target = figure.Sign * Limits[axis], Weight = TargetWeight });
            }
        }
        return spec with { Goal = goal };
    }
}
