using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The samples on one side of a beam, numbered outward from just off its top to a window's edge.</summary>
internal readonly struct FlankSamples
{
    /// <summary>
    /// A rise in power by this factor from one sample to the next leaves no doubt that a minimum has passed.
    /// </summary>
    public const double ClearRise = 1.2;

    /// <summary>No main lobe's top reaches this far from its aim, in sidelobe widths.</summary>
    private const double TopLobes = 0.3;

    private readonly PatternSamples _samples;
    private readonly int _first;
    private readonly int _side;
    private readonly double _step;

    /// <param name="model">The array.</param>
    /// <param name="field">The beam's channel.</param>
    /// <param name="edge">Where the flank ends.</param>
    /// <param name="lastV">Where it ends at the latest.</param>
    public FlankSamples(FieldModel model, ChannelField field, LobeEdge edge, double? lastV = null)
    {
        _samples = field.Samples;
        _side = edge.Side;
        _step = _samples.Step;
        _first = (int)Math.Ceiling(((_side * edge.AimV) + (TopLobes * model.Layout.LobeU)) / _step);
        double end = Math.Min(_side * edge.At(model.X), (_side * lastV) ?? double.PositiveInfinity);
        Count = Math.Max(0, (int)Math.Ceiling(end / _step) - _first);
    }

    public int Count { get; }

    /// <summary>The power at a sample. A few more may be read at each end.</summary>
    public double this[int index] => _samples[_side * (_first + index)] + Levels.Tiny;

    public double V(double index) => _side * (_first + index) * _step;

    public void AddWeight(int index, double weight) => _samples.AddWeight(_side * (_first + index), weight);

    /// <summary>The factor by which the power changes from a sample to the next.</summary>
    public double Rise(int index) => this[index + 1] / this[index];

    /// <summary>Where the fall is gentlest, if it eases at this step and then steepens again.</summary>
    public double? GentlestAt(int index)
    {
        var eased = new Parabola(Rise(index - 1), Rise(index), Rise(index + 1));
        return eased.IsTop ? V(index + 0.5 + eased.Offset) : null;
    }

    /// <summary>
    /// The largest rise between samples, and the gentlest place on the way, which is NaN if there is none.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public (double LargestRise, double FlattestV) Flattest()
    {
        double largest = 0;
        double flattest = 0;
        double flattestV = double.NaN;
        for (int i = 0; i < Count; i++)
        {
            double rise = Rise(i);
            if (i + 1 < Count)
                largest = Math.Max(largest, rise);
            if (rise > flattest && GentlestAt(i) is { } v)
            {
                flattest = rise;
                flattestV = v;
            }
        }

        return (largest, flattestV);
    }
}
