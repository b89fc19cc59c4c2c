using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The continuous pattern of one harmonic. Fields are magnitudes on the scale of the design's amplitudes. An angle
/// alone is from broadside at φ = 0, or round the horizon an azimuth.
/// </summary>
public sealed class HarmonicPattern
{
    /// <summary>A range of u that ends this near the edge of visible space has nothing beyond it.</summary>
    private const double EdgeToleranceU = 1e-9;

    private readonly ExactPatterns _patterns;
    private readonly int _harmonic;
    private double? _peak;

    /// <summary>
    /// Computes a harmonic's pattern, with all of the design's ports driven together. Harmonic 0 is the carrier.
    /// </summary>
    public HarmonicPattern(Design design, int harmonic)
        : this(new ExactPatterns(design ?? throw new ArgumentNullException(nameof(design))), harmonic) { }

    internal HarmonicPattern(ExactPatterns patterns, int harmonic)
    {
        _patterns = patterns;
        _harmonic = harmonic;
        Disc = patterns.NewDisc(harmonic);
        Curve = View == ArrayView.Disc ? Disc!.Along(middle: default, new Direction(1, 0)) : patterns.Sample(harmonic);
    }

    internal ArrayView View => _patterns.Design.View;

    internal AngleAxis Axis => View == ArrayView.Horizon ? AngleAxis.Horizon : AngleAxis.Line;

    /// <summary>The pattern along the <see cref="Axis"/>. On the disc that is only the cut at φ = 0.</summary>
    internal Curve Curve { get; }

    /// <summary>The pattern in every direction; null for a line.</summary>
    internal DiscPattern? Disc { get; }

    /// <summary>The highest field in any direction of the design's view.</summary>
    internal double Peak => _peak ??= View == ArrayView.Disc ? Disc!.HighestIn(DiscRegion.Whole) : HighestOf(Tops);

    /// <summary>The ends of the curve, and every top on it that could be the highest.</summary>
    internal List<(double U, double Power)> Tops => field ??= TopSearch.Find(Curve, -1, 1);

    private Func<Direction, Complex> ComplexField => field ??= _patterns.FieldByDirection(_harmonic);

    /// <summary>The field at an angle: from −90° to 90°, or round the horizon any.</summary>
    public double FieldAt(double angleDeg) => Curve.At(Axis.UOf(Checked(angleDeg))).Value.Magnitude;

    /// <summary>The field at θ from broadside and φ from the x axis.</summary>
    public double FieldAt(double angleDeg, double phiDeg) => ComplexFieldAt(angleDeg, phiDeg).Magnitude;

    /// <summary>
    /// The complex field at an angle, with its phase referred to position 0 and the start of the period. It costs a sum
    /// over the elements.
    /// </summary>
    public Complex ComplexFieldAt(double angleDeg) =>
        View == ArrayView.Horizon ? ComplexFieldAt(90, angleDeg) : ComplexFieldAt(angleDeg, 0);

    /// <summary>
    /// The same at θ from broadside and φ from the x axis. A line's field depends on sin θ·cos φ alone.
    /// </summary>
    public Complex ComplexFieldAt(double angleDeg, double phiDeg) =>
        ComplexField(Direction.Of(Checked(angleDeg), Checked(phiDeg)));

    /// <summary>The highest field in a sector, its edges included.</summary>
    public double HighestField(double fromDeg = -90, double toDeg = 90)
    {
        double fromU = Axis.UOf(Checked(Math.Min(fromDeg, toDeg)));
        double toU = Axis.UOf(Checked(Math.Max(fromDeg, toDeg)));
        return Highest(fromU, Math.Min(toU, fromU + 2));
    }

    /// <summary>The highest field in any direction of the design's view.</summary>
    public double PeakField() => Peak;

    /// <summary>The complex field at an angle, with its phase referred to the array's middle.</summary>
    internal Complex FieldAboutMiddle(double angleDeg) =>
        _patterns.NewExcitation(_harmonic).At(Axis.UOf(angleDeg)).Value;

    internal double Highest(double fromU, double toU) => HighestOf(TopSearch.Find(Curve, fromU, toU));

    /// <summary>The highest field outside a range of u; null when nothing is outside.</summary>
    internal double? HighestOutside(double fromU, double toU)
    {
        if (Axis.Wraps)
            return toU - fromU < 2 - EdgeToleranceU ? Highest(toU, fromU + 2) : null;

        bool hasLeft = fromU > -1 + EdgeToleranceU;
        bool hasRight = toU < 1 - EdgeToleranceU;
        if (!hasLeft && !hasRight)
            return null;

        double leftField = hasLeft ? Highest(-1, fromU) : 0;
        double rightField = hasRight ? Highest(toU, 1) : 0;
        return Math.Max(leftField, rightField);
    }

    /// <summary>The power radiated over the whole sphere, on the scale of <see cref="RadiatedPower"/>.</summary>
    internal double Power() => Disc is null ? Power(-1, 1) : _patterns.PlanarPowerOf(_harmonic);

    /// <summary>The power radiated into a main lobe, on the same scale.</summary>
    internal double Power(WantedLobe lobe) =>
        lobe.Top is { } top
            ? Math.Min(LobePower.RoundTop(Disc!, top, lobe.Mask), Power())
            : Power(lobe.FromU, lobe.ToU);

    private static double HighestOf(List<(double U, double Power)> tops)
    {
        double highestPower = 0;
        foreach ((_, double power) in tops)
            highestPower = Math.Max(highestPower, power);
        return Math.Sqrt(highestPower);
    }

    private static double Checked(double angleDeg) =>
        double.IsNaN(angleDeg)
            ? throw new ArgumentOutOfRangeException(nameof(angleDeg), "An angle must be a number.")
            : angleDeg;

    private double Power(double fromU, double toU) =>
        Disc is null
            ? Math.Max(0, Curve.Energy(fromU, toU) / 2)
            : Math.Min(LobePower.InWedge(Disc, fromU, toU), Power());
}
