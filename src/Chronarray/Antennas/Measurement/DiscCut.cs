namespace Chronarray.Antennas;

/// <summary>
/// The line through a direction on which only u changes, or only v. A place on it is from −1 to 1, between the two
/// points where it meets the rim.
/// </summary>
internal readonly record struct DiscCut(Direction Through, bool IsAlongV)
{
    /// <summary>Half of its length.</summary>
    public double Reach => Math.Sqrt(Math.Max(1 - (Other * Other), 1e-18));

    /// <summary>The place of the direction that it goes through.</summary>
    public double Start => Math.Clamp((IsAlongV ? Through.V : Through.U) / Reach, -1, 1);

    public Direction Middle => At(0);

    /// <summary>From its middle to its end.</summary>
    public Direction Half => IsAlongV ? new Direction(0, Reach) : new Direction(Reach, 0);

    private double Other => IsAlongV ? Through.U : Through.V;

    public static DiscCut[] Both(Direction through) => [new(through, IsAlongV: false), new(through, IsAlongV: true)];

    public Direction At(double place) =>
        IsAlongV ? new Direction(Other, place * Reach) : new Direction(place * Reach, Other);

    /// <summary>The true angle between two of its directions. The cut is a small circle of the sphere.</summary>
    public double AngleDeg(double from, double to)
    {
        double halfTurnRad = (Math.Asin(Math.Clamp(to, -1, 1)) - Math.Asin(Math.Clamp(from, -1, 1))) / 2;
        return 2 * Units.Degrees(Reach * Math.Sin(halfTurnRad));
    }
}

/// <summary>The lobe that holds a direction, along one cut through it.</summary>
internal sealed record CutLobe(DiscCut Cut, Lobe Lobe)
{
    public double FnbwDeg => Cut.AngleDeg(Lobe.Left.MinimumU, Lobe.Right.MinimumU);

    public double HpbwDeg => Cut.AngleDeg(Lobe.Left.HalfPowerU, Lobe.Right.HalfPowerU);

    /// <summary>How far its peak is from that direction, in half-power widths.</summary>
    public double AimError => HpbwDeg > 0 ? Math.Abs(Cut.AngleDeg(Cut.Start, Lobe.PeakU)) / HpbwDeg : 0;

    /// <summary>The lobes along u and along v.</summary>
    public static CutLobe[] Both(DiscPattern pattern, Direction through) =>
        Array.ConvertAll(DiscCut.Both(through), cut => new CutLobe(
            cut,
            Lobe.Holding(pattern.Along(cut.Middle, cut.Half), AngleAxis.Line, cut.Start)
        ));
}
