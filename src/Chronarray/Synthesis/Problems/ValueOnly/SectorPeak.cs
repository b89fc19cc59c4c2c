using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Finds the highest power in a sector. The grid only says where to look: every level comes from a direct sum at the
/// lobe's top, so a search gains nothing by hiding a lobe between samples.
/// </summary>
internal sealed class SectorPeak
{
    /// <summary>A sample this far above a power proves that the top is above it too.</summary>
    public const double SureExcess = 1.002;

    /// <summary>
    /// Even a lobe a quarter of the usual width has a sample, and a parabola, within these shares of its power.
    /// </summary>
    private const double SampleSlack = 0.5;
    private const double ParabolaSlack = 0.9;

    /// <summary>
    /// A top found more than this far below a sample was not the highest: the ripple is finer than the grid.
    /// </summary>
    private const double SamplerAccuracy = 0.999;

    private const double ToleranceSteps = 0.03;

    private readonly List<SampledTop> _tops = [];
    private readonly List<FieldSample> _direct = [];

    /// <summary>The highest power in a sector, its edges included.</summary>
    /// <param name="field">The pattern.</param>
    /// <param name="sectorV">The sector.</param>
    /// <param name="floor">Anything lower is given as this, which saves looking at it.</param>
    /// <param name="ceiling">The search ends at the first power above this, which may not be the highest.</param>
    [MethodImpl(Simd.Kernel)]
    public double HighestIn(
        ChannelField field,
        Interval sectorV,
        double floor = 0,
        double ceiling = double.PositiveInfinity
    )
    {
        (double fromV, double toV) = sectorV;
        if (fromV >= toV)
            return Math.Max(floor, field.At(fromV).Power);

        PatternSamples samples = field.Samples;
        int first = (int)Math.Floor(fromV / samples.Step);
        int last = (int)Math.Ceiling(toV / samples.Step);
        double sampled = Math.Max(floor, samples.HighestBetween(first + 1, last - 1));
        if (sampled > SureExcess * ceiling)
            return sampled;

        double highest = floor;
        double leastSample = SampleSlack * sampled;
        if (Math.Max(samples[first], samples[first + 1]) >= leastSample)
            highest = Math.Max(highest, field.At(fromV).Power);
        if (Math.Max(samples[last], samples[last - 1]) >= leastSample)
            highest = Math.Max(highest, field.At(toV).Power);

        samples.FindTops(first, last, leastSample, _tops);
        foreach (SampledTop rough in _tops)
        {
            if (rough.Power < ParabolaSlack * Math.Max(sampled, highest))
                continue;
            TurningPoint top = field.TurnNear(rough.Sample, Turn.Top, ToleranceSteps);
            if (top.U >= fromV && top.U <= toV)
                highest = Math.Max(highest, top.Power);
        }

        return highest < SamplerAccuracy * sampled ? sampled : highest;
    }

    /// <summary>The same for a sector that is too narrow for the grid.</summary>
    public double HighestIn(ChannelField field, Interval sectorV, NarrowSector narrow)
    {
        _direct.Clear();
        narrow.AddTops(field, _direct);
        double highest = Math.Max(field.At(sectorV.Min).Power, field.At(sectorV.Max).Power);
        foreach (FieldSample top in _direct)
            highest = Math.Max(highest, top.Point.Power);
        return highest;
    }
}
