using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>A smooth figure of the array. Hard limits are scaled so that one unit is worth a few dB of sidelobe level.</summary>
internal abstract class Quantity(string name)
{
    public string Name => name;

    /// <summary>The value at the model's point. Unless the scale is 0, it also adds scale × the gradient to the model's.</summary>
    public abstract double Evaluate(FieldModel model, double scale);
}

internal sealed class LossPercent() : Quantity("sideband_loss_percent")
{
    public override double Evaluate(FieldModel model, double scale)
    {
        double total = model.Power.Total + Levels.Tiny, share = model.Power.Sidebands / total;
        if (scale != 0)
            model.Power.AddGradient(-100 * scale * share / total, 100 * scale * (1 - share) / total, model.ByElement);
        return 100 * share;
    }
}

/// <summary>Loss as a tie-breaker. The logarithm keeps it pulling when the loss is already tiny but a sideband could still fall for free.</summary>
internal sealed class TieLoss() : Quantity("sideband_loss_percent")
{
    private const double OffsetPercent = 1e-6;

    private readonly LossPercent _loss = new();

    public override double Evaluate(FieldModel model, double scale)
    {
        double loss = _loss.Evaluate(model, 0) + OffsetPercent;
        _loss.Evaluate(model, scale * (1 + (0.5 / loss)));
        return loss + (0.5 * Math.Log(loss));
    }
}

internal sealed class LossCap(double capPercent) : Quantity("max_loss_percent")
{
    private const double Steepness = 5;

    /// <summary>Keeps the logarithm finite for a cap of 0.</summary>
    private const double OffsetPercent = 0.01;

    private readonly LossPercent _loss = new();

    public override double Evaluate(FieldModel model, double scale)
    {
        double loss = _loss.Evaluate(model, 0) + OffsetPercent;
        _loss.Evaluate(model, scale * Steepness / loss);
        return Steepness * Math.Log(loss / (capPercent + OffsetPercent));
    }
}

internal sealed class DirectivityDbi(Spot carrier) : Quantity("directivity_dbi")
{
    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[carrier.Channel];
        FieldPoint peak = field.Excitation.At(carrier.V);
        if (scale != 0)
        {
            double byTotal = -scale * Levels.DbPerLogPower / (model.Power.Total + Levels.Tiny);
            model.AddLogPowerGradient(field, carrier.V, peak, scale * Levels.DbPerLogPower);
            model.Power.AddGradient(byTotal, byTotal, model.ByElement);
        }
        return Levels.Db(peak.Power) - Levels.Db(model.Power.Total);
    }
}

internal sealed class WidthDeg(VariableRun halfWidthU, double aimU) : Quantity("width")
{
    public override double Evaluate(FieldModel model, double scale)
    {
        double half = halfWidthU.Get(model.X, 0);
        model.AddVariableGradient(halfWidthU, scale * BeamAngles.WidthSlope(aimU, half));
        return BeamAngles.WidthDeg(aimU, half);
    }
}

internal sealed class AmplitudeRatio(VariableRun logDrr) : Quantity("drr")
{
    public override double Evaluate(FieldModel model, double scale)
    {
        double ratio = Math.Exp(logDrr.Get(model.X, 0));
        model.AddVariableGradient(logDrr, scale * ratio);
        return ratio;
    }
}

/// <summary>Every limit is a ratio, which switches that are all but off can meet. This keeps the mean duration from collapsing.</summary>
internal sealed class CarrierFloor(Encoding encoding) : Quantity("duration")
{
    public const double LeastShare = 0.02;

    public override double Evaluate(FieldModel model, double scale)
    {
        double least = LeastShare * encoding.Elements * encoding.Duration.Range.Max, sum = 0;
        foreach (double duration in model.Elements.Duration.Values)
            sum += duration;
        for (int n = 0; scale != 0 && n < encoding.Elements; n++)
            model.ByElement.Duration[n] -= scale / least;
        return 1 - (sum / least);
    }
}
