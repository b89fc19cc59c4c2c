namespace Chronarray.Formats.Patterns;

/// <summary>Where the array's x axis and its broadside point, in a file's space.</summary>
internal readonly record struct ArrayFrame(SpaceVector Axis, SpaceVector Broadside)
{
    /// <summary>The array's y axis.</summary>
    public SpaceVector Across => Broadside.Cross(Axis);

    public SpaceVector InFile(double u, double v, double w) => (Axis * u) + (Across * v) + (Broadside * w);

    /// <summary>The direction at an angle from broadside, towards the x axis.</summary>
    public SpaceVector OnCut(double angleDeg) => InFile(double.SinPi(angleDeg / 180), 0, double.CosPi(angleDeg / 180));

    /// <summary>
    /// Two unit vectors square to a direction. By Ludwig's third definition they are the array's x and y at broadside,
    /// and keep their sign through it. Otherwise they are those of θ and φ about broadside.
    /// </summary>
    public (SpaceVector First, SpaceVector Second) Basis(SpaceVector direction, bool isLudwig)
    {
        (double u, double v, double w) = (direction.Dot(Axis), direction.Dot(Across), direction.Dot(Broadside));
        double sinTheta = double.Hypot(u, v);
        (double cosPhi, double sinPhi) = sinTheta > 0 ? (u / sinTheta, v / sinTheta) : (1, 0);
        SpaceVector theta = InFile(w * cosPhi, w * sinPhi, -sinTheta);
        SpaceVector phi = InFile(-sinPhi, cosPhi, 0);
        return isLudwig ? ((theta * cosPhi) - (phi * sinPhi), (theta * sinPhi) + (phi * cosPhi)) : (theta, phi);
    }
}
