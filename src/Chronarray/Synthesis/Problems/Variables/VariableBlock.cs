using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The choices behind a first guess that several blocks must agree on.</summary>
/// <param name="IsPlain">
/// Whether to keep to the middle of every choice, for a search that can afford few guesses.
/// </param>
/// <param name="GapWavelengths">The mean gap.</param>
/// <param name="Taper">The carrier's weights, from 0 to 1, which amplitudes and durations share out.</param>
internal sealed record StartSketch(bool IsPlain, double GapWavelengths, double[] Taper)
{
    /// <summary>
    /// For each shaped beam, the phase in turns that each element's harmonic should have, beyond U's.
    /// </summary>
    public Dictionary<BeamSpec, double[]> ShapeTurns { get; } = [];
}

/// <summary>A run of variables as the published methods see it: a finite range, in the papers' own units.</summary>
/// <param name="Run">The variables.</param>
/// <param name="PeriodRange">
/// For a quantity that repeats every unit, the part to search; null for the run's own bounds.
/// </param>
/// <param name="IsComplement">Whether the papers' quantity is 1 less the run's.</param>
internal sealed record NaturalRun(VariableRun Run, Interval? PeriodRange = null, bool IsComplement = false);

/// <summary>
/// One kind of variable: its bounds, what it does to the array, the chain rule back, and its random values.
/// </summary>
internal abstract class VariableBlock
{
    protected static readonly Interval Unbounded = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>False when it writes the same to the array for every candidate.</summary>
    public abstract bool Changes { get; }

    public abstract IEnumerable<NaturalRun> NaturalRuns { get; }

    /// <summary>Writes its columns of the array. The positions are written first.</summary>
    public abstract void Decode(RealBuffer x, byte[] ports, ArrayState array);

    /// <summary>Adds the gradient by its variables, given that by the array, which it may overwrite.</summary>
    public abstract void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient);

    /// <summary>Sets its variables as near a design's as their bounds allow. The ports are set already.</summary>
    public abstract void Encode(ArrayState design, Candidate candidate);

    /// <summary>Sets its variables to a first guess. The array holds what the blocks before it have drawn.</summary>
    public abstract void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random);

    /// <summary>Perhaps gives one element a new random value, to knock a candidate out of its basin.</summary>
    public virtual void Redraw(RealBuffer x, int element, RandomStream random) { }

    /// <summary>Exchanges two elements' values, where that makes sense.</summary>
    public virtual void Swap(RealBuffer x, int first, int second) { }

    protected static void SwapIn(VariableRun run, RealBuffer x, int first, int second)
    {
        double firstValue = run.Get(x, first);
        run.Set(x, first, run.Get(x, second));
        run.Set(x, second, firstValue);
    }
}
