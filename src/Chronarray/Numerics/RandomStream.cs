namespace Chronarray.Numerics;

/// <summary>
/// SplitMix64. Each task takes its own stream, so that results don't depend on threads or on the runtime's version.
/// </summary>
internal sealed class RandomStream(long seed, long stream)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const ulong FirstFactor = 0xBF58476D1CE4E5B9;
    private const ulong SecondFactor = 0x94D049BB133111EB;

    /// <summary>A double holds 53 bits, so a draw keeps the top 53 of its 64 and scales them by 2⁻⁵³.</summary>
    private const int DroppedBits = 11;
    private const double LastBit = 1.0 / (1L << 53);

    private ulong _state = Mix(Mix((ulong)seed) ^ Mix(~(ulong)stream));

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(Simd.Inline)]
    public double Next()
    {
        _state += Increment;
        return (long)(Mix(_state) >> DroppedBits) * LastBit;
    }

    /// <summary>What eight calls of <see cref="Next"/> give.</summary>
    [MethodImpl(Simd.Inline)]
    public Lanes NextLanes()
    {
        Vector512<ulong> z = Vector512.CreateSequence(Increment, Increment) + Vector512.Create(_state);
        _state += unchecked(Simd.Width * Increment);
        z = (z ^ (z >>> 30)) * FirstFactor;
        z = (z ^ (z >>> 27)) * SecondFactor;
        z ^= z >>> 31;
        return Vector512.ConvertToDouble((z >>> DroppedBits).AsInt64()) * LastBit;
    }

    public double Between(double min, double max) => min + ((max - min) * Next());

    /// <summary>Uniform in the logarithm.</summary>
    public double LogBetween(double min, double max) => min * Math.Pow(max / min, Next());

    public int Below(int count) => (int)(Next() * count);

    public bool Chance(double probability) => Next() < probability;

    /// <summary>
    /// Metropolis's rule: a fall in cost is always taken, and a rise with the chance exp(−rise/temperature).
    /// </summary>
    public bool AcceptsRise(double rise, double temperature) => rise <= -temperature * Math.Log(1 - Next());

    /// <summary>One of a ranked list. The first quarter of it gets half the draws.</summary>
    public T FavouringTheFirst<T>(IReadOnlyList<T> ranked) => ranked[(int)(ranked.Count * Math.Pow(Next(), 2))];

    /// <summary>A standard normal number, by Box and Muller's transform.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Next())) * double.CosPi(2 * Next());

    [MethodImpl(Simd.Inline)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstFactor;
        z = (z ^ (z >> 27)) * SecondFactor;
        return z ^ (z >> 31);
    }
}
