using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>What all entries of a codebook share: each element's position, amplitude, phase and subarray.</summary>
/// <param name="source">The design that they are taken from.</param>
internal sealed class StaticWeights(Design source)
{
    /// <summary>Whether a spec leaves any of them to the solver.</summary>
    public static bool AreFreeIn(ArraySpec array) =>
        HasFreePositions(array) || HasFreeAmplitudes(array) || HasFreePhases(array) || array.Subarrays > 1;

    /// <summary>The number, from 1, of the first element in which a design differs; null if none does.</summary>
    public int? FirstDifferenceIn(Design design)
    {
        IReadOnlyList<Element> own = source.Elements;
        IReadOnlyList<Element> other = design.Elements;
        for (int n = 0; n < Math.Max(own.Count, other.Count); n++)
        {
            if (n >= own.Count || n >= other.Count || own[n].WithPulses(other[n].Pulses) != other[n])
                return n + 1;
        }

        return null;
    }

    /// <summary>The design with these weights, to the last digit, and another's timing.</summary>
    public Design WithTimingOf(Design timed) =>
        new(source.Elements.Zip(timed.Elements, (own, other) => own.WithPulses(other.Pulses)));

    /// <summary>
    /// The spec with these weights given in place of its free ones. A spec can't give the subarrays, so a search must
    /// keep those itself.
    /// </summary>
    public Spec GivenIn(Spec spec)
    {
        ArraySpec array = spec.Array;
        if (HasFreePositions(array))
            array = array with { PositionsWavelengths = Each(e => e.PositionWavelengths), GapsWavelengths = null };
        if (HasFreeAmplitudes(array))
            array = array with { Amplitudes = Each(e => e.Amplitude), MaxDrr = 1, AttenuatorStepDb = null };
        if (HasFreePhases(array))
            array = array with { PhasesDeg = Each(e => e.PhaseDeg), FreePhases = false, PhaseBits = null };

        // The amplitudes' ratio is settled. If the goal was that alone, the margin is what is left to raise.
        GoalTerm[] goal = [.. spec.Goal.Where(term => term.Figure != GoalFigure.Drr)];
        return spec with { Array = array, Goal = goal, MaximizesMargin = spec.MaximizesMargin || spec.Goal.Count > 0 };
    }

    private static bool HasFreePositions(ArraySpec array) => !array.GapRange.IsFixed;

    private static bool HasFreeAmplitudes(ArraySpec array) => array.MaxDrr > 1;

    /// <summary>With steps, the solver also chooses which way to round a phase that only steers.</summary>
    private static bool HasFreePhases(ArraySpec array) => array.FreePhases || array.PhaseBits is not null;

    private double[] Each(Func<Element, double> value) => [.. source.Elements.Select(value)];
}
