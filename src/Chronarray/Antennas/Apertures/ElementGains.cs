using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The elements' own patterns as functions of v = u − steering, scaled to peak near 1. Immutable.</summary>
internal sealed class ElementGains
{
    /// <summary>An angle within which no formula's pattern has a feature.</summary>
    private const double FormulaDetailRad = Math.PI / 180;

    private readonly ElementPattern _pattern;
    private readonly double _frontShare;

    private ElementGains(ElementPattern pattern, double steeringU)
    {
        (_pattern, SteeringU, Table) = (pattern, steeringU, pattern.Table);
        // With this share, one element's directivity is the closed form, 2(2q + 1).
        if (pattern.Kind == ElementKind.Cosine)
        {
            _frontShare =
                1
                / (
                    ((2 * pattern.Exponent) + 1)
                    * Directions(-1, 1, 0).Sum(node => node.Weight * Math.Pow(1 - (node.U * node.U), pattern.Exponent))
                );
        }
    }

    public double SteeringU { get; }

    public PatternTable? Table { get; }

    /// <summary>Then every element has the real pattern <see cref="Shared"/>; else each has its own, in <see cref="Table"/>.</summary>
    public bool IsShared => _pattern.Kind != ElementKind.Embedded;

    /// <summary>Whether the pattern at −v is surely that at v.</summary>
    public bool IsEven => Table is null && SteeringU == 0;

    /// <summary>No gain exceeds this.</summary>
    public double Bound => Table?.Bound ?? 1;

    /// <summary>The angle over which the patterns can change their course.</summary>
    public double DetailRad => Math.Min(FormulaDetailRad, Table?.FinestStepRad ?? 1);

    /// <summary>Null for isotropic elements.</summary>
    public static ElementGains? Of(ElementPattern pattern, double steeringU = 0) =>
        pattern.Kind == ElementKind.Isotropic ? null : new(pattern, steeringU);

    public Complex Gain(int element, double v)
    {
        if (IsShared)
            return Shared(v).Value;
        ComplexLanes gains = Table!.At(Table.Locate(v + SteeringU), element / Simd.Width).Value;
        return new Complex(gains.Re[element % Simd.Width], gains.Im[element % Simd.Width]);
    }

    [MethodImpl(Simd.Kernel)]
    public FieldPoint Shared(double v)
    {
        double u = v + SteeringU,
            cosine2 = 1 - (u * u),
            q = _pattern.Exponent;
        if (Table is not null)
        {
            LanePoint point = Table.At(Table.Locate(u), 0);
            return new FieldPoint(point.Value.Re[0], point.Slope.Re[0], point.Curvature.Re[0]);
        }
        if (_pattern.Kind == ElementKind.ParallelDipole || (_pattern.Kind == ElementKind.Cosine && q == 0))
            return new FieldPoint(1, 0, 0);
        if (cosine2 <= 0)
            return default;
        // A dipole's field is cos(πu/2) times that of q = −1.
        q = _pattern.Kind == ElementKind.Cosine ? q : -1;
        double power = Math.Pow(cosine2, q / 2);
        var cosine = new FieldPoint(
            power,
            -q * u * power / cosine2,
            q * power * (((q - 1) * u * u) - 1) / (cosine2 * cosine2)
        );
        return q >= 0
            ? cosine
            : cosine
                * new FieldPoint(
                    double.CosPi(u / 2),
                    -Math.PI / 2 * double.SinPi(u / 2),
                    -Math.PI * Math.PI / 4 * double.CosPi(u / 2)
                );
    }

    /// <summary>
    /// Nodes and weights that turn |F(u)|² in the pattern's plane into the power radiated on the cones round the array's axis
    /// between two values of u, as a share of what an isotropic field of 1 radiates over the sphere.
    /// </summary>
    public IEnumerable<(double U, double Weight)> PowerNodes(double fromU, double toU, double apertureWavelengths) =>
        Directions(fromU, toU, apertureWavelengths).Select(node => (node.U, node.Weight * MeanRoundAxis(node.U) / 2));

    /// <summary>The power that a shared pattern radiates per unit of u, on the scale of <see cref="PowerNodes"/>.</summary>
    public double PowerDensity(double u) => Shared(u - SteeringU).Power * MeanRoundAxis(u) / 2;

    /// <summary>A Gauss rule for ∫du. It is even in the angle, where the patterns are smooth right up to the edge.</summary>
    private IEnumerable<(double U, double Weight)> Directions(double fromU, double toU, double apertureWavelengths) =>
        Gauss
            .Nodes(
                Math.Asin(Math.Clamp(fromU, -1, 1)),
                Math.Asin(Math.Clamp(toU, -1, 1)),
                Math.Min(DetailRad, 1 / (1.5 * apertureWavelengths))
            )
            .Select(node => (Math.Sin(node.X), node.Weight * Math.Cos(node.X)));

    /// <summary>The mean power on the cone at u, relative to that in the pattern's plane.</summary>
    private double MeanRoundAxis(double u)
    {
        const int turns = 8;
        if (_pattern.Kind != ElementKind.ParallelDipole)
            return _pattern.Kind == ElementKind.Cosine ? _frontShare : 1;
        double sum = 0;
        for (int i = 0; i < turns; i++)
        {
            double alongDipole = Math.Sqrt(1 - (u * u)) * double.SinPi((i + 0.5) / (2 * turns)),
                field = double.CosPi(alongDipole / 2);
            sum += field * field / (1 - (alongDipole * alongDipole));
        }
        return sum / turns;
    }
}
