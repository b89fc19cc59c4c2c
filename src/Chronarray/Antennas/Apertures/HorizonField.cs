using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// A planar aperture's field round its own plane, by the azimuth in half turns, and that field's adjoint.
/// </summary>
internal static class HorizonField
{
    [MethodImpl(Simd.Apart)]
    public static FieldPoint At(PlanarAperture plane, ComplexBuffer coefficients, double halfTurns)
    {
        (double sine, double cosine) = double.SinCosPi(halfTurns);
        Span<ComplexLanes> coefficient = coefficients.Blocks;
        ComplexLanes sum = default;
        ComplexLanes slope = default;
        ComplexLanes curvature = default;
        for (int i = 0; i < plane.X.Blocks.Length; i++)
        {
            LanePoint term = TermOf(plane, i, halfTurns, cosine, sine);
            sum += coefficient[i] * term.Value;
            slope += coefficient[i] * term.Slope;
            curvature += coefficient[i] * term.Curvature;
        }

        return new FieldPoint(sum.Sum(), slope.Sum(), curvature.Sum());
    }

    /// <summary>Adds the derivatives of Re(byValue·F + bySlope·F′) by each coefficient.</summary>
    [MethodImpl(Simd.Apart)]
    public static void AddAdjoint(
        PlanarAperture plane,
        double halfTurns,
        Complex byValue,
        Complex bySlope,
        ComplexBuffer byCoefficients
    )
    {
        (double sine, double cosine) = double.SinCosPi(halfTurns);
        for (int i = 0; i < plane.X.Blocks.Length; i++)
        {
            LanePoint term = TermOf(plane, i, halfTurns, cosine, sine);
            byCoefficients.Blocks[i] +=
                (ComplexLanes.All(byValue) * term.Value) + (ComplexLanes.All(bySlope) * term.Slope);
        }
    }

    /// <summary>
    /// The fields of eight elements. The path is p = x·cos a + y·sin a, so by the azimuth a its slope is the distance
    /// across the line of sight, and its curvature is −p.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private static LanePoint TermOf(PlanarAperture plane, int block, double halfTurns, double cosine, double sine)
    {
        Lanes x = plane.X.Blocks[block];
        Lanes y = plane.Y.Blocks[block];
        Lanes path = (x * cosine) + (y * sine);
        Lanes rate = ((y * cosine) - (x * sine)) * (Math.Tau * Math.PI);
        ComplexLanes value = Simd.Phasor(path);
        ComplexLanes slope = value * new ComplexLanes(Lanes.Zero, rate);
        ComplexLanes curvature = value * new ComplexLanes(-rate * rate, path * (-Math.Tau * Math.PI * Math.PI));
        var term = new LanePoint(value, slope, curvature);
        return plane.Gains is { } gains ? Product(term, gains.OnHorizon(halfTurns, block, plane.Count)) : term;
    }

    [MethodImpl(Simd.Apart)]
    private static LanePoint Product(in LanePoint a, in LanePoint b)
    {
        ComplexLanes slopes = a.Slope * b.Slope;
        return new LanePoint(
            a.Value * b.Value,
            (a.Slope * b.Value) + (a.Value * b.Slope),
            (a.Curvature * b.Value) + slopes + slopes + (a.Value * b.Curvature)
        );
    }
}
