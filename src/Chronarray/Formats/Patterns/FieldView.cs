namespace Chronarray.Formats.Patterns;

/// <summary>The ports' fields as the array sees them: by its own directions, and in its own basis.</summary>
internal sealed class FieldView(List<FarField> ports, FileSpace space, ArrayFrame frame, KnownPositions known)
{
    private const int Spread = 600;

    public ArrayFrame Frame => frame;

    public int Count => ports.Count;

    /// <summary>The angle from broadside at which a polarisation is named.</summary>
    public double ReferenceDeg => known.IsSeenOnHorizon ? 90 : 0;

    public (SpaceVector First, SpaceVector Second) ReferenceBasis => BasisAt(frame.OnCut(ReferenceDeg));

    /// <summary>Where <see cref="WhereItMatters"/> looks, for a message.</summary>
    public string Place =>
        !IsPlanar ? "on the cut"
        : known.IsSeenOnHorizon ? "on the horizon"
        : "in front";

    private bool IsPlanar => known.Places is not null && space.Grid is not null;

    /// <summary>Directions spread evenly over the sphere by the golden angle, from broadside backwards.</summary>
    public static IEnumerable<(double U, double V, double W)> EvenDirections(int count) =>
        Enumerable
            .Range(0, count)
            .Select(k =>
            {
                double w = 1 - (((2 * k) + 1.0) / count);
                (double sin, double cos) = double.SinCosPi(k * (3 - Math.Sqrt(5)));
                return (cos * Math.Sqrt(1 - (w * w)), sin * Math.Sqrt(1 - (w * w)), w);
            });

    /// <summary>Each port's two components, by the cut's angle.</summary>
    public (Complex First, Complex Second)[][] Along(GreatCut cut) =>
        cut.Samples is { } samples
            ? Array.ConvertAll(samples, AtSample)
            : Array.ConvertAll(cut.AnglesDeg, deg => Towards(frame.OnCut(deg)));

    /// <summary>The fields in the directions that the array is judged in.</summary>
    public List<(Complex First, Complex Second)> WhereItMatters(GreatCut cut)
    {
        if (!IsPlanar)
            return [.. Along(cut).SelectMany(fields => fields)];

        IEnumerable<SpaceVector> directions = known.IsSeenOnHorizon
            ? Enumerable
                .Range(0, 360)
                .Select(deg => frame.InFile(double.CosPi(deg / 180.0), double.SinPi(deg / 180.0), 0))
            : EvenDirections(Spread).Take(Spread / 2).Select(unit => frame.InFile(unit.U, unit.V, unit.W));
        return [.. directions.SelectMany(direction => Towards(direction))];
    }

    /// <summary>Each port's two components in a direction of the file's, between a sphere's samples.</summary>
    public (Complex First, Complex Second)[] Towards(SpaceVector direction, bool goesOnBelow = false)
    {
        (int Cell, double Weight)[] stencil = space.Grid!.Stencil(direction, goesOnBelow);
        (double thetaDeg, double phiDeg) = direction.Angles;
        return InBasis(direction, thetaDeg, phiDeg, port =>
            SphereGrid.Interpolate(port, stencil, byPower: ports.Count == 1)
        );
    }

    /// <summary>The same view of two of the ports, which are enough to try a step on.</summary>
    public FieldView OfAFew() => ports.Count <= 2 ? this : new([ports[0], ports[ports.Count / 2]], space, frame, known);

    private (SpaceVector First, SpaceVector Second) BasisAt(SpaceVector direction) =>
        frame.Basis(direction, isLudwig: !known.IsSeenOnHorizon);

    private (Complex First, Complex Second)[] AtSample(int k) =>
        InBasis(space.Directions[k], ports[0].ThetaDeg[k], ports[0].PhiDeg[k], port => (port.First[k], port.Second[k]));

    private (Complex First, Complex Second)[] InBasis(
        SpaceVector direction,
        double thetaDeg,
        double phiDeg,
        Func<FarField, (Complex, Complex)> fieldOf
    )
    {
        (Complex First, Complex Second)[] fields = [.. ports.Select(fieldOf)];
        if (ports[0].Split is not null)
            return fields;

        SpaceVector theta = SpaceVector.ThetaUnit(thetaDeg, phiDeg);
        SpaceVector phi = SpaceVector.PhiUnit(phiDeg);
        (SpaceVector first, SpaceVector second) = BasisAt(direction);
        for (int n = 0; n < fields.Length; n++)
        {
            (Complex eTheta, Complex ePhi) = fields[n];
            fields[n] = (
                (eTheta * theta.Dot(first)) + (ePhi * phi.Dot(first)),
                (eTheta * theta.Dot(second)) + (ePhi * phi.Dot(second))
            );
        }

        return fields;
    }
}
