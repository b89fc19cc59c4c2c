using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// How a pattern leans at one direction, on a scale that is the same at every level and stays finite at a null.
/// </summary>
internal static class Lean
{
    /// <summary>
    /// r·Re(conj(F)·F′) / (|F′|² + r²|F|²/4), where r is π per sidelobe width. It is from −1 to 1, and positive where
    /// |F| rises with v. Near a null it is about π × the distance past it, in sidelobe widths.
    /// </summary>
    public static double Evaluate(
        FieldModel model,
        ChannelField field,
        double v,
        double scale,
        LobeEdge? movesWith = null
    )
    {
        FieldSample sample = field.SampleAt(v);
        (double lean, Complex byValue, Complex bySlope) = Of(sample.Point, rate: Math.PI / model.Layout.LobeU);
        if (scale != 0)
        {
            double byDirection = field.AddPointGradient(sample, scale * byValue, scale * bySlope);
            movesWith?.AddGradient(model, byDirection);
        }

        return lean;
    }

    /// <summary>The lean, and the weights whose products with the changes of F and F′ give its own.</summary>
    [MethodImpl(Simd.Inline)]
    public static (double Lean, Complex ByValue, Complex BySlope) Of(in FieldPoint point, double rate)
    {
        double powerWeight = rate * rate / 4;
        double size = point.Slope.SquaredMagnitude() + (powerWeight * point.Power) + Levels.Tiny;
        double lean = rate * point.Value.Dot(point.Slope) / size;
        Complex value = Complex.Conjugate(point.Value) / size;
        Complex slope = Complex.Conjugate(point.Slope) / size;
        return (lean, (rate * slope) - (2 * lean * powerWeight * value), (rate * value) - (2 * lean * slope));
    }
}

/// <summary>The pattern falls outward at a direction beside the aim, so the peak is no farther out than that.</summary>
internal sealed class FallingAt(Channel channel, double v, int side) : Quantity
{
    public override double Evaluate(FieldModel model, double scale) =>
        side * Lean.Evaluate(model, model[channel], v, side * scale);
}

/// <summary>
/// A lobe's top bends at least a tenth as sharply as a uniform array's. Where nothing caps a lobe's width, its top
/// could else be flat, with a dip too near the aim for any flank to see, and the top beyond that dip is a sidelobe at 0
/// dB.
/// </summary>
internal sealed class RoundedTop(PatternPoint aim) : Quantity
{
    private const double OffsetLobes = 0.1;
    private const double LeastChangeOfLean = 0.08;

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[aim.Channel];
        double offset = OffsetLobes * model.Layout.LobeU;
        return LeastChangeOfLean
            + Lean.Evaluate(model, field, aim.V + offset, scale)
            - Lean.Evaluate(model, field, aim.V - offset, -scale);
    }
}

/// <summary>
/// The peak is within its share of the true half-power width from the aim. This leaves a wide lobe far more room than
/// <see cref="FallingAt"/> does, but it needs a lobe that is there from the start, as a steered carrier's is.
/// </summary>
internal sealed class PeakNearAim(PatternPoint aim, double aimDeg) : Quantity
{
    /// <summary>A tenth of the width costs about as much as one unit of the other conditions.</summary>
    private const double Steepness = 12;

    /// <summary>This limit has no slack in the exact figures.</summary>
    private const double MostError = 0.999 * DesignTask.MostAimError;

    public override double Evaluate(FieldModel model, double scale)
    {
        Steering steering = model.Layout.Steering;
        Interval visibleV = steering.VisibleFrom(aim.V);
        ChannelField field = model[aim.Channel];
        (double peakV, double peakPower) = LobeWalk.Climb(field, aim.V, visibleV);
        if (peakPower == 0)
            return -1;

        double leftV = LobeWalk.HalfPower(field, peakV, peakPower, -1, visibleV.Min);
        double rightV = LobeWalk.HalfPower(field, peakV, peakPower, 1, visibleV.Max);
        double widthDeg = Math.Max(1e-9, steering.Degrees(rightV) - steering.Degrees(leftV));
        double offsetDeg = steering.Degrees(peakV) - aimDeg;
        double error = Math.Abs(offsetDeg) / widthDeg;
        if (scale != 0)
        {
            FieldSample peak = field.SampleAt(peakV);
            double byWidth = -scale * Steepness * error / widthDeg;
            double byPeak = scale * Steepness * Math.Sign(offsetDeg) / widthDeg * DegreesPerV(peakV);

            // The peak is where the slope of ln|F| is 0, so it moves by that slope's change over its derivative.
            if (peak.Point.LogCurvature < 0)
                field.AddLogSlopeGradient(peak, -byPeak / peak.Point.LogCurvature);
            AddHalfPowerGradient(field, peak, rightV, byWidth * DegreesPerV(rightV));
            AddHalfPowerGradient(field, peak, leftV, -byWidth * DegreesPerV(leftV));
        }

        return Steepness * (error - MostError);

        // A point that the edge of visible space holds does not move.
        double DegreesPerV(double v) =>
            v == visibleV.Min || v == visibleV.Max ? 0 : steering.Axis.DegreesPerU(v + steering.U);
    }

