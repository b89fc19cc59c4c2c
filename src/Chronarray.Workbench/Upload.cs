using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Patterns;
using Chronarray.Reports.Charts;
using Chronarray.Synthesis;
using Chronarray.Workbench.Specs;

namespace Chronarray.Workbench;

/// <summary>A spec's text, or a design with the spec to judge it by.</summary>
internal sealed record Opened(string? Toml, string? Design = null, string? Note = null)
{
    /// <summary>What the reader passed over in the file.</summary>
    public IReadOnlyList<string> ReadingNotes { get; init; } = [];

    /// <summary>Whether it turned out to be a field solver's, which goes to <see cref="PatternUpload"/>.</summary>
    public bool IsPattern { get; init; }

    /// <summary>The whole result, where the file was a command's record and its designs came with it.</summary>
    public OpenedResult? Stored { get; init; }
}

/// <summary>A file that the user opened or dropped.</summary>
/// <param name="Name">Used only in messages, and to tell a spec from a design by its ending.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="Toml">The spec being edited.</param>
/// <param name="Holds">
/// What a table holds: <c>design</c>, half of one (<c>centre-out</c>, <c>edge-in</c>), or an element <c>pattern</c>.
/// </param>
/// <param name="Beside">The tables that came with a command's record, which may be its designs.</param>
internal sealed record Upload(
    string Name,
    byte[] Content,
    string Toml = "",
    string Holds = "design",
    UploadedFile[]? Beside = null
)
{
    private string Label => PlainText.Of(Name);

    public Opened Open()
    {
        if (Content.Length > SizeLimits.FileBytes)
            throw TextFile.TooLarge(Label);

        if (Beside?.Any(file => file is null) == true)
            throw new InputException("The request has a file that is null.");
        List<string> notes = [];
        using var log = new ReadLog(notes.Add);
        return Read() with { ReadingNotes = notes };
    }

    private Opened Read() =>
        Path.GetExtension(Name).ToLowerInvariant() switch
        {
            ".toml" => new Opened(TextFile.Normalize(TextFile.Decode(Content, Label))),
            ".json" => new RecordUpload(TextFile.Decode(Content, Label), Label, Beside ?? []).Open(),
            _ when Holds == "pattern" => new Opened(new PatternUpload(Toml, [new(Name, Content)]).Read().Toml),
            _ when PatternFiles.IsSurelyAPattern(Content, Label) => new Opened(Toml: null) { IsPattern = true },
            _ => OpenDesign(),
        };

    private Opened OpenDesign()
    {
        Spec? spec = SpecDraft.SpecOrNull(Toml);
        HalfOrder? half = Holds switch
        {
            "design" => null,
            "centre-out" => HalfOrder.CentreOut,
            "edge-in" => HalfOrder.EdgeIn,
            _ => throw new InputException($"A file can't hold {Source.Quote(Holds)}."),
        };
        Design design = DesignFile.Load(Content, Label, new DesignReadOptions { Spec = spec, Half = half });
        bool fits = spec?.Array.Elements == design.Elements.Count;

        // Measuring it now refuses a design that could not be shown, before the browser keeps it.
        _ = new Exhibit(Label, design, fits ? spec : null);

        string csv = DesignFile.ToCsv(design);
        if (fits)
            return new Opened(Toml, csv, "Judged by the spec that was open.");

        string note = spec is null
            ? "The open spec has an error, so it was not used."
            : $"The open spec has {spec.Array.Elements} elements, so it was not used to judge this.";
        return new Opened(Toml: null, csv, note);
    }
}
