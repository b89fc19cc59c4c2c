using Chronarray.Formats.Patterns;

namespace Chronarray.Formats;

/// <summary>
/// What to take from a pattern's file. Whatever is left out is chosen, and a <see cref="ReadLog"/> hears the choice.
/// </summary>
public sealed record PatternReadOptions
{
    /// <summary>The frequency to take, of several.</summary>
    public double? FrequencyHz { get; init; }

    /// <summary>
    /// <c>x</c>, <c>y</c>, <c>z</c>, <c>theta</c>, <c>phi</c>, <c>rhcp</c>, <c>lhcp</c> or <c>total</c>; or a name that
    /// the file itself uses.
    /// </summary>
    public string? Polarization { get; init; }

    /// <summary>
    /// Where the element faces in the file: an axis such as <c>+z</c>, θ and φ such as <c>90, 45</c>, or for a single
    /// cut one angle such as <c>180</c>.
    /// </summary>
    public string? Broadside { get; init; }

    /// <summary>Where the array's x axis points in the file: an axis such as <c>+y</c>, or θ and φ.</summary>
    public string? Axis { get; init; }

    /// <summary>In a chamber's table of several cuts, the positioner's angle for the one to take.</summary>
    public double? CutDeg { get; init; }

    /// <summary>Titles for a table's columns, in order, in place of its own. <c>skip</c> leaves one out.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The ports to take from a field solver's array, counted from 1.</summary>
    public IReadOnlyList<int>? Ports { get; init; }

    /// <summary>The point to which embedded patterns refer their phases.</summary>
    public PatternPhase? PhaseReference { get; init; }

    /// <summary>The spacing of a line's elements, which phases that are referred to one point need.</summary>
    public double? SpacingWavelengths { get; init; }

    /// <summary>The spec's carrier, which stands in for <see cref="FrequencyHz"/>.</summary>
    internal double? CarrierHz { get; init; }

    /// <summary>What is known of the array. Without a spec, it may have any layout.</summary>
    internal KnownPositions Positions
    {
        get => field ?? new KnownPositions(SpacingWavelengths) { IsLine = SpacingWavelengths is not null };
        init;
    }
}
