using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Reports.Charts;

/// <summary>Plots of what is built, element by element.</summary>
internal sealed class ElementCharts(IReadOnlyList<Exhibit> exhibits)
{
    /// <summary>Past this many elements, single marks would merge.</summary>
    public const int MostMarks = 128;

    // Room beyond the outermost marks, so that the frame does not cut them.
    private const double EndRoomWavelengths = 0.2;
    private const double AmplitudeHeadroom = 1.06;
    private const double PhaseReachDeg = 195;

    // Smaller differences are rounding, and are not worth a mark.
    private const double AmplitudeRounding = 1e-9;
    private const double GapRoundingWavelengths = 1e-6;

    private int MostElements => exhibits.Max(exhibit => exhibit.Design.Elements.Count);

    /// <summary>The static amplitudes, and what the switches leave of them on the main harmonic.</summary>
    public Chart Amplitudes()
    {
        List<Layer> layers = [];
        foreach (Exhibit exhibit in exhibits)
        {
            IReadOnlyList<Element> elements = exhibit.Design.Elements;

            // Among several switched designs, equal static amplitudes would only add a flat line.
            string prefix = exhibits.Count == 1 ? "" : $"{exhibit.Label}, ";
            if (exhibits.Count == 1 || !exhibit.HasSidebands || exhibit.Figures.Drr > 1 + AmplitudeRounding)
                Add(exhibit, elements.Select(element => element.Amplitude), $"{prefix}static");
            if (exhibit.HasStates || exhibit.MainHarmonic != 0)
            {
                Add(exhibit, MainAmplitudesOf(exhibit), prefix + new Subject(null, exhibit.MainHarmonic).Label);
            }
            else if (exhibit.HasSidebands)
            {
                Add(
                    exhibit,
                    elements.Select(element => element.Amplitude * element.TimeOn),
                    $"{prefix}static × on-time"
                );
            }
        }

        double largest = exhibits.Max(exhibit => exhibit.Design.Elements.Max(element => element.Amplitude));
        var amplitudes = new Axis("Amplitude (field ratio)", 0, AmplitudeHeadroom * largest);
        return new Chart("amplitudes", "Amplitudes and positions", PositionAxis(), amplitudes, layers);

        void Add(Exhibit exhibit, IEnumerable<double> values, string label)
        {
            int nextInk = layers.OfType<Line>().Count();
            layers.AddRange(Marks(PositionsOf(exhibit.Design), [.. values], nextInk, label));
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

    /// <summary>The magnitude of each element's coefficient on the main harmonic.</summary>
    private static double[] MainAmplitudesOf(Exhibit exhibit)
    {
        var excitation = new Excitation(ArrayState.Of(exhibit.Design));
        excitation.Update(exhibit.MainHarmonic);
        return [.. exhibit.Design.Elements.Select((_, n) => excitation.Coefficients[n].Magnitude)];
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
