using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The directions that annealing watches: some exact ones, which fill the first blocks, and then a coarse grid. It
/// gives one element's field in all of them.
/// </summary>
internal sealed class AnnealingDirections
{
    public const double SamplesPerLobe = 4;

    private const double DiscSamplesPerLobe = 2.5;

    /// <summary>As a second coordinate, this marks a direction that only pads a block.</summary>
    private const double Nowhere = 1e3;

    private readonly VariableLayout _layout;
    private readonly RealBuffer _positions;
    private readonly (double V, double Across)[] _places;
    private readonly int _exactBlocks;
    private readonly double _step;

    /// <summary>A line's v, or a planar array's direction cosines.</summary>
    private readonly RealBuffer _first;
    private readonly RealBuffer _second;

    /// <summary>The elements' own patterns in those directions: none, one for all, or one each.</summary>
    private readonly ComplexBuffer[] _gains;

    public AnnealingDirections(
        VariableLayout layout,
        RealBuffer positions,
        IEnumerable<(double V, double Across)> exact
    )
    {
        _layout = layout;
        _positions = positions;
        _step = layout.LobeU / SamplesPerLobe;
        List<(double V, double Across)> places = [.. exact.Distinct()];
        Pad(places);
        _exactBlocks = places.Count / Simd.Width;
        places.AddRange(layout.IsDisc ? DiscGrid(layout.Plane!) : AxisGrid(layout.Steering.ReachV));
        Pad(places);
        _places = [.. places];

        Direction[] cosines = Array.ConvertAll(_places, CosinesOf);
        _first = new RealBuffer(Array.ConvertAll(cosines, direction => direction.U));
        _second = new RealBuffer(Array.ConvertAll(cosines, direction => direction.V));
        bool? isShared = layout.Plane?.Gains?.IsShared ?? layout.Gains?.IsShared;
        _gains = isShared is null
            ? []
            : [.. Enumerable.Range(0, isShared.Value ? 1 : layout.Elements).Select(Tabulate)];
    }

    public int Count => _places.Length;

    /// <summary>The place of one of the exact directions.</summary>
    [MethodImpl(Simd.Inline)]
    public int IndexOf(PatternPoint point)
    {
        int index = 0;
        while (_places[index].V != point.V || _places[index].Across != point.Across)
            index++;
        return index;
    }

    /// <summary>1 for each direction in a sector, and 0 for the rest.</summary>
    public RealBuffer WeightsOf(Interval sectorV)
    {
        // A sector of the horizon may lie a turn away from the grid.
        bool wraps = _layout.Steering.Axis.Wraps;
        return Weights(place =>
        {
            double past = place.V - sectorV.Min;
            return (wraps ? past - (2 * Math.Floor(past / 2)) : past) is >= 0 and double inside
                && inside <= sectorV.Max - sectorV.Min;
        });
    }

    /// <summary>The same for a region of the disc.</summary>
    public RealBuffer WeightsOf(DiscRegion region) =>
        Weights(place =>
            region.Holds(new Direction(place.V, place.Across))
            || (region.IsInside && region.Ellipse?.Centre == CosinesOf(place))
        );

    /// <summary>The phase of an element's field in one direction.</summary>
    public double TurnsOf(int element, int direction)
    {
        double turns = _layout.Plane is { } plane
            ? (plane.X[element] * _first[direction]) + (plane.Y[element] * _second[direction])
            : _positions[element] * _first[direction];
        return _gains.Length > 0 ? turns + (GainsOf(element)[direction].Phase / Math.Tau) : turns;
    }

    /// <summary>Writes an element's field in each direction.</summary>
    [MethodImpl(Simd.Kernel)]
    public void FillFields(int element, Span<ComplexLanes> fields)
    {
        Span<Lanes> first = _first.Blocks;
        if (_layout.Plane is { } plane)
        {
            for (int i = 0; i < fields.Length; i++)
                fields[i] = Simd.Phasor((first[i] * plane.X[element]) + (_second.Blocks[i] * plane.Y[element]));
        }
        else
        {
            double position = _positions[element];
            for (int i = 0; i <= _exactBlocks; i++)
                fields[i] = Simd.Phasor(first[i] * position);
            Continue(fields[_exactBlocks..], Simd.Phasor(Simd.All(position * _step * Simd.Width)));
        }

        Span<ComplexLanes> gains = _gains.Length > 0 ? GainsOf(element).Blocks : [];
        for (int i = 0; i < gains.Length; i++)
            fields[i] *= gains[i];
    }

    /// <summary>Whole blocks are filled with a direction that is in no sector.</summary>
    private static void Pad(List<(double V, double Across)> places) =>
        places.AddRange(Enumerable.Repeat((0.0, Nowhere), Simd.Padded(places.Count) - places.Count));

    private static IEnumerable<(double V, double Across)> DiscGrid(PlanarAperture plane)
    {
        int columns = (int)Math.Ceiling(DiscSamplesPerLobe * plane.Width.X);
        int rows = (int)Math.Ceiling(DiscSamplesPerLobe * plane.Width.Y);
        return from row in Enumerable.Range(-rows, (2 * rows) + 1)
            from column in Enumerable.Range(-columns, (2 * columns) + 1)
            let direction = new Direction(column / (double)columns, row / (double)rows)
            where direction.IsVisible
            select (direction.U, direction.V);
    }

    /// <summary>Makes each block the one before it times a stride.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Continue(Span<ComplexLanes> blocks, in ComplexLanes stride)
    {
        Lanes re = blocks[0].Re;
        Lanes im = blocks[0].Im;
        Lanes cos = stride.Re;
        Lanes sin = stride.Im;
        Lanes minusSin = -sin;
        for (int i = 1; i < blocks.Length; i++)
        {
            Lanes nextRe = Simd.MulAdd(re, cos, im * minusSin);
            im = Simd.MulAdd(im, cos, re * sin);
            re = nextRe;
            blocks[i] = new ComplexLanes(re, im);
        }
    }

    private IEnumerable<(double V, double Across)> AxisGrid(double reachV) =>
        Enumerable.Range(0, Simd.Padded((int)(2 * reachV / _step) + 1)).Select(k => ((k * _step) - reachV, 0.0));

    private Direction CosinesOf((double V, double Across) place) =>
        _layout.Spec.View == ArrayView.Horizon
            ? Direction.OnHorizon(180 * place.V)
            : new Direction(place.V, place.Across);

    private RealBuffer Weights(Func<(double V, double Across), bool> holds) =>
        new(Array.ConvertAll(_places, place => place.Across != Nowhere && holds(place) ? 1.0 : 0));

    private ComplexBuffer GainsOf(int element) => _gains[Math.Min(element, _gains.Length - 1)];

    private ComplexBuffer Tabulate(int element)
    {
        var gains = new ComplexBuffer(Count);
        for (int k = 0; k < Count; k++)
        {
            gains[k] = _layout.Plane?.Gains?.At(element, new Direction(_first[k], _second[k]))
                ?? _layout.Gains!.Gain(element, _first[k]);
        }

        return gains;
    }
}
