using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>A candidate with its elements' positions, on which the steps of its phases depend.</summary>
internal readonly record struct PlacedCandidate(Candidate Candidate, RealBuffer Positions)
{
    public RealBuffer X => Candidate.X;
}

/// <summary>One thing that the hardware sets on each element, perhaps only in steps.</summary>
internal abstract class Control(bool isStepped)
{
    public bool IsStepped => isStepped;

    /// <summary>How many elements have a setting of their own.</summary>
    public abstract int Count { get; }

    /// <summary>Moves an element's setting to its nearest step.</summary>
    public abstract void Snap(PlacedCandidate at, int element);

    /// <summary>Narrows a box so that the setting stays on its nearest step.</summary>
    public abstract void Fix(PlacedCandidate at, int element, Box box);

    /// <summary>
    /// To the nearest allowed value, as a share of the step there, so that coarse and fine controls compare.
    /// </summary>
    public abstract double DistanceToStep(PlacedCandidate at, int element);

    /// <summary>Moves the setting by one step, or by a little where it has none.</summary>
    public abstract void MoveAtRandom(PlacedCandidate at, int element, RandomStream random);

    protected static int RandomSign(RandomStream random) => random.Chance(0.5) ? 1 : -1;
}
