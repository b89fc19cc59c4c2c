using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// One subproblem of the ε-constraint method: a descent that improves one figure while the others stay within limits.
/// </summary>
/// <param name="Axis">The figure to improve.</param>
/// <param name="Limits">The most that each other figure may cost.</param>
/// <param name="From">The point to start from; null for a fresh start.</param>
/// <param name="IsPerturbed">Whether that start is first knocked out of its basin.</param>
internal sealed record Subproblem(int Axis, double[] Limits, MeasuredDesign? From, bool IsPerturbed = false)
{
    /// <summary>A level is aimed this far under the floor, so that it surely counts as the floor.</summary>
    private const double UnderFloorDb = 0.002;

    /// <summary>What setting up and measuring cost, in smooth evaluations.</summary>
    private const double OverheadEvaluations = 100;

    /// <summary>
    /// With more variables, a sharp norm from a neighbour gives more hypervolume for the work than the exact polish
    /// does.
    /// </summary>
    private const int MostPolishedVariables = 80;

    /// <summary>The polish is brief, since later subproblems start from this one's end.</summary>
    private const int PolishIterations = 45;
    private const double PolishToleranceDb = 0.01;
    private const int MostFinalStages = 3;

    /// <summary>Whether it starts on the front as it is, so that the soft stages would only lead it away.</summary>
    private bool IsWarm => From is not null && !IsPerturbed;

    /// <summary>
    /// Returns the design where the descent ends, and the work that it took, in the units of <see cref="WorkModel"/>.
    /// </summary>
    public (Design Design, double Work) Descend(FrontProblem problem, RandomStream random, Budget budget)
    {
        DesignTask task = Restated(problem);
        var plan = SearchPlan.ForGoal(new VariableLayout(task));
        Candidate candidate = Start(problem, plan.Layout, random);
        double work = DescendContinuous(plan, candidate, budget);
        (Design design, double stepWork) = StepMending.OntoSteps(
            plan.Layout.ToDesign(candidate),
            task,
            ofGoal: true,
            random,
            budget
        );
        return (design, work + stepWork);
    }

    private Candidate Start(FrontProblem problem, VariableLayout layout, RandomStream random)
    {
        if (From is null)
            return RandomCandidates.Draw(layout, random, isPlain: false);

        Candidate candidate = layout.ToCandidate(From.Design);
        layout.Windows.Fit(candidate.X, width => From.Costs[Array.IndexOf(problem.Measurands, width)]);
        return IsPerturbed ? RandomCandidates.Perturb(layout, candidate, random) : candidate;
    }

    /// <summary>Returns the work that it took.</summary>
    private double DescendContinuous(SearchPlan plan, Candidate candidate, Budget budget)
    {
        var effort = new SearchEffort(plan);
        if (plan.Layout.Box.Count == 0)
        {
            budget.TrySpend();
            return effort.Total;
        }

        var search = new LocalSearch(plan);
        foreach (NormStage stage in RoughStages(effort))
            search.Smooth(candidate, stage, budget);

        long afterRough = budget.Used;

        bool polishes = effort.Polishes && plan.Layout.Box.Count <= MostPolishedVariables;
        foreach (NormStage stage in SharpStages(effort, polishes))
            search.Smooth(candidate, stage, budget);
        NormStage last = effort.Last with { Iterations = effort.Last.Iterations / 4 };
        if (!polishes)
            search.Settle(candidate, last, last.Iterations, MostFinalStages, budget);
        long afterSharp = budget.Used;

        if (polishes)
            search.Polish(candidate, PolishIterations, PolishToleranceDb, budget, thorough: true);

        WorkModel work = effort.Work;
        return (work.Smooth * (OverheadEvaluations + afterRough))
            + (work.Sharp * (afterSharp - afterRough))
            + (work.Polish * (budget.Used - afterSharp))
            + work.ExtraOf(search);
    }

    /// <summary>A perturbed start skips the softest stages, which would smooth the perturbation away.</summary>
    private NormStage[] RoughStages(SearchEffort effort)
    {
        if (IsWarm)
            return [];
        return IsPerturbed ? effort.Rough[^2..] : effort.Rough;
    }

    /// <summary>The polish takes the place of the sharpest stage.</summary>
    private NormStage[] SharpStages(SearchEffort effort, bool polishes)
    {
        if (polishes)
            return IsWarm ? [] : effort.Sharp[..^1];
        return IsWarm ? effort.Sharp[^1..] : effort.Sharp;
    }

    /// <summary>The task with these limits, and a goal on the one figure.</summary>
    private DesignTask Restated(FrontProblem problem)
    {
        DesignTask task = problem.Task;
        for (int axis = 0; axis < Limits.Length; axis++)
        {
            Measurand measurand = problem.Measurands[axis];
            if (axis != Axis)
                task = task.WithLimit(measurand, measurand.Figure.Sign * Limits[axis]);
        }

        // A limit in dB on the figure that is being improved would only repeat the goal's rows.
        Measurand improved = problem.Measurands[Axis];
        Figure figure = improved.Figure;
        task = task.WithLimit(improved, figure.IsInDb ? null : figure.Sign * problem.Reference[Axis]);
        bool hasFloor = figure is { IsLevel: true, HigherIsBetter: false };
        return task.WithGoal([new CostTerm([improved], Target: hasFloor ? problem.FloorDb - UnderFloorDb : null)]);
    }
}
