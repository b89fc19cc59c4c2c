using Chronarray.Antennas;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>What a design runs on, with lengths in wavelengths and mm, and times in periods and ns.</summary>
internal static class HardwareTables
{
    /// <summary>Spacings that differ by less than this are shown as one.</summary>
    private const double EvenToleranceWavelengths = 1e-5;

    /// <summary>From here on a number is written whole, so that it never gets an exponent.</summary>
    private const double LeastWrittenWhole = 1e5;

    /// <summary>The elements and switches that the figures are for, as sentences.</summary>
    public static string Model(Hardware hardware) =>
        $"Elements: {ElementModel(hardware.Pattern)}{(hardware.FacesOutwards ? ", facing outwards" : "")}. "
        + $"Switches: {SwitchModel(hardware)}.";

    /// <summary>The same, with what a sequence of pulses makes of unequal ramps.</summary>
    public static string Model(Design design, Hardware hardware) =>
        design.IsPlain || hardware.Switch.Rise == hardware.Switch.Fall
            ? Model(hardware)
            : $"{Model(hardware)} Every change of state takes the longer of the rise and the fall.";

    public static SummaryTable Of(Dimensions size, IEnumerable<int> harmonics) =>
        new(
            ["Hardware", "Relative", "Physical"],
            [.. LengthRows(size), .. TimeRows(size), .. BandwidthRows(size), .. HarmonicRows(size, harmonics)]
        );

    /// <summary>A row for each pulse of the first elements.</summary>
    public static SummaryTable Elements(Design design, Hardware hardware, int most)
    {
        List<ElementColumn> columns = ColumnsOf(design, hardware);
        List<SummaryRow> rows = [];
        foreach ((int n, Element element) in design.Elements.Take(most).Index())
        {
            foreach ((int k, SwitchPulse pulse) in element.Pulses.Index())
            {
                var row = new PulseRow(element, k + 1, pulse);
                rows.Add(new SummaryRow([$"{n + 1}", .. columns.Select(column => column.CellOf(row))]));
            }
        }

        return new SummaryTable(["Element", .. columns.Select(column => column.Heading)], rows);
    }

    private static List<ElementColumn> ColumnsOf(Design design, Hardware hardware)
    {
        List<ElementColumn> columns = [];
        string along = design.IsPlanar ? "x" : "Position";
        Add($"{along} (λ)", row => row.Element.PositionWavelengths);
        AddConverted($"{along} (mm)", hardware.WavelengthMm, row => row.Element.PositionWavelengths);
        if (design.IsPlanar)
        {
            Add("y (λ)", row => row.Element.PositionYWavelengths);
            AddConverted("y (mm)", hardware.WavelengthMm, row => row.Element.PositionYWavelengths);
        }

        Add("Amplitude", row => row.Element.Amplitude);
        Add("Phase (°)", row => row.Element.PhaseDeg);
        if (design.PulsesAPeriod > 1)
            Add("Pulse", row => row.Number);
        if (design.States.Any(state => state != SwitchState.On))
            columns.Add(new ElementColumn("State", row => row.Pulse.State.Name));
        Add("Start (T)", row => row.Pulse.Start);
        AddConverted("Start (ns)", hardware.PeriodNs, row => row.Pulse.Start);
        Add("Duration (T)", row => row.Pulse.Duration);
        AddConverted("Duration (ns)", hardware.PeriodNs, row => row.Pulse.Duration);
        if (design.Subarrays.Count > 1)
            Add("Subarray", row => row.Element.Subarray);
        return columns;

        void Add(string heading, Func<PulseRow, double> valueOf) =>
            columns.Add(new ElementColumn(heading, row => Number(valueOf(row))));

        // Without its frequency, a column in mm or ns is left out.
        void AddConverted(string heading, double? scale, Func<PulseRow, double> valueOf)
        {
            if (scale is { } factor)
                Add(heading, row => factor * valueOf(row));
        }
    }

    private static string ElementModel(ElementPattern pattern) =>
        pattern.Kind switch
        {
            ElementKind.Isotropic => "isotropic",
            ElementKind.Cosine => $"a field of cos^{Number(pattern.Exponent)}",
            ElementKind.ParallelDipole => "half-wave dipoles, side by side",
            ElementKind.CollinearDipole => "half-wave dipoles, end to end",
            ElementKind.Measured => $"one measured pattern, at {pattern.AnglesDeg.Count} angles",
            ElementKind.Embedded => $"an embedded pattern each, at {pattern.AnglesDeg.Count} angles",
        };

