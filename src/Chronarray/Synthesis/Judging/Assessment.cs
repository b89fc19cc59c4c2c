using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>A design's exact figures and how it stands against a spec.</summary>
public sealed record Assessment
{
    internal Assessment(Figures figures) => Figures = figures;

    /// <summary>The figures, with the carrier's aim taken from the spec.</summary>
    public Figures Figures { get; }

    /// <summary>Each limit in dB: the beams' first, then the sidebands', then the nulls'.</summary>
    public IReadOnlyList<LimitResult> Limits { get; internal init; } = [];

    /// <summary>The hard limits that do not hold.</summary>
    public IReadOnlyList<BrokenLimit> Broken { get; internal init; } = [];

    /// <summary>Each beam as measured, the carrier first.</summary>
    public IReadOnlyList<BeamResult> Beams { get; internal init; } = [];

    /// <summary>
    /// The smallest margin; null when the spec has no limit in dB, and −200 when the design's subarrays are not the
    /// spec's, or one is silent.
    /// </summary>
    public double? MarginDb { get; internal init; }

    /// <summary>
    /// What the default goal raises: the smallest margin, up to 3 dB, plus the array gain of the weakest beam that is
    /// wanted. It is null when a subarray is missing or silent.
    /// </summary>
    public double? ScoreDb { get; internal init; }

    /// <summary>The highest level of any harmonic that carries no beam, relative to the main harmonic's peak.</summary>
    public double SpuriousDb { get; internal init; }

    /// <summary>
    /// Which harmonic that is, with its sign; null when there is none, or the bound past harmonic 1000 stands in.
    /// </summary>
    public int? SpuriousHarmonic { get; internal init; }

    /// <summary>Where the fed power goes, given the spec's beams.</summary>
    public PowerBudget PowerBudget { get; internal init; } = new();

    /// <summary>
    /// Reasons to think again before building the design. They have no bearing on <see cref="Holds"/>.
    /// </summary>
    public IReadOnlyList<DesignWarning> Warnings { get; internal init; } = [];

    /// <summary>The value of each goal term's figure, in the spec's order.</summary>
    public IReadOnlyList<double> GoalValues { get; internal init; } = [];

    /// <summary>The sum of the goal's terms; null when the spec has no goal.</summary>
    public double? GoalCost { get; internal init; }

    /// <summary>
    /// The share of radiated power in the sidebands that carry a beam, with all ports driven together.
    /// </summary>
    public double BeamPowerPercent { get; internal init; }

    /// <summary>
    /// The share of radiated power in every other sideband. With <see cref="BeamPowerPercent"/> it sums to the sideband
    /// loss.
    /// </summary>
    public double WastedPowerPercent { get; internal init; }

    /// <summary>Whether every limit holds.</summary>
    public bool Holds => Broken.Count == 0 && !(MarginDb < 0);

    /// <summary>The hard limits that the spec puts on widths, ripple and loss, whether or not they hold.</summary>
    internal IReadOnlyList<HardLimitResult> HardLimits { get; init; } = [];
}

/// <summary>A hard limit on the patterns, its name for people, and the value reached, in the figure's unit.</summary>
internal sealed record HardLimitResult(Requirement Requirement, string Label, double Value);

/// <summary>One limit in dB, measured.</summary>
public sealed record LimitResult
{
    internal LimitResult(Requirement requirement, string label, double valueDb)
    {
        Label = label;
        Requirement = requirement;
        Name = requirement.Id;
        ValueDb = valueDb;
        LimitDb = requirement.Limit;
        MarginDb = requirement.Margin(valueDb);
    }

    /// <summary>Which limit it is, such as <c>harmonic 0 sll</c>.</summary>
    public string Name { get; }

    /// <summary>What the design reaches.</summary>
    public double ValueDb { get; }

    /// <summary>What the spec asks.</summary>
    public double LimitDb { get; }

    /// <summary>The room to spare; negative when the limit does not hold.</summary>
    public double MarginDb { get; }

    internal Requirement Requirement { get; }

    /// <summary>Its name for people, such as "Carrier sidelobes".</summary>
    internal string Label { get; }
}

/// <summary>A hard limit that a design breaks.</summary>
public sealed record BrokenLimit
{
    /// <summary>
    /// Ranks a design that the hardware can't make below any that only misses a limit on its patterns.
    /// </summary>
    private const double OvershootOfTheImpossible = 1e9;

    internal BrokenLimit(string name, string detail)
    {
        Name = name;
        Detail = detail;
    }

    /// <summary>Which limit it is, such as <c>max_drr</c> or <c>harmonic 0 fnbw_deg 15.130</c>.</summary>
    public string Name { get; }

