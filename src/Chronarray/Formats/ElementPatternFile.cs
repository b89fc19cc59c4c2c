using Chronarray.Antennas;
using Chronarray.Formats.Patterns;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats;

/// <summary>Reads element patterns from a table, as text or a workbook, or from the output of NEC-2.</summary>
public static class ElementPatternFile
{
    /// <summary>Reads one pattern for all elements, or an embedded pattern for each.</summary>
    /// <param name="path">The file.</param>
    /// <param name="phase">
    /// The point to which a table of embedded patterns refers its phases. NEC-2 output shows its own.
    /// </param>
    /// <param name="spacingWavelengths">
    /// The elements' spacing, which is needed unless that point is each element's own position.
    /// </param>
    /// <exception cref="InputException">The file can't be read or is no valid pattern.</exception>
    public static ElementPattern Read(
        string path,
        PatternPhase phase = PatternPhase.Element,
        double? spacingWavelengths = null
    ) => Load(TextFile.ReadBytes(path), path, phase, spacingWavelengths);

    /// <summary>
    /// Reads a file's bytes as <see cref="Read"/> does. Messages call it <paramref name="sourceName"/>.
    /// </summary>
    /// <exception cref="InputException">The content is no valid pattern.</exception>
    public static ElementPattern Load(
        byte[] content,
        string sourceName,
        PatternPhase phase = PatternPhase.Element,
        double? spacingWavelengths = null
    ) => Load(content, sourceName, phase, new KnownPositions(spacingWavelengths));

    internal static ElementPattern Load(byte[] content, string sourceName, PatternPhase phase, KnownPositions positions)
    {
        ArgumentNullException.ThrowIfNull(content);
        bool isText = content.Length <= SizeLimits.FileBytes && !TextFile.IsWorkbook(content);
        if (isText)
        {
            string text = TextFile.Decode(content, sourceName);
            if (NecListing.HasAHeading(text))
                return NecOutput.ReadPattern(text, sourceName, positions);
        }

        Table table = Table.Read(content, sourceName, PatternTitles.Vocabulary, sheet: null);
        return new PatternReader(table, phase, positions).Read();
    }
}
