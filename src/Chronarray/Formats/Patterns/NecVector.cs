namespace Chronarray.Formats.Patterns;

/// <summary>A point or a direction in NEC's coordinates.</summary>
internal readonly record struct NecVector(double X, double Y, double Z)
{
    /// <summary>Coordinates that differ by less are equal, and the first of them counts as the larger.</summary>
    private const double Tie = 1e-3;

    public double Length => Math.Sqrt(Dot(this));

    public NecVector Unit => this * (1 / Length);

    /// <summary>This or its opposite: the one whose largest coordinate is positive.</summary>
    public NecVector Forward => LargestCoordinate < 0 ? this * -1 : this;

    private double LargestCoordinate
    {
        get
        {
            if (Math.Abs(X) >= Math.Max(Math.Abs(Y), Math.Abs(Z)) - Tie)
                return X;
            return Math.Abs(Y) >= Math.Abs(Z) - Tie ? Y : Z;
        }
    }

    public static NecVector operator *(NecVector a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public static NecVector operator -(NecVector a, NecVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The unit vector at θ from the z axis and φ from the x axis.</summary>
    public static NecVector Towards(double thetaDeg, double phiDeg)
    {
        (double sinTheta, double cosTheta) = double.SinCosPi(thetaDeg / 180);
        (double sinPhi, double cosPhi) = double.SinCosPi(phiDeg / 180);
        return new(sinTheta * cosPhi, sinTheta * sinPhi, cosTheta);
    }

    public double Dot(NecVector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public NecVector Cross(NecVector other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>The part that is perpendicular to a unit vector.</summary>
    public NecVector Across(NecVector axis) => this - (axis * Dot(axis));
}
