using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// One side of a window round a beam's aim. See <see cref="WidthWindows"/> for the variables that it may follow.
/// </summary>
/// <param name="Angles">The beam's aim.</param>
/// <param name="SteeringU">What turns v into u.</param>
/// <param name="Side">1 for the edge toward higher v, −1 for the other.</param>
/// <param name="DistanceU">From the aim to the edge; with <see cref="HalfWidth"/>, a factor on that.</param>
internal sealed record LobeEdge(BeamAngles Angles, double SteeringU, int Side, double DistanceU)
{
    public VariableRun? HalfWidth { get; init; }

    /// <summary>Turns the whole window by this share of its width, which keeps that width in degrees.</summary>
    public VariableRun? Shift { get; init; }

    public bool IsFixed => HalfWidth is null && Shift is null;

    public double AimV { get; } = Angles.AimU - SteeringU;

    private double AimU => AimV + SteeringU;

    private AngleAxis Axis => Angles.Axis;

    public double At(RealBuffer x)
    {
        double distanceU = DistanceAt(x);
        return IsShifted(distanceU) ? Axis.UOf(ShiftedDeg(x, distanceU)) - SteeringU : AimV + (Side * distanceU);
    }

    /// <summary>Adds the gradient by its variables, given the derivative by its direction.</summary>
    public void AddGradient(FieldModel model, double byDirection)
    {
        double distanceU = DistanceAt(model.X);
        double byDistance = byDirection * Side;
        if (IsShifted(distanceU))
        {
            double edgeDeg = Math.Clamp(ShiftedDeg(model.X, distanceU), -90, 90);
            double byDegree =
                byDirection * (Axis.Wraps ? 1 / 180.0 : double.DegreesToRadians(double.CosPi(edgeDeg / 180)));
            double shiftSlope = Shift!.Get(model.X, 0) * Angles.WidthSlope(distanceU);
            byDistance = byDegree * ((Side * Axis.DegreesPerU(AimU + (Side * distanceU))) + shiftSlope);
            model.AddVariableGradient(Shift, byDegree * Angles.WidthDeg(distanceU));
        }

        if (HalfWidth is not null)
            model.AddVariableGradient(HalfWidth, byDistance * DistanceU);
    }

    private double DistanceAt(RealBuffer x) => DistanceU * (HalfWidth?.Get(x, 0) ?? 1);

    /// <summary>
    /// A window that reaches the edge of visible space is as wide as it can be on its other side, so it stays.
    /// </summary>
    private bool IsShifted(double distanceU) =>
        Shift is not null && Math.Abs(AimU - Axis.MiddleFor(AimU)) + distanceU < 1;

    private double ShiftedDeg(RealBuffer x, double distanceU) =>
        Axis.DegreesOf(AimU + (Side * distanceU)) + (Shift!.Get(x, 0) * Angles.WidthDeg(distanceU));
}
