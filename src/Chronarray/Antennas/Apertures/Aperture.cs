using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>How an aperture's elements may move between two evaluations.</summary>
internal enum Motion
{
    None,

    /// <summary>They stay evenly spaced, at a spacing that changes.</summary>
    Stretch,

    /// <summary>Each gap changes by itself.</summary>
    Free,
}

/// <summary>
/// Where the elements are and how each radiates: the map from a harmonic's coefficients to its field, and the adjoint
/// of that map. A direction is v = u − <see cref="SteeringU"/>, so that a steered array needs no phases of its own.
/// </summary>
/// <param name="count">How many elements there are.</param>
/// <param name="longestWavelengths">The longest that the array will be.</param>
/// <param name="gains">The elements' own patterns; null for isotropic ones.</param>
/// <param name="steeringU">The sine of the angle that v counts from.</param>
internal sealed class Aperture(int count, double longestWavelengths, ElementGains? gains, double steeringU = 0)
{
    public int Count => count;

    public double LongestWavelengths => longestWavelengths;

    public ElementGains? Gains => gains;

    public double SteeringU => steeringU;

    public Motion Motion { get; init; }

    /// <summary>
    /// Set for an array that is seen on the disc or round the horizon. It then stands in for the positions and the
    /// gains, and v is the azimuth in half turns.
    /// </summary>
    public PlanarAperture? Plane { get; private init; }

    /// <summary>Wavelengths along x from the middle of the aperture. On a line they rise.</summary>
    public RealBuffer Position { get; } = new(count);

    /// <summary>No element's field exceeds this in any direction.</summary>
    public double HighestGain => Plane?.HighestGain ?? gains?.Bound ?? 1;

    public static Aperture Of(PlanarAperture plane)
    {
        var aperture = new Aperture(plane.Count, plane.Diameter, gains: null) { Plane = plane };
        aperture.Position.CopyFrom(plane.X);
        return aperture;
    }

    public static Aperture Of(Design design)
    {
        if (design.View != ArrayView.Line)
            return Of(PlanarAperture.Of(design));

        double first = design.Elements[0].PositionWavelengths;
        double last = design.Elements[^1].PositionWavelengths;
        var aperture = new Aperture(design.Elements.Count, last - first, ElementGains.Of(design.Hardware.Pattern));
        for (int n = 0; n < aperture.Count; n++)
            aperture.Position[n] = design.Elements[n].PositionWavelengths - ((first + last) / 2);
        return aperture;
    }

    /// <summary>F(v) and its derivatives by v, as a direct sum.</summary>
    [MethodImpl(Simd.Inline)]
    public FieldPoint FieldAt(ComplexBuffer coefficients, double v)
    {
        if (gains is null)
            return Plane is null ? ArrayFactorAt(coefficients, v) : HorizonField.At(Plane, coefficients, v);
        return gains.IsShared ? ArrayFactorAt(coefficients, v) * gains.Shared(v) : EmbeddedFieldAt(coefficients, v);
    }

    /// <summary>The field in one direction of one element whose coefficient is 1.</summary>
    public Complex ElementFieldAt(int element, double v) =>
        Plane?.HorizonFieldOf(element, v)
        ?? Complex.FromPolarCoordinates(1, Math.Tau * Position[element] * v) * (gains?.Gain(element, v) ?? 1);

