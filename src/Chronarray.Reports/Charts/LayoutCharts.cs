using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>A planar array's elements in their places, coloured by what each is set to.</summary>
internal sealed class LayoutCharts(Exhibit exhibit)
{
    /// <summary>The share of the usual distance between neighbours that an element fills.</summary>
    private const double Fill = 0.86;

    /// <summary>So many elements are enough to find that distance.</summary>
    private const int MostProbed = 101;

    /// <summary>However sparse the array, an element is at least this share of its width.</summary>
    private const double LeastWidthShare = 0.004;

    /// <summary>However flat the array, its plot is at least this share as high as it is wide.</summary>
    private const double LeastAspect = 0.4;

    private const double Rounding = 1e-9;
    private const int Places = 4;

    private readonly IReadOnlyList<Element> _elements = exhibit.Design.Elements;

    private double WidthWavelengths => field > 0 ? field : field = TileWidth();

    /// <summary>Some plots of each planar design.</summary>
    public static IEnumerable<Chart> Of(IReadOnlyList<Exhibit> exhibits, Func<LayoutCharts, IEnumerable<Chart>> draw) =>
        exhibits
            .Index()
            .Where(design => design.Item.Design.IsPlanar)
            .SelectMany(design =>
                draw(new LayoutCharts(design.Item)).Select(chart => chart.OfOneAmong(exhibits, design.Index))
            );

    public IEnumerable<Chart> All() => [Amplitudes(), .. Timing(), .. Phases(), .. Subarrays()];

    public Chart Amplitudes()
    {
        var scale = new Axis("Amplitude (field ratio)", 0, _elements.Max(element => element.Amplitude));
        return Coloured("amplitude", "Amplitudes", scale, element => element.Amplitude);
    }

    /// <summary>None where all are equal.</summary>
    public IEnumerable<Chart> Phases()
    {
        if (
            _elements.All(element =>
                Math.Abs(Math.IEEERemainder(element.PhaseDeg - _elements[0].PhaseDeg, 360)) < Rounding
            )
        )
        {
            return [];
        }

        var scale = new Axis("Phase (°)", -180, 180) { Step = 90 };
        return [Coloured("phase", "Static phases", scale, element => Math.IEEERemainder(element.PhaseDeg, 360))];
    }

    /// <summary>
    /// The middle of its first pulse, which sets its phase on the sidebands; NaN if it never switches.
    /// </summary>
    private static double DelayOf(Element element) =>
        element.Toggles ? Timeline.Wrapped(element.Start + (element.Duration / 2)) : double.NaN;

    private IEnumerable<Chart> Timing()
    {
        var periods = new Axis("On-time (periods)", 0, 1) { Step = 0.25 };
        if (_elements.Any(element => element.TimeOn < 1 - Rounding))
            yield return Coloured("on-time", "On-times", periods, element => element.TimeOn);

        string pulse = exhibit.Design.PulsesAPeriod > 1 ? "first pulse" : "pulse";
        if (_elements.Any(element => element.Toggles))
        {
            yield return Coloured(
                "delay",
                $"Delays, to the middle of the {pulse}",
                periods with
                {
                    Title = "Delay (periods)",
                },
                DelayOf
            );
        }
    }

    private IEnumerable<Chart> Subarrays()
    {
        IReadOnlyList<int> ports = exhibit.Design.Subarrays;
        if (ports.Count > 1)
            yield return ChartOf("subarray", "Subarrays", ports.Select(OfPort));

        Tiles OfPort(int port) =>
            TilesOf(element => element.Subarray == port) with
            {
                Ink = port - 1,
                Label = $"subarray {port}",
            };
    }

    private Chart Coloured(string name, string title, Axis scale, Func<Element, double> valueOf)
    {
        double[] values =
        [
            .. _elements.Select(valueOf).Where(double.IsFinite).Select(value => Math.Round(value, Places)),
        ];
        List<Tiles> layers =
        [
            TilesOf(element => double.IsFinite(valueOf(element))) with
            {
                Shade = new Shading(scale, values),
            },
        ];
        if (values.Length < _elements.Count)
        {
            layers.Add(
                TilesOf(element => double.IsNaN(valueOf(element))) with
                {
                    Ink = Palette.Neutral,
                    Label = "never switches",
                }
            );
        }

        return ChartOf(name, title, layers);
    }

    private Tiles TilesOf(Func<Element, bool> isDrawn)
    {
        int[] drawn = [.. Enumerable.Range(0, _elements.Count).Where(n => isDrawn(_elements[n]))];
        double[] x = Array.ConvertAll(drawn, n => Math.Round(_elements[n].PositionWavelengths, Places));
        double[] y = Array.ConvertAll(drawn, n => Math.Round(_elements[n].PositionYWavelengths, Places));
        return new Tiles(x, y, WidthWavelengths) { Numbers = Array.ConvertAll(drawn, n => n + 1) };
    }

    private Chart ChartOf(string name, string title, IEnumerable<Layer> layers)
    {
        (double extentX, double extentY) = exhibit.Design.Extent;
        double spanX = (1.04 * Math.Max(extentX, extentY)) + (1.5 * WidthWavelengths);
        double spanY = Math.Max(LeastAspect * spanX, (1.04 * extentY) + (1.5 * WidthWavelengths));
        Axis x = AxisOf("x", _elements.Min(element => element.PositionWavelengths) + (extentX / 2), spanX);
        Axis y = AxisOf("y", _elements.Min(element => element.PositionYWavelengths) + (extentY / 2), spanY);
        return new Chart($"layout-{name}", title, x, y, [.. layers]) { HasEqualScales = true };
    }

    private Axis AxisOf(string name, double middle, double span)
    {
        string unit = exhibit.Design.Hardware.WavelengthMm is { } mm
            ? Invariant($"wavelengths of {mm:G4} mm")
            : "wavelengths";
        return new Axis($"{name} ({unit})", middle - (span / 2), middle + (span / 2));
    }

    private double TileWidth()
    {
        int stride = 1 + (_elements.Count / MostProbed);
        double[] nearest = [.. _elements.Where((_, n) => n % stride == 0).Select(NearestTo).Order()];
        (double extentX, double extentY) = exhibit.Design.Extent;
        return Math.Max(Fill * nearest[nearest.Length / 2], LeastWidthShare * Math.Max(extentX, extentY));

        double NearestTo(Element element) =>
            _elements
                .Select(other =>
                    double.Hypot(
                        other.PositionWavelengths - element.PositionWavelengths,
                        other.PositionYWavelengths - element.PositionYWavelengths
                    )
                )
                .Where(distance => distance > 0)
                .Min();
    }
}
