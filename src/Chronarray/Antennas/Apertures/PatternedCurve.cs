using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// One harmonic of elements that have patterns. Those are smooth in the angle, not in u, so near the edges, where a
/// step in u spans degrees, it is sampled evenly in the angle as well.
/// </summary>
internal sealed class PatternedCurve(
    PatternedGrid grid,
    Func<double, FieldPoint> pointAt,
    Func<int, double> powerAt,
    double noise
) : Curve(grid.Step, noise)
{
    /// <summary>A table's rows may be as close as 0.01°, which is about this far in u.</summary>
    private const double FinestDetailU = 2.5e-4;

    private readonly double[] _power = grid.Tabulate(powerAt);

    /// <summary>The energy over a range, where the pattern in the array's plane does not tell it.</summary>
    public Func<double, double, double>? EnergyOfSpheres { get; init; }

    public override double LongestStride => Math.Min(base.LongestStride, FinestDetailU);

    public override double[] FinePlaces => grid.FineDirections;

    public override double PowerAtSample(int k) => _power[grid.SamplesEachSide + k];

    public override FieldPoint At(double u) => pointAt(u);

    /// <summary>Each direction counts with the whole cone round the array's axis that it stands for.</summary>
    public override double Energy(double from, double to) =>
        EnergyOfSpheres?.Invoke(from, to)
        ?? 2
            * grid.Gains.PowerNodes(from, to, grid.ApertureWavelengths)
                .Sum(node => node.Weight * pointAt(node.U).Power);
}

/// <summary>
/// What the harmonics of one array share: where they are sampled, and a shared pattern's power there.
/// </summary>
internal sealed class PatternedGrid(ElementGains gains, double step, double apertureWavelengths)
{
    private const int SamplesPastEdge = 3;
    private const int SamplesPerDetail = 4;

    public ElementGains Gains => gains;

    public double Step => step;

    public double ApertureWavelengths => apertureWavelengths;

    public int SamplesEachSide { get; } = (int)(1 / step) + SamplesPastEdge;

    public double[] FineDirections => field ??= [.. EvenInAngle()];

    private double[] SharedPowers => field ??= Tabulate(k => gains.Shared(k * step).Power);

    public double[] Tabulate(Func<int, double> valueAt) =>
        [.. Enumerable.Range(-SamplesEachSide, (2 * SamplesEachSide) + 1).Select(valueAt)];

    public PatternedCurve Times(BandLimitedCurve arrayFactor) =>
        new(
            this,
            u => arrayFactor.At(u) * gains.Shared(u),
            k => arrayFactor.PowerAtSample(k) * SharedPowers[SamplesEachSide + k],
            arrayFactor.Noise
        );

    public PatternedCurve SumOf(
        Func<double, FieldPoint> directSum,
        double noise,
        Func<double, double, double>? energy
    ) => new(this, directSum, k => directSum(k * step).Power, noise) { EnergyOfSpheres = energy };

    /// <summary>
    /// Directions at even angles, wherever those are finer than the grid, and always the last few at each edge.
    /// </summary>
    private IEnumerable<double> EvenInAngle()
    {
        int steps = (int)Math.Ceiling(SamplesPerDetail * Math.PI / gains.DetailRad);
        for (int i = 0; i <= steps; i++)
        {
            double stepU = double.SinPi(i / (double)steps) * Math.PI / steps;
            if (stepU < 2 * step || i <= 2 || i >= steps - 2)
                yield return -double.CosPi(i / (double)steps);
        }
    }
}
