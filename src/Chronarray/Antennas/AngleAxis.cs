namespace Chronarray.Antennas;

/// <summary>
/// The coordinate u along which a pattern of one variable is sampled and searched. On a line it is sin θ, and round the
/// horizon the azimuth in half turns, which repeats every 2.
/// </summary>
internal readonly record struct AngleAxis(bool Wraps)
{
    public static AngleAxis Line => new(Wraps: false);

    public static AngleAxis Horizon => new(Wraps: true);

    /// <summary>The widest that a lobe can be.</summary>
    public double SpanDeg => Wraps ? 360 : 180;

    public double UOf(double angleDeg) => Wraps ? angleDeg / 180 : Units.Sine(angleDeg);

    public double DegreesOf(double u) => Wraps ? 180 * u : Units.Degrees(u);

    public double DegreesPerU(double u)
    {
        if (Wraps)
            return 180;
        return Math.Abs(u) < 1 ? double.RadiansToDegrees(1 / Math.Sqrt(1 - (u * u))) : 0;
    }

    /// <summary>
    /// The middle of all directions, as seen from one of them; they reach 1 to each side. The horizon is cut open
    /// behind that direction.
    /// </summary>
    public double MiddleFor(double u) => Wraps ? u : 0;

    /// <summary>The same angle, from −180° to 180°.</summary>
    public double PrincipalDeg(double angleDeg) => Wraps ? Math.IEEERemainder(angleDeg, 360) : angleDeg;
}
