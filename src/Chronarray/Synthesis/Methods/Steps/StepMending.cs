using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>One quick way onto the steps, for callers that make many searches and can afford little for each.</summary>
internal static class StepMending
{
    private const int MendingMoves = 1000;

    /// <summary>
    /// A design on the task's steps near a continuous one, and the work that it took. Without steps it is that design.
    /// </summary>
    public static (Design Design, double Work) OntoSteps(
        Design continuous,
        DesignTask task,
        bool ofGoal,
        RandomStream random,
        Budget budget
    )
    {
        if (Quantizer.Of(task) is not { } quantizer)
            return (continuous, 0);
        if (quantizer.Stepped.Length == 0)
            return (quantizer.Rounded(continuous), 0);

        var rounding = new ProgressiveRounding(task, ofGoal, new Verdict(continuous, task));
        Design rounded = rounding.Run(random, budget);

        // The last roundings may break a limit, which a few steps can often mend.
        long began = budget.Used;
        Design mended = new StepAnnealer(task, ofGoal, rounded, random).Run(MendingMoves, budget);
        return (mended, rounding.Work + (rounding.MoveWork * (budget.Used - began)));
    }
}
