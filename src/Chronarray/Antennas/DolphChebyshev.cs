using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The best trade of sidelobes against width that evenly spaced elements allow, with any complex weights, when sidelobes count
/// over a whole period of the pattern. Offsets from the peak are in turns of phase between neighbours: spacing × Δu.
/// </summary>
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
        double.AcosPi(FirstZero(elements) / Stretch(elements, sllDb));

    /// <summary>The offset at which the main lobe falls to this sidelobe level.</summary>
    public static double MaskTurns(int elements, double sllDb) => double.AcosPi(1 / Stretch(elements, sllDb));

    /// <summary>The weights for a sidelobe level, with the largest equal to 1.</summary>
    public static double[] Weights(int elements, double sllDb)
    {
        if (elements < 3)
            return [.. Enumerable.Repeat(1.0, elements)];
        // The pattern's samples over one period transform back to the weights.
        var fft = new LaneFft(LaneFft.SizeFor(elements), 0, elements);
        (ComplexBuffer spectrum, SplitBuffer weights) = (new(fft.Size), new(elements));
        double stretch = Stretch(elements, sllDb);
        int order = elements - 1;
        for (int k = 0; k < fft.Size; k++)
        {
            double x = stretch * double.CosPi(k / (double)fft.Size);
            double value =
                Math.Abs(x) <= 1
                    ? Math.Cos(order * Math.Acos(x))
                    : Math.Cosh(order * Math.Acosh(Math.Abs(x))) * (x < 0 && order % 2 == 1 ? -1 : 1);
            spectrum[k] = Complex.FromPolarCoordinates(value, -Math.PI * order * k / fft.Size);
        }
        fft.Transpose(spectrum, weights);
        double[] taper = weights.Re.Values.ToArray();
        double largest = taper.Max();
        return [.. taper.Select(weight => weight / largest)];
    }

    private static double FirstZero(int elements) => double.CosPi(0.5 / (elements - 1));

    private static double Stretch(int elements, double sllDb) =>
        Math.Cosh(Math.Acosh(Units.Ratio(Math.Max(0, -sllDb))) / (elements - 1));

    private static double SllDb(int elements, double stretch) =>
        stretch <= 1 ? 0 : Units.Db(1, Math.Cosh((elements - 1) * Math.Acosh(stretch)));
}
