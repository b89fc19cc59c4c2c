namespace Chronarray.Numerics;

/// <summary>
/// A complex function that is known everywhere, with its power tabulated at steps much finer than a lobe.
/// </summary>
/// <param name="step">The distance between samples.</param>
/// <param name="noise">The rounding error of a value. Features smaller than this mean nothing.</param>
internal abstract class Curve(double step, double noise) : IField
{
    public double Step => step;

    public double Noise => noise;

    /// <summary>Whether its slope jumps, as it does where an element's pattern is cut off.</summary>
    public bool HasCorners { get; init; }

    /// <summary>A walk along a flank takes no longer strides than this.</summary>
    public virtual double LongestStride => step / 4;

    /// <summary>
    /// Rising places, closer together than <see cref="Step"/>, where the samples alone could miss a top.
    /// </summary>
    public virtual double[] FinePlaces => [];

    /// <summary>|F|² at k steps from 0.</summary>
    public abstract double PowerAtSample(int k);

    public abstract FieldPoint At(double u);

    /// <summary>The integral of the power over a range.</summary>
    public abstract double Energy(double from, double to);
}
