using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>
/// Minimise cᵀx with h − Gx in a product of cones: first <see cref="LinearRows"/> rows that are at least 0, then
/// triples (r, a, b) with r ≥ √(a² + b²). G is given by its action, so that a structured program need never store it.
/// </summary>
internal interface IConeProgram
{
    int LinearRows { get; }

    /// <summary>c.</summary>
    double[] Cost { get; }

    /// <summary>h.</summary>
    double[] Offset { get; }

    /// <summary>rows = G·x.</summary>
    void Multiply(ReadOnlySpan<double> x, Span<double> rows);

    /// <summary>x = Gᵀ·rows.</summary>
    void MultiplyTransposed(ReadOnlySpan<double> rows, Span<double> x);

    /// <summary>
    /// Adds GᵀQG to the matrix's lower triangle, for the block diagonal Q that the scaling gives. What lands above the
    /// diagonal is ignored.
    /// </summary>
    void AddNormalMatrix(ConeScaling scaling, RowMatrix matrix);
}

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
