namespace Chronarray.Antennas;

/// <summary>The harmonics of both signs from one order to another, but for some that are skipped.</summary>
/// <param name="First">The lowest order; 0 takes in the carrier.</param>
/// <param name="Last">The highest order, or <see cref="Endless"/>.</param>
/// <param name="Skipped">With their signs, in rising order.</param>
internal sealed record HarmonicRun(int First, int Last, ValueList<int> Skipped)
{
    public const int Endless = int.MaxValue;

    public HarmonicRun(int first, int last)
        : this(first, last, ValueList<int>.Empty) { }

    public static HarmonicRun AllBut(IEnumerable<int> skipped) =>
        new(0, Endless, ValueList<int>.Of([.. skipped.Distinct().Order()])!);

    public bool Holds(int harmonic) =>
        First <= Math.Abs(harmonic) && Math.Abs(harmonic) <= Last && Skipped.BinarySearch(harmonic) < 0;

    /// <summary>Whether it holds two harmonics of this order.</summary>
    public bool HoldsBothSigns(int order) => order > 0 && Holds(order) && Holds(-order);
}
