using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A beam's sector or flat top, with the band that it must stay inside.</summary>
internal sealed record ProfileFit(Channel Channel, PatternCells Cells, RippleBand Band)
{
    /// <summary>A field that is off by this share of itself is one unit of a condition.</summary>
    public const double Steepness = 4;

    public IEnumerable<Quantity> Conditions =>
        Enumerable
            .Range(0, Cells.Count)
            .SelectMany(cell =>
                (Quantity[])[new WithinBand(this, cell, Turn.Top), new WithinBand(this, cell, Turn.Minimum)]
            );

    /// <summary>The band's height as the cells see it, in nepers.</summary>
    public double Height(RealBuffer x) => (1 - Cells.UnseenShare) * Band.RippleDb.Get(x, 0) / Units.DbPerNeper;

    /// <summary>
    /// Lays the band round the pattern that the model has loaded, or round its mean where that strays far.
    /// </summary>
    public void Place(FieldModel model)
    {
        ChannelField field = model[Channel];
        double highest = Math.Log(Cells.Extreme(field, Turn.Top) + Levels.Tiny) / 2;
        double lowest = Math.Log(Cells.Extreme(field, Turn.Minimum) + Levels.Tiny) / 2;
        double middle = (highest + lowest) / 2;
        if (highest - lowest > 2 * Height(model.X))
        {
            middle =
                Math.Log(
                    Enumerable.Range(0, Cells.Count).Average(cell => Cells.Extreme(field, cell, Turn.Top)) + Levels.Tiny
                ) / 2;
        }

        Band.LogTop.Set(model.X, 0, middle + (Height(model.X) / 2));
    }
}

/// <summary>
/// One cell stays under the band's upper edge, or over its lower. The condition is on the field, since its logarithm
/// would be without bound at a null in the sector.
/// </summary>
internal sealed class WithinBand(ProfileFit fit, int cell, Turn turn) : Quantity
{
    public override bool IsOnTheGrid => true;

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[fit.Channel];
        double edge = Math.Exp(fit.Band.LogTop.Get(model.X, 0) - (turn == Turn.Minimum ? fit.Height(model.X) : 0));
        double power = fit.Cells.Extreme(field, cell, turn) + Levels.Tiny;
        double share = Math.Sqrt(power) / edge;
        double steepness = (int)turn * ProfileFit.Steepness;
        if (scale != 0)
        {
            double byLogField = scale * steepness * share;
            if (power > 2 * Levels.Tiny)
                fit.Cells.Extreme(field, cell, turn, byLogField / (2 * power));
            model.AddVariableGradient(fit.Band.LogTop, -byLogField);
            if (turn == Turn.Minimum)
            {
                model.AddVariableGradient(
                    fit.Band.RippleDb,
                    byLogField * (1 - fit.Cells.UnseenShare) / Units.DbPerNeper
                );
            }
        }

        return steepness * (share - 1);
    }
}

/// <summary>One cell stays under a level, relative to a beam's own.</summary>
internal sealed class CellBelow(PatternPoint own, PatternCells cells, int cell, double levelDb) : Quantity
{
    public override bool IsOnTheGrid => true;

    /// <summary>The conditions that nothing outside a beam's shape is more than its ripple above it.</summary>
    public static IEnumerable<Quantity> OutsideShape(VariableLayout layout, BeamSpec beam, PatternPoint own)
    {
        // The disc's cells outside a flat top are coarse, so they keep half of the ripple in hand.
        var outside = PatternCells.Outside(layout, beam);
        double mostDb = (layout.IsDisc ? 0.5 : 1) * beam.RippleDb!.Value;
        return Enumerable.Range(0, outside.Count).Select(index => new CellBelow(own, outside, index, mostDb));
    }

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[own.Channel];
        FieldSample peak = own.SampleIn(model, field);
        double power = cells.Extreme(field, cell, Turn.Top) + Levels.Tiny;
        double share = Math.Sqrt(power / (peak.Point.Power + Levels.Tiny)) / Units.Ratio(levelDb);
        if (scale != 0)
        {
            double byLogPower = scale * ProfileFit.Steepness * share / 2;
            cells.Extreme(field, cell, Turn.Top, byLogPower / power);
            field.AddLogPowerGradient(peak, -byLogPower);
        }

        return ProfileFit.Steepness * (share - 1);
    }
}

/// <summary>The height of a band, where the goal lowers it.</summary>
internal sealed class BandHeightDb(RippleBand band) : Quantity
{
    public override double Evaluate(FieldModel model, double scale)
    {
        model.AddVariableGradient(band.RippleDb, scale);
        return band.RippleDb.Get(model.X, 0);
    }
}

/// <summary>Two lobes are well over a quarter turn apart in phase: the cosine of that angle is below 0.</summary>
internal sealed class LobesOppose(PatternPoint left, PatternPoint right) : Quantity
{
    private const double Clearance = 0.1;

    /// <summary>The conditions that make a difference beam one.</summary>
    public static IEnumerable<Quantity> WithANull(BeamSpec beam, BeamPoints points)
    {
        PatternPoint[] lobes = points.OwnOf(beam);
        yield return new LobesOppose(lobes[0], lobes[1]);
        if (beam.DepthDb is null)
            yield return new NullAtAim(points.AimOf(beam), lobes[0]);
    }

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[left.Channel];
        FieldSample first = left.SampleIn(model, field);
        FieldSample second = right.SampleIn(model, field);
        (double sine, double cosine) = Math.SinCos(first.Point.Value.Phase - second.Point.Value.Phase);
        if (scale != 0)
        {
            AddPhaseGradient(field, first, left.Range!, -scale * sine);
            AddPhaseGradient(field, second, right.Range!, scale * sine);
        }

        return cosine + Clearance;
    }

    /// <summary>
    /// The phase changes by Im(dF/F), and also as the top moves to where the slope of ln|F| is 0 again.
    /// </summary>
    private static void AddPhaseGradient(ChannelField field, in FieldSample top, PeakRange range, double scale)
    {
        Complex byValue =
            -Complex.ImaginaryOne * Complex.Conjugate(top.Point.Value) * (scale / (top.Point.Power + Levels.Tiny));
        double byDirection = field.AddPointGradient(top, byValue, 0);
        if (!range.IsFixedAt(top.V) && top.Point.LogCurvature < 0)
            field.AddLogSlopeGradient(top, -byDirection / top.Point.LogCurvature);
    }
}

/// <summary>
/// A difference beam whose spec names no depth still has its null at its aim. The condition is on the power, which is
/// smooth there.
/// </summary>
internal sealed class NullAtAim(PatternPoint aim, PatternPoint lobe) : Quantity
{
    private const double DepthDb = -30;
    private const double Steepness = 30;

    public override double Evaluate(FieldModel model, double scale)
    {
        ChannelField field = model[aim.Channel];
        FieldSample aimed = aim.SampleIn(model, field);
        FieldSample top = lobe.SampleIn(model, field);
        double share = aimed.Point.Power / (top.Point.Power + Levels.Tiny);
        if (scale != 0)
        {
            field.AddLogPowerGradient(aimed, scale * Steepness * share);
            field.AddLogPowerGradient(top, -scale * Steepness * share);
        }

        return Steepness * (share - Levels.Power(DepthDb));
    }
}
