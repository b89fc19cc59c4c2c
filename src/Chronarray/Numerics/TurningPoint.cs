namespace Chronarray.Numerics;

/// <summary>Which kind of turning point is meant. The value is the sign that makes it a maximum.</summary>
internal enum Turn
{
    Minimum = -1,
    Top = 1,
}

/// <summary>A top or a minimum of |F|.</summary>
/// <param name="U">Where it is.</param>
/// <param name="Power">|F|² there.</param>
/// <param name="Nearby">The field at the last place evaluated, which is within the tolerance of the turn.</param>
internal readonly record struct TurningPoint(double U, double Power, FieldPoint Nearby)
{
    private const int MostSteps = 80;

    /// <summary>
    /// A Newton step may cross at most this share of the bracket, so that the bracket keeps shrinking.
    /// </summary>
    private const double LongestNewtonShare = 0.9;

    /// <summary>
    /// Finds the turn in a short range by Newton steps, with bisection where a step would leave the range.
    /// If the range holds no such turn, the result is its better end.
    /// </summary>
    /// <param name="field">The function.</param>
    /// <param name="turn">Whether to find a top or a minimum.</param>
    /// <param name="from">The lower end of the range.</param>
    /// <param name="to">Its upper end.</param>
    /// <param name="guess">Where to begin.</param>
    /// <param name="tolerance">A Newton step this short is taken on the parabola, without evaluating again.</param>
    [MethodImpl(Simd.Kernel)]
    public static TurningPoint Refine(IField field, Turn turn, double from, double to, double guess, double tolerance)
    {
        int sign = (int)turn;
        double narrowestBracket = (to - from) * 1e-9;
        double u = guess;
        for (int step = 1; ; step++)
        {
            FieldPoint point = field.At(u);
            double slope = point.PowerSlope;
            double curvature = point.PowerCurvature;
            double move = -slope / curvature;
            bool bendsTheRightWay = sign * curvature < 0;
            if (bendsTheRightWay && Math.Abs(move) <= tolerance)
                return new TurningPoint(u + move, Math.Max(0, point.Power + (slope * move / 2)), point);

            if (sign * slope > 0)
                from = u;
            else
                to = u;
            if (to - from <= narrowestBracket || step == MostSteps)
                return new TurningPoint(u, point.Power, point);

            bool staysInside = bendsTheRightWay && Math.Abs(move) < LongestNewtonShare * (to - from);
            u = staysInside ? u + move : (from + to) / 2;
        }
    }
}
