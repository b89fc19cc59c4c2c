using System.Collections.Concurrent;
using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// Elements at fixed places in a plane, with their patterns: the field of any coefficients as a direct sum, and the
/// samplers and couplings that depend on nothing else. Immutable, so searches and threads share one.
/// </summary>
internal sealed class PlanarAperture
{
    /// <summary>Each element stands for a cell of about this side, which widens the aperture by as much.</summary>
    private const double CellWavelengths = 0.5;

    /// <summary>
    /// Where an element's pattern has no formula for its derivatives, the step in lobes that gives them.
    /// </summary>
    private const double DifferenceLobes = 1e-4;

    /// <summary>The last aperture that was made. A search measures many designs on one.</summary>
    private static readonly WeakReference<PlanarAperture?> Latest = new(null);

    private readonly Identity _identity;
    private readonly ConcurrentDictionary<(double Step, bool IsExact), Lazy<PlaneSampler>> _discSamplers = [];
    private readonly ConcurrentDictionary<int, Lazy<GridSampler>> _horizonSamplers = [];
    private readonly Lazy<PlanarCoupling> _coupling;

    private PlanarAperture(Identity identity)
    {
        _identity = identity;
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = (identity.X, identity.Y);
        Middle = ((x.Min() + x.Max()) / 2, (y.Min() + y.Max()) / 2);
        X = new RealBuffer([.. x.Select(value => value - Middle.X)]);
        Y = new RealBuffer([.. y.Select(value => value - Middle.Y)]);
        Width = (x.Max() - x.Min() + CellWavelengths, y.Max() - y.Min() + CellWavelengths);
        Diameter = DiameterOf(x, y);
        MainLobe = MainLobeOf(x, y);
        if (identity.Pattern.Kind != ElementKind.Isotropic)
            Gains = new PlanarGains(identity.Pattern, identity.FacesFrom is { } centre ? WaysFrom(centre, x, y) : null);
        _coupling = new(() => new PlanarCoupling(this));
    }

    public int Count => X.Count;

    /// <summary>Wavelengths from the <see cref="Middle"/>.</summary>
    public RealBuffer X { get; }

    /// <inheritdoc cref="X"/>
    public RealBuffer Y { get; }

    /// <summary>The middle of the box round the elements.</summary>
    public (double X, double Y) Middle { get; }

    /// <summary>The aperture's sides. A sidelobe is 1 over these wide, in u and in v.</summary>
    public (double X, double Y) Width { get; }

    /// <summary>That of the circle round the aperture.</summary>
    public double Diameter { get; }

    /// <summary>About where equal weights have their first minima, round broadside.</summary>
    public Ellipse MainLobe { get; }

    /// <summary>Null for isotropic elements.</summary>
    public PlanarGains? Gains { get; }

    public double HighestGain => Gains?.Bound ?? 1;

    public PlanarCoupling Coupling => _coupling.Value;

    public static PlanarAperture Of(Design design) =>
        Of(
            [.. design.Elements.Select(e => e.PositionWavelengths)],
            [.. design.Elements.Select(e => e.PositionYWavelengths)],
            design.Hardware,
            design.Centroid
        );

    public static PlanarAperture Of(
        IReadOnlyList<double> x,
        IReadOnlyList<double> y,
        Hardware hardware,
        (double X, double Y) centroid
    )
    {
        var identity = new Identity(
            ValueList<double>.Of(x)!,
            ValueList<double>.Of(y)!,
            hardware.Pattern,
            hardware.FacesOutwards ? centroid : null
        );
        lock (Latest)
        {
            if (!Latest.TryGetTarget(out PlanarAperture? aperture) || aperture._identity != identity)
                Latest.SetTarget(aperture = new PlanarAperture(identity));
            return aperture;
        }
    }

    /// <summary>The diameter of the circle round some positions' cells, about the middle of their box.</summary>
    public static double DiameterOf(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        double middleX = (x.Min() + x.Max()) / 2;
        double middleY = (y.Min() + y.Max()) / 2;
        return CellWavelengths + (2 * x.Zip(y, (a, b) => double.Hypot(a - middleX, b - middleY)).Max());
    }

    /// <summary>The field toward a unit vector, which may point behind the array.</summary>
    public Complex FieldAt(ComplexBuffer coefficients, double u, double v, double w)
    {
        if (Gains is not { IsShared: false })
            return ArrayFactorAt(coefficients, u, v) * (Gains?.At(0, u, v, w) ?? 1);

        Complex sum = 0;
        for (int n = 0; n < Count; n++)
            sum += coefficients[n] * PathOf(n, u, v) * Gains.At(n, u, v, w);
        return sum;
    }

