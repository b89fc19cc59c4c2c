using Chronarray.Antennas;
using Chronarray.Formats.Patterns;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// A spec's <c>[element]</c> table: a formula, a file, or a table of its own, which lets a stored spec stand alone.
/// </summary>
internal static class SpecElement
{
    /// <summary>The hardware, with the elements that the table describes.</summary>
    /// <param name="element">The table.</param>
    /// <param name="hardware">What the other tables say of it.</param>
    /// <param name="array">Its spacing places the elements, for phases that are referred to one point.</param>
    /// <param name="folder">Where a named file is looked for; null when no file may be read.</param>
    public static Hardware Read(SpecTable element, Hardware hardware, ArraySpec array, string? folder)
    {
        var kind = (ElementKind?)element.Choice("pattern", SpecKeys.Patterns);
        string? origin = element.OneOf("file", "table");
        CheckKeysAgree(element, kind, origin);

        PatternReading? reading = origin == "file" ? ReadFiles(element, hardware, array, folder) : null;
        ElementPattern pattern =
            origin == "table"
                ? SpecPatternTable.Read(element, isEmbedded: kind == ElementKind.Embedded)
                : reading?.Pattern ?? FormulaOf(kind, element);
        CheckPattern(element, pattern, kind, origin, array);
        return hardware with
        {
            ElementGainDbi = element.Number("gain_dbi"),
            Pattern = pattern,
            PortNames = PortNamesOf(element, array) ?? reading?.PortNames,
        };
    }

    /// <summary>What the table says to take from a file, for the array that the other tables describe.</summary>
    public static PatternReadOptions OptionsOf(SpecTable element, Hardware hardware, ArraySpec array) =>
        SpecPatternOptions.Read(
            element,
            hardware.CarrierHz,
            KnownPositions.In(array) with
            {
                IsSeenOnHorizon = hardware.LooksRoundHorizon && !hardware.FacesOutwards,
            }
        );

    /// <summary>The table that reads back to these elements, with no file.</summary>
    public static SpecOutline Outline(Hardware hardware)
    {
        ElementPattern pattern = hardware.Pattern;
        return new SpecOutline
        {
            { "pattern", pattern.Kind == ElementKind.Isotropic ? null : SpecKeys.Patterns[(int)pattern.Kind] },
            { "exponent", pattern.Kind == ElementKind.Cosine ? pattern.Exponent : null },
            { "gain_dbi", hardware.StatedGainDbi },
            { "port_names", hardware.PortNames },
            { "table", pattern.Fields.Count > 0 ? pattern : null },
        };
    }

    private static string? PortNamesOf(SpecTable element, ArraySpec array)
    {
        if (SpecPatternOptions.Texts(element, "port_names", '\n') is not { } names)
            return null;
        if (names.Length == array.Elements && names.Distinct().Count() == names.Length && names.All(IsPlain))
            return string.Join('\n', names);
        throw element.Error(
            "port_names",
            $"port_names must have a different name for each of the {array.Elements} elements, such as "
                + "[\"1:1\", \"2:1\"]."
        );
    }

    private static bool IsPlain(string name) =>
        name.Length > 0 && PlainText.Of(name) == name && !name.Contains(TomlText.UndecodableStandIn);

    private static void CheckPattern(
        SpecTable element,
        ElementPattern pattern,
        ElementKind? kind,
        string? origin,
        ArraySpec array
    )
    {
        if (kind is { } named && named != pattern.Kind)
        {
            throw element.Error(
                "pattern",
                $"pattern is \"{SpecKeys.Patterns[(int)named]}\", "
                    + $"but the file's pattern is {SpecKeys.Patterns[(int)pattern.Kind]}. "
                    + "Remove pattern, or check the file."
            );
        }

        if (pattern.Kind == ElementKind.Embedded && pattern.Fields.Count != array.Elements)
        {
            throw element.Error(
                origin!,
                $"{origin} has embedded patterns for {pattern.Fields.Count} elements, "
                    + $"but the array has {array.Elements}. Give one for each element."
            );
        }
    }

    /// <param name="element">The table.</param>
    /// <param name="kind">The value of <c>pattern</c>.</param>
    /// <param name="origin">Which of the keys <c>file</c> and <c>table</c> is given, if either.</param>
    private static void CheckKeysAgree(SpecTable element, ElementKind? kind, string? origin)
    {
        bool tabulated = kind is ElementKind.Measured or ElementKind.Embedded;
        if (element.Has("exponent") && kind != ElementKind.Cosine)
        {
            throw element.Error(
                "exponent",
                "exponent is q in the field pattern cos^q. Set pattern = \"cosine\", or remove it."
            );
        }

        if (origin != "file" && Array.Find(ElementKeys.OfAFile, element.Has) is { } stray)
            throw element.Error(stray, $"{stray} says how to read a pattern's file. Give file, or remove it.");

        if (origin == "file" && kind is not null && !tabulated)
        {
            throw element.Error(
                "file",
                "pattern and file are both given. Keep pattern for a formula, or file for a tabulated pattern."
            );
        }

        if (origin == "table" && !tabulated)
        {
            throw element.Error(
                "table",
                "table needs pattern = \"measured\" or \"embedded\", which says what its columns are."
            );
        }

        if (origin is null && tabulated)
        {
            throw element.Error(
                "pattern",
                "A tabulated pattern needs its values. Add a line such as file = \"element.csv\"."
            );
        }
    }

    private static ElementPattern FormulaOf(ElementKind? kind, SpecTable element) =>
        kind switch
        {
            ElementKind.Cosine => ElementPattern.Cosine(element.Number("exponent") ?? 1),
            ElementKind.ParallelDipole => ElementPattern.ParallelDipole,
            ElementKind.CollinearDipole => ElementPattern.CollinearDipole,
            _ => ElementPattern.Isotropic,
        };

    private static PatternReading ReadFiles(SpecTable element, Hardware hardware, ArraySpec array, string? folder)
    {
        string[] names = element.HasText("file")
            ? [element.Text("file")!]
            : SpecPatternOptions.Texts(element, "file", '\n')!;
        PatternReadOptions options = OptionsOf(element, hardware, array);
        if (folder is null)
        {
            throw element.Error(
                "file",
                "file can't be used here: this spec was given as text, so no file is read for it. "
                    + "Read the spec from a file of its own, or put the pattern's values in table."
            );
        }

        if (Array.Find(names, each => !IsPlain(each)) is { } name)
        {
            throw element.Error(
                "file",
                $"file is {Source.Quote(name)}, which is no file name. "
                    + "Write a path with forward slashes, relative to the spec."
            );
        }

        try
        {
            string[] paths = Array.ConvertAll(names, each => Path.Combine(folder, each));
            return new PatternFiles(PatternFiles.FromDisk, options).Read(paths);
        }
        catch (InputException e)
        {
            throw element.Error("file", e.Message);
        }
    }
}
