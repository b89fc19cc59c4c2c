namespace Chronarray.Numerics;

/// <summary>The parabola through three even samples, of which the middle one is a top.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Parabola(double before, double here, double after)
{
    public bool IsTop => here > before && here >= after;

    public bool IsConcave => before + after < 2 * here;

    /// <summary>Where the vertex is, in steps from the middle sample.</summary>
    public double Offset => (after - before) / (2 * ((here - before) + (here - after)));

    public double Height => here + (Offset * (after - before) / 4);

    /// <summary>The height's derivative by the sample one step before (−1), in the middle (0) or after (1).</summary>
    public static double Share(double offset, int sample) =>
        sample == 0 ? 1 - (offset * offset) : offset * (offset + sample) / 2;
}
