using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The form of a beam that is not a pencil.</summary>
public abstract record BeamShape
{
    private protected BeamShape() { }
}

/// <summary>One point of a tabulated shape. Straight lines in dB join the points.</summary>
/// <param name="AngleDeg">Where it is.</param>
/// <param name="LevelDb">The level there, up to a constant.</param>
public readonly record struct ShapePoint(double AngleDeg, double LevelDb);

/// <summary>
/// A beam that follows a profile over a sector of a line or of the horizon: flat, unless it is set to be another. Its
/// own level is the highest in the sector.
/// </summary>
/// <param name="FromDeg">The sector's lower edge.</param>
/// <param name="ToDeg">Its upper edge.</param>
/// <param name="TransitionDeg">Sidelobes begin this far outside the sector.</param>
public sealed record SectorShape(double FromDeg, double ToDeg, double TransitionDeg) : BeamShape
{
    /// <summary>Whether the field is 1/|sin θ|, which makes the power a cosecant squared.</summary>
    public bool IsCosecant { get; init; }

    /// <summary>The profile by rising angle. Beyond its ends it keeps their levels.</summary>
    public IReadOnlyList<ShapePoint>? Table
    {
        get;
        init => field = ValueList<ShapePoint>.Of(value);
    }

    /// <summary>The angles inside the sector at which the profile has a corner.</summary>
    internal IEnumerable<double> CornersDeg =>
        (Table ?? []).Select(point => point.AngleDeg).Where(deg => deg > FromDeg && deg < ToDeg);

    /// <summary>The profile's highest level in the sector.</summary>
    internal double HighestDb => CornersDeg.Append(FromDeg).Append(ToDeg).Max(LevelDbAt);

    /// <summary>The profile, up to a constant.</summary>
    internal double LevelDbAt(double angleDeg)
    {
        if (Table is not { } table)
            return IsCosecant ? -20 * Math.Log10(Math.Abs(double.SinPi(angleDeg / 180))) : 0;
        if (angleDeg <= table[0].AngleDeg || angleDeg >= table[^1].AngleDeg)
            return angleDeg <= table[0].AngleDeg ? table[0].LevelDb : table[^1].LevelDb;

        (int before, int after) = (0, table.Count - 1);
        while (after - before > 1)
        {
            int middle = (before + after) / 2;
            (before, after) = table[middle].AngleDeg <= angleDeg ? (middle, after) : (before, middle);
        }

        double share = (angleDeg - table[before].AngleDeg) / (table[after].AngleDeg - table[before].AngleDeg);
        return double.Lerp(table[before].LevelDb, table[after].LevelDb, share);
    }
}

/// <summary>
/// On the disc, a flat top over the ellipse round the beam's aim whose half-axes are the sines of half its widths. Its
/// own level is the highest in that ellipse.
/// </summary>
/// <param name="WidthDeg">The width along x.</param>
/// <param name="TransitionDeg">Sidelobes begin outside the ellipse whose widths are greater by twice this.</param>
public sealed record FlatTopShape(double WidthDeg, double TransitionDeg) : BeamShape
{
    /// <summary>The width along y, where that is another.</summary>
    public double? WidthYDeg { get; init; }

    internal Ellipse TopAround(Direction aim) => Ellipse.OfWidths(aim, WidthDeg, WidthYDeg ?? WidthDeg);

    internal Ellipse MaskAround(Direction aim) =>
        Ellipse.OfWidths(aim, WidthDeg + (2 * TransitionDeg), (WidthYDeg ?? WidthDeg) + (2 * TransitionDeg));
}

/// <summary>
/// Two lobes of opposite phase inside the beam's mask, with a null at its aim. Its own level is the lower of the two.
/// On the disc they lie on the cut through the aim on which only u changes.
/// </summary>
public sealed record DifferenceShape : BeamShape
{
    /// <summary>On the disc, whether they lie on the cut on which only v changes.</summary>
    public bool IsAlongY { get; init; }
}
