namespace Chronarray.Synthesis;

/// <summary>How sharp and how fine one stage of a smooth descent is.</summary>
/// <param name="Norm">p of the p-norm of fields, a power of two from 4.</param>
/// <param name="SamplesPerLobe">The least density of the grid.</param>
/// <param name="Iterations">The most steps.</param>
internal readonly record struct NormStage(int Norm, double SamplesPerLobe, int Iterations)
{
    /// <summary>A norm this sharp would learn to hide each lobe's top between two samples.</summary>
    private const int LeastNormOnTops = 128;

    private const double NarrowestGate = 0.02;

    /// <summary>How often a power is squared to give its term.</summary>
    public int Squarings => int.Log2(Norm) - 1;

    /// <summary>Whether the norm is over the lobes' tops, in place of every sample.</summary>
    public bool OnTops => Norm >= LeastNormOnTops;

    /// <summary>The same on the disc, whose grid is coarser.</summary>
    public bool OnDiscTops => Norm >= LeastNormOnTops / 2;

    /// <summary>
    /// By what share of its power a sample must stand above a <see cref="SoftFlank"/>'s floor to count in full.
    /// </summary>
    public double GateWidth => Math.Max(NarrowestGate, 1.0 / Norm);
}
