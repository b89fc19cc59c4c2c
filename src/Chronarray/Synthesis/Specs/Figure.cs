using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// Names a <see cref="Figure"/>. A switch on it has no default arm, so the compiler lists what a new figure needs.
/// </summary>
internal enum FigureId
{
    Sidelobes,
    SidebandLevel,
    NullWidth,
    HalfPowerWidth,
    BeamLevel,
    SidebandLoss,
    Directivity,
    AmplitudeRatio,
    ArrayGain,
    SpuriousLevel,
    Ripple,
    Depth,
    SectorLevel,
    AimError,
    Overshoot,
    LobePhase,
}

/// <summary>What a figure is measured on.</summary>
internal enum FigureScope
{
    /// <summary>All ports and all harmonics together.</summary>
    Array,

    /// <summary>One of the spec's beams.</summary>
    Beam,

    /// <summary>A run of harmonics, in every direction.</summary>
    Sidebands,

    /// <summary>A sector of one harmonic.</summary>
    Sector,
}

/// <summary>
/// What a figure's range of interest may depend on: the spec, the beam if it is of one, and the lowest level that
/// counts.
/// </summary>
internal readonly record struct FigureContext(Spec Spec, BeamSpec? Beam, double FloorDb);

/// <summary>
/// A number that a spec can limit, a goal can improve or a front can trade. This is the catalogue of them all.
/// </summary>
/// <param name="id">Which it is.</param>
/// <param name="key">Its name in specs and results.</param>
/// <param name="unit">Its unit, in the plain letters of a file.</param>
/// <param name="scope">What it is measured on.</param>
internal sealed class Figure(FigureId id, string key, string unit, FigureScope scope)
{
    private const double WidthSlackDeg = 2e-3;
    private const double RippleSlackDb = 0.01;

    /// <summary>A beam with this much less gain than a uniform array is of no interest.</summary>
    private const double GainRangeDb = 30;

    public static Figure Sidelobes { get; } =
        new(FigureId.Sidelobes, "sll_db", "dB", FigureScope.Beam)
        {
            Words = "sidelobe level",
            Goal = GoalFigure.SllDb,
            LimitName = "sll",
            IsLevel = true,
            Ideal = context => context.FloorDb,
            DescentRank = 1,
        };

    public static Figure SidebandLevel { get; } =
        new(FigureId.SidebandLevel, "sbl_db", "dB", FigureScope.Sidebands)
        {
            Words = "sideband level",
            Goal = GoalFigure.SblDb,
            DefaultHarmonic = 1,
            IsLevel = true,
            NeedsSwitching = true,
            Ideal = context => context.FloorDb,
            DescentRank = 3,
        };

    public static Figure NullWidth { get; } =
        new(FigureId.NullWidth, "fnbw_deg", "deg", FigureScope.Beam)
        {
            Words = "null width",
            Goal = GoalFigure.FnbwDeg,
            IsWidth = true,
            Slack = WidthSlackDeg,
            Worst = WidestNullWidthDeg,
            DescentRank = 6,
        };

    public static Figure HalfPowerWidth { get; } =
        new(FigureId.HalfPowerWidth, "hpbw_deg", "deg", FigureScope.Beam)
        {
            Words = "half-power width",
            Goal = GoalFigure.HpbwDeg,
            IsWidth = true,
            Slack = WidthSlackDeg,
            Worst = context => WidestNullWidthDeg(context) / 2,
            DescentRank = 5,
        };

    public static Figure BeamLevel { get; } =
        new(FigureId.BeamLevel, "level_db", "dB", FigureScope.Beam)
        {
            Words = "beam level",
            Goal = GoalFigure.LevelDb,
            LimitName = "level",
            DefaultHarmonic = 1,
            HigherIsBetter = true,
            IsLevel = true,
            Worst = context => context.FloorDb,
            DescentRank = 4,
        };