    /// <summary>The field in front of the array.</summary>
    public Complex FieldAt(ComplexBuffer coefficients, Direction direction)
    {
        if (Gains is not { IsShared: false })
            return ArrayFactorAt(coefficients, direction.U, direction.V) * (Gains?.At(0, direction) ?? 1);

        Complex sum = 0;
        for (int n = 0; n < Count; n++)
            sum += coefficients[n] * ElementFieldAt(n, direction);
        return sum;
    }

    /// <summary>The same with its derivatives.</summary>
    public PlanePoint PointAt(ComplexBuffer coefficients, double u, double v)
    {
        if (Gains is { IsShared: false })
        {
            return PlanePoint.ByDifferences(
                (a, b) => FieldAt(coefficients, new Direction(a, b)),
                u,
                v,
                DifferenceLobes / Diameter
            );
        }

        PlanePoint arrayFactor = ArrayFactorPointAt(coefficients, u, v);
        return Gains is null ? arrayFactor : arrayFactor * Gains.SharedAt(u, v);
    }

    /// <summary>The array factor toward middle + t·half, for |t| up to a reach.</summary>
    public Curve ArrayFactorAlong(ComplexBuffer coefficients, Direction middle, Direction half, double reach)
    {
        var positions = new RealBuffer(Count);
        var turned = new ComplexBuffer(Count);
        for (int i = 0; i < X.Blocks.Length; i++)
        {
            positions.Blocks[i] = (X.Blocks[i] * half.U) + (Y.Blocks[i] * half.V);
            turned.Blocks[i] =
                coefficients.Blocks[i] * Simd.Phasor((X.Blocks[i] * middle.U) + (Y.Blocks[i] * middle.V));
        }

        // A curve needs 32 samples to its shortest period, and some beyond its reach.
        double farthest = Math.Max(1, Diameter * half.Radius / 2);
        double step = 1 / (32 * farthest);
        double sampledReach = reach + ((BandLimitedCurve.Margin + 1) * step);
        var sampler = SumSampler.ForMoving(Count, farthest, sampledReach, step, SpreadingKernel.Exact);
        var spectrum = new ComplexBuffer(sampler.Size);
        sampler.Place(positions.Values);
        sampler.Forward(turned, sampler.NewCells(), spectrum);
        return BandLimitedCurve.Of(sampler, spectrum, reach);
    }

    /// <summary>Adds the derivatives of Re(byValue·F) in one direction by each coefficient.</summary>
    [MethodImpl(Simd.Apart)]
    public void AddAdjoint(Direction direction, Complex byValue, ComplexBuffer byCoefficients)
    {
        if (Gains is { IsShared: false })
        {
            for (int n = 0; n < Count; n++)
                byCoefficients[n] += byValue * ElementFieldAt(n, direction);
            return;
        }

        var weight = ComplexLanes.All(byValue * (Gains?.At(0, direction) ?? 1));
        for (int i = 0; i < X.Blocks.Length; i++)
            byCoefficients.Blocks[i] += weight * Simd.Phasor((X.Blocks[i] * direction.U) + (Y.Blocks[i] * direction.V));
    }

    /// <summary>The field of one element whose coefficient is 1.</summary>
    public Complex ElementFieldAt(int element, Direction direction) =>
        PathOf(element, direction.U, direction.V) * (Gains?.At(element, direction) ?? 1);

    public Complex PathOf(int element, double u, double v) =>
        Complex.FromPolarCoordinates(1, Math.Tau * ((X[element] * u) + (Y[element] * v)));

    /// <summary>
    /// A sampler of the visible disc. Where the elements share a pattern, it leaves that out.
    /// </summary>
    /// <param name="samplesPerLobe">The least density of the grid.</param>
    /// <param name="longestStep">No step in u or v is longer, however small the array.</param>
    /// <param name="isExact">Whether positions off a lattice are to be right to rounding, or only to 1e-6.</param>
    public PlaneSampler DiscSampler(double samplesPerLobe, double longestStep, bool isExact)
    {
        double stepU = Math.Min(longestStep, 1 / (samplesPerLobe * Width.X));
        double stepV = Math.Min(longestStep, 1 / (samplesPerLobe * Width.Y));
        return _discSamplers.GetOrAdd((stepU * stepV, isExact), _ => new(NewSampler)).Value;

        PlaneSampler NewSampler() =>
            Gains is { IsShared: false }
                ? new DensePlaneSampler(Count, GridShape.Covering(1, 1, stepU, stepV), (n, u, v) =>
                    ElementFieldAt(n, new Direction(u, v))
                )
                : new PlaneFft(
                    X.Values,
                    Y.Values,
                    (1, 1),
                    (stepU, stepV),
                    isExact ? SpreadingKernel.Exact : SpreadingKernel.Quick
                );
    }

