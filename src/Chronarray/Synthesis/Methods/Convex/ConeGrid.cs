using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The FFT's grid of directions at which an evenly spaced array's pattern is constrained.</summary>
internal sealed class ConeGrid(int elements, double spacing, double samplesPerLobe)
{
    public int Elements => elements;

    public double Spacing => spacing;

    /// <summary>Sums over n of c·exp(j2π·n·spacing·v).</summary>
    public LaneFft Fft { get; } = new(LaneFft.SizeFor(samplesPerLobe * elements), 0, elements);

    /// <summary>The same for n up to twice as far, which the Hankel part needs.</summary>
    public LaneFft DoubleFft { get; } = new(LaneFft.SizeFor(samplesPerLobe * elements), 0, 2 * elements);

    public double Step => 1 / (spacing * Fft.Size);

    /// <summary>exp(j2π·n·spacing·v) for each n of the longer transform, in a direction off the grid.</summary>
    public SplitBuffer PhasorsToward(double v)
    {
        var phasors = new SplitBuffer(2 * elements);
        for (int n = 0; n < 2 * elements; n++)
            phasors[n] = Complex.FromPolarCoordinates(1, Math.Tau * n * spacing * v);
        return phasors;
    }
}
