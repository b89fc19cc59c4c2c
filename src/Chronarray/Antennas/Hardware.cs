using static System.FormattableString;

namespace Chronarray.Antennas;

/// <summary>What a design runs on: its frequencies, its switches and its radiators.</summary>
public sealed record Hardware
{
    private const double LightMmPerSecond = 299_792_458e3;
    private const double HighestHz = 1e16;

    /// <summary>Isotropic elements and instant switches, at no stated frequency.</summary>
    public static Hardware Ideal { get; } = new();

    /// <summary>The carrier's frequency, which gives lengths in mm. No figure depends on it.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The modulation frequency, which gives times in ns. No figure depends on it.</summary>
    public double? ModulationHz { get; init; }

    /// <summary>The whole width of the signal's spectrum. If it is wider than the modulation frequency, its harmonics' copies overlap.</summary>
    public double? SignalBandwidthHz { get; init; }

    /// <summary>One element's gain where its pattern is highest. Without it, that is known only for a pattern that is a formula.</summary>
    public double? ElementGainDbi { get; init; }

    /// <summary>How each switch answers its control signal.</summary>
    public SwitchResponse Switch { get; init; } = new();

    /// <summary>How the elements radiate.</summary>
    public ElementPattern Pattern { get; init; } = ElementPattern.Isotropic;

    /// <summary>The carrier's wavelength in free space.</summary>
    public double? WavelengthMm => LightMmPerSecond / CarrierHz;

    /// <summary>The modulation period.</summary>
    public double? PeriodNs => 1e9 / ModulationHz;

    /// <summary>Whether the figures are those of isotropic elements and instant switches.</summary>
    internal bool IsIdeal => Switch.IsIdeal && Pattern.Kind == ElementKind.Isotropic;

    /// <exception cref="InputException">With <see cref="InputException.Key"/> naming the value as a spec file does.</exception>
    internal void Check(int elements)
    {
        Within(CarrierHz, 1e-3, HighestHz, "frequency.carrier_hz", "Check its unit.");
        Within(ModulationHz, 1e-6, HighestHz, "frequency.modulation_hz", "Check its unit.");
        Within(SignalBandwidthHz, 1e-6, HighestHz, "frequency.bandwidth_hz", "Check its unit.");
        if (SignalBandwidthHz is not null && ModulationHz is null)
        {
            throw Fault(
                "frequency.bandwidth_hz",
                "can be checked only against a modulation frequency. Add a line such as modulation_mhz = 1."
            );
        }

        Within(
            ElementGainDbi,
            -100,
            100,
            "element.gain_dbi",
            "Give the gain of one element where its pattern is highest."
        );
        Within(
            Switch.InsertionLossDb,
            0,
            100,
            "switching.insertion_loss_db",
            "It is a loss, so a switch that passes 1 dB less has 1."
        );
        if (ModulationHz >= CarrierHz)
            throw Fault("frequency.modulation_hz", "is not below the carrier's frequency. Check the units of both.");
        Within(
            Switch.Rise,
            0,
            SwitchResponse.LongestEdge,
            "switching.rise",
            "It is a fraction of the modulation period; a slow switch needs a longer period."
        );
        Within(
            Switch.Fall,
            0,
            SwitchResponse.LongestEdge,
            "switching.fall",
            "It is a fraction of the modulation period; a slow switch needs a longer period."
        );
        Within(
            Switch.LeakageDb,
            Units.FloorDb,
            -1,
            "switching.leakage_db",
            "It is the level when off, relative to on: an isolation of 40 dB is -40."
        );
        if (Pattern.Kind == ElementKind.Embedded && Pattern.Fields.Count != elements)
        {
            throw Fault(
                "element.pattern",
                $"has embedded patterns for {Pattern.Fields.Count} elements, but the array has {elements}. Give one for each element."
            );
        }
    }

    private static void Within(double? value, double least, double most, string key, string remedy)
    {
        if (value is { } given && !(given >= least && given <= most))
            throw Fault(key, Invariant($"is {given}, but must be from {least} to {most}. {remedy}"));
    }

    private static InputException Fault(string key, string complaint) => new($"{key} {complaint}") { Key = key };
}
