using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The best trade of sidelobes against width that evenly spaced elements allow, with any complex weights, when
/// sidelobes count over a whole period of the pattern. Offsets from the peak are in turns of phase between neighbours:
/// spacing × Δu.
/// </summary>
/// <remarks>
/// At an offset of t turns, N elements have the pattern T(x₀ · cos πt), where T is the Chebyshev polynomial of order
/// N − 1. Its sidelobes are 1 and its peak is T(x₀), so x₀ sets the sidelobe level.
/// </remarks>
internal static class DolphChebyshev
{
    /// <summary>The lowest sidelobes with the first null at this offset.</summary>
    public static double SllDbAtNull(int elements, double offsetTurns) =>
        SllDb(elements, FirstZero(elements) / double.CosPi(Math.Min(offsetTurns, 0.5)));

    /// <summary>The lowest level of everything beyond this offset.</summary>
    public static double SllDbAtMask(int elements, double offsetTurns) =>
        SllDb(elements, 1 / double.CosPi(Math.Min(offsetTurns, 0.5)));

    /// <summary>The offset of the first null at this sidelobe level.</summary>
    public static double NullTurns(int elements, double sllDb) =>
        double.AcosPi(FirstZero(elements) / PeakArgument(elements, sllDb));

    /// <summary>The offset at which the main lobe falls to this sidelobe level.</summary>
    public static double MaskTurns(int elements, double sllDb) => double.AcosPi(1 / PeakArgument(elements, sllDb));

    /// <summary>The weights for a sidelobe level, with the largest equal to 1.</summary>
    public static double[] Weights(int elements, double sllDb)
    {
        if (elements < 3)
            return [.. Enumerable.Repeat(1.0, elements)];

        // The pattern's samples over one period transform back to the weights.
        var fft = new LaneFft(LaneFft.SizeFor(elements), 0, elements);
        var spectrum = new ComplexBuffer(fft.Size);
        double x0 = PeakArgument(elements, sllDb);
        int order = elements - 1;
        for (int k = 0; k < fft.Size; k++)
        {
            // The phase moves the reference from the array's centre to its first element.
            double field = Chebyshev(order, x0 * double.CosPi(k / (double)fft.Size));
            spectrum[k] = Complex.FromPolarCoordinates(field, -Math.PI * order * k / fft.Size);
        }

        var weights = new SplitBuffer(elements);
        fft.Transpose(spectrum, weights);
        double[] taper = weights.Re.Values.ToArray();
        double largest = taper.Max();
        return [.. taper.Select(weight => weight / largest)];
    }

    private static double Chebyshev(int order, double x)
    {
        if (Math.Abs(x) <= 1)
            return Math.Cos(order * Math.Acos(x));
        double size = Math.Cosh(order * Math.Acosh(Math.Abs(x)));
        return x < 0 && order % 2 == 1 ? -size : size;
    }

    /// <summary>The polynomial's largest zero, which is the pattern's first null.</summary>
    private static double FirstZero(int elements) => double.CosPi(0.5 / (elements - 1));

    /// <summary>x₀ = cosh(acosh(R) / (N − 1)), for a peak that is R times the sidelobes.</summary>
    private static double PeakArgument(int elements, double sllDb) =>
        Math.Cosh(Math.Acosh(Units.Ratio(Math.Max(0, -sllDb))) / (elements - 1));

    private static double SllDb(int elements, double x0) =>
        x0 <= 1 ? 0 : Units.Db(1, Math.Cosh((elements - 1) * Math.Acosh(x0)));
}
