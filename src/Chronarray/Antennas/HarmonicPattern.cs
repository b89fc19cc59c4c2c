using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The continuous pattern of one harmonic. Fields are magnitudes on the scale of the design's amplitudes.</summary>
public sealed class HarmonicPattern
{
    /// <summary>A parabola through three samples misses no lobe's top by more than this share of its power.</summary>
    private const double ParabolaSlack = 0.85;

    private readonly Lazy<Func<double, Complex>> _complexField;
    private double? _highest;

    /// <summary>Computes a harmonic's pattern, with all of the design's ports driven together. Harmonic 0 is the carrier.</summary>
    public HarmonicPattern(Design design, int harmonic)
        : this(new Radiator(design ?? throw new ArgumentNullException(nameof(design))), harmonic)
    {
    }

    internal HarmonicPattern(Radiator radiator, int harmonic) => (Curve, _complexField) = (radiator.Sample(harmonic), new(() => radiator.Field(harmonic)));

    internal Curve Curve { get; }

    /// <summary>The highest field at any angle.</summary>
    internal double Peak => _highest ??= Highest(-1, 1);

    /// <summary>The field at an angle from broadside, from −90° to 90°.</summary>
    public double FieldAt(double angleDeg) => Curve.At(CheckedSine(angleDeg)).Value.Magnitude;

    /// <summary>The complex field at an angle, with its phase referred to position 0 and the start of the period. It costs a sum over the elements.</summary>
    public Complex ComplexFieldAt(double angleDeg) => _complexField.Value(CheckedSine(angleDeg));

    /// <summary>The highest field in a sector, its edges included.</summary>
    public double HighestField(double fromDeg = -90, double toDeg = 90) =>
        Highest(CheckedSine(Math.Min(fromDeg, toDeg)), CheckedSine(Math.Max(fromDeg, toDeg)));

    internal double Highest(double fromU, double toU)
    {
        double most = 0;
        foreach ((_, double power) in Tops(fromU, toU))
            most = Math.Max(most, power);
        return Math.Sqrt(most);
    }

    /// <summary>The highest field outside a range of u; null when nothing is outside.</summary>
    internal double? HighestOutside(double fromU, double toU)
    {
        bool left = fromU > -1 + 1e-9, right = toU < 1 - 1e-9;
        return left || right ? Math.Max(left ? Highest(-1, fromU) : 0, right ? Highest(toU, 1) : 0) : null;
    }

    /// <summary>The power radiated into a range of u, on the scale of <see cref="RadiatedPower"/>.</summary>
    internal double Power(double fromU = -1, double toU = 1) => Math.Max(0, Curve.Energy(fromU, toU) / 2);

    /// <summary>The range's edges and the exact tops of every lobe in it that could be the highest.</summary>
    [MethodImpl(Simd.Kernel)]
    internal List<(double U, double Power)> Tops(double fromU, double toU)
    {
        double step = Curve.Step;
        List<(double U, double Power)> tops = [(fromU, Curve.At(fromU).Power), (toU, Curve.At(toU).Power)];
        double least = Math.Max(tops[0].Power, tops[1].Power);
        int first = (int)Math.Floor(fromU / step), last = (int)Math.Ceiling(toU / step);
        for (int k = first + 1; k < last; k++)
            least = double.MaxNative(least, Curve.PowerAtSample(k));
        for (int k = first; k <= last; k++)
        {
            double here = Curve.PowerAtSample(k);
            if (here <= least / 4)
                continue;
            var lobe = new Parabola(Curve.PowerAtSample(k - 1), here, Curve.PowerAtSample(k + 1));
            if (!lobe.IsTop || lobe.Height < ParabolaSlack * least)
                continue;
            (double U, double Power) top = Curve.Extreme((k - 1) * step, (k + 1) * step, (k + lobe.Offset) * step, 1);
            if (top.U >= fromU && top.U <= toU)
                tops.Add(top);
        }
        (double U, double Power)[] fine = Curve.FineSamples;
        for (int i = 0; i < fine.Length; i++)
        {
            ((double U, double Power) before, (double U, double Power) after) = (fine[Math.Max(i - 1, 0)], fine[Math.Min(i + 1, fine.Length - 1)]);
            if (fine[i].Power <= least / 4 || fine[i].Power < Math.Max(before.Power, after.Power) || after.U < fromU || before.U > toU)
                continue;
            (double U, double Power) top = Curve.Extreme(before.U, after.U, Math.Abs(fine[i].U) < 1 ? fine[i].U : (before.U + after.U) / 2, 1);
            if (top.U >= fromU && top.U <= toU)
                tops.Add(top);
        }
        return tops;
    }

    private static double CheckedSine(double angleDeg) =>
        double.IsNaN(angleDeg) ? throw new ArgumentOutOfRangeException(nameof(angleDeg), "An angle must be a number.") : Units.Sine(angleDeg);
}
