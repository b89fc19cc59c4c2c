namespace Chronarray.Studies.Tolerances;

/// <summary>One harmonic's level by angle over the trials, in dB from each trial's own main peak.</summary>
public sealed class PatternBand
{
    internal PatternBand(int harmonic) => Harmonic = harmonic;

    /// <summary>Which harmonic it is.</summary>
    public int Harmonic { get; }

    /// <summary>Even steps from −90° to 90°.</summary>
    public IReadOnlyList<double> AnglesDeg { get; internal init; } = [];

    /// <summary>The level without errors.</summary>
    public IReadOnlyList<double> NominalDb { get; internal init; } = [];

    /// <summary>The 5th percentile.</summary>
    public IReadOnlyList<double> LowDb { get; internal init; } = [];

    /// <summary>The 50th percentile.</summary>
    public IReadOnlyList<double> MedianDb { get; internal init; } = [];

    /// <summary>The 95th percentile.</summary>
    public IReadOnlyList<double> HighDb { get; internal init; } = [];
}
