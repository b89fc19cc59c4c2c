using Chronarray.Antennas;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>What a design runs on, with lengths in wavelengths and mm, and times in periods and ns.</summary>
internal static class HardwareTables
{
    /// <summary>The elements and switches that the figures are for, as sentences.</summary>
    public static string Model(Hardware hardware)
    {
        (ElementPattern pattern, SwitchResponse response) = (hardware.Pattern, hardware.Switch);
        string elements = pattern.Kind switch
        {
            ElementKind.Isotropic => "isotropic",
            ElementKind.Cosine => $"a field of cos^{Number(pattern.Exponent)}",
            ElementKind.ParallelDipole => "half-wave dipoles, side by side",
            ElementKind.CollinearDipole => "half-wave dipoles, end to end",
            ElementKind.Measured => $"one measured pattern, at {pattern.AnglesDeg.Count} angles",
            _ => $"an embedded pattern each, at {pattern.AnglesDeg.Count} angles",
        };
        List<string> switches = [];
        if (!response.IsIdeal)
        {
            switches.Add($"rise {Time(response.Rise)}");
            switches.Add($"fall {Time(response.Fall)}");
            switches.Add(response.LeakageDb is { } leakageDb ? $"leakage {Number(leakageDb)} dB" : "no leakage");
        }

        if (response.InsertionLossDb > 0)
            switches.Add($"insertion loss {Number(response.InsertionLossDb)} dB");
        return $"Elements: {elements}. Switches: {(switches.Count == 0 ? "ideal" : string.Join(", ", switches))}.";

        string Time(double fraction) =>
            fraction * hardware.PeriodNs is { } ns
                ? $"{Number(fraction)} T = {Number(ns)} ns"
                : $"{Number(fraction)} of the period";
    }

    public static SummaryTable Of(Dimensions size, IEnumerable<int> harmonics)
    {
        Hardware hardware = size.Hardware;
        List<SummaryRow> rows = [];
        Length("Wavelength", 1);
        Length("Aperture", size.ApertureWavelengths);
        bool even = size.GreatestSpacingWavelengths - size.LeastSpacingWavelengths < 1e-5;
        Length(even ? "Spacing" : "Least spacing", size.LeastSpacingWavelengths);
        Length("Greatest spacing", even ? null : size.GreatestSpacingWavelengths);
        Time("Period", 1);
        Time("Tick", size.Tick);
        Time("Shortest pulse", size.ShortestPulse);
        Time("Shortest gap", size.ShortestGap);
        if (hardware.ModulationHz is { } modulationHz)
            rows.Add(new SummaryRow("Modulation", "fp", Frequency(modulationHz)));
        if (size.UsableBandwidthHz is { } usableHz)
            rows.Add(new SummaryRow("Usable bandwidth", "", Frequency(usableHz)));
        if (hardware.SignalBandwidthHz is { } signalHz)
        {
            rows.Add(
                new SummaryRow("Signal bandwidth", "", Frequency(signalHz))
                {
                    FallsShort = signalHz > size.UsableBandwidthHz,
                }
            );
        }

        foreach (int m in harmonics)
        {
            if (size.HarmonicHz(m) is { } hz)
            {
                rows.Add(
                    m == 0
                        ? new SummaryRow("Carrier", "f0", Frequency(hz))
                        : new SummaryRow(
                            Invariant($"Harmonic {m:+0;-0}"),
                            Invariant($"f0 {m:+ 0;- 0} fp"),
                            Frequency(hz)
                        )
                );
            }
        }
        return new SummaryTable(["Hardware", "Relative", "Physical"], rows);

        void Length(string label, double? wavelengths)
        {
            if (wavelengths * hardware.WavelengthMm is { } mm)
                rows.Add(new SummaryRow(label, $"{Number(wavelengths)} λ", $"{Number(mm)} mm"));
        }

        void Time(string label, double? fraction)
        {
            if (fraction * hardware.PeriodNs is { } ns)
                rows.Add(new SummaryRow(label, $"{Number(fraction)} T", $"{Number(ns)} ns"));
        }
    }

    /// <summary>The first elements, a row each.</summary>
    public static SummaryTable Elements(Design design, Hardware hardware, int most)
    {
        (string Heading, double? Scale, Func<Element, double> Value)[] all =
        [
            ("Position (λ)", 1, e => e.PositionWavelengths),
            ("Position (mm)", hardware.WavelengthMm, e => e.PositionWavelengths),
            ("Amplitude", 1, e => e.Amplitude),
            ("Phase (°)", 1, e => e.PhaseDeg),
            ("Start (T)", 1, e => e.Start),
            ("Start (ns)", hardware.PeriodNs, e => e.Start),
            ("Duration (T)", 1, e => e.Duration),
            ("Duration (ns)", hardware.PeriodNs, e => e.Duration),
            ("Subarray", design.Subarrays.Count > 1 ? 1 : null, e => e.Subarray),
        ];
        var columns = Array.FindAll(all, column => column.Scale is not null);
        return new SummaryTable(
            ["Element", .. columns.Select(column => column.Heading)],
            [
                .. design
                    .Elements.Take(most)
                    .Select(
                        (element, n) =>
                            new SummaryRow([
                                $"{n + 1}",
                                .. columns.Select(column => Number(column.Scale * column.Value(element))),
                            ])
                    ),
            ]
        );
    }

    private static string Number(double? value) =>
        value >= 1e5 ? Invariant($"{value:F0}") : Invariant($"{value + 0.0:G6}");

    /// <summary>With digits enough to tell a sideband from its carrier.</summary>
    private static string Frequency(double hz) =>
        Math.Abs(hz) switch
        {
            >= 1e9 => Invariant($"{hz / 1e9:G12} GHz"),
            >= 1e6 => Invariant($"{hz / 1e6:G12} MHz"),
            >= 1e3 => Invariant($"{hz / 1e3:G12} kHz"),
            _ => Invariant($"{hz:G12} Hz"),
        };
}
