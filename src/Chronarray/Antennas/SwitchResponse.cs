namespace Chronarray.Antennas;

/// <summary>
/// A real switch. From each edge of its control signal, its transmission moves at a steady rate between off and on. A
/// pulse shorter than the rise, or a gap shorter than the fall, turns round before it gets there.
/// </summary>
public sealed record SwitchResponse
{
    /// <summary>The longest rise or fall, as a fraction of the modulation period.</summary>
    internal const double LongestEdge = 0.25;

    /// <summary>The time from off to fully on, as a fraction of the modulation period.</summary>
    public double Rise { get; init; }

    /// <summary>The time from on to fully off, as a fraction of the modulation period.</summary>
    public double Fall { get; init; }

    /// <summary>The level that passes when off, relative to on and in phase with it; null for none.</summary>
    public double? LeakageDb { get; init; }

    /// <summary>
    /// How much a closed switch loses, as a positive number. It lowers every gain, and leaves relative levels as they
    /// are.
    /// </summary>
    public double InsertionLossDb { get; init; }

    /// <summary>The share of the power that a closed switch passes.</summary>
    internal double PassedShare => Math.Pow(10, -InsertionLossDb / 10);

    /// <summary>Whether its waveform is the ideal one. The insertion loss only scales that.</summary>
    internal bool IsIdeal => Rise == 0 && Fall == 0 && LeakageDb is null;
}
