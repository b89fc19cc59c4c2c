namespace Chronarray.Antennas;

/// <summary>
/// An ellipse in u and v. Its edge is the centre plus (HalfU·cos a, Shear·cos a + HalfV·sin a), so without shear its
/// axes lie along u and v.
/// </summary>
internal readonly record struct Ellipse(Direction Centre, double HalfU, double HalfV, double Shear = 0)
{
    /// <summary>The edge of the visible disc.</summary>
    public static Ellipse Rim => new(default, 1, 1);

    /// <summary>No point of the edge moves faster than this for a radian of a.</summary>
    public double LongestRadius => Math.Max(HalfU, HalfV) + Math.Abs(Shear);

    /// <summary>A mask or a null of some widths: its half-axes are the sines of half of those.</summary>
    public static Ellipse OfWidths(Direction centre, double widthDeg, double widthYDeg) =>
        new(centre, Units.Sine(widthDeg / 2), Units.Sine(widthYDeg / 2));

    /// <summary>The point at an angle in half turns, and at a share of the way from the centre to the edge.</summary>
    public Direction At(double halfTurns, double share = 1)
    {
        (double sine, double cosine) = double.SinCosPi(halfTurns);
        return new Direction(
            Centre.U + (share * HalfU * cosine),
            Centre.V + (share * ((Shear * cosine) + (HalfV * sine)))
        );
    }

    /// <summary>How far out a direction lies: 0 at the centre and 1 on the edge.</summary>
    public double ShareAt(Direction direction)
    {
        double cosine = (direction.U - Centre.U) / HalfU;
        double sine = (direction.V - Centre.V - (Shear * cosine)) / HalfV;
        return Math.Sqrt((cosine * cosine) + (sine * sine));
    }

    public bool Holds(Direction direction) => ShareAt(direction) <= 1;

    public Ellipse Scaled(double factor) => new(Centre, factor * HalfU, factor * HalfV, factor * Shear);
}
