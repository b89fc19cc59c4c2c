using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>Every pulse of every switch over one period.</summary>
internal static class TimingCharts
{
    /// <summary>The share of its row that a pulse fills, while the rows can be told apart.</summary>
    private const double PulseThickness = 0.75;

    /// <summary>A pulse that passes the period's end by less than this does so only by rounding.</summary>
    private const double TimeRounding = 1e-12;

    /// <summary>Several designs share one chart and have a colour each, unless their states need the colours.</summary>
    public static IEnumerable<Chart> Of(IReadOnlyList<Exhibit> exhibits)
    {
        if (exhibits is [var only])
            return [Alone(only)];
        if (!exhibits.Any(exhibit => exhibit.HasStates))
            return [ChartOf(exhibits, ByDesign(exhibits))];

        return exhibits.Select(OneOfSeveral);

        static Chart OneOfSeveral(Exhibit exhibit, int index)
        {
            Chart alone = Alone(exhibit);
            return alone with { Name = $"{alone.Name}-{index + 1}", Title = $"{alone.Title}: {exhibit.Label}" };
        }
    }

    private static Chart Alone(Exhibit exhibit)
    {
        double width = RowWidth([exhibit]);
        if (!exhibit.HasStates)
            return ChartOf([exhibit], BySubarray(exhibit.Design, width));
        return ChartOf([exhibit], ByState(exhibit.Design, width)) with { Title = "The state of each switch" };
    }

    private static Chart ChartOf(IReadOnlyList<Exhibit> exhibits, IEnumerable<Layer> layers)
    {
        string timeTitle = exhibits is [{ Design.Hardware.PeriodNs: { } ns }]
            ? Invariant($"Time (periods of {ns:G6} ns)")
            : "Time (periods)";
        var times = new Axis(timeTitle, 0, 1) { Step = 0.25 };
        var elements = new Axis("Element", 0.5, MostElements(exhibits) + 0.5) { IsWhole = true };
        return new Chart("timing", "When each switch is closed", times, elements, [.. layers]);
    }

    private static int MostElements(IReadOnlyList<Exhibit> exhibits) =>
        exhibits.Max(exhibit => exhibit.Design.Elements.Count);

    private static double RowWidth(IReadOnlyList<Exhibit> exhibits) =>
        MostElements(exhibits) > ElementCharts.MostMarks ? 1 : PulseThickness;

    private static IEnumerable<Layer> ByState(Design design, double width)
    {
        Dictionary<SwitchState, StateColour> colours = Palette.OfStates(design.States);
        foreach (StateColour colour in colours.Values.Distinct().OrderBy(colour => colour.Ink))
        {
            Bars bars = BarsOf(design, (_, pulse) => colours[pulse.State] == colour, offset: 0, width);
            yield return bars with
            {
                Ink = colour.Ink,
                Label = colour.Label,
            };
        }
    }

    private static IEnumerable<Layer> BySubarray(Design design, double width)
    {
        foreach (int port in design.Subarrays)
        {
            string? label = design.Subarrays.Count == 1 ? null : $"subarray {port}";
            Bars bars = BarsOf(design, (element, _) => element.Subarray == port, offset: 0, width);
            yield return bars with
            {
                Ink = port - 1,
                Label = label,
            };
        }
    }

    /// <summary>The designs share each element's row, side by side.</summary>
    private static IEnumerable<Layer> ByDesign(IReadOnlyList<Exhibit> exhibits)
    {
        double width = RowWidth(exhibits) / exhibits.Count;
        double middle = (exhibits.Count - 1) / 2.0;
        foreach ((int ink, Exhibit exhibit) in exhibits.Index())
        {
            Bars bars = BarsOf(exhibit.Design, (_, _) => true, offset: (ink - middle) * width, width);
            yield return bars with
            {
                Ink = ink,
                Label = exhibit.Label,
            };
        }
    }

    /// <summary>Pulses that touch in one state are one bar, and one that wraps round the period is two.</summary>
    private static Bars BarsOf(Design design, Func<Element, SwitchPulse, bool> isDrawn, double offset, double width)
    {
        List<double> rows = [];
        List<double> starts = [];
        List<double> ends = [];
        foreach ((int n, Element element) in design.Elements.Index())
        {
            IEnumerable<SwitchPulse> pulses = Timeline.StaysOf(element).Where(stay => !stay.State.IsOff);
            foreach (SwitchPulse pulse in pulses.Where(pulse => isDrawn(element, pulse)))
            {
                double end = pulse.End;
                AddBar(n, pulse.Start, Math.Min(1, end));
                if (end > 1 + TimeRounding)
                    AddBar(n, 0, end - 1);
            }
        }

        return new Bars([.. rows], [.. starts], [.. ends], width) { IsHorizontal = true };

        void AddBar(int n, double start, double end)
        {
            rows.Add(n + 1 + offset);
            starts.Add(start);
            ends.Add(end);
        }
    }
}