    /// <summary>A sentence that says what falls short and by how much.</summary>
    public string Detail { get; }

    /// <summary>By what share it is broken; huge for what the hardware simply can't do.</summary>
    internal double Overshoot { get; init; } = OvershootOfTheImpossible;

    /// <summary>
    /// The limit on the patterns that is broken; null for one on how the design is drawn, such as its spacing.
    /// </summary>
    internal Requirement? Requirement { get; init; }
}

/// <summary>
/// A beam, measured. Its own level is that at the aimed angle, unless it has a <see cref="BeamShape"/>. A shaped beam's
/// widths are NaN, its peak is where its own level is, and its main lobe is all that its mask holds.
/// </summary>
public sealed record BeamResult
{
    internal BeamResult(BeamSpec beam) => Beam = beam;

    /// <summary>What was asked.</summary>
    public BeamSpec Beam { get; }

    /// <summary>Where the lobe peaks.</summary>
    public double PeakDeg { get; internal init; }

    /// <summary>On the disc, the φ of that peak; else null.</summary>
    public double? PeakPhiDeg { get; internal init; }

    /// <summary>On the disc, <see cref="FnbwDeg"/> along the cut through the aim on which only v changes.</summary>
    public double? FnbwYDeg { get; internal init; }

    /// <summary>On the disc, <see cref="HpbwDeg"/> along the cut through the aim on which only v changes.</summary>
    public double? HpbwYDeg { get; internal init; }

    /// <summary>The width between its first minima; on the disc, along the cut on which only u changes.</summary>
    public double FnbwDeg { get; internal init; }

    /// <summary>Its half-power width.</summary>
    public double HpbwDeg { get; internal init; }

    /// <summary>The level at the aimed angle, relative to the carrier's peak.</summary>
    public double LevelDb { get; internal init; }

    /// <summary>
    /// The highest sidelobe, relative to the level at the aimed angle. That is the highest level outside the mask or,
    /// without one, outside the first minima or on a shoulder.
    /// </summary>
    public double SllDb { get; internal init; }

    /// <summary>Equal to <see cref="SllDb"/> when that is set by a shoulder on the lobe's flank; else null.</summary>
    public double? ShoulderDb { get; internal init; }

    /// <summary>At the aimed angle, the gain over one element that is fed the same power as its ports.</summary>
    public double ArrayGainDb { get; internal init; }

    /// <summary>The same over an isotropic element; null where the element's own gain is not known.</summary>
    public double? GainDbi { get; internal init; }

    /// <summary>The level at the aimed angle, over the power that its ports radiate in all harmonics.</summary>
    public double DirectivityDbi { get; internal init; }

    /// <summary>The share of its ports' radiated power that leaves between its first minima, on its harmonic.</summary>
    public double MainLobePowerPercent { get; internal init; }

    /// <summary>For a sector or a flat top, the span of its level less its shape; else null.</summary>
    public double? RippleDb { get; internal init; }

    /// <summary>For a sector or a flat top, the least array gain in it; else null.</summary>
    public double? LeastArrayGainDb { get; internal init; }

    /// <summary>For a difference beam, the level at the aim, relative to the lower lobe; else null.</summary>
    public double? DepthDb { get; internal init; }

    /// <summary>
    /// For a difference beam, how fast its field grows at the aim, as a share of the lower lobe's for each degree.
    /// </summary>
    public double? SlopePerDeg { get; internal init; }

    /// <summary>For a difference beam, how far apart in phase its lobes are, referred to the array's middle.</summary>
    public double? LobePhaseDeg { get; internal init; }

    /// <summary>For a sector or a flat top, how far the highest level in any direction is above its own.</summary>
    internal double OvershootDb { get; init; }

    /// <summary>The lowest field in a sector or a flat top.</summary>
    internal double? LowestField { get; init; }

    /// <summary>
    /// What to add to a sector's profile for it to lie just above the beam, in dB from its own level.
    /// </summary>
    internal double ProfileTopDb { get; init; }

    /// <summary>Where the sidelobe region ends and begins again: the mask's edges, or else the first minima.</summary>
    internal Interval MainRegionDeg { get; init; }

    /// <summary>The directions whose power is the beam's.</summary>
    internal WantedLobe MainLobe { get; init; }

    /// <summary>The field that its levels are of, on the scale of the design's amplitudes.</summary>
    internal double OwnField { get; init; }

    /// <summary>
    /// How far its peak is from its aim, in half-power widths; on the disc, the worse of its two cuts.
    /// </summary>
    internal double AimError { get; init; }
}
