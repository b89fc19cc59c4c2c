namespace Chronarray.Numerics;

/// <summary>
/// The terms (power/highest)^q of a q-norm of powers, for q a power of two. It stands in smoothly for their maximum.
/// </summary>
/// <param name="highest">The highest of the powers.</param>
/// <param name="squarings">log2 of q.</param>
internal readonly struct PowerNorm(double highest, int squarings)
{
    /// <summary>Terms below exp(−this) are passed over.</summary>
    private const double NegligibleLog = 24;

    public double Highest => highest;

    public int Squarings => squarings;

    public int Exponent => 1 << squarings;

    public double LeastPower { get; } = highest * Math.Exp(-NegligibleLog / (1 << squarings));

    [MethodImpl(Simd.Inline)]
    public double TermOf(double power)
    {
        if (power <= LeastPower)
            return 0;

        double term = power / highest;
        for (int i = 0; i < squarings; i++)
            term *= term;
        return term;
    }
}
