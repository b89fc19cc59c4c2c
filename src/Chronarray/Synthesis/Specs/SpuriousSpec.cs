namespace Chronarray.Synthesis;

/// <summary>
/// The <c>[spurious]</c> table: a cap on every harmonic that carries no beam, by sign, the carrier included.
/// </summary>
public sealed record SpuriousSpec
{
    /// <summary>The cap at every angle, relative to the main harmonic's peak.</summary>
    public required double LevelDb { get; init; }
}
