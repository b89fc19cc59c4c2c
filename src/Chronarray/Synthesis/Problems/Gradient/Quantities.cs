namespace Chronarray.Synthesis;

/// <summary>
/// A smooth number that the array has. Hard limits are scaled so that one unit is worth a few dB of sidelobe level.
/// </summary>
internal abstract class Quantity
{
    /// <summary>Whether it needs the true radiated power, for which the elements' coupling must be summed.</summary>
    public virtual bool NeedsExactPower => false;

    /// <summary>Whether it is read from a few samples, so that its cost does not grow with the array.</summary>
    public virtual bool IsOnTheGrid => false;

    /// <summary>
    /// The value at the model's point. Unless the scale is 0, it also adds scale × the gradient to the model's.
    /// </summary>
    public abstract double Evaluate(FieldModel model, double scale);
}

internal sealed class LossPercent : Quantity
{
    public override bool NeedsExactPower => true;

    public static double Of(FieldModel model, double scale)
    {
        double total = model.Power.Total + Levels.Tiny;
        double share = model.Power.Others / total;
        if (scale != 0)
            model.Power.AddGradient(-100 * scale * share / total, 100 * scale * (1 - share) / total, model.Gradient);
        return 100 * share;
    }

    public override double Evaluate(FieldModel model, double scale) => Of(model, scale);
}

/// <summary>
/// Loss as a tie-breaker. The logarithm keeps it pulling when the loss is already tiny but a sideband could still fall
/// for free.
/// </summary>
internal sealed class TieBreakingLoss : Quantity
{
    private const double OffsetPercent = 1e-6;
    private const double LogWeight = 0.5;

    public override double Evaluate(FieldModel model, double scale)
    {
        double loss = LossPercent.Of(model, 0) + OffsetPercent;
        if (scale != 0)
            LossPercent.Of(model, scale * (1 + (LogWeight / loss)));
        return loss + (LogWeight * Math.Log(loss));
    }
}

internal sealed class LossCap(double capPercent) : Quantity
{
    private const double Steepness = 5;

    /// <summary>Keeps the logarithm finite for a cap of 0.</summary>
    private const double OffsetPercent = 0.01;

    public override bool NeedsExactPower => true;

    public override double Evaluate(FieldModel model, double scale)
    {
        double loss = LossPercent.Of(model, 0) + OffsetPercent;
        if (scale != 0)
            LossPercent.Of(model, scale * Steepness / loss);
        return Steepness * Math.Log(loss / (capPercent + OffsetPercent));
    }
}

internal sealed class DirectivityDbi(PatternPoint carrier) : Quantity
{
    public override bool NeedsExactPower => true;

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[carrier.Channel];
        FieldSample peak = carrier.SampleIn(model, field);
        if (scale != 0)
        {
            double byTotal = -scale * Levels.DbPerLogPower / (model.Power.Total + Levels.Tiny);
            field.AddLogPowerGradient(peak, scale * Levels.DbPerLogPower);
            model.Power.AddGradient(byTotal, byTotal, model.Gradient);
        }

        return Levels.Db(peak.Point.Power) - Levels.Db(model.Power.Total);
    }
}

internal sealed class ArrayGainDb(PatternPoint aim) : Quantity
{
    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[aim.Channel];
        FieldSample aimed = aim.SampleIn(model, field);
        if (scale != 0)
        {
            field.AddLogPowerGradient(aimed, scale * Levels.DbPerLogPower);
            model.AddLogFedPowerGradient(aim.Channel.Subarray, -scale * Levels.DbPerLogPower);
        }

        return model.ArrayGainDb(aimed.Point.Power, aim.Channel.Subarray);
    }
}

/// <summary>The width of the window that a narrowed lobe must stay inside.</summary>
internal sealed class WindowWidthDeg(VariableRun halfWidthU, BeamAngles angles) : Quantity
{
    public override double Evaluate(FieldModel model, double scale)
    {
        double half = halfWidthU.Get(model.X, 0);
        model.AddVariableGradient(halfWidthU, scale * angles.WidthSlope(half));
        return angles.WidthDeg(half);
    }
}

internal sealed class AmplitudeRatio(VariableRun logRatio) : Quantity
{
    public override double Evaluate(FieldModel model, double scale)
    {
        double ratio = Math.Exp(logRatio.Get(model.X, 0));
        model.AddVariableGradient(logRatio, scale * ratio);
        return ratio;
    }
}

/// <summary>Keeps a port's mean duration above a floor.</summary>
internal sealed class PortStaysOn(int subarray, double leastMeanDuration) : Quantity
{
    public override double Evaluate(FieldModel model, double scale)
    {
        if (scale != 0)
            model.AddMeanDurationGradient(subarray, -scale / leastMeanDuration);
        return 1 - (model.MeanDuration(subarray) / leastMeanDuration);
    }
}
