using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The continuous pattern of one harmonic. Fields are magnitudes on the scale of the design's amplitudes.</summary>
public sealed class HarmonicPattern
{
    private readonly Lazy<Func<double, Complex>> _complexField;
    private double? _peak;

    /// <summary>Computes a harmonic's pattern, with all of the design's ports driven together. Harmonic 0 is the carrier.</summary>
    public HarmonicPattern(Design design, int harmonic)
        : this(new ExactPatterns(design ?? throw new ArgumentNullException(nameof(design))), harmonic) { }

    internal HarmonicPattern(ExactPatterns patterns, int harmonic) =>
        (Curve, _complexField) = (patterns.Sample(harmonic), new(() => patterns.Field(harmonic)));

    internal Curve Curve { get; }

    /// <summary>The highest field at any angle.</summary>
    internal double Peak => _peak ??= HighestOf(Tops);

    /// <summary>The edges of visible space, and every top that could be the highest.</summary>
    internal List<(double U, double Power)> Tops => field ??= TopSearch.Find(Curve, -1, 1);

    /// <summary>The field at an angle from broadside, from −90° to 90°.</summary>
    public double FieldAt(double angleDeg) => Curve.At(CheckedSine(angleDeg)).Value.Magnitude;

    /// <summary>The complex field at an angle, with its phase referred to position 0 and the start of the period. It costs a sum over the elements.</summary>
    public Complex ComplexFieldAt(double angleDeg) => _complexField.Value(CheckedSine(angleDeg));

    /// <summary>The highest field in a sector, its edges included.</summary>
    public double HighestField(double fromDeg = -90, double toDeg = 90) =>
        Highest(CheckedSine(Math.Min(fromDeg, toDeg)), CheckedSine(Math.Max(fromDeg, toDeg)));

    internal double Highest(double fromU, double toU) => HighestOf(TopSearch.Find(Curve, fromU, toU));

    /// <summary>The highest field outside a range of u; null when nothing is outside.</summary>
    internal double? HighestOutside(double fromU, double toU)
    {
        bool left = fromU > -1 + 1e-9,
            right = toU < 1 - 1e-9;
        return left || right ? Math.Max(left ? Highest(-1, fromU) : 0, right ? Highest(toU, 1) : 0) : null;
    }

    /// <summary>The power radiated into a range of u, on the scale of <see cref="RadiatedPower"/>.</summary>
    internal double Power(double fromU = -1, double toU = 1) => Math.Max(0, Curve.Energy(fromU, toU) / 2);

    private static double HighestOf(List<(double U, double Power)> tops)
    {
        double highestPower = 0;
        foreach ((_, double power) in tops)
            highestPower = Math.Max(highestPower, power);
        return Math.Sqrt(highestPower);
    }

    private static double CheckedSine(double angleDeg) =>
        double.IsNaN(angleDeg)
            ? throw new ArgumentOutOfRangeException(nameof(angleDeg), "An angle must be a number.")
            : Units.Sine(angleDeg);
}
