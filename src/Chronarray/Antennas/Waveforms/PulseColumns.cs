using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The timing of each element's control pulse, in periods. It also serves to hold derivatives by that timing.
/// </summary>
internal sealed class PulseColumns(int count)
{
    /// <summary>
    /// The middle of each pulse. Unlike its start, this sets a harmonic's phase whatever the duration.
    /// </summary>
    public RealBuffer Centre { get; } = new(count);

    public RealBuffer Duration { get; } = new(count);

    public static PulseColumns[] Several(int pulses, int count) =>
        [.. Enumerable.Range(0, pulses).Select(_ => new PulseColumns(count))];
}
