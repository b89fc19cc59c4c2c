using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>Plots of what is built, element by element.</summary>
internal sealed class ElementCharts(IReadOnlyList<Exhibit> exhibits)
{
    /// <summary>Past this many elements, single marks would merge.</summary>
    private const int MostMarks = 128;

    /// <summary>The share of its row that a pulse fills, while the rows can be told apart.</summary>
    private const double PulseThickness = 0.75;

    // Room beyond the outermost marks, so that the frame does not cut them.
    private const double EndRoomWavelengths = 0.2;
    private const double AmplitudeHeadroom = 1.06;
    private const double PhaseReachDeg = 195;

    // Smaller differences are rounding, and are not worth a mark.
    private const double AmplitudeRounding = 1e-9;
    private const double GapRoundingWavelengths = 1e-6;
    private const double TimeRounding = 1e-12;

    private int MostElements => exhibits.Max(exhibit => exhibit.Design.Elements.Count);

    /// <summary>A colour for each subarray of one design, or for each of several designs.</summary>
    public Chart Timing()
    {
        double width = (MostElements > MostMarks ? 1 : PulseThickness) / exhibits.Count;
        IEnumerable<Layer> layers = exhibits is [var only]
            ? PulsesBySubarray(only.Design, width)
            : PulsesByDesign(width);
        string timeTitle = exhibits is [{ Design.Hardware.PeriodNs: { } ns }]
            ? Invariant($"Time (periods of {ns:G6} ns)")
            : "Time (periods)";
        return new Chart(
            "timing",
            "When each switch is closed",
            new Axis(timeTitle, 0, 1) { Step = 0.25 },
            new Axis("Element", 0.5, MostElements + 0.5) { IsWhole = true },
            [.. layers]
        );
    }

    /// <summary>The static amplitudes, and their averages over the period, which shape the carrier.</summary>
    public Chart Amplitudes()
    {
        List<Layer> layers = [];
        foreach (Exhibit exhibit in exhibits)
        {
            // Among several switched designs, equal static amplitudes would only add a flat line.
            string prefix = exhibits.Count == 1 ? "" : $"{exhibit.Label}, ";
            if (exhibits.Count == 1 || !exhibit.HasSidebands || exhibit.Figures.Drr > 1 + AmplitudeRounding)
                Add(exhibit.Design, element => element.Amplitude, $"{prefix}static");
            if (exhibit.HasSidebands)
                Add(exhibit.Design, element => element.Amplitude * element.Duration, $"{prefix}× on-time");
        }

        double largest = exhibits.Max(exhibit => exhibit.Design.Elements.Max(element => element.Amplitude));
        var amplitudes = new Axis("Amplitude (field ratio)", 0, AmplitudeHeadroom * largest);
        return new Chart("amplitudes", "Amplitudes and positions", PositionAxis(), amplitudes, layers);

        void Add(Design design, Func<Element, double> value, string label)
        {
            int nextInk = layers.OfType<Line>().Count();
            layers.AddRange(Marks(PositionsOf(design), [.. design.Elements.Select(value)], nextInk, label));
        }
    }

    /// <summary>None where every phase is 0.</summary>
    public IEnumerable<Chart> Phases()
    {
        if (exhibits.All(exhibit => exhibit.Design.Elements.All(element => element.PhaseDeg == 0)))
            return [];

        List<Layer> layers = [];
        foreach ((int ink, Exhibit exhibit) in exhibits.Index())
        {
            double[] phasesDeg = [.. exhibit.Design.Elements.Select(e => Math.IEEERemainder(e.PhaseDeg, 360))];
            layers.AddRange(Marks(PositionsOf(exhibit.Design), phasesDeg, ink, LabelOf(exhibit)));
        }

        var phases = new Axis("Phase (°)", -PhaseReachDeg, PhaseReachDeg) { Step = 90 };
        return [new Chart("phases", "Static phases", PositionAxis(), phases, layers)];
    }

