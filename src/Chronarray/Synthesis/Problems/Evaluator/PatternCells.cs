using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Some directions, cut into cells that are each too small to hold two ripples, with a profile over them. Immutable.
/// </summary>
internal abstract class PatternCells
{
    public abstract int Count { get; }

    /// <summary>The share of a ripple that may lie between the directions that are looked at.</summary>
    public virtual double UnseenShare => 0;

    /// <summary>Those of a beam's sector or flat top.</summary>
    public static PatternCells Inside(VariableLayout layout, BeamSpec beam)
    {
        if (beam.Shape is SectorShape sector)
        {
            return new AxisCells(
                layout,
                [new Interval(layout.Steering.V(sector.FromDeg), layout.Steering.V(sector.ToDeg))],
                sector
            );
        }

        Ellipse top = ((FlatTopShape)beam.Shape!).TopAround(layout.Spec.DirectionOf(beam));
        return new DiscCells(layout.Plane!, DiscRegion.Inside(top), top);
    }

    /// <summary>Those outside it, as far as no cap on its sidelobes keeps them low.</summary>
    public static PatternCells Outside(VariableLayout layout, BeamSpec beam)
    {
        bool hasCap = beam.SllDb <= 0;
        if (beam.Shape is not SectorShape sector)
        {
            Ellipse top = ((FlatTopShape)beam.Shape!).TopAround(layout.Spec.DirectionOf(beam));
            return new DiscCells(layout.Plane!, DiscRegion.Outside(top), hasCap ? beam.DiscMask!.Value : Ellipse.Rim);
        }

        Steering steering = layout.Steering;
        Interval visibleV = steering.VisibleFrom(steering.V(beam.CentreDeg));
        (double fromV, double toV) = hasCap
            ? new Interval(steering.V(beam.MaskDeg!.Value.Min), steering.V(beam.MaskDeg.Value.Max))
            : visibleV;
        return new AxisCells(
            layout,
            [new Interval(fromV, steering.V(sector.FromDeg)), new Interval(steering.V(sector.ToDeg), toV)],
            profile: null
        );
    }

    /// <summary>
    /// The highest or lowest power over the profile's in a cell. Unless the scale is 0, it also adds scale × its
    /// gradient.
    /// </summary>
    public abstract double Extreme(ChannelField field, int cell, Turn turn, double scale = 0);

    /// <summary>The same over all cells; 0 if there are none.</summary>
    public double Extreme(ChannelField field, Turn turn)
    {
        double best = Count > 0 ? Extreme(field, 0, turn) : 0;
        for (int cell = 1; cell < Count; cell++)
            best = (int)turn * Math.Max((int)turn * best, (int)turn * Extreme(field, cell, turn));
        return best;
    }
}

/// <summary>
/// Sectors of a line or of the horizon. A cell is a run of the grid's samples, with parabolas between them, or else one
/// direction: an edge of the profile's sector, or a corner of the profile.
/// </summary>
internal sealed class AxisCells : PatternCells
{
    private const double CellLobes = 0.5;
    private const int FewestTableSteps = 2048;
    private const double TableStepsPerLobe = 32;

    private readonly Interval[] _cells;
    private readonly Interval _sectorV;

    /// <summary>The reciprocal of the profile's power at even steps over its sector, where that peaks at 1.</summary>
    private readonly double[]? _inverseProfile;

