using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>
/// Minimise cᵀx with h − Gx in a product of cones. Each cone is three rows (r, a, b) with r ≥ √(a² + b²), so a plain
/// inequality is a cone whose a and b are 0.
/// </summary>
internal sealed record ConeProgram(double[] Cost, IReadOnlyList<IConeGroup> Groups);

/// <summary>
/// Some of a program's cones, which one thread works on. Its rows come in blocks of eight cones: their r, their a, and
/// their b. Its part of G is given by its action, so that a structured program need never store it.
/// </summary>
internal interface IConeGroup
{
    /// <summary>h.</summary>
    RealBuffer Offset { get; }

    /// <summary>rows = G·x.</summary>
    void Multiply(ReadOnlySpan<double> x, Span<Lanes> rows);

    /// <summary>x = Gᵀ·rows.</summary>
    void MultiplyTransposed(ReadOnlySpan<Lanes> rows, Span<double> x);

    /// <summary>Gets ready to give the rows of the normal matrix GᵀW⁻²G.</summary>
    void PrepareNormalMatrix(ConeScaling scaling);

    /// <summary>
    /// Adds one row of it, as far as the diagonal. What lands beyond is ignored. Threads may ask for rows together.
    /// </summary>
    void AddNormalRow(int variable, Span<Lanes> row);
}

/// <summary>The variables, and each group's slacks and duals.</summary>
internal sealed record ConePoint(RealBuffer X, IReadOnlyList<GroupPoint> Groups);

internal readonly record struct GroupPoint(RealBuffer S, RealBuffer Z);

internal enum ConeStatus
{
    /// <summary>Feasible and optimal to the tolerance.</summary>
    Solved,

    /// <summary>Progress ended within a thousand times the tolerance.</summary>
    AlmostSolved,

    /// <summary>A dual ray proves that no point meets the constraints.</summary>
    Infeasible,

    /// <summary>A primal ray proves that the cost has no floor.</summary>
    Unbounded,

    /// <summary>Progress ended with no answer.</summary>
    Stalled,

    /// <summary>The budget ran out, or the caller cancelled.</summary>
    Interrupted,
}

/// <param name="Status">What the numbers mean.</param>
/// <param name="X">The best point.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="DualCost">The dual's cost, which no feasible point beats.</param>
/// <param name="Iterations">The interior-point steps taken.</param>
internal sealed record ConeSolution(ConeStatus Status, double[] X, double Cost, double DualCost, int Iterations)
{
    public bool IsUsable => Status is ConeStatus.Solved or ConeStatus.AlmostSolved;
}
