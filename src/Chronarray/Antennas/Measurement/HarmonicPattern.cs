using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The continuous pattern of one harmonic. Fields are magnitudes on the scale of the design's amplitudes.
/// </summary>
public sealed class HarmonicPattern
{
    /// <summary>A range of u that ends this near the edge of visible space has nothing beyond it.</summary>
    private const double EdgeToleranceU = 1e-9;

    private readonly Lazy<Func<double, Complex>> _complexField;
    private double? _peak;

    /// <summary>
    /// Computes a harmonic's pattern, with all of the design's ports driven together. Harmonic 0 is the carrier.
    /// </summary>
    public HarmonicPattern(Design design, int harmonic)
        : this(new ExactPatterns(design ?? throw new ArgumentNullException(nameof(design))), harmonic) { }

    internal HarmonicPattern(ExactPatterns patterns, int harmonic)
    {
        Curve = patterns.Sample(harmonic);
        _complexField = new(() => patterns.Field(harmonic));
    }

    internal Curve Curve { get; }

    /// <summary>The highest field at any angle.</summary>
    internal double Peak => _peak ??= HighestOf(Tops);

    /// <summary>The edges of visible space, and every top that could be the highest.</summary>
    internal List<(double U, double Power)> Tops => field ??= TopSearch.Find(Curve, -1, 1);

    /// <summary>The field at an angle from broadside, from −90° to 90°.</summary>
    public double FieldAt(double angleDeg) => Curve.At(CheckedSine(angleDeg)).Value.Magnitude;

    /// <summary>
    /// The complex field at an angle, with its phase referred to position 0 and the start of the period. It costs a sum
    /// over the elements.
    /// </summary>
    public Complex ComplexFieldAt(double angleDeg) => _complexField.Value(CheckedSine(angleDeg));

    /// <summary>The highest field in a sector, its edges included.</summary>
    public double HighestField(double fromDeg = -90, double toDeg = 90)
    {
        double fromU = CheckedSine(Math.Min(fromDeg, toDeg));
        double toU = CheckedSine(Math.Max(fromDeg, toDeg));
        return Highest(fromU, toU);
    }

    internal double Highest(double fromU, double toU) => HighestOf(TopSearch.Find(Curve, fromU, toU));

    /// <summary>The highest field outside a range of u; null when nothing is outside.</summary>
    internal double? HighestOutside(double fromU, double toU)
    {
        bool hasLeft = fromU > -1 + EdgeToleranceU;
        bool hasRight = toU < 1 - EdgeToleranceU;
        if (!hasLeft && !hasRight)
            return null;

        double leftField = hasLeft ? Highest(-1, fromU) : 0;
        double rightField = hasRight ? Highest(toU, 1) : 0;
        return Math.Max(leftField, rightField);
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

    private static double CheckedSine(double angleDeg)
    {
        if (double.IsNaN(angleDeg))
            throw new ArgumentOutOfRangeException(nameof(angleDeg), "An angle must be a number.");
        return Units.Sine(angleDeg);
    }
}
