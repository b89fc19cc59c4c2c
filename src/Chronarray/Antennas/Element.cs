namespace Chronarray.Antennas;

/// <summary>One radiator with its static weight and its switch.</summary>
public sealed record Element
{
    /// <summary>Where it sits along the array's axis.</summary>
    public required double PositionWavelengths { get; init; }

    /// <summary>The static weight's magnitude, as a field ratio.</summary>
    public double Amplitude { get; init; } = 1;

    /// <summary>The static weight's phase.</summary>
    public double PhaseDeg { get; init; }

    /// <summary>When the switch closes, as a fraction of the modulation period.</summary>
    public double Start { get; init; }

    /// <summary>How long the switch stays closed, as a fraction of the period. A pulse that passes the period's end wraps round.</summary>
    public double Duration { get; init; } = 1;

    /// <summary>The feed port that drives it, from 1.</summary>
    public int Subarray { get; init; } = 1;

    /// <summary>Whether its switch ever moves. A pulse or gap that is only the rounding of a search or a file is none.</summary>
    internal bool Toggles => Duration is > 1e-9 and < 1 - 1e-9;
}
