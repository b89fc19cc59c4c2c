using System.Globalization;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>A spec's <c>[element]</c> table: a formula, a file, or a table of its own, which lets a stored spec stand alone.</summary>
internal static class SpecElement
{
    /// <param name="element">The table.</param>
    /// <param name="array">Its spacing places the elements, for phases that are referred to one point.</param>
    /// <param name="folder">Where a named file is looked for; null when no file may be read.</param>
    public static ElementPattern Read(SpecTable element, ArraySpec array, string? folder)
    {
        var kind = (ElementKind?)element.Choice("pattern", SpecKeys.Patterns);
        bool tabulated = kind is ElementKind.Measured or ElementKind.Embedded;
        string? origin = element.OneOf("file", "table");
        if (element.Has("exponent") && kind != ElementKind.Cosine)
        {
            throw element.Error(
                "exponent",
                "exponent is q in the field pattern cos^q. Set pattern = \"cosine\", or remove it."
            );
        }

        if (element.Has("phase_reference") && origin != "file")
        {
            throw element.Error(
                "phase_reference",
                "phase_reference says what the phases in a file are referred to. Give file, or remove it."
            );
        }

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

        ElementPattern pattern = origin switch
        {
            "file" => ReadFile(element, array, folder),
            "table" => ReadTable(element, kind == ElementKind.Embedded),
            _ => kind switch
            {
                ElementKind.Cosine => ElementPattern.Cosine(element.Number("exponent") ?? 1),
                ElementKind.ParallelDipole => ElementPattern.ParallelDipole,
                ElementKind.CollinearDipole => ElementPattern.CollinearDipole,
                _ => ElementPattern.Isotropic,
            },
        };
        if (kind is { } named && named != pattern.Kind)
        {
            throw element.Error(
                "pattern",
                $"pattern is \"{SpecKeys.Patterns[(int)named]}\", but the file's pattern is {SpecKeys.Patterns[(int)pattern.Kind]}. Remove pattern, or check the file."
            );
        }

        return pattern.Kind == ElementKind.Embedded && pattern.Fields.Count != array.Elements
            ? throw element.Error(
                origin!,
                $"{origin} has embedded patterns for {pattern.Fields.Count} elements, but the array has {array.Elements}. Give one for each element."
            )
            : pattern;
    }

    /// <summary>The value of <c>table</c>: a line an angle, with numbers that round-trip.</summary>
    public static string TableOf(ElementPattern pattern)
    {
        var text = new StringBuilder();
        for (int k = 0; k < pattern.AnglesDeg.Count; k++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{pattern.AnglesDeg[k]}");
            foreach (IReadOnlyList<Complex> own in pattern.Fields)
            {
                text.Append(CultureInfo.InvariantCulture, $" {own[k].Real}");
                if (pattern.Kind == ElementKind.Embedded)
                    text.Append(CultureInfo.InvariantCulture, $" {own[k].Imaginary}");
            }
            text.Append('\n');
        }
        return text.ToString();
    }

    private static ElementPattern ReadFile(SpecTable element, ArraySpec array, string? folder)
    {
        string name = element.Text("file")!;
        PatternPhase phase = element.IsWord("phase_reference", "center")
            ? PatternPhase.Centre
            : (PatternPhase)(element.Choice("phase_reference", SpecKeys.PhaseReferences) ?? 0);
        if (folder is null)
        {
            throw element.Error(
                "file",
                "file can't be used here: this spec was given as text, so no file is read for it. Read the spec from a file of its own, or put the pattern's values in table."
            );
        }

        if (name.Length == 0 || PlainText.Of(name) != name || name.Contains(TomlText.UndecodableStandIn))
        {
            throw element.Error(
                "file",
                $"file is {Source.Quote(name)}, which is no file name. Write a path with forward slashes, relative to the spec."
            );
        }

        try
        {
            return ElementPatternFile.Read(Path.Combine(folder, name), phase, array.FixedSpacing);
        }
        catch (InputException e)
        {
            throw element.Error("file", e.Message);
        }
    }

    private static ElementPattern ReadTable(SpecTable element, bool embedded)
    {
        ReadOnlySpan<char> text = element.Text("table");
        List<double> numbers = [];
        int width = 0,
            rows = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            foreach (Range cell in line.SplitAny(' ', '\t'))
            {
                if (line[cell].IsEmpty)
                    continue;
                if (numbers.Count >= 3 * SizeLimits.PatternValues)
                {
                    throw element.Error(
                        "table",
                        $"table has more than {SizeLimits.PatternValues} fields, the limit. Use a coarser step in angle."
                    );
                }

                numbers.Add(
                    double.TryParse(line[cell], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                        ? number
                        : throw element.Error(
                            "table",
                            $"Row {rows + 1} of table has {Source.Quote(line[cell].ToString())}, which is not a number. Put spaces between numbers."
                        )
                );
            }
            int count = numbers.Count - (rows * width);
            if (count == 0)
                continue;
            if (rows++ == 0)
                width = count;
            if (count != width || (embedded ? width < 3 || width % 2 == 0 : width != 2))
            {
                throw element.Error(
                    "table",
                    $"Row {rows} of table has {count} numbers. Give each row an angle and {(embedded ? "a real and an imaginary part for each element" : "a field magnitude")}."
                );
            }
        }
        IEnumerable<double> Column(int index) =>
            Enumerable.Range(0, rows).Select(row => numbers[(row * width) + index]);
        try
        {
            return embedded
                ? ElementPattern.Embedded(
                    Column(0),
                    Enumerable
                        .Range(0, width / 2)
                        .Select(n => Column((2 * n) + 1).Zip(Column((2 * n) + 2), (re, im) => new Complex(re, im)))
                )
                : ElementPattern.Measured(Column(0), Column(1));
        }
        catch (InputException e)
        {
            throw element.Error("table", e.Message);
        }
    }
}