    /// <summary>
    /// Adds the derivatives of Re(byValue·F(v) + bySlope·F′(v)) by each coefficient and by each position.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void AddPointAdjoint(
        ComplexBuffer coefficients,
        double v,
        Complex byValue,
        Complex bySlope,
        ComplexBuffer byCoefficients,
        RealBuffer byPositions
    )
    {
        if (Plane is not null)
        {
            HorizonField.AddAdjoint(Plane, v, byValue, bySlope, byCoefficients);
            return;
        }

        if (gains is { IsShared: false })
        {
            AddEmbeddedAdjoint(v, byValue, bySlope, byCoefficients);
            return;
        }

        if (gains?.Shared(v) is { } gain)
        {
            byValue = (byValue * gain.Value) + (bySlope * gain.Slope);
            bySlope *= gain.Value;
        }

        Span<Lanes> position = Position.Blocks;
        Span<Lanes> byPosition = byPositions.Blocks;
        Span<ComplexLanes> coefficient = coefficients.Blocks;
        Span<ComplexLanes> byCoefficient = byCoefficients.Blocks;
        bool moves = Motion != Motion.None;

        // A term's slope is j2πx times its value, so its weight is a straight line in x.
        var flat = ComplexLanes.All(byValue);
        var tilt = ComplexLanes.All(new Complex(0, Math.Tau) * bySlope);
        for (int i = 0; i < position.Length; i++)
        {
            ComplexLanes path = Simd.Phasor(position[i] * v);
            ComplexLanes weight = flat + (tilt * position[i]);
            byCoefficient[i] += weight * path;
            if (moves)
            {
                ComplexLanes term = coefficient[i] * path;
                byPosition[i] += (term * tilt).Re - ((term * weight).Im * (Math.Tau * v));
            }
        }
    }

    /// <summary>
    /// The quickest sampler of the field for |v| up to the reach, to about a millionth of its peak. Fixed positions
    /// must be in place. Moving ones are given to the sampler later.
    /// </summary>
    public GridSampler NewSampler(double reach, double longestStep)
    {
        if (Plane is not null)
            return Plane.HorizonSampler(longestStep);
        if (gains is { IsShared: false })
            return DenseSampler.OutTo(count, reach, longestStep, ElementFieldAt);
        if (Motion == Motion.None && gains is null)
            return SumSampler.ForFixed(Position.Values, reach, longestStep, SpreadingKernel.Quick);

        // A lattice's entries each stand for several directions, so a shared pattern needs the non-uniform transform
        // too.
        var sampler = SumSampler.ForMoving(count, longestWavelengths / 2, reach, longestStep, SpreadingKernel.Quick);
        if (Motion == Motion.None)
            sampler.Place(Position.Values);
        if (gains is not null)
        {
            for (int entry = 0; entry < sampler.Size; entry++)
                sampler.Gain![entry] *= gains.Shared(sampler.PlaceOf(entry)).Value.Real;
        }

        return sampler;
    }

    /// <summary>
    /// A sampler of the array factor, without the elements' patterns. The positions must be in place and stay there.
    /// </summary>
    public SumSampler NewArrayFactorSampler(double reach, double longestStep, SpreadingKernel kernel) =>
        SumSampler.ForFixed(Position.Values, reach, longestStep, kernel);

    [MethodImpl(Simd.Kernel)]
    private FieldPoint ArrayFactorAt(ComplexBuffer coefficients, double v)
    {
        Span<Lanes> position = Position.Blocks;
        Span<ComplexLanes> coefficient = coefficients.Blocks;
        ComplexLanes sum = default;
        ComplexLanes firstMoment = default;
        ComplexLanes secondMoment = default;
        for (int i = 0; i < position.Length; i++)
        {
            ComplexLanes term = coefficient[i] * Simd.Phasor(position[i] * v);
            sum += term;
            term *= position[i];
            firstMoment += term;
            secondMoment += term * position[i];
        }

        // Each derivative multiplies a term by j2πx.
        Complex moment = firstMoment.Sum();
        var slope = new Complex(-Math.Tau * moment.Imaginary, Math.Tau * moment.Real);
        return new FieldPoint(sum.Sum(), slope, -Math.Tau * Math.Tau * secondMoment.Sum());
    }

    [MethodImpl(Simd.Apart)]
    private FieldPoint EmbeddedFieldAt(ComplexBuffer coefficients, double v)
    {
        Span<Lanes> position = Position.Blocks;
        PatternTable table = gains!.Table!;
        PatternTable.Place place = table.Locate(v + steeringU);
        ComplexLanes sum = default;
        ComplexLanes slope = default;
        ComplexLanes curvature = default;
        for (int i = 0; i < position.Length; i++)
        {
            LanePoint gain = table.At(place, i);
            ComplexLanes term = coefficients.Blocks[i] * Simd.Phasor(position[i] * v);
            var pathRate = new ComplexLanes(Lanes.Zero, position[i] * Math.Tau);
            ComplexLanes ownSlope = gain.Slope + (pathRate * gain.Value);
            sum += term * gain.Value;
            slope += term * ownSlope;
            curvature += term * (gain.Curvature + (pathRate * (gain.Slope + ownSlope)));
        }

        return new FieldPoint(sum.Sum(), slope.Sum(), curvature.Sum());
    }

    /// <summary>Elements with patterns of their own don't move, so positions get no derivative.</summary>
    [MethodImpl(Simd.Apart)]
    private void AddEmbeddedAdjoint(double v, Complex byValue, Complex bySlope, ComplexBuffer byCoefficients)
    {
        Span<Lanes> position = Position.Blocks;
        PatternTable table = gains!.Table!;
        PatternTable.Place place = table.Locate(v + steeringU);
        var flat = ComplexLanes.All(byValue);
        var tilt = ComplexLanes.All(new Complex(0, Math.Tau) * bySlope);
        var byGainSlope = ComplexLanes.All(bySlope);
        for (int i = 0; i < position.Length; i++)
        {
            LanePoint gain = table.At(place, i);
            ComplexLanes weight = ((flat + (tilt * position[i])) * gain.Value) + (byGainSlope * gain.Slope);
            byCoefficients.Blocks[i] += weight * Simd.Phasor(position[i] * v);
        }
    }
}
