using System.Text.RegularExpressions;
using Chronarray.Formats;
using Chronarray.Formats.Patterns;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;
using Chronarray.Workbench.Specs;

namespace Chronarray.Workbench;

/// <summary>One of the files that the user opened together.</summary>
internal sealed record UploadedFile(string Name, byte[] Content);

/// <summary>A pattern as it was read, and the spec that would have it.</summary>
internal sealed record PatternPreview(string Toml, Report Report);

/// <summary>
/// An element pattern's files, to be seen before a spec takes them. With none, the spec's own pattern is shown.
/// </summary>
/// <param name="Toml">The spec being edited.</param>
/// <param name="Files">One pattern, a file for each port, or an index with its ports' files.</param>
/// <param name="Choices">
/// What was typed for the keys that say how to read a file. The spec's own stand in for the rest.
/// </param>
internal sealed partial record PatternUpload(
    string Toml,
    UploadedFile[] Files,
    Dictionary<string, string>? Choices = null
)
{
    private const string SpecName = "The open spec";

    /// <summary>No port's number has more digits.</summary>
    private const int NumberWidth = 10;

    public PatternPreview Preview()
    {
        if (Files.Length == 0)
        {
            var own = new PatternReading(SpecFile.Parse(Toml, SpecName).Hardware.Pattern, "as the spec gives it");
            return new PatternPreview(Toml, new ElementPatternReport(SpecName, own, notes: []).Page());
        }

        List<string> notes = [];
        using var log = new ReadLog(notes.Add);
        (string toml, PatternReading reading) = Read();
        return new PatternPreview(toml, new ElementPatternReport(PlainText.Of(Files[0].Name), reading, notes).Page());
    }

    /// <summary>The spec with the pattern's values in place of any file's name. No name reaches the disk.</summary>
    public (string Toml, PatternReading Reading) Read()
    {
        if (Files.Any(file => file is null) || Choices?.ContainsValue(null!) == true)
            throw new InputException("The request has a file or a choice that is null.");

        var editor = new SpecEditor(Toml);
        foreach (
            string key in ElementKeys.OfAFile.Where(key => !string.IsNullOrWhiteSpace(Choices?.GetValueOrDefault(key)))
        )
        {
            if (key == "frequency_ghz")
                editor.Set("element", 0, "frequency_mhz", value: null);
            editor.Set("element", 0, key, FieldText.ValueOf(Choices![key], ElementForm.Table.Field(key)!));
        }

        // A spec that names a file means its gain and its ports' names for that file. Another spec's are of the old
        // element.
        string withChoices = editor.Toml;
        string[] kept = editor.ValueAt("element", "file") is null ? [] : ["gain_dbi", "port_names"];
        foreach (string key in ElementKeys.All.Except(kept))
            editor.Set("element", 0, key, value: null);

        PatternReadOptions options = OptionsOf(withChoices, SpecFile.Parse(editor.Toml, SpecName));
        PatternReading reading = new PatternFiles(Open, options).Read(NamesToRead());
        editor.Set("element", 0, "pattern", SpecKeys.Patterns[(int)reading.Pattern.Kind]);
        if (reading.PortNames is { } names && editor.ValueAt("element", "port_names") is null)
            editor.Set("element", 0, "port_names", names);
        editor.Set("element", 0, "table", SpecPatternTable.ToText(reading.Pattern));
        return (editor.Toml, reading);
    }

    private static PatternReadOptions OptionsOf(string toml, Spec bare)
    {
        var source = new Source(SpecName);
        var top = SpecTable.Top(new SpecLines(source), SpecFile.Tree(toml, source));
        return SpecElement.OptionsOf(top.Table("element", ElementKeys.All), bare.Hardware, bare.Array);
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    /// <summary>An index names its own files. Others are taken by their names, with 2 before 10.</summary>
    private string[] NamesToRead()
    {
        string[] names =
        [
            .. Files
                .Select(file => PlainText.Of(file.Name))
                .OrderBy(
                    name => Number().Replace(name, digits => digits.Value.PadLeft(NumberWidth, '0')),
                    StringComparer.Ordinal
                ),
        ];
        if (Array.Find(names, name => PatternFiles.IsAnIndex(Open(name), name)) is { } index)
            return [index];
        if (names.Length > 1)
            ReadLog.Note($"The files are taken as ports in the order of their names, from {names[0]} to {names[^1]}.");
        return names;
    }

    private byte[] Open(string name) =>
        Array.Find(Files, file => PlainText.Of(file.Name) == name)?.Content
        ?? throw new InputException($"{name} is not among the files. Open the index and its ports' files together.");
}
