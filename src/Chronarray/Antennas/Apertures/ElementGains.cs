using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The elements' own patterns as functions of v = u − steering, scaled to peak near 1. Immutable.</summary>
internal sealed class ElementGains
{
    /// <summary>An angle within which no formula's pattern has a feature.</summary>
    private const double FormulaDetailRad = Math.PI / 180;

    /// <summary>
    /// A power pattern has at most one cycle in 1 / aperture radians. Each takes this many Gauss panels.
    /// </summary>
    private const double PanelsPerCycle = 1.5;

    /// <summary>A dipole's power is smooth and periodic round the axis, so a few midpoints average it well.</summary>
    private const int SamplesPerQuarterTurn = 8;

    private readonly ElementPattern _pattern;
    private readonly double _frontShare;

    private ElementGains(ElementPattern pattern, double steeringU)
    {
        _pattern = pattern;
        SteeringU = steeringU;
        Table = pattern.Table;
        if (pattern.Kind == ElementKind.Cosine)
            _frontShare = FrontShare(pattern.Exponent);
    }

    public double SteeringU { get; }

    public PatternTable? Table { get; }

    /// <summary>The whole sphere's means round the array's axis; null where a table is only a cut.</summary>
    public RingMeans? Rings => _pattern.Sphere?.Rings;

    /// <summary>
    /// Then every element has the real pattern <see cref="Shared"/>; else each has its own, in <see cref="Table"/>.
    /// </summary>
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
        double u = v + SteeringU;
        if (Table is not null)
        {
            LanePoint point = Table.At(Table.Locate(u), 0);
            return new FieldPoint(point.Value.Re[0], point.Slope.Re[0], point.Curvature.Re[0]);
        }

        bool isCosine = _pattern.Kind == ElementKind.Cosine;
        if (_pattern.Kind == ElementKind.ParallelDipole || (isCosine && _pattern.Exponent == 0))
            return new FieldPoint(1, 0, 0);
        if (1 - (u * u) <= 0)
            return default;
        if (isCosine)
            return CosinePower(u, _pattern.Exponent);

        // A collinear dipole's field is cos(πu/2) / cos θ.
        double cosine = double.CosPi(u / 2);
        var numerator = new FieldPoint(cosine, -Math.PI / 2 * double.SinPi(u / 2), -Math.PI * Math.PI / 4 * cosine);
        return CosinePower(u, -1) * numerator;
    }

    /// <summary>
    /// Nodes and weights that turn |F(u)|² in the pattern's plane into the power radiated on the cones round the
    /// array's axis between two values of u, as a share of what an isotropic field of 1 radiates over the sphere.
    /// </summary>
    public IEnumerable<(double U, double Weight)> PowerNodes(double fromU, double toU, double apertureWavelengths) =>
        Directions(fromU, toU, apertureWavelengths).Select(node => (node.U, node.Weight * MeanRoundAxis(node.U) / 2));

    /// <summary>
    /// The power that a shared pattern radiates per unit of u, on the scale of <see cref="PowerNodes"/>.
    /// </summary>
    public double PowerDensity(double u) =>
        (Rings is null ? Shared(u - SteeringU).Power * MeanRoundAxis(u) : PowerOnRing(u, element: 0)) / 2;

    /// <summary>Nodes and weights that turn the products in <see cref="Rings"/> into power, on that scale.</summary>
    public IEnumerable<(double U, double Weight)> SphereNodes(double fromU, double toU, double apertureWavelengths) =>
        Directions(fromU, toU, apertureWavelengths)
            .Select(node => (node.U, node.Weight * _pattern.Scale * _pattern.Scale / 2));

    /// <summary>Nodes, each with the power that a shared pattern radiates on the cones that it stands for.</summary>
    public IEnumerable<(double U, double Power)> SharedPowerNodes(double apertureWavelengths) =>
        Rings is null
            ? PowerNodes(-1, 1, apertureWavelengths).Select(at => (at.U, at.Weight * Shared(at.U - SteeringU).Power))
            : Directions(-1, 1, apertureWavelengths).Select(at => (at.U, at.Weight * PowerDensity(at.U)));

    /// <summary>cos^q θ = (1 − u²)^(q/2), and its derivatives by u.</summary>
    [MethodImpl(Simd.Inline)]
    private static FieldPoint CosinePower(double u, double q)
    {
        double cosineSquared = 1 - (u * u);
        double field = Math.Pow(cosineSquared, q / 2);
        double slope = -q * u * field / cosineSquared;
        double curvature = q * field * (((q - 1) * u * u) - 1) / (cosineSquared * cosineSquared);
        return new FieldPoint(field, slope, curvature);
    }

    /// <summary>A half-wave dipole's power is cos²(πc/2) / (1 − c²), where c is the cosine from its own axis.</summary>
    private static double ParallelDipoleMean(double u)
    {
        double sum = 0;
        for (int i = 0; i < SamplesPerQuarterTurn; i++)
        {
            double alongDipole = Math.Sqrt(1 - (u * u)) * double.SinPi((i + 0.5) / (2 * SamplesPerQuarterTurn));
            double field = double.CosPi(alongDipole / 2);
            sum += field * field / (1 - (alongDipole * alongDipole));
        }

        return sum / SamplesPerQuarterTurn;
    }

    /// <summary>
    /// <see cref="MeanRoundAxis"/> for a cos^q element. With it, one element's directivity is the closed form, 2(2q +
    /// 1).
    /// </summary>
    private double FrontShare(double q)
    {
        var nodes = Directions(fromU: -1, toU: 1, apertureWavelengths: 0);
        double powerInPlane = nodes.Sum(node => node.Weight * Math.Pow(1 - (node.U * node.U), q));
        return 1 / (((2 * q) + 1) * powerInPlane);
    }

    /// <summary>
    /// A Gauss rule for ∫du. It is even in the angle, where the patterns are smooth right up to the edge.
    /// </summary>
    private IEnumerable<(double U, double Weight)> Directions(double fromU, double toU, double apertureWavelengths)
    {
        double fromRad = Math.Asin(Math.Clamp(fromU, -1, 1));
        double toRad = Math.Asin(Math.Clamp(toU, -1, 1));
        double panelRad = Math.Min(DetailRad, 1 / (PanelsPerCycle * apertureWavelengths));
        return Gauss.Nodes(fromRad, toRad, panelRad).Select(node => (Math.Sin(node.X), node.Weight * Math.Cos(node.X)));
    }

    private double PowerOnRing(double u, int element) => Rings!.PowerAt(u, element) * _pattern.Scale * _pattern.Scale;

    /// <summary>The mean power on the cone at u, relative to that in the pattern's plane.</summary>
    private double MeanRoundAxis(double u)
    {
        if (Rings is not null)
        {
            IEnumerable<int> patterns = Enumerable.Range(0, _pattern.Fields.Count);
            double inPlane = patterns.Sum(n => Gain(n, u - SteeringU).SquaredMagnitude());
            return inPlane > 0 ? patterns.Sum(n => PowerOnRing(u, n)) / inPlane : 0;
        }

        if (_pattern.Kind == ElementKind.ParallelDipole)
            return ParallelDipoleMean(u);
        return _pattern.Kind == ElementKind.Cosine ? _frontShare : 1;
    }
}
