using Chronarray.Antennas;

namespace Chronarray.Studies.Tolerances;

/// <summary>One harmonic's level by angle over the trials, in dB from each trial's own main peak.</summary>
public sealed class PatternBand
{
    internal PatternBand(int harmonic) => Harmonic = harmonic;

    /// <summary>Which harmonic it is.</summary>
    public int Harmonic { get; }

    /// <summary>
    /// Even steps from −90° to 90°, or round the horizon from −180° to 180°. On the disc they are asin u or asin v,
    /// from rim to rim along a cut through the harmonic's beam.
    /// </summary>
    public IReadOnlyList<double> AnglesDeg { get; internal init; } = [];

    /// <summary>The level without errors.</summary>
    public IReadOnlyList<double> NominalDb { get; internal init; } = [];

    /// <summary>The 5th percentile.</summary>
    public IReadOnlyList<double> LowDb { get; internal init; } = [];

    /// <summary>The 50th percentile.</summary>
    public IReadOnlyList<double> MedianDb { get; internal init; } = [];

    /// <summary>The 95th percentile.</summary>
    public IReadOnlyList<double> HighDb { get; internal init; } = [];

    /// <summary>On the disc, the u of a cut on which only v changes; else null.</summary>
    public double? FixedU => Cut is { HeadingDeg: 90 } cut ? cut.Through.U : null;

    /// <summary>On the disc, the v of a cut on which only u changes; else null.</summary>
    public double? FixedV => Cut is { HeadingDeg: 0 } cut ? cut.Through.V : null;

    internal StraightCut? Cut { get; init; }
}
