using Chronarray.Synthesis;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// What is known of the elements' positions before their patterns are read: a spacing, a list, or nothing.
/// </summary>
internal sealed record KnownPositions(double? SpacingWavelengths, IReadOnlyList<double>? GivenWavelengths = null)
{
    /// <summary>Whether the array is known to be a line.</summary>
    public bool IsLine { get; init; } = true;

    /// <summary>Each element's x and y in wavelengths, in the design's order, if the array is not a line.</summary>
    public IReadOnlyList<(double X, double Y)>? Places { get; init; }

    /// <summary>Whether the array is judged in its own plane, and not in front of it.</summary>
    public bool IsSeenOnHorizon { get; init; }

    public static KnownPositions In(ArraySpec array) =>
        array.IsPlanar
            ? new(SpacingWavelengths: null)
            {
                IsLine = false,
                Places = [.. array.PositionsWavelengths!.Zip(array.PositionsYWavelengths!)],
            }
            : new(array.GapRange.IsFixed ? array.GapRange.Min : null, array.PositionsWavelengths);

    /// <summary>The positions of so many elements, in wavelengths; null if they are not known.</summary>
    public IReadOnlyList<double>? Of(int count)
    {
        if (GivenWavelengths?.Count == count)
            return GivenWavelengths;
        return SpacingWavelengths is > 0 and <= SizeLimits.ApertureWavelengths and double spacing
            ? [.. Enumerable.Range(0, count).Select(n => n * spacing)]
            : null;
    }
}
