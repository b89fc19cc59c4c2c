using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// A straight line across the disc of u and v. A place on it is the sine u·cos h + v·sin h, where h is its heading, so
/// on a cut through broadside the place's angle is θ at φ = h.
/// </summary>
/// <param name="Through">A direction that it passes.</param>
/// <param name="HeadingDeg">Which way it runs: 0° is along x, and 90° along y.</param>
internal readonly record struct StraightCut(Direction Through, double HeadingDeg)
{
    /// <summary>A direction this near a cut is on it.</summary>
    private const double Nearness = 1e-5;

    /// <summary>A shorter cut only grazes the rim, and shows nothing.</summary>
    private const double LeastReach = 0.02;

    /// <summary>The sine at which it meets the rim.</summary>
    public double Reach => Math.Sqrt(Math.Max(0, 1 - (Offset * Offset)));

    public bool CrossesTheDisc => Reach >= LeastReach;

    /// <summary>Its distance from broadside, to the left of its heading.</summary>
    private double Offset => (Through.V * Heading.U) - (Through.U * Heading.V);

    private Direction Heading => Direction.OnHorizon(HeadingDeg);

    public Direction At(double sine)
    {
        (double cosine, double across) = Heading;
        double offset = Offset;
        return new Direction((sine * cosine) - (offset * across), (sine * across) + (offset * cosine));
    }

    /// <summary>The place that is nearest a direction.</summary>
    public double SineOf(Direction direction) => (direction.U * Heading.U) + (direction.V * Heading.V);

    public bool Passes(Direction direction) => At(SineOf(direction)).DistanceTo(direction) < Nearness;

    /// <summary>A pattern along it, by the share of its <see cref="Reach"/>.</summary>
    public Curve CurveOf(DiscPattern pattern) =>
        pattern.TabulatedAlong(At(0), new Direction(Reach * Heading.U, Reach * Heading.V));

    /// <summary>The visible places that lie inside an ellipse; null where there are none.</summary>
    public (double From, double To)? Inside(Ellipse ellipse)
    {
        // On the scale where the ellipse is the unit circle, the cut is start + sine · step.
        Complex start = OnItsScale(At(0));
        Complex step = OnItsScale(At(1)) - start;
        double nearest = -(start / step).Real;
        double miss = (start + (nearest * step)).Magnitude;
        if (miss > 1)
            return null;

        double half = Math.Sqrt(1 - (miss * miss)) / step.Magnitude;
        double from = Math.Max(-Reach, nearest - half);
        double to = Math.Min(Reach, nearest + half);
        return from <= to ? (from, to) : null;

        Complex OnItsScale(Direction direction)
        {
            double alongU = (direction.U - ellipse.Centre.U) / Math.Max(Nearness, ellipse.HalfU);
            double alongV = direction.V - ellipse.Centre.V - (ellipse.Shear * alongU);
            return new Complex(alongU, alongV / Math.Max(Nearness, ellipse.HalfV));
        }
    }
}
