using Chronarray.Synthesis;

namespace Chronarray.Formats.Exports;

/// <summary>What an export needs beyond the design. Everything is optional.</summary>
public sealed record ExportOptions
{
    /// <summary>
    /// Gives the title, the clock and the hardware; the design's own gives only a frequency that it lacks. What is
    /// exported is judged against it.
    /// </summary>
    public Spec? Spec { get; init; }

    /// <summary>
    /// The clock's ticks a modulation period, in place of the spec's. With neither, a format that needs a clock picks
    /// one and says so.
    /// </summary>
    public int? ClockTicks { get; init; }

    /// <summary>
    /// The harmonics to give. With none: −3 to 3, the main one, and those of the spec's beams and nulls.
    /// </summary>
    public IReadOnlyList<int> Harmonics { get; init; } = [];

    /// <summary>
    /// The step between a pattern's angles, from 0.01° to 30°. It must divide 180°, or for a planar array 90°.
    /// </summary>
    public double? StepDeg { get; init; }
}
