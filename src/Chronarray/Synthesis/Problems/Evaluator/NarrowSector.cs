using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// A null's sector that is only a few lobes wide. A search packs zeros into it until the lobes between them are finer
/// than any grid, so it is probed by direct sums at Chebyshev's nodes, which crowd toward the edges as those lobes do.
/// </summary>
internal sealed class NarrowSector
{
    private const double WidestLobes = 3;

    /// <summary>About twice the zeros that a sector needs for a depth of 120 dB.</summary>
    private const double FewestNodes = 7;
    private const double NodesPerLobe = 8;

    private const double ToleranceShare = 1e-5;

    private readonly double[] _nodesV;
    private readonly FieldSample[] _probes;

    private NarrowSector(Interval sectorV, int nodes)
    {
        double middle = (sectorV.Min + sectorV.Max) / 2;
        double half = (sectorV.Max - sectorV.Min) / 2;
        _nodesV = [.. Enumerable.Range(0, nodes).Select(i => middle - (half * double.CosPi(i / (nodes - 1.0))))];
        _probes = new FieldSample[nodes];
    }

    /// <summary>Null for a single direction, or for a sector wide enough for the grid.</summary>
    public static NarrowSector? Of(Interval sectorV, double lobeU)
    {
        double lobes = (sectorV.Max - sectorV.Min) / lobeU;
        return lobes is > 0 and <= WidestLobes
            ? new NarrowSector(sectorV, (int)(FewestNodes + (NodesPerLobe * lobes)))
            : null;
    }

    /// <summary>Adds the field at each node between the edges.</summary>
    public void AddNodes(ChannelField field, List<FieldSample> samples)
    {
        for (int i = 1; i < _nodesV.Length - 1; i++)
            samples.Add(field.SampleAt(_nodesV[i]));
    }

    /// <summary>Adds the exact top of each lobe between the edges.</summary>
    public void AddTops(ChannelField field, List<FieldSample> samples)
    {
        for (int i = 0; i < _nodesV.Length; i++)
            _probes[i] = field.SampleAt(_nodesV[i]);

        for (int i = 1; i < _probes.Length; i++)
        {
            double risingSlope = _probes[i - 1].Point.PowerSlope;
            double fallingSlope = _probes[i].Point.PowerSlope;
            if (risingSlope <= 0 || fallingSlope > 0)
                continue;

            double width = _nodesV[i] - _nodesV[i - 1];
            double guess = _nodesV[i - 1] + (width * risingSlope / (risingSlope - fallingSlope));
            var top = TurningPoint.Refine(field, Turn.Top, _nodesV[i - 1], _nodesV[i], guess, ToleranceShare * width);
            samples.Add(new FieldSample(top.U, top.Nearby));
        }
    }
}
