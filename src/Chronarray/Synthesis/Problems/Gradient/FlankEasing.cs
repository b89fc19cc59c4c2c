using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A place where a main lobe's fall, −d ln|F|, has eased after its steepest, with its exact fields and gradients.
/// </summary>
internal readonly struct FlankEasing(ChannelField channel, int side, FieldSample steepest, FieldSample gentlest)
{
    private const int Halvings = 30;

    public FieldSample Gentlest => gentlest;

    /// <summary>The gentlest fall over the steepest. Below a half, there is a shoulder or a minimum.</summary>
    public double Share => FallAt(gentlest) / FallAt(steepest);

    /// <summary>Whether the steepest place falls at all, so that <see cref="Share"/> means something.</summary>
    public bool Falls => FallAt(steepest) > 0;

    /// <summary>
    /// Adds scale × the gradient of <see cref="Share"/>. Both places are extremes of the fall, so their motion adds
    /// nothing.
    /// </summary>
    public void AddShareGradient(double scale)
    {
        double byGentlest = -side * scale / FallAt(steepest);
        channel.AddLogSlopeGradient(gentlest, byGentlest);
        channel.AddLogSlopeGradient(steepest, -byGentlest * Share);
    }

    /// <summary>Where the fall has eased to half. <see cref="Share"/> must be below that.</summary>
    public FieldSample FindShoulder()
    {
        double easedFall = FlankWalk.EasedShare * FallAt(steepest);
        double steeperV = steepest.V;
        double gentlerV = gentlest.V;
        FieldSample middle = gentlest;
        for (int i = 0; i < Halvings; i++)
        {
            middle = channel.SampleAt((steeperV + gentlerV) / 2);
            if (FallAt(middle) > easedFall)
                steeperV = middle.V;
            else
                gentlerV = middle.V;
        }

        return middle;
    }

    /// <summary>
    /// Adds scale × the gradient of ln|F|² at the shoulder. With s the slope of ln|F|, the shoulder is where s = s₀/2
    /// for the steepest s₀, so it moves by (ds₀/2 − ds)/s′, and takes the level with it.
    /// </summary>
    public void AddShoulderGradient(in FieldSample shoulder, double scale)
    {
        double byMotion = channel.AddLogPowerGradient(shoulder, scale);
        double bySlope = byMotion / shoulder.Point.LogCurvature;
        if (!double.IsFinite(bySlope))
            return;
        channel.AddLogSlopeGradient(steepest, FlankWalk.EasedShare * bySlope);
        channel.AddLogSlopeGradient(shoulder, -bySlope);
    }

    private double FallAt(in FieldSample sample) => -side * sample.Point.LogSlope;
}
