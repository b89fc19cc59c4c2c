namespace Chronarray.Numerics;

/// <summary>
/// A curve that is evaluated only where it is asked for, such as a pattern along a path of directions.
/// </summary>
/// <param name="pointAt">The function.</param>
/// <param name="step">The distance between samples.</param>
/// <param name="noise">The rounding error of a value.</param>
/// <param name="powerAtSample">A quicker way to the power at a sample, if there is one.</param>
internal sealed class PathCurve(
    Func<double, FieldPoint> pointAt,
    double step,
    double noise,
    Func<int, double>? powerAtSample = null
) : Curve(step, noise)
{
    private readonly Dictionary<int, double> _powers = [];

    public override FieldPoint At(double u) => pointAt(u);

    public override double PowerAtSample(int k)
    {
        if (powerAtSample is not null)
            return powerAtSample(k);
        if (!_powers.TryGetValue(k, out double power))
            _powers[k] = power = pointAt(k * Step).Power;
        return power;
    }

    public override double Energy(double from, double to) =>
        Gauss.Nodes(from, to, 8 * Step).Sum(node => node.Weight * pointAt(node.X).Power);
}
