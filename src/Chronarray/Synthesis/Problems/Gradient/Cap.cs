using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A direction on a channel.</summary>
internal readonly record struct PatternPoint(Channel Channel, double V)
{
    /// <summary>
    /// A beam peaks within a tenth of its half-power width from its aim, which is at most about this many sidelobe
    /// widths.
    /// </summary>
    private const double PeakWithinLobes = 0.25;
    private const double ToleranceShare = 1e-4;

    /// <summary>On the disc, the direction's second coordinate.</summary>
    public double Across { get; init; }

    public Direction OnDisc => new(V, Across);

    /// <summary>Whether it stands for the top of the lobe near that direction, wherever that moves.</summary>
    public bool IsNearbyPeak { get; init; }

    /// <summary>
    /// Set where it stands for the highest of some directions. Its own direction is then only a guess.
    /// </summary>
    public PeakRange? Range { get; init; }

    /// <summary>
    /// The field there. A top's own motion does not change its level, so the gradient at it needs nothing more.
    /// </summary>
    public FieldSample SampleIn(FieldModel model, ChannelField field)
    {
        if (Range is not null)
            return field.PeakIn(Range);
        if (model.IsDisc)
            return field.SampleAt(IsNearbyPeak ? NearbyTop(field.Disc) : OnDisc);
        if (!IsNearbyPeak)
            return field.SampleAt(V);

        double reach = PeakWithinLobes * model.Layout.LobeU;
        (double lowest, double highest) = model.Layout.Steering.VisibleFrom(V);
        var top = TurningPoint.Refine(
            field,
            Turn.Top,
            Math.Max(lowest, V - reach),
            Math.Min(highest, V + reach),
            V,
            ToleranceShare * reach
        );
        return field.SampleAt(Math.Clamp(top.U, lowest, highest));
    }

    private Direction NearbyTop(DiscSamples samples)
    {
        var top = PlaneTop.Climb(samples, V, Across, samples.Stride, ToleranceShare * ToleranceShare);
        var direction = new Direction(top.U, top.V);
        return direction.IsVisible ? direction : OnDisc;
    }
}

/// <summary>A member of one of a <see cref="SearchPlan"/>'s groups.</summary>
internal abstract record PlanPart;

/// <summary>Where a measured badness goes: into the maximum of a group, less an offset.</summary>
/// <param name="Group">0 for the limits in dB, and from 1 for the terms of the goal.</param>
/// <param name="Offset">
/// For a limit, the badness at which it just holds, so that what is left is the excess over it.
/// </param>
internal readonly record struct Membership(int Group, double Offset)
{
    public const int Limits = 0;
}

/// <summary>The highest level of a sector, relative to a reference, as a member of a group.</summary>
/// <param name="Member">Where that level goes.</param>
/// <param name="Channel">The pattern.</param>
/// <param name="SectorV">The sector.</param>
/// <param name="Reference">The point at 0 dB.</param>
internal sealed record Cap(Membership Member, Channel Channel, Interval SectorV, PatternPoint Reference) : PlanPart
{
    /// <summary>
    /// For a sector that begins at a beam's aim: the main lobe is left out, but no farther than this.
    /// </summary>
    public LobeEdge? MainLobe { get; init; }

    /// <summary>On the disc, this stands in place of the sector.</summary>
    public DiscZone? Zone { get; init; }

    /// <summary>Whether it is a null, whose lobes may be finer than the grid.</summary>
    public bool IsNull { get; init; }

    /// <summary>The edge away from the main lobe.</summary>
    public double FarEdgeV => MainLobe?.Side < 0 ? SectorV.Min : SectorV.Max;

    /// <summary>The main lobe's edge, if that is what an edge of <see cref="Outer"/> is.</summary>
    public LobeEdge? MovingEdgeAt(double edgeV) => edgeV == SectorV.Min || edgeV == SectorV.Max ? null : MainLobe;

    /// <summary>
    /// The part that counts whatever the main lobe's shape. Its ends are reversed when the main lobe may fill the
    /// sector.
    /// </summary>
    public Interval Outer(RealBuffer x)
    {
        if (MainLobe is not { } edge)
            return SectorV;
        return edge.Side > 0 ? new Interval(edge.At(x), SectorV.Max) : new Interval(SectorV.Min, edge.At(x));
    }
}

/// <summary>The same cap on a long run of sidebands. Only those that come near it are evaluated.</summary>
/// <param name="Template">The cap over visible space.</param>
/// <param name="Harmonics">The run.</param>
/// <param name="FoldedV">Where harmonic −m mirrors m, the range over which one of them stands for both.</param>
internal sealed record SidebandRun(Cap Template, HarmonicRun Harmonics, Interval? FoldedV) : PlanPart
{
    public Cap On(int harmonic) =>
        Template with
        {
            Channel = Template.Channel with { Harmonic = harmonic },
            SectorV = SectorOf(harmonic),
        };

    public Interval SectorOf(int harmonic) => IsFolded(Math.Abs(harmonic)) ? FoldedV!.Value : Template.SectorV;

    /// <summary>The harmonics of one order that must be looked at.</summary>
    public IEnumerable<int> HarmonicsOf(int order)
    {
        if (order > 0 && Harmonics.Holds(-order) && !IsFolded(order))
            yield return -order;
        if (Harmonics.Holds(order))
            yield return order;
    }

    private bool IsFolded(int order) => FoldedV is not null && Harmonics.HoldsBothSigns(order);
}

/// <summary>A smooth figure as a member of a group. Its badness is the quantity times the sign.</summary>
internal sealed record SmoothMember(Membership Member, Quantity Quantity, double Sign) : PlanPart
{
    public double Evaluate(FieldModel model, double scale) =>
        (Sign * Quantity.Evaluate(model, Sign * scale)) - Member.Offset;
}
