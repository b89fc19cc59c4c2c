using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>What the hardware allows and what the pattern must do. It names no algorithm.</summary>
public sealed record Spec
{
    /// <summary>Free text.</summary>
    public string? Title { get; init; }

    /// <summary>The elements and their static weights.</summary>
    public required ArraySpec Array { get; init; }

    /// <summary>What the switches can do.</summary>
    public SwitchingSpec Switching { get; init; } = new();

    /// <summary>The frequencies, and how the switches and elements depart from the ideal.</summary>
    public Hardware Hardware { get; init; } = Hardware.Ideal;

    /// <summary>The beam on harmonic 0.</summary>
    public BeamSpec Carrier { get; init; } = new();

    /// <summary>Further beams: on sidebands, or on a subarray's carrier.</summary>
    public IReadOnlyList<BeamSpec> Beams { get; init; } = [];

    /// <summary>Caps on whole harmonics.</summary>
    public IReadOnlyList<SidebandSpec> Sidebands { get; init; } = [];

    /// <summary>Caps on sectors.</summary>
    public IReadOnlyList<NullSpec> Nulls { get; init; } = [];

    /// <summary>Terms whose sum is minimised while the limits hold. With none, the smallest margin is maximised.</summary>
    public IReadOnlyList<GoalTerm> Goal { get; init; } = [];

    /// <summary>Asks for the largest margin alone, as <c>maximize = "margin_db"</c> does. Terms in <see cref="Goal"/> take its place.</summary>
    public bool MaximizesMargin { get; init; }

    /// <summary>The carrier, then the other beams.</summary>
    internal IEnumerable<BeamSpec> AllBeams => Beams.Prepend(Carrier);

    /// <summary>The spec with one of <see cref="AllBeams"/> replaced.</summary>
    internal Spec WithBeam(int index, BeamSpec beam) =>
        index == 0
            ? this with
            {
                Carrier = beam,
            }
            : this with
            {
                Beams = [.. Beams.Select((other, i) => i + 1 == index ? beam : other)],
            };

    /// <summary>Where static phases steer a subarray's carrier.</summary>
    internal double SteeringDeg(int subarray) =>
        (
            AllBeams.LastOrDefault(b => b.Harmonic == 0 && b.Subarray == subarray)
            ?? AllBeams.LastOrDefault(b => b.Harmonic == 0 && b.Subarray is null)
        )?.AngleDeg
        ?? 0;
}
