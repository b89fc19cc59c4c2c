using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>How a pattern leans at one direction, on a scale that is the same at every level.</summary>
internal static class Lean
{
    /// <summary>From −1 to 1, positive where |F| rises with v. Near a null it is about π × the distance past it, in sidelobe widths.</summary>
    public static double Evaluate(FieldModel model, ChannelField field, double v, double scale, Flank? movesWith = null)
    {
        FieldPoint point = field.Excitation.At(v);
        double rate = Math.PI / model.Encoding.LobeU, weight = rate * rate / 4;
        double size = point.Slope.SquaredMagnitude() + (weight * point.Power) + Levels.Tiny, lean = rate * point.Value.Dot(point.Slope) / size;
        if (scale != 0)
        {
            Complex value = Complex.Conjugate(point.Value) * (scale / size), slope = Complex.Conjugate(point.Slope) * (scale / size);
            model.AddPointGradient(field, v, point, (rate * slope) - (2 * lean * weight * value), (rate * value) - (2 * lean * slope), movesWith);
        }
        return lean;
    }
}

/// <summary>The pattern falls outward at a direction, by at least some lean.</summary>
internal sealed class FallingAt(string name, Channel channel, double v, int side, double leastLean) : Quantity(name)
{
    public override double Evaluate(FieldModel model, double scale) => (side * Lean.Evaluate(model, model[channel], v, side * scale)) + leastLean;
}

/// <summary>The peak is within a tenth of the half-power width of the aim, where a lobe is 0.12 dB down. This tests that a little way to one side.</summary>
internal sealed class NoHigherAt(string name, Spot aim, int side) : Quantity(name)
{
    /// <summary>About a tenth of a tapered beam's half-power width, in sidelobe widths.</summary>
    public const double DistanceLobes = 0.12;

    private const double MostRiseDb = 0.1, Steepness = 5;

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[aim.Channel];
        double v = aim.V + (side * DistanceLobes * model.Encoding.LobeU);
        FieldPoint aimed = field.Excitation.At(aim.V), beside = field.Excitation.At(v);
        if (scale != 0)
        {
            model.AddLogPowerGradient(field, v, beside, Steepness * Levels.DbPerLogPower * scale);
            model.AddLogPowerGradient(field, aim.V, aimed, -Steepness * Levels.DbPerLogPower * scale);
        }
        return Steepness * (Levels.Db(beside.Power) - Levels.Db(aimed.Power) - MostRiseDb);
    }
}

/// <summary>The power is down to half by a flank, unless the edge of visible space comes first.</summary>
internal sealed class HalfPowerWithin(string name, Channel channel, Flank flank, double edgeV) : Quantity(name)
{
    private const double Steepness = 5;

    public Channel Channel => channel;

    public Flank Flank => flank;

    public override double Evaluate(FieldModel model, double scale)
    {
        double v = flank.At(model.X);
        if (flank.Side * (v - edgeV) >= 0)
            return -1;
        ChannelField field = model[channel];
        FieldPoint aim = field.Excitation.At(flank.AimV), point = field.Excitation.At(v);
        if (scale != 0)
        {
            model.AddLogPowerGradient(field, v, point, Steepness * scale, flank);
            model.AddLogPowerGradient(field, flank.AimV, aim, -Steepness * scale);
        }
        return Steepness * Math.Log(((2 * point.Power) + Levels.Tiny) / (aim.Power + Levels.Tiny));
    }
}

/// <summary>
/// There is a minimum by a flank, unless the edge of visible space comes first: the pattern rises somewhere at or before it.
/// The rise must last a little way, since a dip that only exact arithmetic can find is no minimum to an engineer.
/// </summary>
internal sealed class MinimumWithin(string name, Channel channel, Flank flank, double edgeV) : Quantity(name)
{
    /// <summary>A rise in power by this factor from one sample to the next leaves no doubt.</summary>
    private const double ClearRise = 1.2;

    public override double Evaluate(FieldModel model, double scale) => Evaluate(model, scale, null);

    /// <summary>The condition at the start of the rise (0), at its end (1), or for null the worse of the two.</summary>
    public double Evaluate(FieldModel model, double scale, int? end)
    {
        double flankV = flank.At(model.X), riseU = Math.Min(5e-4, model.Encoding.LobeU / 12);
        int side = flank.Side;
        ChannelField field = model[channel];
        if (side * (flankV - edgeV) >= 0)
            return -1;
        (double rise, double flattestV) = new Skirt(model, field, flank).Flattest();
        if (rise > ClearRise)
            return -1;
        double Falls(double v) => -side * Lean.Evaluate(model, field, v, 0);
        double innerV = flattestV - (side * riseU / 2);
        bool inner = side * (flankV - innerV) > 0 && Falls(innerV) < Falls(flankV);
        double startV = inner ? innerV : flankV, endV = startV + (side * riseU);
        double v = (end is null ? Falls(endV) > Falls(startV) : end == 1) ? endV : startV;
        return -side * Lean.Evaluate(model, field, v, -side * scale, inner ? null : flank);
    }
}
