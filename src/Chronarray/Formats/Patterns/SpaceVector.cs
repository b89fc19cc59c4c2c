using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>A point or a direction in a file's own coordinates.</summary>
internal readonly record struct SpaceVector(double X, double Y, double Z)
{
    /// <summary>Coordinates that differ by less are equal, and the first of them counts as the larger.</summary>
    private const double Tie = 1e-3;

    public static SpaceVector[] Axes { get; } = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    /// <summary>θ from the z axis, and φ from the x axis, from 0 to 360°.</summary>
    public (double ThetaDeg, double PhiDeg) Angles =>
        (180 * double.Atan2Pi(double.Hypot(X, Y), Z), ((180 * double.Atan2Pi(Y, X)) + 360) % 360);

    /// <summary>A direction as a spec would name it.</summary>
    public string AsKey =>
        AxisName is { } name ? $"\"{name}\"" : Invariant($"[{Angles.ThetaDeg:0.#}, {Angles.PhiDeg:0.#}]");

    public double Length => Math.Sqrt(Dot(this));

    public SpaceVector Unit => this * (1 / Length);

    /// <summary>This or its opposite: the one whose largest coordinate is positive.</summary>
    public SpaceVector Forward => LargestCoordinate < 0 ? this * -1 : this;

    private string? AxisName
    {
        get
        {
            int axis = Array.FindIndex([X, Y, Z], coordinate => Math.Abs(coordinate) > 1 - 1e-6);
            return axis < 0 ? null : $"{(Dot(Axes[axis]) > 0 ? '+' : '-')}{"xyz"[axis]}";
        }
    }

    private double LargestCoordinate
    {
        get
        {
            if (Math.Abs(X) >= Math.Max(Math.Abs(Y), Math.Abs(Z)) - Tie)
                return X;
            return Math.Abs(Y) >= Math.Abs(Z) - Tie ? Y : Z;
        }
    }

    public static SpaceVector operator *(SpaceVector a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public static SpaceVector operator +(SpaceVector a, SpaceVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static SpaceVector operator -(SpaceVector a, SpaceVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The unit vector at θ from the z axis and φ from the x axis.</summary>
    public static SpaceVector Towards(double thetaDeg, double phiDeg)
    {
        (double sinTheta, double cosTheta) = double.SinCosPi(thetaDeg / 180);
        (double sinPhi, double cosPhi) = double.SinCosPi(phiDeg / 180);
        return new(sinTheta * cosPhi, sinTheta * sinPhi, cosTheta);
    }

    /// <summary>The way that a direction moves as its θ grows.</summary>
    public static SpaceVector ThetaUnit(double thetaDeg, double phiDeg) => Towards(thetaDeg + 90, phiDeg);

    /// <summary>The way that a direction moves as its φ grows.</summary>
    public static SpaceVector PhiUnit(double phiDeg) => Towards(90, phiDeg + 90);

    /// <summary>A direction as a message names it.</summary>
    public override string ToString() => AxisName ?? Invariant($"θ = {Angles.ThetaDeg:0.#}°, φ = {Angles.PhiDeg:0.#}°");

    public double Dot(SpaceVector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public SpaceVector Cross(SpaceVector other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>The part that is perpendicular to a unit vector.</summary>
    public SpaceVector Across(SpaceVector axis) => this - (axis * Dot(axis));
}
