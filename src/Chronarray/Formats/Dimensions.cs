using System.Globalization;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>A design's lengths and times, in wavelengths and periods, with the frequencies that turn them into mm and ns.</summary>
internal sealed class Dimensions
{
    private readonly IReadOnlyList<Element> _elements;

    private Dimensions(Design design, Hardware hardware, int? clockTicks)
    {
        (_elements, Hardware, Tick) = (design.Elements, hardware, 1.0 / clockTicks);
        double[] gaps =
        [
            .. _elements.Zip(_elements.Skip(1), (left, right) => right.PositionWavelengths - left.PositionWavelengths),
        ];
        double[] pulses = [.. _elements.Where(e => e.Toggles).Select(e => e.Duration)];
        UsableBandwidthHz = design.On(hardware).UsableBandwidthHz;
        ApertureWavelengths = _elements[^1].PositionWavelengths - _elements[0].PositionWavelengths;
        if (gaps.Length > 0)
            (LeastSpacingWavelengths, GreatestSpacingWavelengths) = (gaps.Min(), gaps.Max());
        if (pulses.Length > 0)
            (ShortestPulse, ShortestGap) = (pulses.Min(), 1 - pulses.Max());
    }

    public Hardware Hardware { get; }

    /// <summary>From the first element to the last.</summary>
    public double ApertureWavelengths { get; }

    public double? LeastSpacingWavelengths { get; }

    public double? GreatestSpacingWavelengths { get; }

    /// <inheritdoc cref="Design.UsableBandwidthHz"/>
    public double? UsableBandwidthHz { get; }

    public double? Tick { get; }

    /// <summary>Of the switches that toggle.</summary>
    public double? ShortestPulse { get; }

    public double? ShortestGap { get; }

    /// <summary>What the design is judged on. A frequency that the spec lacks may come with the design.</summary>
    public static Hardware HardwareOf(Design design, Spec? spec) =>
        spec is null
            ? design.Hardware
            : spec.Hardware with
            {
                CarrierHz = spec.Hardware.CarrierHz ?? design.Hardware.CarrierHz,
                ModulationHz = spec.Hardware.ModulationHz ?? design.Hardware.ModulationHz,
            };

    /// <summary>Null when no frequency is given.</summary>
    public static Dimensions? Of(Design design, Spec? spec)
    {
        Hardware hardware = HardwareOf(design, spec);
        return (hardware.CarrierHz ?? hardware.ModulationHz) is null
            ? null
            : new Dimensions(design, hardware, spec?.Switching.ClockTicks);
    }

    public double? HarmonicHz(int harmonic) =>
        Hardware.CarrierHz + (harmonic == 0 ? 0 : harmonic * Hardware.ModulationHz);

    /// <summary>Writes the key <c>physical</c>. What needs a frequency that is not given is null.</summary>
    public void Write(Utf8JsonWriter json, IEnumerable<int> harmonics)
    {
        json.WriteStartObject("physical");
        json.WriteFigure("carrier_hz", Hardware.CarrierHz);
        json.WriteFigure("modulation_hz", Hardware.ModulationHz);
        json.WriteFigure("usable_bandwidth_hz", UsableBandwidthHz);
        json.WriteFigure("signal_bandwidth_hz", Hardware.SignalBandwidthHz);
        json.WriteFigure("wavelength_mm", Hardware.WavelengthMm);
        json.WriteFigure("period_ns", Hardware.PeriodNs);
        Length("aperture", ApertureWavelengths);
        Length("least_spacing", LeastSpacingWavelengths);
        Length("greatest_spacing", GreatestSpacingWavelengths);
        Time("tick", Tick);
        Time("shortest_pulse", ShortestPulse);
        Time("shortest_gap", ShortestGap);
        json.WriteStartObject("harmonic_hz");
        foreach (int harmonic in harmonics.Order())
            json.WriteFigure(harmonic.ToString(CultureInfo.InvariantCulture), HarmonicHz(harmonic));
        json.WriteEndObject();
        json.WriteObjects("elements", _elements, element =>
        {
            Length("position", element.PositionWavelengths);
            Time("start", element.Start);
            Time("duration", element.Duration);
        });
        json.WriteEndObject();

        void Length(string key, double? wavelengths)
        {
            json.WriteFigure(key, wavelengths);
            json.WriteFigure(key + "_mm", wavelengths * Hardware.WavelengthMm);
        }

        void Time(string key, double? fraction)
        {
            json.WriteFigure(key, fraction);
            json.WriteFigure(key + "_ns", fraction * Hardware.PeriodNs);
        }
    }
}
