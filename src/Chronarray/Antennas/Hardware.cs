using static Chronarray.KeyCheck;

namespace Chronarray.Antennas;

/// <summary>What a design runs on: its frequencies, its switches and its radiators.</summary>
public sealed record Hardware
{
    private const double LightMmPerSecond = 299_792_458e3;
    private const double NsPerSecond = 1e9;
    private const double LowestCarrierHz = 1e-3;
    private const double LowestHz = 1e-6;
    private const double HighestHz = 1e16;
    private const double LargestGainOrLossDb = 100;
    private const double HighestLeakageDb = -1;

    /// <summary>Isotropic elements and instant switches, at no stated frequency.</summary>
    public static Hardware Ideal { get; } = new();

    /// <summary>The carrier's frequency, which gives lengths in mm. No figure depends on it.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The modulation frequency, which gives times in ns. No figure depends on it.</summary>
    public double? ModulationHz { get; init; }

    /// <summary>
    /// The whole width of the signal's spectrum. If it is wider than the modulation frequency, its harmonics' copies
    /// overlap.
    /// </summary>
    public double? SignalBandwidthHz { get; init; }

    /// <summary>
    /// One element's gain where its pattern is highest. Unless it is set, it is what the file of a single cut gave.
    /// A formula and a whole sphere know their own.
    /// </summary>
    public double? ElementGainDbi
    {
        get => StatedGainDbi ?? (Pattern.HasSphere ? null : Pattern.GainDbi);
        init => StatedGainDbi = value;
    }

    /// <summary>How each switch answers its control signal.</summary>
    public SwitchResponse Switch { get; init; } = new();

    /// <summary>How the elements radiate.</summary>
    public ElementPattern Pattern { get; init; } = ElementPattern.Isotropic;

    /// <summary>
    /// Whether the array serves its own plane, as a direction finder does. Angles are then azimuths from the x axis.
    /// </summary>
    public bool LooksRoundHorizon { get; init; }

    /// <summary>
    /// Whether each element faces away from the array's middle, in the array's plane. If not, all face broadside.
    /// </summary>
    public bool FacesOutwards { get; init; }

    /// <summary>The carrier's wavelength in free space.</summary>
    public double? WavelengthMm => LightMmPerSecond / CarrierHz;

    /// <summary>The modulation period.</summary>
    public double? PeriodNs => NsPerSecond / ModulationHz;

    /// <summary>What <see cref="ElementGainDbi"/> was set to.</summary>
    internal double? StatedGainDbi { get; private init; }

    /// <summary>What a field solver calls the elements' ports, a name to a line.</summary>
    internal string? PortNames { get; init; }

    /// <summary>Whether the figures are those of isotropic elements and instant switches.</summary>
    internal bool IsIdeal => Switch.IsIdeal && Pattern.Kind == ElementKind.Isotropic;

    /// <exception cref="InputException">
    /// With <see cref="InputException.Key"/> naming the value as a spec file does.
    /// </exception>
    internal void Check(int elements)
    {
        RequireWithin(CarrierHz, LowestCarrierHz, HighestHz, "frequency.carrier_hz", "Check its unit.");
        RequireWithin(ModulationHz, LowestHz, HighestHz, "frequency.modulation_hz", "Check its unit.");
        RequireWithin(SignalBandwidthHz, LowestHz, HighestHz, "frequency.bandwidth_hz", "Check its unit.");
        if (SignalBandwidthHz is not null && ModulationHz is null)
        {
            throw Fault(
                "frequency.bandwidth_hz",
                "can be checked only against a modulation frequency. Add a line such as modulation_mhz = 1."
            );
        }

        RequireWithin(
            ElementGainDbi,
            -LargestGainOrLossDb,
            LargestGainOrLossDb,
            "element.gain_dbi",
            "Give the gain of one element where its pattern is highest."
        );
        RequireWithin(
            Switch.InsertionLossDb,
            0,
            LargestGainOrLossDb,
            "switching.insertion_loss_db",
            "It is a loss, so a switch that passes 1 dB less has 1."
        );
        if (ModulationHz >= CarrierHz)
            throw Fault("frequency.modulation_hz", "is not below the carrier's frequency. Check the units of both.");

        const string edgeRemedy = "It is a fraction of the modulation period; a slow switch needs a longer period.";
        RequireWithin(Switch.Rise, 0, SwitchResponse.LongestEdge, "switching.rise", edgeRemedy);
        RequireWithin(Switch.Fall, 0, SwitchResponse.LongestEdge, "switching.fall", edgeRemedy);
        RequireWithin(
            Switch.LeakageDb,
            Units.FloorDb,
            HighestLeakageDb,
            "switching.leakage_db",
            "It is the level when off, relative to on: an isolation of 40 dB is -40."
        );
        if (Pattern.Kind == ElementKind.Embedded && Pattern.Fields.Count != elements)
        {
            throw Fault(
                "element.pattern",
                $"has embedded patterns for {Pattern.Fields.Count} elements, but the array has {elements}. "
                    + "Give one for each element."
            );
        }
    }
}