    public static Figure SidebandLoss { get; } =
        new(FigureId.SidebandLoss, "sideband_loss_percent", "%", FigureScope.Array)
        {
            Words = "sideband loss",
            Goal = GoalFigure.SidebandLossPercent,
            LimitName = "max_loss_percent",
            Slack = 1e-3,
            FullScale = 100,
            NeedsSwitching = true,
            Worst = _ => 100,
            DescentRank = 2,
        };

    public static Figure Directivity { get; } =
        new(FigureId.Directivity, "directivity_dbi", "dBi", FigureScope.Array)
        {
            Words = "directivity",
            Goal = GoalFigure.DirectivityDbi,
            HigherIsBetter = true,
            WorthOneDb = 0.2,
            Ideal = context =>
                10 * Math.Log10((context.Spec.View == ArrayView.Line ? 2 : 2 * Math.PI) * context.Spec.Array.Elements),
        };

    public static Figure AmplitudeRatio { get; } =
        new(FigureId.AmplitudeRatio, "drr", "", FigureScope.Array)
        {
            Words = "amplitude ratio",
            Goal = GoalFigure.Drr,
            WorthOneDb = 0.2,
            Ideal = _ => 1,
            Worst = context => context.Spec.Array.MaxDrr,
            LimitHardware = (spec, limit) => spec with { Array = spec.Array with { MaxDrr = limit } },
            DescentRank = 7,
        };

    public static Figure ArrayGain { get; } =
        new(FigureId.ArrayGain, "array_gain_db", "dB", FigureScope.Beam)
        {
            Words = "array gain",
            Goal = GoalFigure.ArrayGainDb,
            LimitName = "array gain",
            HigherIsBetter = true,
            Ideal = UniformGainDb,
            Worst = context => UniformGainDb(context) - GainRangeDb,
        };

    public static Figure SpuriousLevel { get; } =
        new(FigureId.SpuriousLevel, "spurious_db", "dB", FigureScope.Sidebands)
        {
            Words = "spurious level",
            Goal = GoalFigure.SpuriousDb,
            LimitName = "spurious",
            IsLevel = true,
            NeedsSwitching = true,
            IsOfAllHarmonics = true,
            Ideal = context => context.FloorDb,
            DescentRank = 3,
        };

    public static Figure Ripple { get; } =
        new(FigureId.Ripple, "ripple_db", "dB", FigureScope.Beam)
        {
            Words = "ripple",
            Goal = GoalFigure.RippleDb,
            IsHardInDb = true,
            Slack = RippleSlackDb,
            WorthOneDb = 0.1,
            Worst = context => context.Beam!.RippleDb!.Value,
            DescentRank = 5,
        };

    public static Figure Depth { get; } =
        new(FigureId.Depth, "depth_db", "dB", FigureScope.Beam)
        {
            Words = "depth",
            Goal = GoalFigure.DepthDb,
            LimitName = "depth",
            IsLevel = true,
            Ideal = context => context.FloorDb,
            DescentRank = 4,
        };

    /// <summary>How far the highest level in any direction is above a shaped beam's own.</summary>
    public static Figure Overshoot { get; } =
        new(FigureId.Overshoot, "overshoot", "dB", FigureScope.Beam) { IsHardInDb = true, Slack = RippleSlackDb };

    /// <summary>How far apart in phase a difference beam's two lobes are.</summary>
    public static Figure LobePhase { get; } =
        new(FigureId.LobePhase, "lobe phase", "deg", FigureScope.Beam) { HigherIsBetter = true };

    /// <summary>The highest level in a null's sector.</summary>
    public static Figure SectorLevel { get; } =
        new(FigureId.SectorLevel, "level_db", "dB", FigureScope.Sector) { IsLevel = true };

    /// <summary>How far a beam's peak is from its aim, in half-power widths.</summary>
    public static Figure AimError { get; } = new(FigureId.AimError, "aim", "hpbw", FigureScope.Beam) { FullScale = 1 };

