using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// One harmonic of elements that have patterns. Those are smooth in the angle, not in u, so near the edges, where a step in u
/// spans degrees, it is sampled evenly in the angle as well.
/// </summary>
internal sealed class ShadedCurve(ShadedGrid grid, Func<double, FieldPoint> pointAt, Func<int, double> powerAt, double noise) : Curve(grid.Step, noise)
{
    /// <summary>A table's rows may be as close as 0.01°, which is about this far in u.</summary>
    private const double FinestDetailU = 2.5e-4;

    private readonly double[] _power = [.. Enumerable.Range(-grid.Side, (2 * grid.Side) + 1).Select(powerAt)];

    public override double LongestStride => Math.Min(base.LongestStride, FinestDetailU);

    public override double[] FinePlaces => grid.FineDirections;

    public override double PowerAtSample(int k) => _power[grid.Side + k];

    public override FieldPoint At(double u) => pointAt(u);

    /// <summary>Each direction counts with the whole cone round the array's axis that it stands for.</summary>
    public override double Energy(double from, double to) => 2 * grid.Shading.PowerNodes(from, to, grid.ApertureWavelengths).Sum(node => node.Weight * pointAt(node.U).Power);
}

/// <summary>What the harmonics of one array share: where they are sampled, and a shared pattern's power there.</summary>
internal sealed class ShadedGrid(Shading shading, double step, double apertureWavelengths)
{
    public Shading Shading => shading;

    public double Step => step;

    public double ApertureWavelengths => apertureWavelengths;

    /// <summary>The samples to each side of broadside.</summary>
    public int Side { get; } = (int)(1 / step) + 3;

    public double[] FineDirections => field ??= [.. Fine((int)Math.Ceiling(4 * Math.PI / shading.DetailRad))];

    private double[] SharedPowers => field ??= [.. Enumerable.Range(-Side, (2 * Side) + 1).Select(k => shading.Shared(k * step).Power)];

    public ShadedCurve Times(BandLimitedCurve arrayFactor) =>
        new(this, u => arrayFactor.At(u) * shading.Shared(u), k => arrayFactor.PowerAtSample(k) * SharedPowers[Side + k], arrayFactor.Noise);

    /// <summary>The excitation must not change afterwards.</summary>
    public ShadedCurve SumOf(Excitation excitation, double noise) => new(this, excitation.At, k => excitation.At(k * step).Power, noise);

    private IEnumerable<double> Fine(int steps) =>
        Enumerable.Range(0, steps + 1).Where(i => double.SinPi(i / (double)steps) * Math.PI / steps < 2 * step || i <= 2 || i >= steps - 2).Select(i => -double.CosPi(i / (double)steps));
}
