using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// A control with one variable on each element: an amplitude, a phase, or a plain pulse's duration or start.
/// </summary>
internal abstract class RunControl(VariableRun run, bool isStepped) : Control(isStepped)
{
    /// <summary>A value this near a step, in steps, is on it.</summary>
    protected const double OnStep = 1e-7;

    public VariableRun Run => run;

    public override int Count => run.Count;

    /// <summary>The usual size of a random move, where it has no steps.</summary>
    protected virtual double NudgeSize => 0.04;

    /// <summary>A random change to a variable that has no steps, of about a size or less.</summary>
    public static void Nudge(VariableRun run, RealBuffer x, int item, double size, RandomStream random) =>
        run.Set(x, item, run.Get(x, item) + (size * random.LogBetween(0.05, 1) * random.Normal()));

    /// <summary>The variable's value so many steps from its nearest, or as far as it can go.</summary>
    public abstract double StepFrom(PlacedCandidate at, int element, int steps);

    /// <summary>The nearest unbroken stretch of allowed values.</summary>
    public virtual Interval CellOf(PlacedCandidate at, int element) => Interval.Exactly(StepFrom(at, element, 0));

    public override void Snap(PlacedCandidate at, int element) => run.Set(at.X, element, StepFrom(at, element, 0));

    public override void Fix(PlacedCandidate at, int element, Box box) =>
        run.Confine(box, at.X, element, CellOf(at, element));

    public override double DistanceToStep(PlacedCandidate at, int element)
    {
        double nearest = StepFrom(at, element, 0);
        double offset = run.Get(at.X, element) - nearest;
        if (Math.Abs(offset) < 1e-12)
            return 0;
        return Math.Abs(offset) / Math.Max(Math.Abs(NextToward(at, element, offset) - nearest), Math.Abs(offset));
    }

    public override void MoveAtRandom(PlacedCandidate at, int element, RandomStream random)
    {
        if (IsStepped)
            run.Set(at.X, element, StepFrom(at, element, RandomSign(random)));
        else
            Nudge(run, at.X, element, NudgeSize, random);
    }

    /// <summary>The allowed value after the nearest, on the side of an offset from that.</summary>
    protected virtual double NextToward(PlacedCandidate at, int element, double offset) =>
        StepFrom(at, element, Math.Sign(offset));
}
