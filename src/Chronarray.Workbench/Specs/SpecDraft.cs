using System.Globalization;
using System.Text.RegularExpressions;
using Chronarray.Formats;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Workbench.Specs;

/// <summary>A spec's text, with a change that the form asks for.</summary>
internal sealed record SpecRequest(string Toml, SpecEdit? Edit = null);

/// <param name="Action"><c>set</c> a key to what was typed, or <c>add</c> or <c>remove</c> a table that repeats.</param>
/// <param name="Table">The table's key.</param>
/// <param name="Index">Which of the tables, if it repeats.</param>
/// <param name="Key">The key to set.</param>
/// <param name="Text">What was typed; nothing removes the key.</param>
internal sealed record SpecEdit(string Action, string Table, int Index = 0, string Key = "", string Text = "");

/// <summary>What is wrong with a spec, and where.</summary>
internal sealed record SpecFault(string Message, string? Key, int? Line);

/// <summary>A spec as it is being written.</summary>
/// <param name="Toml">Its text.</param>
/// <param name="Values">For each kind of table, the text of each one's fields; null while the text is not TOML.</param>
/// <param name="Fault">Null when it can be run.</param>
internal sealed partial record SpecDraft(
    string Toml,
    Dictionary<string, List<Dictionary<string, string>>>? Values,
    SpecFault? Fault
)
{
    public static SpecDraft Of(SpecRequest request)
    {
        SpecEditor editor;
        try
        {
            editor = new SpecEditor(request.Toml);
        }
        catch (InputException e)
        {
            return new SpecDraft(request.Toml, null, FaultOf(e));
        }
        if (request.Edit is { } edit)
            Apply(edit, editor);
        var values = SpecForm.Tables.ToDictionary(
            table => table.Key,
            table =>
                editor
                    .Tables(table.Key)
                    .ConvertAll(own =>
                        own.Where(pair => !TomlWriter.HoldsTables(pair.Value))
                            .ToDictionary(pair => pair.Key, pair => Shown(pair.Value.Value))
                    )
        );
        try
        {
            SpecFile.Parse(editor.Toml, SpecEditor.SourceName);
            return new SpecDraft(editor.Toml, values, null);
        }
        catch (InputException e)
        {
            return new SpecDraft(editor.Toml, values, FaultOf(e));
        }
    }

    public static Spec? SpecOrNull(string toml)
    {
        try
        {
            return SpecFile.Parse(toml);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void Apply(SpecEdit edit, SpecEditor editor)
    {
        FormTable table = SpecForm.Named(edit.Table);
        if (edit.Action == "set" && Array.Find(table.Fields, field => field.Key == edit.Key) is { } field)
            editor.Set(table.Key, edit.Index, field.Key, Typed(edit.Text, field));
        else if (edit.Action == "add" && table.Starter is { } starter)
            editor.Add(table.Key, starter);
        else if (edit.Action == "remove" && table.Starter is not null)
            editor.Remove(table.Key, edit.Index);
        else
            throw new InputException("The form has no such edit.");
    }

    /// <summary>What is no value of the field's kind stays text, so that the reader's own message names the field.</summary>
    private static object? Typed(string text, FormField field) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : field.Kind switch
            {
                "flag" => text == "true",
                "number" => NumberIn(text) ?? (object)text,
                "range" => Array.ConvertAll(
                    RangeSeparator().Split(text.Trim().TrimStart('[').TrimEnd(']')),
                    NumberIn
                ) switch
                {
                    [double only] when !text.Contains('[') => only,
                    [double least, double most] => new List<TomlNode> { new(0, least), new(0, most) },
                    _ => text,
                },
                _ => text,
            };

    /// <summary>A comma before three digits may part thousands, so it is not guessed at.</summary>
    private static double? NumberIn(string text) =>
        double.TryParse(
            DecimalComma().Replace(text.Trim(), ".").Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        ) && double.IsFinite(value)
            ? value
            : null;

    private static string Shown(object? value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            List<TomlNode> items => string.Join(" to ", items.Select(item => Shown(item.Value))),
            string or double => Invariant($"{value}"),
            _ => "",
        };

    private static SpecFault FaultOf(InputException fault) =>
        LinePrefix().Match(fault.Message) is { Success: true } prefix
            ? new SpecFault(
                fault.Message[prefix.Length..],
                fault.Key,
                prefix.Groups[1].Success ? int.Parse(prefix.Groups[1].Value, CultureInfo.InvariantCulture) : null
            )
            : new SpecFault(fault.Message, fault.Key, null);

    [GeneratedRegex($"^{SpecEditor.SourceName}(?:, line ([0-9]+))?: ")]
    private static partial Regex LinePrefix();

    [GeneratedRegex(@" to |\.\.|;|, |(?<=\.[0-9]{1,20}),")]
    private static partial Regex RangeSeparator();

    [GeneratedRegex("(?<=[0-9]),(?![0-9]{3}$)|(?<=^.?0),")]
    private static partial Regex DecimalComma();
}
