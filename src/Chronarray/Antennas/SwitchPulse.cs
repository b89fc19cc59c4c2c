namespace Chronarray.Antennas;

/// <summary>A stretch of the period that a switch spends in one state.</summary>
/// <param name="Start">When it begins, as a fraction of the period.</param>
/// <param name="Duration">How long it lasts. A pulse that passes the period's end wraps round.</param>
/// <param name="State">What the switch passes meanwhile.</param>
public sealed record SwitchPulse(double Start, double Duration, SwitchState State)
{
    internal double End => Start + Duration;
}
