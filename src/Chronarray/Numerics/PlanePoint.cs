namespace Chronarray.Numerics;

/// <summary>A complex function of two variables that can be evaluated anywhere.</summary>
internal interface IPlaneField
{
    PlanePoint At(double u, double v);
}

/// <summary>A complex function F of u and v at one point, with its first and second derivatives.</summary>
internal readonly record struct PlanePoint(
    Complex Value,
    Complex ByU,
    Complex ByV,
    Complex ByUU,
    Complex ByUV,
    Complex ByVV
)
{
    public double Power => Value.SquaredMagnitude();

    /// <summary>The product rule.</summary>
    public static PlanePoint operator *(PlanePoint a, PlanePoint b) =>
        new(
            a.Value * b.Value,
            (a.ByU * b.Value) + (a.Value * b.ByU),
            (a.ByV * b.Value) + (a.Value * b.ByV),
            (a.ByUU * b.Value) + (2 * a.ByU * b.ByU) + (a.Value * b.ByUU),
            (a.ByUV * b.Value) + (a.ByU * b.ByV) + (a.ByV * b.ByU) + (a.Value * b.ByUV),
            (a.ByVV * b.Value) + (2 * a.ByV * b.ByV) + (a.Value * b.ByVV)
        );

    /// <summary>The derivatives of a function that gives only values, by differences over a short step.</summary>
    public static PlanePoint ByDifferences(Func<double, double, Complex> valueAt, double u, double v, double step)
    {
        Complex here = valueAt(u, v);
        Complex right = valueAt(u + step, v);
        Complex left = valueAt(u - step, v);
        Complex above = valueAt(u, v + step);
        Complex below = valueAt(u, v - step);
        Complex corner = valueAt(u + step, v + step);
        double inverseArea = 1 / (step * step);
        return new PlanePoint(
            here,
            (right - left) / (2 * step),
            (above - below) / (2 * step),
            (right + left - (2 * here)) * inverseArea,
            (corner - right - above + here) * inverseArea,
            (above + below - (2 * here)) * inverseArea
        );
    }
}
