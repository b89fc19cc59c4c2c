namespace Chronarray.Numerics;

internal static class Roots
{
    /// <summary>
    /// The last point from <paramref name="inside"/> toward <paramref name="outside"/> where the condition holds, by
    /// bisection.
    /// </summary>
    public static double Boundary(double inside, double outside, Func<double, bool> holds, int halvings = 52)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = (inside + outside) / 2;
            if (holds(middle))
                inside = middle;
            else
                outside = middle;
        }

        return inside;
    }
}