    /// <summary>None where every design is evenly spaced.</summary>
    public IEnumerable<Chart> Gaps()
    {
        double[][] gapsByDesign = [.. exhibits.Select(exhibit => GapsOf(exhibit.Design))];
        if (gapsByDesign.All(gaps => gaps.Length == 0 || gaps.Max() - gaps.Min() < GapRoundingWavelengths))
            return [];

        List<Layer> layers = [];
        foreach ((int ink, double[] gaps) in gapsByDesign.Index())
        {
            double[] numbers = [.. gaps.Select((_, n) => n + 1.0)];
            layers.AddRange(Marks(numbers, gaps, ink, LabelOf(exhibits[ink])));
        }

        var elements = new Axis("After element", 0.5, MostElements - 0.5) { IsWhole = true };
        var widths = Axis.Around("Gap (wavelengths)", gapsByDesign.SelectMany(gaps => gaps));
        return [new Chart("gaps", "Gaps between the elements", elements, widths, layers)];
    }

    private static double[] PositionsOf(Design design) =>
        [.. design.Elements.Select(element => element.PositionWavelengths)];

    private static double[] GapsOf(Design design)
    {
        double[] positions = PositionsOf(design);
        return [.. positions.Zip(positions.Skip(1), (here, next) => next - here)];
    }

    private static Layer[] Marks(double[] x, double[] y, int ink, string? label)
    {
        var line = new Line(x, y) { Ink = ink, Label = label };
        return x.Length > MostMarks ? [line] : [line, new Dots(x, y) { Ink = ink }];
    }

    private static IEnumerable<Layer> PulsesBySubarray(Design design, double width)
    {
        foreach (int port in design.Subarrays)
        {
            string? label = design.Subarrays.Count == 1 ? null : $"subarray {port}";
            yield return Pulses(design, port, offset: 0, width) with
            {
                Ink = port - 1,
                Label = label,
            };
        }
    }

    /// <summary>
    /// The bars of one subarray, or for null of all. A pulse that wraps round the period is two bars.
    /// </summary>
    private static Bars Pulses(Design design, int? port, double offset, double width)
    {
        List<double> rows = [];
        List<double> starts = [];
        List<double> ends = [];
        foreach ((int n, Element element) in design.Elements.Index())
        {
            if (element.Duration == 0 || (port is not null && element.Subarray != port))
                continue;

            double start = element.Duration == 1 ? 0 : element.Start - Math.Floor(element.Start);
            double end = start + element.Duration;
            AddBar(n, start, Math.Min(1, end));
            if (end > 1 + TimeRounding)
                AddBar(n, 0, end - 1);
        }

        return new Bars([.. rows], [.. starts], [.. ends], width) { IsHorizontal = true };

        void AddBar(int n, double start, double end)
        {
            rows.Add(n + 1 + offset);
            starts.Add(start);
            ends.Add(end);
        }
    }

    /// <summary>The designs share each element's row, side by side.</summary>
    private IEnumerable<Layer> PulsesByDesign(double width)
    {
        double middle = (exhibits.Count - 1) / 2.0;
        foreach ((int ink, Exhibit exhibit) in exhibits.Index())
        {
            Bars bars = Pulses(exhibit.Design, port: null, offset: (ink - middle) * width, width);
            yield return bars with
            {
                Ink = ink,
                Label = exhibit.Label,
            };
        }
    }

    private Axis PositionAxis()
    {
        string title = exhibits is [{ Design.Hardware.WavelengthMm: { } mm }]
            ? Invariant($"Position (wavelengths of {mm:G4} mm)")
            : "Position (wavelengths)";
        double first = exhibits.Min(exhibit => exhibit.Design.Elements[0].PositionWavelengths);
        double last = exhibits.Max(exhibit => exhibit.Design.Elements[^1].PositionWavelengths);
        return Axis.Around(title, [first - EndRoomWavelengths, last + EndRoomWavelengths]);
    }

    /// <summary>One design alone needs no legend.</summary>
    private string? LabelOf(Exhibit exhibit) => exhibits.Count == 1 ? null : exhibit.Label;
}
