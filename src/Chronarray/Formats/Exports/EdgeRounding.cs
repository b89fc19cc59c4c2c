using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>Puts each edge of a switch on its nearest tick. Pulses that touch still do, and none overlap.</summary>
internal static class EdgeRounding
{
    /// <summary>Edges this close are one edge. It is a little more than a design's pulses may overlap by.</summary>
    private const double SameEdge = Timeline.PrintedRounding + Timeline.NoTime;

    /// <summary>A pulse that lasts no tick keeps its place in the sequence.</summary>
    public static TickPulse[] Of(Element element, int ticks)
    {
        IReadOnlyList<SwitchPulse> pulses = element.Pulses;
        Dictionary<double, double> edgeAt = Edges(pulses.SelectMany(pulse => new[] { pulse.Start, pulse.End }));
        return [.. pulses.Select(Rounded)];

        TickPulse Rounded(SwitchPulse pulse)
        {
            long on = TickOf(pulse.Start);
            long off = TickOf(pulse.End);
            return new TickPulse((int)(((on % ticks) + ticks) % ticks), (int)(off - on), pulse.State);
        }

        // Ticks count on past the period's end, which tells a pulse of a whole period from one of no time.
        long TickOf(double instant)
        {
            double edge = edgeAt[Timeline.Wrapped(instant)];
            long periods = (long)Math.Round(instant - edge);
            return (periods * ticks) + (long)Math.Round(edge * ticks, MidpointRounding.AwayFromZero);
        }
    }

    /// <summary>
    /// For each instant within the period, the one that stands for its edge. A pulse's end and the next one's start
    /// may differ in their last digits, and must not round to different ticks.
    /// </summary>
    private static Dictionary<double, double> Edges(IEnumerable<double> instants)
    {
        double[] sorted = [.. instants.Select(Timeline.Wrapped).Distinct().Order()];
        double[] edges = [.. sorted];
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] <= SameEdge)
                edges[i] = edges[i - 1];
        }

        // The last edge of one period may be the first of the next.
        if (sorted[0] + 1 - sorted[^1] <= SameEdge)
            edges.AsSpan().Replace(edges[^1], edges[0]);
        return sorted.Zip(edges).ToDictionary();
    }
}
