namespace Chronarray.Antennas;

/// <summary>A direction by its cosines from the x and y axes: u = sin θ cos φ, and v = sin θ sin φ.</summary>
internal readonly record struct Direction(double U, double V)
{
    /// <summary>A direction this near broadside has no φ to speak of.</summary>
    private const double LeastSine = 1e-6;

    private const double Rounding = 1e-12;

    /// <summary>sin θ.</summary>
    public double Radius => Math.Sqrt((U * U) + (V * V));

    /// <summary>cos θ; 0 beyond the visible disc.</summary>
    public double W => Math.Sqrt(Math.Max(0, 1 - (U * U) - (V * V)));

    public bool IsVisible => (U * U) + (V * V) <= 1 + Rounding;

    /// <summary>θ, from broadside.</summary>
    public double AngleDeg => Units.Degrees(Radius);

    /// <summary>φ, from the x axis, and from −180° to 180°.</summary>
    public double PhiDeg => Radius < LeastSine ? 0 : 180 * double.Atan2Pi(V, U);

    public static Direction Of(double angleDeg, double phiDeg)
    {
        double sine = Units.Sine(angleDeg);
        (double sinPhi, double cosPhi) = double.SinCosPi(phiDeg / 180);
        return new Direction(sine * cosPhi, sine * sinPhi);
    }

    public static Direction OnHorizon(double azimuthDeg) => Of(90, azimuthDeg);

    public double DistanceTo(Direction other) => double.Hypot(U - other.U, V - other.V);
}
