using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The hard limits of a beam on the disc, along the two cuts through its aim.</summary>
internal static class CutConditions
{
    /// <summary>A cut this short runs along the rim, and has no lobe to hold.</summary>
    private const double LeastReach = 1e-3;

    public static IEnumerable<Quantity> On(Measurand measurand, VariableLayout layout)
    {
        BeamSpec beam = layout.Task.Beams[measurand.Beam];
        Ellipse lobe = layout.Plane!.MainLobe;
        foreach (DiscCut cut in DiscCut.Both(layout.Spec.DirectionOf(beam)).Where(cut => cut.Reach > LeastReach))
        {
            double lobeWidth = cut.IsAlongV
                ? lobe.HalfV
                : lobe.HalfU * lobe.HalfV / double.Hypot(lobe.Shear, lobe.HalfV);
            var probe = new CutProbe(Channel.Of(measurand), cut, lobeWidth / cut.Reach);
            if (measurand.Figure == Figure.AimError)
            {
                if (!layout.PeaksAtAim(beam))
                    yield return new PeaksAlongCut(probe);
                continue;
            }

            foreach (int side in (int[])[-1, 1])
            {
                var edge = new CutEdge(
                    cut,
                    side,
                    layout.Task.LimitOn(measurand) ?? 180,
                    layout.Windows.HalfWidthOf(measurand)
                );

                // A lobe falls below half power before its minimum, or a flat pattern would all but meet any null
                // width.
                yield return new HalfPowerAlongCut(probe, edge);
                if (measurand.Figure == Figure.NullWidth)
                    yield return new MinimumAlongCut(probe, edge);
            }
        }
    }
}

/// <summary>One channel along one cut.</summary>
/// <param name="Channel">The pattern.</param>
/// <param name="Cut">The cut.</param>
/// <param name="Lobe">A sidelobe's width, in the cut's places.</param>
internal sealed record CutProbe(Channel Channel, DiscCut Cut, double Lobe)
{
    public Complex ValueAt(FieldModel model, double place) => model[Channel].Disc.ValueAt(Cut.At(place));

    public double PowerAt(FieldModel model, double place) => ValueAt(model, place).SquaredMagnitude() + Levels.Tiny;

    /// <summary>Adds the gradient of Re(byValue·F).</summary>
    public void AddGradient(FieldModel model, double place, Complex byValue) =>
        model[Channel].Disc.AddWeight(Cut.At(place), byValue);

    public void AddPowerGradient(FieldModel model, double place, double scale) =>
        AddGradient(model, place, Complex.Conjugate(ValueAt(model, place)) * (2 * scale));
}

/// <summary>One side of a window on a cut, which is even about the aim and spans a true angle.</summary>
internal sealed class CutEdge(DiscCut cut, int side, double capDeg, VariableRun? halfTurnsOfHalfWidth)
{
    private const double DegreesPerUnit = 360;
    private const double DifferenceDeg = 1e-3;

    private readonly double _fixedPlace = PlaceOf(cut, side, capDeg);

    public int Side => side;

    public double At(RealBuffer x) =>
        halfTurnsOfHalfWidth is { } width ? PlaceOf(cut, side, DegreesPerUnit * width.Get(x, 0)) : _fixedPlace;

    /// <summary>
    /// Where the goal narrows the window, adds the gradient of scale × a function of the edge's place.
    /// </summary>
    public void AddGradient(FieldModel model, double scale, Func<FieldModel, double, double> valueAt)
    {
        if (halfTurnsOfHalfWidth is not { } width)
            return;

        double widthDeg = DegreesPerUnit * width.Get(model.X, 0);
        double rise =
            valueAt(model, PlaceOf(cut, side, widthDeg + DifferenceDeg))
            - valueAt(model, PlaceOf(cut, side, widthDeg - DifferenceDeg));
        model.AddVariableGradient(width, scale * DegreesPerUnit * rise / (2 * DifferenceDeg));
    }

    private static double PlaceOf(DiscCut cut, int side, double widthDeg)
    {
        double start = cut.Start;
        return start
            + (
                side
                * Roots.Boundary(0, 2.001, half => cut.AngleDeg(start - half, start + half) <= widthDeg, halvings: 44)
            );
    }
}

/// <summary>
/// The lobe's peak is near its aim. With the slope a and the bend b of its power, from three points round the aim, a
/// Gaussian lobe peaks a/b steps away and is 2·√(2·ln 2 / b) steps wide.
/// </summary>
internal sealed class PeaksAlongCut : Quantity
{
    private const double StepLobes = 0.2;
    private const double Steepness = 30;

    /// <summary>A true lobe is a little narrower than that Gaussian, and the rim may cut it short.</summary>
    private const double MostError = 0.8 * DesignTask.MostAimError;

