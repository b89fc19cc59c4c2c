using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>Finds the highest power in a zone of the disc, between the samples too. It is for one thread.</summary>
internal sealed class ZonePeak
{
    private readonly List<DiscSample> _points = [];
    private readonly List<PlaneTop> _tops = [];

    /// <param name="samples">The pattern.</param>
    /// <param name="zone">Where to look.</param>
    /// <param name="floor">Anything lower is given as this, which saves looking at it.</param>
    /// <param name="ceiling">The search ends at the first power above this, which may not be the highest.</param>
    public double HighestIn(
        DiscSamples samples,
        DiscZone zone,
        double floor = 0,
        double ceiling = double.PositiveInfinity
    )
    {
        ZoneGrid grid = zone.On(samples);
        double highest = Math.Max(floor, grid.SampleEdges(samples, _points));
        return highest > ceiling ? highest : Math.Max(highest, grid.AddTops(samples, highest, _points, _tops));
    }
}
