namespace Chronarray.Antennas;

/// <summary>The exact figures of a design's continuous patterns. Levels are floored at −200 dB.</summary>
public sealed record Figures
{
    internal Figures() { }

    /// <summary>The directions that were measured.</summary>
    public ArrayView View { get; internal init; }

    /// <summary>
    /// The harmonic that the figures are of, and that levels are relative to. It is 0, the carrier, unless the spec
    /// names another or the design has no carrier. Where this record speaks of the carrier, it means that harmonic.
    /// </summary>
    public int MainHarmonic { get; internal init; }

    /// <summary>
    /// False where a spec gives the main beam a shape. The peak's place, the widths and the sidelobes here are then no
    /// guide, and files and tables leave them out.
    /// </summary>
    public bool IsPencil { get; internal init; } = true;

    /// <summary>Where the carrier is highest; of equal peaks, the one nearest the aim.</summary>
    public double PeakDeg { get; internal init; }

    /// <summary>On the disc, the φ of that peak, from −180° to 180°; else null.</summary>
    public double? PeakPhiDeg { get; internal init; }

    /// <summary>On the disc, <see cref="FnbwDeg"/> along the cut on which only v changes; else null.</summary>
    public double? FnbwYDeg { get; internal init; }

    /// <summary>On the disc, <see cref="HpbwDeg"/> along the cut on which only v changes; else null.</summary>
    public double? HpbwYDeg { get; internal init; }

    /// <summary>
    /// The width between the first minima on either side of that peak. On the disc it is the true angle, along the cut
    /// on which only u changes.
    /// </summary>
    public double FnbwDeg { get; internal init; }

    /// <summary>The width between the half-power points.</summary>
    public double HpbwDeg { get; internal init; }

    /// <summary>
    /// The highest level outside the first minima, or on the disc the highest other local maximum, relative to the
    /// peak; null when there is no sidelobe.
    /// </summary>
    public double? SllDb { get; internal init; }

    /// <summary>
    /// The level of a sidelobe that has merged into the main lobe: where the flank's fall eases to half its steepest,
    /// if it steepens again before the first minimum. It is null unless that is above <see cref="SllDb"/>.
    /// </summary>
    public double? ShoulderDb { get; internal init; }

    /// <summary>
    /// By sideband m, from 1 to at least 3: the highest level of harmonics m and −m, relative to the carrier's peak.
    /// </summary>
    public IReadOnlyDictionary<int, double> SblDb { get; internal init; } = new Dictionary<int, double>();

    /// <summary>The highest level of any harmonic but the carrier, certified over all of them.</summary>
    public double HighestSidebandDb { get; internal init; }

    /// <summary>
    /// The sideband, or beside a main beam on a sideband the signed harmonic, that reaches
    /// <see cref="HighestSidebandDb"/>; null when there is none, or the bound past harmonic 1000 stands in.
    /// </summary>
    public int? HighestSidebandHarmonic { get; internal init; }

    /// <summary>The share of radiated power in all harmonics but the carrier.</summary>
    public double SidebandLossPercent { get; internal init; }

    /// <summary>
    /// The share of radiated power in each harmonic, from −m to m for the sidebands in <see cref="SblDb"/>.
    /// </summary>
    public IReadOnlyDictionary<int, double> PowerPercent { get; internal init; } = new Dictionary<int, double>();

    /// <summary>The share of radiated power in the harmonics that <see cref="PowerPercent"/> leaves out.</summary>
    public double OtherHarmonicsPowerPercent { get; internal init; }

    /// <summary>The carrier's peak over the power radiated in all harmonics.</summary>
    public double DirectivityDbi { get; internal init; }

    /// <summary>
    /// The carrier's gain at its peak over one element that is fed the same power, with a lossless feed and absorptive
    /// switches. N static equal elements give 10·log10 N.
    /// </summary>
    public double ArrayGainDb { get; internal init; }

    /// <summary>The same over an isotropic element; null where the element's own gain is not known.</summary>
    public double? GainDbi { get; internal init; }

    /// <summary>The share of the fed power that the switches pass.</summary>
    public double SwitchEfficiencyPercent { get; internal init; }

    /// <summary>Where the fed power goes, if the carrier's main lobe is the one beam.</summary>
    public PowerBudget PowerBudget { get; internal init; } = new();

    /// <summary>The largest amplitude over the smallest, which counts as at least 1e-15.</summary>
    public double Drr { get; internal init; }

    /// <summary>The carrier's highest field, on the scale of the design's amplitudes.</summary>
    internal double PeakField { get; init; }

    internal WantedLobe MainLobe { get; init; }

    /// <summary>
    /// Each subarray's own figures; empty when there is one feed port. A subarray that radiates nothing is left out.
    /// </summary>
    public IReadOnlyDictionary<int, Figures> Subarrays { get; internal init; } = new Dictionary<int, Figures>();
}
