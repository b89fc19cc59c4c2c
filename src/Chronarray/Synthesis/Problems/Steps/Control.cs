using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A candidate with its elements' positions, on which the steps of its phases depend.</summary>
internal readonly record struct PlacedCandidate(Candidate Candidate, RealBuffer Positions)
{
    public RealBuffer X => Candidate.X;
}

/// <summary>
/// One thing that the hardware sets on each element, perhaps only in steps: its amplitude, duration, start or phase.
/// </summary>
internal abstract class Control(VariableRun run, bool isStepped)
{
    /// <summary>A value this near a step, in steps, is on it.</summary>
    protected const double OnStep = 1e-7;

    public VariableRun Run => run;

    public bool IsStepped => isStepped;

    /// <summary>The usual size of a random move, where it has no steps.</summary>
    protected virtual double NudgeSize => 0.04;

    /// <summary>A random change to a variable that has no steps, of about a size or less.</summary>
    public static void Nudge(VariableRun run, RealBuffer x, int item, double size, RandomStream random) =>
        run.Set(x, item, run.Get(x, item) + (size * random.LogBetween(0.05, 1) * random.Normal()));

    /// <summary>The variable's value so many steps from its nearest, or as far as it can go.</summary>
    public abstract double StepFrom(PlacedCandidate at, int element, int steps);

    /// <summary>The nearest unbroken stretch of allowed values.</summary>
    public virtual Interval CellOf(PlacedCandidate at, int element) => Interval.Exactly(StepFrom(at, element, 0));

    /// <summary>
    /// To the nearest allowed value, as a share of the step there, so that coarse and fine controls compare.
    /// </summary>
    public virtual double DistanceToStep(PlacedCandidate at, int element)
    {
        double nearest = StepFrom(at, element, 0);
        double offset = run.Get(at.X, element) - nearest;
        if (Math.Abs(offset) < 1e-12)
            return 0;
        return Math.Abs(offset) / Math.Max(Math.Abs(NextToward(at, element, offset) - nearest), Math.Abs(offset));
    }

    /// <summary>Moves the variable by one step, or by a little where it has none.</summary>
    public virtual void MoveAtRandom(PlacedCandidate at, int element, RandomStream random)
    {
        if (isStepped)
            run.Set(at.X, element, StepFrom(at, element, RandomSign(random)));
        else
            Nudge(run, at.X, element, NudgeSize, random);
    }

    protected static int RandomSign(RandomStream random) => random.Chance(0.5) ? 1 : -1;

    /// <summary>The allowed value after the nearest, on the side of an offset from that.</summary>
    protected virtual double NextToward(PlacedCandidate at, int element, double offset) =>
        StepFrom(at, element, Math.Sign(offset));
}
