using Chronarray.Numerics;

namespace Chronarray.Optimization;

/// <summary>Bounds on each variable; they may be infinite.</summary>
internal sealed record Box(RealBuffer Lower, RealBuffer Upper)
{
    public int Count => Lower.Count;

    /// <summary>result = origin + step·direction, held in the box.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Move(RealBuffer origin, double step, RealBuffer direction, RealBuffer result)
    {
        Span<Lanes> from = origin.Blocks;
        Span<Lanes> along = direction.Blocks;
        Span<Lanes> to = result.Blocks;
        Span<Lanes> lower = Lower.Blocks;
        Span<Lanes> upper = Upper.Blocks;
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = Vector512.MinNative(
                Vector512.MaxNative(Simd.MulAdd(along[i], Simd.All(step), from[i]), lower[i]),
                upper[i]
            );
        }
    }
}

/// <summary>A differentiable function to minimise.</summary>
internal interface ISmoothProblem
{
    /// <summary>The value at x. It overwrites the gradient.</summary>
    double Evaluate(RealBuffer x, RealBuffer gradient);
}

/// <summary>
/// Minimise the sum, over the groups, of each group's largest row, while no row of group <see cref="RowSet.Hard"/> is
/// above 0. Rows may come and go from one point to the next.
/// </summary>
internal interface IMinimaxProblem
{
    /// <summary>Replaces the rows with those at x.</summary>
    void Evaluate(RealBuffer x, RowSet rows);
}