    /// <summary>A half-power point keeps ln|F|² a fixed way below the peak's, which gives its motion.</summary>
    private static void AddHalfPowerGradient(ChannelField field, in FieldSample peak, double v, double byDirection)
    {
        FieldSample half = field.SampleAt(v);
        double byLogPower = byDirection / (2 * half.Point.LogSlope);
        if (byDirection == 0 || !double.IsFinite(byLogPower))
            return;
        field.AddLogPowerGradient(peak, byLogPower);
        field.AddLogPowerGradient(half, -byLogPower);
    }
}

/// <summary>The power is down to half by a window's edge, unless the edge of visible space comes first.</summary>
internal sealed class HalfPowerWithin(Channel channel, LobeEdge edge, double visibleEdgeV) : Quantity
{
    private const double Steepness = 5;

    public Channel Channel => channel;

    public LobeEdge Edge => edge;

    public override double Evaluate(FieldModel model, double scale)
    {
        double v = edge.At(model.X);
        if (edge.Side * (v - visibleEdgeV) >= 0)
            return -1;

        ChannelField field = model[channel];
        FieldSample aimed = field.SampleAt(edge.AimV);
        FieldSample atEdge = field.SampleAt(v);
        if (scale != 0)
        {
            edge.AddGradient(model, field.AddLogPowerGradient(atEdge, Steepness * scale));
            field.AddLogPowerGradient(aimed, -Steepness * scale);
        }

        return Steepness * Math.Log(((2 * atEdge.Point.Power) + Levels.Tiny) / (aimed.Point.Power + Levels.Tiny));
    }
}

/// <summary>Which end of a rise a condition is on.</summary>
internal enum RiseEnd
{
    Worse,
    Start,
    End,
}

/// <summary>
/// There is a minimum by a window's edge, unless the edge of visible space comes first: the pattern rises somewhere at
/// or before it. The rise must last a little way, since a dip that only exact arithmetic can find is no minimum to an
/// engineer.
/// </summary>
internal sealed class MinimumWithin(Channel channel, LobeEdge edge, double visibleEdgeV) : Quantity
{
    /// <summary>A rise lasts this far in u, or this share of a sidelobe if that is less.</summary>
    private const double LeastRiseU = 5e-4;
    private const double LeastRiseLobes = 1.0 / 12;

    private const int VertexSteps = 3;

    public override double Evaluate(FieldModel model, double scale) => Evaluate(model, scale, RiseEnd.Worse);

    public double Evaluate(FieldModel model, double scale, RiseEnd end)
    {
        double edgeV = edge.At(model.X);
        int side = edge.Side;
        if (side * (edgeV - visibleEdgeV) >= 0)
            return -1;

        ChannelField field = model[channel];
        (double largestRise, double flattestV) = new FlankSamples(model, field, edge).Flattest();
        if (largestRise > FlankSamples.ClearRise)
            return -1;

        // The rise is asked for at the edge, or where the flank is flattest if that comes nearer to one.
        double riseU = Math.Min(LeastRiseU, LeastRiseLobes * model.Layout.LobeU);
        double halfRiseU = riseU / 2;
        bool isInner =
            side * (edgeV - flattestV) > -halfRiseU
            && FallAt(model, flattestV - (side * halfRiseU)) < FallAt(model, edgeV);
        if (isInner)
        {
            // Round the least fall the two ends of the rise are alike, so their mean stands for both.
            double middleV = LeastFallNear(model, flattestV, halfRiseU);
            return end == RiseEnd.End
                ? -1
                : (FallAt(model, middleV - halfRiseU, scale / 2) + FallAt(model, middleV + halfRiseU, scale / 2)) / 2;
        }

        double endV = edgeV + (side * riseU);
        bool atEnd = end == RiseEnd.Worse ? FallAt(model, endV) > FallAt(model, edgeV) : end == RiseEnd.End;
        return FallAt(model, atEnd ? endV : edgeV, scale, edge);
    }

    private double FallAt(FieldModel model, double v, double scale = 0, LobeEdge? movesWith = null) =>
        -edge.Side * Lean.Evaluate(model, model[channel], v, -edge.Side * scale, movesWith);

    /// <summary>
    /// Moves from the grid's guess to the vertex of a parabola. At the true least, the place's own motion adds no
    /// gradient.
    /// </summary>
    private double LeastFallNear(FieldModel model, double v, double stride)
    {
        double longestMove = model.Sampler.Step / 2;
        for (int step = 0; step < VertexSteps; step++)
        {
            double before = FallAt(model, v - stride);
            double after = FallAt(model, v + stride);
            double bend = before - (2 * FallAt(model, v)) + after;
            if (bend > 0)
                v += Math.Clamp(stride * (before - after) / (2 * bend), -longestMove, longestMove);
        }

        return v;
    }
}
