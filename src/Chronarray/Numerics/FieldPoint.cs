namespace Chronarray.Numerics;

/// <summary>A complex function at one point, with its first two derivatives.</summary>
internal readonly record struct FieldPoint(Complex Value, Complex Slope, Complex Curvature)
{
    public double Power => Value.SquaredMagnitude();

    public double PowerSlope => 2 * Value.Dot(Slope);

    public double PowerCurvature => 2 * (Slope.SquaredMagnitude() + Value.Dot(Curvature));

    public static FieldPoint operator *(FieldPoint a, FieldPoint b) =>
        new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope), (a.Curvature * b.Value) + (2 * a.Slope * b.Slope) + (a.Value * b.Curvature));
}
