using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Some directions, of which the one where a pattern is highest stands for them all. Immutable.</summary>
internal sealed class PeakRange
{
    private const double ToleranceSteps = 1e-4;
    private const int PointsAlongACut = 24;

    private readonly Interval _sectorV;

    /// <summary>
    /// On the disc, the directions that are tried. A top between them is a little higher, which errs safe.
    /// </summary>
    private readonly Direction[]? _points;

    private PeakRange(Interval sectorV) => _sectorV = sectorV;

    private PeakRange(IEnumerable<Direction> points) => _points = [.. points];

    /// <summary>Where a shaped beam has its own level: the lowest of these ranges' peaks.</summary>
    public static PeakRange[] OwnOf(VariableLayout layout, BeamSpec beam)
    {
        Steering steering = layout.Steering;
        if (beam.Shape is SectorShape sector)
            return [new(new Interval(steering.V(sector.FromDeg), steering.V(sector.ToDeg)))];
        if (beam.Shape is FlatTopShape)
            return [new(((DiscCells)PatternCells.Inside(layout, beam)).Points)];

        if (!layout.IsDisc)
        {
            (double fromDeg, double toDeg) = beam.MaskDeg!.Value;
            double aimV = steering.V(beam.AngleDeg);
            return [new(new Interval(steering.V(fromDeg), aimV)), new(new Interval(aimV, steering.V(toDeg)))];
        }

        var cut = new DiscCut(layout.Spec.DirectionOf(beam), ((DifferenceShape)beam.Shape!).IsAlongY);
        double half = (cut.IsAlongV ? beam.DiscMask!.Value.HalfV : beam.DiscMask!.Value.HalfU) / cut.Reach;
        return [new(Toward(Math.Max(-1, cut.Start - half))), new(Toward(Math.Min(1, cut.Start + half)))];

        IEnumerable<Direction> Toward(double end) =>
            Enumerable
                .Range(1, PointsAlongACut)
                .Select(k => cut.At(double.Lerp(cut.Start, end, k / (double)PointsAlongACut)));
    }

    /// <summary>Where a shaped beam's pattern is highest, or on the disc nearly so.</summary>
    public static PeakRange HighestOf(VariableLayout layout, BeamSpec beam) =>
        layout.IsDisc
            ? new(OwnOf(layout, beam).SelectMany(range => range._points!))
            : new(new Interval(layout.Steering.V(beam.MaskDeg!.Value.Min), layout.Steering.V(beam.MaskDeg.Value.Max)));

    /// <summary>Whether a peak lies on an edge, where it does not move.</summary>
    public bool IsFixedAt(double v) => _points is not null || v == _sectorV.Min || v == _sectorV.Max;

    /// <summary>
    /// The peak. A top's own motion does not change its level, so the gradient at it needs nothing more.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public FieldSample PeakIn(ChannelField field)
    {
        if (_points is not null)
            return field.SampleAt(HighestPoint(field.Disc));

        (double from, double to) = _sectorV;
        FieldSample left = field.SampleAt(from);
        FieldSample right = field.SampleAt(to);
        FieldSample peak = left.Point.Power > right.Point.Power ? left : right;
        PatternSamples samples = field.Samples;
        (int Sample, double Power) best = (0, 0);
        for (int k = (int)Math.Floor(from / samples.Step); k <= (int)Math.Ceiling(to / samples.Step); k++)
        {
            var lobe = new Parabola(samples[k - 1], samples[k], samples[k + 1]);
            if (
                lobe.IsTop
                && lobe.Height > best.Power
                && (k + lobe.Offset) * samples.Step is var v
                && v > from
                && v < to
            )
            {
                best = (k, lobe.Height);
            }
        }

        if (best.Power == 0)
            return peak;

        FieldSample top = field.SampleAt(Math.Clamp(field.TurnNear(best.Sample, Turn.Top, ToleranceSteps).U, from, to));
        return top.Point.Power > peak.Point.Power ? top : peak;
    }

    private Direction HighestPoint(DiscSamples samples)
    {
        (Direction At, double Power) best = (_points![0], 0);
        foreach (Direction point in _points)
        {
            if (samples.ValueAt(point).SquaredMagnitude() is var power && power > best.Power)
                best = (point, power);
        }

        return best.At;
    }
}
