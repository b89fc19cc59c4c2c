namespace Chronarray.Optimization;

/// <summary>How a line search shortens a step that failed.</summary>
internal static class Backtracking
{
    private const double LeastShare = 0.1;
    private const double MostShare = 0.5;

    /// <summary>The share of the step to try next: the minimum of the fitted parabola, kept to a safe range.</summary>
    public static double Shortening(double parabolaMinimum) =>
        parabolaMinimum > LeastShare ? Math.Min(parabolaMinimum, MostShare) : LeastShare;
}
