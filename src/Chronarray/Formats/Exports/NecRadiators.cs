using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>A point or a displacement in NEC's axes, in wavelengths.</summary>
internal readonly record struct NecPoint(double X, double Y, double Z)
{
    public static NecPoint operator +(NecPoint a, NecPoint b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static NecPoint operator -(NecPoint a, NecPoint b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static NecPoint operator *(NecPoint a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(NecPoint other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

/// <summary>A straight wire.</summary>
/// <param name="Element">The index of the element that it belongs to.</param>
/// <param name="Centre">Its middle.</param>
/// <param name="Axis">A unit vector along it.</param>
/// <param name="LengthWavelengths">Its length.</param>
internal sealed record NecWire(int Element, NecPoint Centre, NecPoint Axis, double LengthWavelengths)
{
    public NecPoint From => Centre - (Axis * (LengthWavelengths / 2));

    public NecPoint To => Centre + (Axis * (LengthWavelengths / 2));

    /// <summary>The least distance to a wire that is parallel to this one.</summary>
    public double GapTo(NecWire other)
    {
        NecPoint apart = other.Centre - Centre;
        double along = apart.Dot(Axis);
        NecPoint across = apart - (Axis * along);
        double betweenTips = Math.Max(0, Math.Abs(along) - ((LengthWavelengths + other.LengthWavelengths) / 2));
        return Math.Sqrt((betweenTips * betweenTips) + across.Dot(across));
    }
}

/// <summary>The wires that stand for a design's elements in a NEC deck.</summary>
/// <param name="Wires">Each element's dipole, in the design's order, and then any reflectors.</param>
/// <param name="Description">What they are, as a phrase.</param>
internal sealed record NecRadiators(NecWire[] Wires, string Description)
{
    /// <summary>A dipole of the decks' radius resonates at about this length.</summary>
    private const double DipoleWavelengths = 0.475;

    // A wire that is a little longer than resonant, and this far behind a dipole, turns its pattern forwards.
    private const double ReflectorWavelengths = 0.5;
    private const double ReflectorDepthWavelengths = 0.15;

    private const double LeastClearanceWavelengths = 0.01;
    private const double LeastRadiusWavelengths = 1e-6;

    private static readonly Bearing AlongX = new(new(1, 0, 0), "dipoles along x");
    private static readonly Bearing AlongY = new(new(0, 1, 0), "dipoles along y");
    private static readonly Bearing Upright = new(new(0, 0, 1), "upright dipoles");
    private static readonly Bearing Slanted = new(new(Math.Sqrt(0.5), Math.Sqrt(0.5), 0), "dipoles at 45 degrees to x");

    /// <summary>A line lies along NEC's y axis and faces x. Any other array keeps its own x and y.</summary>
    /// <exception cref="InputException">There are too many, or they would touch.</exception>
    public static NecRadiators Of(Design design)
    {
        if (design.Elements.Count > SizeLimits.EmbeddedElements)
        {
            throw new InputException(
                $"The design has {design.Elements.Count} elements; "
                    + $"the limit for a NEC deck is {SizeLimits.EmbeddedElements}. Export its excitations instead."
            );
        }

        return design.View == ArrayView.Line ? OnALine(design) : InAPlane(design);
    }

    private static NecRadiators OnALine(Design design)
    {
        bool isCollinear = design.Hardware.Pattern.Kind == ElementKind.CollinearDipole;
        double leastGap = (isCollinear ? DipoleWavelengths : 0) + LeastClearanceWavelengths;
        foreach ((int n, double gap) in design.GapsWavelengths().Index())
        {
            if (gap < leastGap)
            {
                throw new InputException(
                    Invariant($"Elements {n + 1} and {n + 2} are {gap:G4} wavelengths apart, ")
                        + Invariant($"so their dipoles would touch. A NEC deck needs {leastGap:G4} or more.")
                );
            }
        }

        return Dipoles(
            design.Elements.Select(e => new NecPoint(0, e.PositionWavelengths, 0)),
            isCollinear ? AlongY : Upright
        );
    }

    private static NecRadiators InAPlane(Design design)
    {
        NecPoint[] places =
        [
            .. design.Elements.Select(e => new NecPoint(e.PositionWavelengths, e.PositionYWavelengths, 0)),
        ];
        NecRadiators[] choices = [.. BearingsFor(design).Select(bearing => Dipoles(places, bearing))];
        if (HasReflectors(design.Hardware))
            choices = [choices[0].WithReflectors(new NecPoint(design.Centroid.X, design.Centroid.Y, 0))];
        if (Array.Find(choices, choice => choice.FirstTouching() is null) is { } fitting)
            return fitting;

        (int first, int second) = choices[0].FirstTouching()!.Value;
        NecPoint apart = places[second] - places[first];
        throw new InputException(
            Invariant($"Elements {first + 1} and {second + 1} are {Math.Sqrt(apart.Dot(apart)):G4} wavelengths apart, ")
                + $"so their wires would touch in a NEC deck of {choices[0].Description}. "
                + (choices.Length > 1 ? "Along x, or at 45 degrees, some would touch too. " : "")
                + Invariant($"A dipole is {DipoleWavelengths} long, and needs {LeastClearanceWavelengths} clear. ")
                + "Export the excitations, and apply them to a model of your own elements."
        );
    }

    /// <summary>The ways in which the dipoles may lie, best first. A spec's own lie as the model has them.</summary>
    private static Bearing[] BearingsFor(Design design) =>
        design.Hardware switch
        {
            { FacesOutwards: true } => [Upright],
            { Pattern.Kind: ElementKind.ParallelDipole } => [AlongY],
            { Pattern.Kind: ElementKind.CollinearDipole } => [AlongX],
            { LooksRoundHorizon: true } => [Upright],
            _ => [AlongY, AlongX, Slanted],
        };

    /// <summary>An upright dipole is the same all round, so it can't stand for an element that has a front.</summary>
    private static bool HasReflectors(Hardware hardware) =>
        hardware is { FacesOutwards: true, Pattern.Kind: ElementKind.Cosine or ElementKind.Measured };

    private static NecRadiators Dipoles(IEnumerable<NecPoint> places, Bearing bearing) =>
        new(
            [.. places.Select((place, n) => new NecWire(n, place, bearing.Axis, DipoleWavelengths))],
            bearing.Description
        );

    private NecRadiators WithReflectors(NecPoint middle)
    {
        return new([.. Wires, .. Wires.Select(Behind)], $"{Description} with reflectors, facing outwards");

        NecWire Behind(NecWire dipole)
        {
            // As in the model, an element on the middle itself faces along x.
            NecPoint outward = dipole.Centre - middle;
            double radius = Math.Sqrt(outward.Dot(outward));
            NecPoint facing = radius < LeastRadiusWavelengths ? AlongX.Axis : outward * (1 / radius);
            return dipole with
            {
                Centre = dipole.Centre - (facing * ReflectorDepthWavelengths),
                LengthWavelengths = ReflectorWavelengths,
            };
        }
    }

    /// <summary>The indices of two elements whose wires are too close; null where none are.</summary>
    private (int First, int Second)? FirstTouching()
    {
        foreach ((int k, NecWire wire) in Wires.Index())
        {
            if (Wires.Skip(k + 1).FirstOrDefault(other => wire.GapTo(other) < LeastClearanceWavelengths) is { } near)
                return (Math.Min(wire.Element, near.Element), Math.Max(wire.Element, near.Element));
        }

        return null;
    }

    private sealed record Bearing(NecPoint Axis, string Description);
}
