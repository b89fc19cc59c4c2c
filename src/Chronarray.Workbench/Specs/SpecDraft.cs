using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Specs;

/// <summary>A spec's text, with a change that the form asks for.</summary>
internal sealed record SpecRequest(string Toml, SpecEdit? Edit = null);

/// <param name="Action">
/// <c>set</c> a key to what was typed, or <c>add</c> or <c>remove</c> a table that repeats.
/// </param>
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
internal sealed record SpecDraft(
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
        var values = SpecForm.Tables.ToDictionary(table => table.Key, table => FieldTextsOf(table, editor));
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
        if (edit.Action == "set" && table.Field(edit.Key) is { } field)
            editor.Set(table.Key, edit.Index, field.Key, FieldText.ValueOf(edit.Text, field));
        else if (edit.Action == "add" && table.Starter is { } starter)
            editor.Add(table.Key, starter);
        else if (edit.Action == "remove" && table.Starter is not null)
            editor.Remove(table.Key, edit.Index);
        else
            throw new InputException("The form has no such edit.");
    }

    /// <summary>For each of the spec's tables of one kind, the text of its fields by key.</summary>
    private static List<Dictionary<string, string>> FieldTextsOf(FormTable form, SpecEditor editor)
    {
        List<Dictionary<string, string>> tables = [];
        foreach (Dictionary<string, TomlNode> table in editor.Tables(form.Key))
        {
            Dictionary<string, string> texts = [];
            foreach ((string key, TomlNode node) in table)
            {
                if (form.Field(key) is not null || !TomlWriter.HoldsTables(node))
                    texts.Add(key, FieldText.Of(node.Value, form.Field(key)));
            }

            tables.Add(texts);
        }

        return tables;
    }

    /// <summary>The page shows the line by itself, so it is taken off the front of the message.</summary>
    private static SpecFault FaultOf(InputException fault) => new(fault.Complaint, fault.Key, fault.Line);
}
