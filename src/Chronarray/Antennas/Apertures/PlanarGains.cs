using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The elements' own patterns over the whole sphere, scaled to peak near 1. A direction is a unit vector, with w along
/// broadside. Immutable.
/// </summary>
/// <param name="pattern">Any but the isotropic one.</param>
/// <param name="facing">For elements that face outwards, each one's way as a unit number x + jy.</param>
internal sealed class PlanarGains(ElementPattern pattern, ComplexBuffer? facing)
{
    /// <summary>The step of the differences that give a pattern's derivatives, in u, v or half turns.</summary>
    private const double Step = 2e-5;

    /// <summary>An element that is turned farther away than the angle of this cosine radiates nothing.</summary>
    private const double LeastCosine = 1e-12;

    /// <summary>Whether every element has the same real pattern.</summary>
    public bool IsShared => facing is null && pattern.Kind != ElementKind.Embedded;

    /// <summary>Whether the pattern at (−u, −v) is surely that at (u, v).</summary>
    public bool IsEven => facing is null && !pattern.HasSphere;

    /// <summary>Whether all that is radiated in front is mirrored behind.</summary>
    public bool RadiatesBehindAlike => pattern.Kind is ElementKind.ParallelDipole or ElementKind.CollinearDipole;

    /// <summary>No field exceeds this.</summary>
    public double Bound => pattern.HasSphere ? pattern.SphereBound : 1;

    /// <summary>An element's co-polar field.</summary>
    public Complex At(int element, double u, double v, double w)
    {
        (u, v, w) = InOwnAxes(element, u, v, w);
        return pattern.Kind switch
        {
            ElementKind.Isotropic => 1,
            ElementKind.Cosine => w < 0 ? 0 : Math.Pow(w, pattern.Exponent),
            ElementKind.ParallelDipole => Dipole(v),
            ElementKind.CollinearDipole => Dipole(u),
            ElementKind.Measured or ElementKind.Embedded => pattern.FieldAt(element, u, v, w),
        };
    }

    /// <summary>The same in front of the array. Beyond the visible disc it keeps its value on the rim.</summary>
    public Complex At(int element, Direction direction)
    {
        double scale = 1 / Math.Max(1, direction.Radius);
        return At(element, scale * direction.U, scale * direction.V, direction.W);
    }

    /// <summary>The field in the other polarisation, which takes power but serves no beam.</summary>
    public Complex CrossAt(int element, double u, double v, double w)
    {
        if (!pattern.HasSphere)
            return 0;

        (u, v, w) = InOwnAxes(element, u, v, w);
        return pattern.CrossFieldAt(element, u, v, w);
    }

    /// <summary>A shared pattern in front of the array, with its derivatives.</summary>
    public PlanePoint SharedAt(double u, double v)
    {
        double wSquared = 1 - (u * u) - (v * v);
        if (pattern.Kind != ElementKind.Cosine || wSquared <= LeastCosine)
            return PlanePoint.ByDifferences((atU, atV) => At(0, new Direction(atU, atV)), u, v, Step);

        // The field is (w²)^(q/2), and w² falls by 2u for a unit of u.
        double field = Math.Pow(wSquared, pattern.Exponent / 2);
        double first = -pattern.Exponent * field / wSquared;
        double second = -(pattern.Exponent - 2) * first / wSquared;
        return new PlanePoint(
            field,
            first * u,
            first * v,
            first + (second * u * u),
            second * u * v,
            first + (second * v * v)
        );
    }

    /// <summary>
    /// The fields of eight elements on the horizon, and their derivatives by the azimuth in half turns.
    /// </summary>
    public LanePoint OnHorizon(double halfTurns, int block, int count)
    {
        if (facing is not null && pattern.Kind == ElementKind.Cosine)
            return OutwardCosines(halfTurns, block);

        Span<double> parts = stackalloc double[6 * Simd.Width];
        parts.Clear();
        FieldPoint point = default;
        for (int lane = 0; lane < Math.Min(Simd.Width, count - (block * Simd.Width)); lane++)
        {
            if (lane == 0 || !IsShared)
                point = OnHorizon((block * Simd.Width) + lane, halfTurns);

            ReadOnlySpan<Complex> derivatives = [point.Value, point.Slope, point.Curvature];
            for (int order = 0; order < derivatives.Length; order++)
            {
                parts[(2 * order * Simd.Width) + lane] = derivatives[order].Real;
                parts[(((2 * order) + 1) * Simd.Width) + lane] = derivatives[order].Imaginary;
            }
        }

        Span<ComplexLanes> lanes = System.Runtime.InteropServices.MemoryMarshal.Cast<double, ComplexLanes>(parts);
        return new LanePoint(lanes[0], lanes[1], lanes[2]);
    }

    /// <summary>A half-wave dipole's field, where c is the cosine of the angle from its own axis.</summary>
    private static double Dipole(double c) => c * c >= 1 ? 0 : double.CosPi(c / 2) / Math.Sqrt(1 - (c * c));

    private FieldPoint OnHorizon(int element, double halfTurns)
    {
        return FieldPoint.ByDifferences(FieldAt(halfTurns - Step), FieldAt(halfTurns), FieldAt(halfTurns + Step), Step);

        Complex FieldAt(double azimuth) => At(element, double.CosPi(azimuth), double.SinPi(azimuth), 0);
    }

    /// <summary>cos^q a, where a is the azimuth from the way that an element faces.</summary>
    [MethodImpl(Simd.Apart)]
    private LanePoint OutwardCosines(double halfTurns, int block)
    {
        (double sinAzimuth, double cosAzimuth) = double.SinCosPi(halfTurns);
        ComplexLanes way = facing!.Blocks[block];
        Lanes cosine = (way.Re * cosAzimuth) + (way.Im * sinAzimuth);
        Lanes isInFront = Vector512.GreaterThan(cosine, Simd.All(LeastCosine));
        cosine = Vector512.Max(cosine, Simd.All(LeastCosine));
        Lanes tangent = ((way.Re * sinAzimuth) - (way.Im * cosAzimuth)) / cosine;

        double q = pattern.Exponent;
        Lanes field = Vector512.Exp(Vector512.Log(cosine) * q) & isInFront;
        Lanes slope = field * tangent * (-q * Math.PI);
        Lanes curvature = field * ((tangent * tangent * (q - 1)) - Lanes.One) * (q * Math.PI * Math.PI);
        return new LanePoint(new(field, Lanes.Zero), new(slope, Lanes.Zero), new(curvature, Lanes.Zero));
    }

    /// <summary>An element that faces outwards has its x axis along the ring, and its y axis upright.</summary>
    private (double U, double V, double W) InOwnAxes(int element, double u, double v, double w)
    {
        if (facing is null)
            return (u, v, w);

        Complex way = facing[element];
        return ((v * way.Real) - (u * way.Imaginary), w, (u * way.Real) + (v * way.Imaginary));
    }
}