    private static readonly double MostSquareByBend = 8 * Math.Log(2) * MostError * MostError;

    private readonly CutProbe _probe;
    private readonly double[] _places;

    public PeaksAlongCut(CutProbe probe)
    {
        // The points are even in the angle, as the limit is.
        _probe = probe;
        double step = StepLobes * Math.Min(probe.Lobe, 1);
        double aimRad = Math.Asin(probe.Cut.Start);
        double stepRad = step / Math.Max(Math.Cos(aimRad), Math.Sqrt(step));
        _places = [Math.Sin(aimRad - stepRad), probe.Cut.Start, Math.Sin(aimRad + stepRad)];
    }

    public override double Evaluate(FieldModel model, double scale)
    {
        double before = _probe.PowerAt(model, _places[0]);
        double here = _probe.PowerAt(model, _places[1]);
        double after = _probe.PowerAt(model, _places[2]);
        double mean = (before + here + after) / 3;
        double slope = (after - before) / (2 * mean);
        double bend = ((2 * here) - before - after) / mean;
        for (int i = 0; scale != 0 && i < _places.Length; i++)
        {
            double bySlope = 2 * slope * (((i - 1) / 2.0) - (slope / 3));
            double byBend = MostSquareByBend * ((i == 1 ? 2 : -1) - (bend / 3));
            _probe.AddPowerGradient(model, _places[i], scale * Steepness * (bySlope - byBend) / mean);
        }

        return Steepness * ((slope * slope) - (MostSquareByBend * bend));
    }
}

/// <summary>The power is down to half by a window's edge, unless the rim comes first.</summary>
internal sealed class HalfPowerAlongCut(CutProbe probe, CutEdge edge) : Quantity
{
    private const double Steepness = 5;

    /// <summary>Room for the error of interpolation, in ln(power).</summary>
    private const double Doubt = 1e-4;

    public override double Evaluate(FieldModel model, double scale)
    {
        double place = edge.At(model.X);
        if (edge.Side * place >= 1)
            return -1;

        double aimed = probe.PowerAt(model, probe.Cut.Start);
        double atEdge = probe.PowerAt(model, place);
        if (scale != 0)
        {
            probe.AddPowerGradient(model, place, Steepness * scale / atEdge);
            probe.AddPowerGradient(model, probe.Cut.Start, -Steepness * scale / aimed);
            edge.AddGradient(model, Steepness * scale / atEdge, probe.PowerAt);
        }

        return Steepness * (Math.Log(2 * atEdge / aimed) + Doubt);
    }
}

/// <summary>
/// There is a minimum by a window's edge, unless the rim comes first: the pattern rises at or before it.
/// </summary>
internal sealed class MinimumAlongCut(CutProbe probe, CutEdge edge) : Quantity
{
    /// <summary>The rise is measured over this share of a lobe, which ends at the edge.</summary>
    private const double RiseLobes = 0.004;

    // Inside the window, so steep a rise at any of these steps shows a minimum for sure.
    private const double FirstLobes = 0.6;
    private const double StepLobes = 0.125;
    private const double ClearRise = 0.1;

    public override double Evaluate(FieldModel model, double scale)
    {
        double place = edge.At(model.X);
        if (edge.Side * place >= 1)
            return -1;

        double edgeLobes = Math.Abs(place - probe.Cut.Start) / probe.Lobe;
        for (double lobes = FirstLobes; lobes < edgeLobes - StepLobes; lobes += StepLobes)
        {
            if (RiseBefore(model, probe.Cut.Start + (edge.Side * lobes * probe.Lobe)) > ClearRise)
                return -1;
        }

        if (scale != 0)
            edge.AddGradient(model, -scale, RiseBefore);
        return -RiseBefore(model, place, -scale);
    }

    private double RiseBefore(FieldModel model, double place) => RiseBefore(model, place, scale: 0);

    /// <summary>The pattern's <see cref="Lean"/>, outward.</summary>
    private double RiseBefore(FieldModel model, double place, double scale)
    {
        double inner = place - (edge.Side * RiseLobes * probe.Lobe);
        Complex near = probe.ValueAt(model, inner);
        Complex far = probe.ValueAt(model, place);
        var point = new FieldPoint((near + far) / 2, (far - near) / RiseLobes, 0);
        (double lean, Complex byValue, Complex bySlope) = Lean.Of(point, rate: Math.PI);
        if (scale != 0)
        {
            probe.AddGradient(model, inner, scale * ((byValue / 2) - (bySlope / RiseLobes)));
            probe.AddGradient(model, place, scale * ((byValue / 2) + (bySlope / RiseLobes)));
        }

        return lean;
    }
}