    public AxisCells(VariableLayout layout, Interval[] sectorsV, SectorShape? profile)
    {
        List<Interval> cells = [];
        foreach ((double from, double to) in sectorsV.Where(sector => sector.Max > sector.Min))
        {
            int count = Math.Max(1, (int)((to - from) / (CellLobes * layout.LobeU)));
            cells.AddRange(
                Enumerable
                    .Range(0, count)
                    .Select(i => new Interval(
                        double.Lerp(from, to, i / (double)count),
                        double.Lerp(from, to, (i + 1.0) / count)
                    ))
            );
        }

        _sectorV = new Interval(double.NegativeInfinity, double.PositiveInfinity);
        if (profile is not null)
        {
            Steering steering = layout.Steering;
            _sectorV = sectorsV[0];
            cells.AddRange(
                profile
                    .CornersDeg.Prepend(profile.FromDeg)
                    .Append(profile.ToDeg)
                    .Select(deg => Interval.Exactly(steering.V(deg)))
            );
            int steps = Math.Max(
                FewestTableSteps,
                (int)(TableStepsPerLobe * (_sectorV.Max - _sectorV.Min) / layout.LobeU)
            );
            double highestDb = profile.HighestDb;
            _inverseProfile =
            [
                .. Enumerable
                    .Range(0, steps + 1)
                    .Select(i => steering.Degrees(double.Lerp(_sectorV.Min, _sectorV.Max, i / (double)steps)))
                    .Select(deg => Levels.Power(highestDb - profile.LevelDbAt(deg))),
            ];
        }

        _cells = [.. cells];
    }

    public override int Count => _cells.Length;

    [MethodImpl(Simd.Kernel)]
    public override double Extreme(ChannelField field, int cell, Turn turn, double scale = 0)
    {
        (double from, double to) = _cells[cell];
        PatternSamples samples = field.Samples;
        double step = samples.Step;
        int first = (int)Math.Ceiling(from / step);
        int last = (int)Math.Floor(to / step);
        if (from == to || first > last)
            return AtOneDirection(field, (from + to) / 2, scale);

        int sign = (int)turn;
        (int Sample, double Offset, bool IsVertex, double Ratio) best = (
            first,
            0,
            false,
            -sign * double.PositiveInfinity
        );
        for (int k = first; k <= last; k++)
        {
            double before = samples[k - 1] * InverseProfileAt((k - 1) * step);
            double here = samples[k] * InverseProfileAt(k * step);
            double after = samples[k + 1] * InverseProfileAt((k + 1) * step);
            double bend = before - (2 * here) + after;

            // Each sample stands for half a step to each side, as far as the sector goes.
            double vertex =
                sign * bend < 0 ? (before - after) / (2 * bend)
                : sign * (after - before) > 0 ? 1
                : -1;
            double offset = Math.Clamp(
                vertex,
                Math.Max(-0.5, (_sectorV.Min / step) - k),
                Math.Min(0.5, (_sectorV.Max / step) - k)
            );
            double ratio = here + (offset * (after - before + (offset * bend)) / 2);
            if (sign * ratio > sign * best.Ratio)
                best = (k, offset, offset == vertex, ratio);
        }

        if (field.NeedsDirectSums)
        {
            double v = (best.Sample + best.Offset) * step;
            return AtOneDirection(field, best.IsVertex ? Refined(field, v, step / 4) : v, scale);
        }

        for (int side = -1; scale != 0 && side <= 1; side++)
        {
            samples.AddWeight(
                best.Sample + side,
                scale * Parabola.Share(best.Offset, side) * InverseProfileAt((best.Sample + side) * step)
            );
        }

        return Math.Max(best.Ratio, 0);
    }

    /// <summary>
    /// A Newton step from a parabola's vertex. At the true turning point, its motion adds nothing to the gradient.
    /// </summary>
    private double Refined(ChannelField field, double v, double reach)
    {
        FieldPoint point = field.SampleAt(v).Point;
        double weight = InverseProfileAt(v);
        double weightBefore = InverseProfileAt(v - reach);
        double weightAfter = InverseProfileAt(v + reach);
        double weightSlope = (weightAfter - weightBefore) / (2 * reach);
        double weightBend = (weightBefore - (2 * weight) + weightAfter) / (reach * reach);
        double powerSlope = 2 * point.Value.Dot(point.Slope);
        double slope = (powerSlope * weight) + (point.Power * weightSlope);
        double bend = (point.PowerCurvature * weight) + (2 * powerSlope * weightSlope) + (point.Power * weightBend);
        bool isNear = Math.Abs(slope) < reach * Math.Abs(bend);
        return isNear ? Math.Clamp(v - (slope / bend), _sectorV.Min, _sectorV.Max) : v;
    }