    /// <summary>The figures that a goal or a front can name, in the order of <see cref="GoalFigure"/>.</summary>
    public static IReadOnlyList<Figure> OfGoals { get; } =
    [
        Sidelobes,
        SidebandLevel,
        NullWidth,
        HalfPowerWidth,
        BeamLevel,
        SidebandLoss,
        Directivity,
        AmplitudeRatio,
        ArrayGain,
        SpuriousLevel,
        Ripple,
        Depth,
    ];

    public FigureId Id => id;

    public string Key { get; } = key;

    public string Unit => unit;

    public FigureScope Scope => scope;

    /// <summary>What a sentence calls it.</summary>
    public string Words { get; private init; } = key;

    /// <summary>Its public name; null for one that only a limit can be on.</summary>
    public GoalFigure? Goal { get; private init; }

    /// <summary>What a limit on it is called, after the name of its beam.</summary>
    public string LimitName { get; private init; } = key;

    /// <summary>The harmonic meant where a goal names none; null for the main one.</summary>
    public int? DefaultHarmonic { get; private init; }

    /// <summary>Whether it is of all harmonics and all ports, so that a goal names neither.</summary>
    public bool IsOfAllHarmonics { get; private init; } = scope == FigureScope.Array;

    public bool HigherIsBetter { get; private init; }

    /// <summary>
    /// The figure times this is its badness, which is lower when the figure is better. Every search lowers badness.
    /// </summary>
    public double Sign => HigherIsBetter ? -1 : 1;

    /// <summary>Whether a limit on it is one of those in dB, which have a margin. Any other is hard.</summary>
    public bool IsInDb => unit is "dB" or "dBi" && !IsHardInDb;

    /// <summary>Whether a limit on it is hard for all its unit, since it is part of a beam's shape.</summary>
    public bool IsHardInDb { get; private init; }

    /// <summary>Whether it is a ratio of two fields, which can fall without end and so has a floor.</summary>
    public bool IsLevel { get; private init; }

    public bool IsWidth { get; private init; }

    /// <summary>Whether it means nothing on an array that never switches.</summary>
    public bool NeedsSwitching { get; private init; }

    /// <summary>How far past a hard limit it may be, for rounding.</summary>
    public double Slack { get; private init; }

    /// <summary>
    /// An excess over a hard limit is counted as a share of this; null to count it as a share of the limit.
    /// </summary>
    public double? FullScale { get; private init; }

    /// <summary>
    /// About how much of it a search can buy for 1 dB of sidelobe level. For a width that depends on the array.
    /// </summary>
    public double WorthOneDb { get; private init; } = 1;

    /// <summary>
    /// A front improves its figure of the lowest rank, which a local search handles best, and holds the others as
    /// limits.
    /// </summary>
    public int DescentRank { get; private init; }

    /// <summary>The value that leaves nothing to wish for.</summary>
    public Func<FigureContext, double> Ideal { get; private init; } = _ => 0;

    /// <summary>The end of its useful range, where the spec sets no limit on it.</summary>
    public Func<FigureContext, double> Worst { get; private init; } = _ => 0;

    /// <summary>For a figure that the hardware's ranges limit, the spec with another such limit.</summary>
    public Func<Spec, double, Spec>? LimitHardware { get; private init; }

    public static Figure Of(GoalFigure goal) => OfGoals.First(figure => figure.Goal == goal);

    private static double UniformGainDb(FigureContext context) => 10 * Math.Log10(context.Spec.Array.Elements);

    private static double WidestNullWidthDeg(FigureContext context)
    {
        BeamSpec beam = context.Beam!;
        Spec spec = context.Spec;
        double lobeU = spec.View == ArrayView.Line ? 1 / (spec.Array.Elements * spec.Array.GapRange.Min) : spec.LobeU;
        return Math.Min(
            180,
            beam.FnbwDeg ?? beam.SkirtDeg ?? spec.AnglesOf(beam).WidthDeg(BeamAngles.UncappedLobes * lobeU)
        );
    }
}
