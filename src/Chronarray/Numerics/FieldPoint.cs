namespace Chronarray.Numerics;

/// <summary>A complex function of one variable that can be evaluated anywhere.</summary>
internal interface IField
{
    FieldPoint At(double u);
}

/// <summary>A complex function F at one point, with its first two derivatives.</summary>
internal readonly record struct FieldPoint(Complex Value, Complex Slope, Complex Curvature)
{
    /// <summary>Keeps the logarithm's derivatives finite at an exact zero.</summary>
    private const double LeastPower = 1e-290;

    public double Power => Value.SquaredMagnitude();

    public double Magnitude => Math.Sqrt(Power);

    public double PowerSlope => 2 * Value.Dot(Slope);

    public double PowerCurvature => 2 * (Slope.SquaredMagnitude() + Value.Dot(Curvature));

    /// <summary>The first derivative of ln|F|.</summary>
    public double LogSlope => Value.Dot(Slope) / (Power + LeastPower);

    /// <summary>The second derivative of ln|F|.</summary>
    public double LogCurvature => (PowerCurvature / (2 * (Power + LeastPower))) - (2 * LogSlope * LogSlope);

    /// <summary>The derivatives of a function that gives only values, from three of them a short step apart.</summary>
    public static FieldPoint ByDifferences(Complex before, Complex here, Complex after, double step) =>
        new(here, (after - before) / (2 * step), (after + before - (2 * here)) / (step * step));

    /// <summary>The product rule.</summary>
    public static FieldPoint operator *(FieldPoint a, FieldPoint b) =>
        new(
            a.Value * b.Value,
            (a.Slope * b.Value) + (a.Value * b.Slope),
            (a.Curvature * b.Value) + (2 * a.Slope * b.Slope) + (a.Value * b.Curvature)
        );
}