    private double AtOneDirection(ChannelField field, double v, double scale)
    {
        FieldSample sample = field.SampleAt(v);
        double ratio = sample.Point.Power * InverseProfileAt(v);
        if (scale != 0)
            field.AddLogPowerGradient(sample, scale * ratio);
        return ratio;
    }

    /// <summary>Beyond the sector it carries on in a straight line, so that a parabola there sees no corner.</summary>
    [MethodImpl(Simd.Inline)]
    private double InverseProfileAt(double v)
    {
        if (_inverseProfile is not { } table)
            return 1;

        double place = (v - _sectorV.Min) / (_sectorV.Max - _sectorV.Min) * (table.Length - 1);
        int index = Math.Clamp((int)place, 0, table.Length - 2);
        return table[index] + ((place - index) * (table[index + 1] - table[index]));
    }
}

/// <summary>
/// A region of the disc with a flat profile. A cell is a few directions of a fine lattice, or of an edge.
/// </summary>
internal sealed class DiscCells : PatternCells
{
    /// <summary>The directions along a side of a cell, which is half a sidelobe wide.</summary>
    private const int PointsASide = 3;

    private const double PointsPerLobe = 2 * PointsASide;

    private readonly Direction[][] _cells;

    /// <param name="plane">The aperture.</param>
    /// <param name="region">
    /// The directions. Only the inside of an ellipse has its edges looked at, and the finest lattice.
    /// </param>
    /// <param name="bounds">No direction outside this is looked at.</param>
    public DiscCells(PlanarAperture plane, DiscRegion region, Ellipse bounds)
    {
        double density = region.IsInside ? PointsPerLobe : PointsPerLobe / 2;
        (double stepU, double stepV) = (1 / (density * plane.Width.X), 1 / (density * plane.Width.Y));
        (int columns, int rows) = ((int)(bounds.HalfU / stepU), (int)(bounds.HalfV / stepV));
        IEnumerable<Direction[]> inner =
            from i in Enumerable.Range(0, (2 * columns) + 1)
            from j in Enumerable.Range(0, (2 * rows) + 1)
            let direction = new Direction(
                bounds.Centre.U + ((i - columns) * stepU),
                bounds.Centre.V + ((j - rows) * stepV)
            )
            where region.Holds(direction) && bounds.Holds(direction)
            group direction by (i / PointsASide, j / PointsASide) into cell
            select cell.ToArray();
        IEnumerable<Direction> edges =
            from arc in region.IsInside ? region.Edges() : []
            let count = 2 + (int)(Math.PI * (arc.To - arc.From) * arc.Ellipse.LongestRadius / Math.Min(stepU, stepV))
            from k in Enumerable.Range(0, count + 1)
            select arc.Ellipse.At(double.Lerp(arc.From, arc.To, k / (double)count));
        _cells = [.. inner, .. edges.Chunk(PointsASide)];
    }

    public override int Count => _cells.Length;

    /// <summary>
    /// A ripple is two sidelobes long at least, so this is 1 − cos of its phase over half a diagonal.
    /// </summary>
    public override double UnseenShare => 1 - double.CosPi(Math.Sqrt(0.5) / PointsPerLobe);

    public IEnumerable<Direction> Points => _cells.SelectMany(cell => cell);

    [MethodImpl(Simd.Kernel)]
    public override double Extreme(ChannelField field, int cell, Turn turn, double scale = 0)
    {
        DiscSamples samples = field.Disc;
        DiscSample best = default;
        for (int i = 0; i < _cells[cell].Length; i++)
        {
            var sample = new DiscSample(_cells[cell][i], samples.ValueAt(_cells[cell][i]));
            if (i == 0 || (int)turn * sample.Power > (int)turn * best.Power)
                best = sample;
        }

        if (scale != 0)
            samples.AddWeight(best.Direction, Complex.Conjugate(best.Value) * (2 * scale));
        return best.Power;
    }
}
