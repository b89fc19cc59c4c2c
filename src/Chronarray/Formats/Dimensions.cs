using System.Globalization;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Formats.Designs;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// A design's lengths and times, in wavelengths and periods, with the frequencies that turn them into mm and ns.
/// </summary>
internal sealed class Dimensions
{
    private readonly IReadOnlyList<Element> _elements;

    private Dimensions(Design design, Hardware hardware, int? clockTicks)
    {
        _elements = design.Elements;
        Hardware = hardware;
        Tick = 1.0 / clockTicks;
        UsableBandwidthHz = design.On(hardware).UsableBandwidthHz;
        ApertureWavelengths = design.Extent.X;
        ApertureYWavelengths = design.IsPlanar ? design.Extent.Y : null;
        double[] spacings = design.IsPlanar ? NearestNeighbours(_elements) : design.GapsWavelengths();
        if (spacings.Length > 0)
        {
            LeastSpacingWavelengths = spacings.Min();
            GreatestSpacingWavelengths = spacings.Max();
        }

        SwitchPulse[] stays =
        [
            .. _elements.Where(element => element.Toggles).SelectMany(element => Timeline.StaysOf(element)),
        ];
        ShortestPulse = stays.Where(stay => !stay.State.IsOff).Min(stay => (double?)stay.Duration);
        ShortestGap = stays.Where(stay => stay.State.IsOff).Min(stay => (double?)stay.Duration);
    }

    public Hardware Hardware { get; }

    /// <summary>From the first element to the last, along x.</summary>
    public double ApertureWavelengths { get; }

    /// <summary>The same along y; null for a line.</summary>
    public double? ApertureYWavelengths { get; }

    public double? LeastSpacingWavelengths { get; }

    public double? GreatestSpacingWavelengths { get; }

    /// <inheritdoc cref="Design.UsableBandwidthHz"/>
    public double? UsableBandwidthHz { get; }

    /// <summary>One tick of the spec's clock, as a fraction of the period.</summary>
    public double? Tick { get; }

    /// <summary>The shortest time on among the switches that toggle, as a fraction of the period.</summary>
    public double? ShortestPulse { get; }

    /// <summary>The shortest time off among the same switches.</summary>
    public double? ShortestGap { get; }

    /// <summary>What the design is judged on. A frequency that the spec lacks may come with the design.</summary>
    public static Hardware HardwareOf(Design design, Spec? spec)
    {
        if (spec is null)
            return design.Hardware;

        return spec.Hardware with
        {
            CarrierHz = spec.Hardware.CarrierHz ?? design.Hardware.CarrierHz,
            ModulationHz = spec.Hardware.ModulationHz ?? design.Hardware.ModulationHz,
        };
    }

    /// <summary>Null when no frequency is given.</summary>
    public static Dimensions? Of(Design design, Spec? spec)
    {
        Hardware hardware = HardwareOf(design, spec);
        if (hardware.CarrierHz is null && hardware.ModulationHz is null)
            return null;
        return new Dimensions(design, hardware, spec?.Switching.ClockTicks);
    }

    /// <summary>Null where a frequency is missing. The carrier needs no modulation frequency.</summary>
    public double? HarmonicHz(int harmonic) =>
        harmonic == 0 ? Hardware.CarrierHz : Hardware.CarrierHz + (harmonic * Hardware.ModulationHz);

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
        if (ApertureYWavelengths is not null)
            Length("aperture_y", ApertureYWavelengths);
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
            if (ApertureYWavelengths is not null)
                Length("position_y", element.PositionYWavelengths);
            foreach ((int k, SwitchPulse pulse) in element.Pulses.Index())
            {
                Time(DesignTitles.OfPulse("start", k), pulse.Start);
                Time(DesignTitles.OfPulse("duration", k), pulse.Duration);
            }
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

    /// <summary>
    /// Each element's distance to the nearest other. In the order of x, only a strip need be searched.
    /// </summary>
    private static double[] NearestNeighbours(IReadOnlyList<Element> elements)
    {
        (double X, double Y)[] points =
        [
            .. elements.Select(e => (e.PositionWavelengths, e.PositionYWavelengths)).Order(),
        ];
        double[] nearest = [.. points.Select(_ => double.PositiveInfinity)];
        for (int n = 0; n < points.Length; n++)
        {
            foreach (int side in (ReadOnlySpan<int>)[-1, 1])
            {
                for (
                    int k = n + side;
                    k >= 0 && k < points.Length && Math.Abs(points[k].X - points[n].X) < nearest[n];
                    k += side
                )
                {
                    nearest[n] = Math.Min(
                        nearest[n],
                        double.Hypot(points[k].X - points[n].X, points[k].Y - points[n].Y)
                    );
                }
            }
        }

        return points.Length > 1 ? nearest : [];
    }
}