    private static string SwitchModel(Hardware hardware)
    {
        SwitchResponse response = hardware.Switch;
        List<string> traits = [];
        if (!response.IsIdeal)
        {
            traits.Add($"rise {Time(response.Rise)}");
            traits.Add($"fall {Time(response.Fall)}");
            traits.Add(response.LeakageDb is { } leakageDb ? $"leakage {Number(leakageDb)} dB" : "no leakage");
        }

        if (response.InsertionLossDb > 0)
            traits.Add($"insertion loss {Number(response.InsertionLossDb)} dB");
        return traits.Count == 0 ? "ideal" : string.Join(", ", traits);

        string Time(double fraction) =>
            fraction * hardware.PeriodNs is { } ns
                ? $"{Number(fraction)} T = {Number(ns)} ns"
                : $"{Number(fraction)} of the period";
    }

    private static List<SummaryRow> LengthRows(Dimensions size)
    {
        List<SummaryRow> rows = [];
        Add("Wavelength", 1);
        bool isPlanar = size.ApertureYWavelengths is not null;

        Add(isPlanar ? "Aperture along x" : "Aperture", size.ApertureWavelengths);
        Add("Aperture along y", size.ApertureYWavelengths);
        if (size.GreatestSpacingWavelengths - size.LeastSpacingWavelengths < EvenToleranceWavelengths)
        {
            Add(isPlanar ? "Nearest neighbour" : "Spacing", size.LeastSpacingWavelengths);
        }
        else
        {
            Add(isPlanar ? "Nearest neighbour, least" : "Least spacing", size.LeastSpacingWavelengths);
            Add(isPlanar ? "Nearest neighbour, greatest" : "Greatest spacing", size.GreatestSpacingWavelengths);
        }

        return rows;

        void Add(string label, double? wavelengths)
        {
            if (wavelengths * size.Hardware.WavelengthMm is { } mm)
                rows.Add(new SummaryRow(label, $"{Number(wavelengths)} λ", $"{Number(mm)} mm"));
        }
    }

    private static List<SummaryRow> TimeRows(Dimensions size)
    {
        List<SummaryRow> rows = [];
        Add("Period", 1);
        Add("Tick", size.Tick);
        Add("Shortest pulse", size.ShortestPulse);
        Add("Shortest gap", size.ShortestGap);
        return rows;

        void Add(string label, double? fraction)
        {
            if (fraction * size.Hardware.PeriodNs is { } ns)
                rows.Add(new SummaryRow(label, $"{Number(fraction)} T", $"{Number(ns)} ns"));
        }
    }

    private static IEnumerable<SummaryRow> BandwidthRows(Dimensions size)
    {
        if (size.Hardware.ModulationHz is { } modulationHz)
            yield return new SummaryRow("Modulation", "fp", Frequency(modulationHz));
        if (size.UsableBandwidthHz is { } usableHz)
            yield return new SummaryRow("Usable bandwidth", "", Frequency(usableHz));
        if (size.Hardware.SignalBandwidthHz is { } signalHz)
            yield return new SummaryRow("Signal bandwidth", "", Frequency(signalHz));
    }

    private static IEnumerable<SummaryRow> HarmonicRows(Dimensions size, IEnumerable<int> harmonics)
    {
        foreach (int harmonic in harmonics)
        {
            if (size.HarmonicHz(harmonic) is not { } hz)
                continue;

            string label = harmonic == 0 ? "Carrier" : Invariant($"Harmonic {harmonic:+0;-0}");
            string relative = harmonic == 0 ? "f0" : Invariant($"f0 {harmonic:+ 0;- 0} fp");
            yield return new SummaryRow(label, relative, Frequency(hz));
        }
    }

    /// <summary>Six digits. Adding 0 turns −0 into 0.</summary>
    private static string Number(double? value) =>
        value >= LeastWrittenWhole ? Invariant($"{value:F0}") : Invariant($"{value + 0.0:G6}");

    /// <summary>With digits enough to tell a sideband from its carrier.</summary>
    private static string Frequency(double hz) =>
        Math.Abs(hz) switch
        {
            >= 1e9 => Invariant($"{hz / 1e9:G12} GHz"),
            >= 1e6 => Invariant($"{hz / 1e6:G12} MHz"),
            >= 1e3 => Invariant($"{hz / 1e3:G12} kHz"),
            _ => Invariant($"{hz:G12} Hz"),
        };

    private sealed record PulseRow(Element Element, int Number, SwitchPulse Pulse);

    private sealed record ElementColumn(string Heading, Func<PulseRow, string> CellOf);
}
