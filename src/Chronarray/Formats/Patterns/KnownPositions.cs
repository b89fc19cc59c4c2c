using Chronarray.Synthesis;

namespace Chronarray.Formats.Patterns;

/// <summary>What is known of the elements' positions before their patterns are read: a spacing, a list, or nothing.</summary>
internal sealed record KnownPositions(double? SpacingWavelengths, IReadOnlyList<double>? GivenWavelengths = null)
{
    public static KnownPositions In(ArraySpec array) =>
        new(array.GapRange.IsFixed ? array.GapRange.Min : null, array.PositionsWavelengths);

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
