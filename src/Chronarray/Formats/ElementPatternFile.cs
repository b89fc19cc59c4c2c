using Chronarray.Antennas;
using Chronarray.Formats.Patterns;

namespace Chronarray.Formats;

/// <summary>
/// Reads element patterns: the files of HFSS, CST, FEKO and NEC-2, MSI files, and tables as text or a workbook. The
/// content tells which.
/// </summary>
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
    ) => ReadFiles([path], OptionsOf(phase, new KnownPositions(spacingWavelengths)));

    /// <summary>Reads one file, or a file for each port in the order of the elements.</summary>
    /// <exception cref="InputException">A file can't be read or is no valid pattern.</exception>
    public static ElementPattern ReadFiles(IEnumerable<string> paths, PatternReadOptions? options = null)
    {
        string[] all = [.. paths];
        ArgumentOutOfRangeException.ThrowIfZero(all.Length, nameof(paths));
        return new PatternFiles(PatternFiles.FromDisk, options ?? new()).Read(all).Pattern;
    }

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

    internal static ElementPattern Load(
        byte[] content,
        string sourceName,
        PatternPhase phase,
        KnownPositions positions
    ) => Load(content, sourceName, OptionsOf(phase, positions));

    /// <summary>It reads no other file, whatever this one names.</summary>
    internal static ElementPattern Load(byte[] content, string sourceName, PatternReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(content);
        return new PatternFiles(Open, options).Read([sourceName]).Pattern;

        byte[] Open(string name) =>
            name == sourceName ? content : throw new InputException($"{name} was not given with it.");
    }

    private static PatternReadOptions OptionsOf(PatternPhase phase, KnownPositions positions) =>
        new() { PhaseReference = phase == PatternPhase.Element ? null : phase, Positions = positions };
}
