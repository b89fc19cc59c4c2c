namespace Chronarray.Synthesis;

/// <summary>
/// A figure that a goal can improve. Higher is better for directivity, gain and a beam's level, lower for the rest.
/// </summary>
public enum GoalFigure
{
    /// <summary><c>sll_db</c>: the sidelobe level of the carrier, or of the beam on the term's harmonic.</summary>
    SllDb,

    /// <summary><c>sbl_db</c>: the level of the term's sideband, by default 1.</summary>
    SblDb,

    /// <summary><c>fnbw_deg</c>: the null width of the carrier, or of the beam on the term's harmonic.</summary>
    FnbwDeg,

    /// <summary><c>hpbw_deg</c>: the half-power width of the carrier, or of the beam on the term's harmonic.</summary>
    HpbwDeg,

    /// <summary><c>level_db</c>: the level of the beam on the term's harmonic, by default 1.</summary>
    LevelDb,

    /// <summary><c>sideband_loss_percent</c>, of all ports driven together.</summary>
    SidebandLossPercent,

    /// <summary><c>directivity_dbi</c>, of all ports driven together.</summary>
    DirectivityDbi,

    /// <summary><c>drr</c>, the amplitude ratio.</summary>
    Drr,

    /// <summary><c>array_gain_db</c>: the array gain of the carrier, or of the beam on the term's harmonic.</summary>
    ArrayGainDb,

    /// <summary><c>spurious_db</c>: the highest level of any harmonic that carries no beam.</summary>
    SpuriousDb,

    /// <summary><c>ripple_db</c>: the ripple of the sector or flat top on the term's harmonic.</summary>
    RippleDb,

    /// <summary><c>depth_db</c>: the level at the aim of the difference beam on the term's harmonic.</summary>
    DepthDb,
}

/// <summary>
/// One term of the <c>[goal]</c>. It costs weight × figure, negated where higher is better. With a target it costs
/// weight × shortfall^power, and nothing once the target is met.
/// </summary>
public sealed record GoalTerm
{
    /// <summary>The figure to improve.</summary>
    public required GoalFigure Figure { get; init; }

    /// <summary>The harmonic that the figure is of, where it has one; null for the figure's default.</summary>
    public int? Harmonic { get; init; }

    /// <summary>
    /// The subarray whose own pattern is meant; null for all ports, or for the one beam on that harmonic.
    /// </summary>
    public int? Subarray { get; init; }

    /// <summary>A positive weight, per unit of the figure.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The value past which improving earns nothing.</summary>
    public double? Target { get; init; }

    /// <summary>1, or with a target 2 to square the shortfall.</summary>
    public int Power { get; init; } = 1;

    /// <summary>The figure's entry in the catalogue of figures.</summary>
    internal Figure Catalogued => Synthesis.Figure.Of(Figure);

    internal int HarmonicIn(Spec spec) => Harmonic ?? Catalogued.DefaultHarmonic ?? spec.Main.Harmonic;

    /// <summary>
    /// The beams of the spec that the term could mean, each with its place among them. A valid term has exactly one.
    /// </summary>
    internal (int Index, BeamSpec Beam)[] BeamsIn(Spec spec)
    {
        (int Index, BeamSpec Beam)[] onHarmonic =
        [
            .. spec.AllBeams.Index().Where(beam => beam.Item.Harmonic == HarmonicIn(spec)),
        ];
        (int Index, BeamSpec Beam)[] onPort = [.. onHarmonic.Where(found => found.Beam.Subarray == Subarray)];

        // A term that names no subarray prefers a beam of all ports, and failing that takes any subarray's.
        return onPort.Length > 0 || Subarray is not null ? onPort : onHarmonic;
    }
}