    /// <summary>A sampler of the horizon, by the azimuth in half turns.</summary>
    public GridSampler HorizonSampler(double longestStep) =>
        _horizonSamplers
            .GetOrAdd(LaneFft.SizeFor(2 / longestStep), _ =>
                new(() => DenseSampler.Periodic(Count, period: 2, longestStep, HorizonFieldOf))
            )
            .Value;

    /// <summary>The field of one element whose coefficient is 1, at an azimuth in half turns.</summary>
    public Complex HorizonFieldOf(int element, double halfTurns)
    {
        (double v, double u) = double.SinCosPi(halfTurns);
        return PathOf(element, u, v) * (Gains?.At(element, u, v, 0) ?? 1);
    }

    /// <summary>
    /// Elements spread evenly over a width D have the variance D²/12, and their first null at 1/D. With the covariance
    /// C of the positions, that null lies where 12·dᵀ·C·d = 1.
    /// </summary>
    private static Ellipse MainLobeOf(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        double meanX = x.Average();
        double meanY = y.Average();
        double xx = (12 * x.Average(a => (a - meanX) * (a - meanX))) + (CellWavelengths * CellWavelengths);
        double yy = (12 * y.Average(b => (b - meanY) * (b - meanY))) + (CellWavelengths * CellWavelengths);
        double xy = 12 * x.Zip(y, (a, b) => (a - meanX) * (b - meanY)).Average();
        double halfU = 1 / Math.Sqrt(xx - (xy * xy / yy));
        return new Ellipse(default, halfU, 1 / Math.Sqrt(yy), -halfU * xy / yy);
    }

    /// <summary>An element on the centre itself faces along x.</summary>
    private static ComplexBuffer WaysFrom((double X, double Y) centre, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        const double leastRadiusWavelengths = 1e-6;
        var ways = new ComplexBuffer(x.Count);
        for (int n = 0; n < x.Count; n++)
        {
            var outward = new Complex(x[n] - centre.X, y[n] - centre.Y);
            ways[n] = outward.Magnitude < leastRadiusWavelengths ? 1 : outward / outward.Magnitude;
        }

        return ways;
    }

    [MethodImpl(Simd.Apart)]
    private Complex ArrayFactorAt(ComplexBuffer coefficients, double u, double v)
    {
        Span<Lanes> x = X.Blocks;
        Span<Lanes> y = Y.Blocks;
        Span<ComplexLanes> coefficient = coefficients.Blocks;
        ComplexLanes sum = default;
        for (int i = 0; i < x.Length; i++)
            sum += coefficient[i] * Simd.Phasor((x[i] * u) + (y[i] * v));
        return sum.Sum();
    }

    [MethodImpl(Simd.Apart)]
    private PlanePoint ArrayFactorPointAt(ComplexBuffer coefficients, double u, double v)
    {
        Span<Lanes> x = X.Blocks;
        Span<Lanes> y = Y.Blocks;
        Span<ComplexLanes> coefficient = coefficients.Blocks;
        Span<ComplexLanes> moments = stackalloc ComplexLanes[6];
        moments.Clear();
        for (int i = 0; i < x.Length; i++)
            AddMoments(coefficient[i] * Simd.Phasor((x[i] * u) + (y[i] * v)), x[i], y[i], moments);

        // Each derivative multiplies a term by j2πx or j2πy.
        var first = new Complex(0, Math.Tau);
        const double second = -Math.Tau * Math.Tau;
        return new PlanePoint(
            moments[0].Sum(),
            first * moments[1].Sum(),
            first * moments[2].Sum(),
            second * moments[3].Sum(),
            second * moments[4].Sum(),
            second * moments[5].Sum()
        );
    }

    [MethodImpl(Simd.Apart)]
    private static void AddMoments(in ComplexLanes term, Lanes x, Lanes y, Span<ComplexLanes> moments)
    {
        ComplexLanes byX = term * x;
        ComplexLanes byY = term * y;
        moments[5] += byY * y;
        moments[4] += byX * y;
        moments[3] += byX * x;
        moments[2] += byY;
        moments[1] += byX;
        moments[0] += term;
    }

    private sealed record Identity(
        ValueList<double> X,
        ValueList<double> Y,
        ElementPattern Pattern,
        (double X, double Y)? FacesFrom
    );
}
