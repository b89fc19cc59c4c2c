using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>Plots of what is built, element by element.</summary>
internal sealed class ElementCharts(IReadOnlyList<Exhibit> exhibits)
{
    /// <summary>Past this many elements, single marks would merge.</summary>
    private const int MostMarks = 128;

    private int MostElements => exhibits.Max(exhibit => exhibit.Design.Elements.Count);

    private Axis Positions =>
        Axis.Around(
            exhibits is [{ Design.Hardware.WavelengthMm: { } mm }]
                ? Invariant($"Position (wavelengths of {mm:G4} mm)")
                : "Position (wavelengths)",
            exhibits.SelectMany(exhibit =>
                new[]
                {
                    exhibit.Design.Elements[0].PositionWavelengths - 0.2,
                    exhibit.Design.Elements[^1].PositionWavelengths + 0.2,
                }
            )
        );

    /// <summary>A colour for each subarray of one design, or for each of several designs.</summary>
    public Chart Timing()
    {
        Design first = exhibits[0].Design;
        double width = (MostElements > MostMarks ? 1 : 0.75) / exhibits.Count;
        IEnumerable<Layer> layers =
            exhibits.Count == 1
                ? first.Subarrays.Select(port =>
                    Pulses(first, port, 0, width) with
                    {
                        Ink = port - 1,
                        Label = first.Subarrays.Count == 1 ? null : $"subarray {port}",
                    }
                )
                : exhibits.Select(
                    (exhibit, ink) =>
                        Pulses(exhibit.Design, null, (ink - ((exhibits.Count - 1) / 2.0)) * width, width) with
                        {
                            Ink = ink,
                            Label = exhibit.Label,
                        }
                );
        string time =
            exhibits.Count == 1 && first.Hardware.PeriodNs is { } ns
                ? Invariant($"Time (periods of {ns:G6} ns)")
                : "Time (periods)";
        return new Chart(
            "timing",
            "When each switch is closed",
            new Axis(time, 0, 1) { Step = 0.25 },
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
            string prefix = exhibits.Count == 1 ? "" : $"{exhibit.Label}, ";
            if (exhibits.Count == 1 || !exhibit.HasSidebands || exhibit.Figures.Drr > 1 + 1e-9)
                Add(exhibit.Design, element => element.Amplitude, $"{prefix}static");
            if (exhibit.HasSidebands)
                Add(exhibit.Design, element => element.Amplitude * element.Duration, $"{prefix}× on-time");
        }
        double most = exhibits.Max(exhibit => exhibit.Design.Elements.Max(element => element.Amplitude));
        return new Chart(
            "amplitudes",
            "Amplitudes and positions",
            Positions,
            new Axis("Amplitude (field ratio)", 0, 1.06 * most),
            layers
        );

        void Add(Design design, Func<Element, double> value, string label) =>
            layers.AddRange(
                Marks(PositionsOf(design), [.. design.Elements.Select(value)], layers.OfType<Line>().Count(), label)
            );
    }

    public IEnumerable<Chart> Phases() =>
        exhibits.All(exhibit => exhibit.Design.Elements.All(element => element.PhaseDeg == 0))
            ? []
            :
            [
                new Chart(
                    "phases",
                    "Static phases",
                    Positions,
                    new Axis("Phase (°)", -195, 195) { Step = 90 },
                    [
                        .. exhibits.SelectMany(
                            (exhibit, ink) =>
                                Marks(
                                    PositionsOf(exhibit.Design),
                                    [
                                        .. exhibit.Design.Elements.Select(element =>
                                            Math.IEEERemainder(element.PhaseDeg, 360)
                                        ),
                                    ],
                                    ink,
                                    exhibits.Count == 1 ? null : exhibit.Label
                                )
                        ),
                    ]
                ),
            ];

    /// <summary>None where every design is evenly spaced.</summary>
    public IEnumerable<Chart> Gaps()
    {
        double[][] gaps =
        [
            .. exhibits
                .Select(exhibit => PositionsOf(exhibit.Design))
                .Select(positions => positions.Skip(1).Zip(positions, (next, here) => next - here).ToArray()),
        ];
        return gaps.All(own => own.Length == 0 || own.Max() - own.Min() < 1e-6)
            ? []
            :
            [
                new Chart(
                    "gaps",
                    "Gaps between the elements",
                    new Axis("After element", 0.5, MostElements - 0.5) { IsWhole = true },
                    Axis.Around("Gap (wavelengths)", gaps.SelectMany(own => own)),
                    [
                        .. gaps.SelectMany(
                            (own, ink) =>
                                Marks(
                                    [.. own.Select((_, n) => n + 1.0)],
                                    own,
                                    ink,
                                    exhibits.Count == 1 ? null : exhibits[ink].Label
                                )
                        ),
                    ]
                ),
            ];
    }

    private static double[] PositionsOf(Design design) =>
        [.. design.Elements.Select(element => element.PositionWavelengths)];

    private static Layer[] Marks(double[] x, double[] y, int ink, string? label) =>
        x.Length > MostMarks
            ? [new Line(x, y) { Ink = ink, Label = label }]
            : [new Line(x, y) { Ink = ink, Label = label }, new Dots(x, y) { Ink = ink }];

    private static Bars Pulses(Design design, int? port, double offset, double width)
    {
        List<double> rows = [],
            from = [],
            to = [];
        for (int n = 0; n < design.Elements.Count; n++)
        {
            Element element = design.Elements[n];
            if (element.Duration == 0 || (port is not null && element.Subarray != port))
                continue;
            double start = element.Duration == 1 ? 0 : element.Start - Math.Floor(element.Start),
                end = start + element.Duration;
            Add(start, Math.Min(1, end));
            if (end > 1 + 1e-12)
                Add(0, end - 1);

            void Add(double on, double off)
            {
                rows.Add(n + 1 + offset);
                from.Add(on);
                to.Add(off);
            }
        }
        return new Bars([.. rows], [.. from], [.. to], width) { IsHorizontal = true };
    }
}
