using Chronarray.Synthesis;

namespace Chronarray.Formats.Exports;

/// <summary>The files of an export, and what their user must be told.</summary>
public sealed class ExportResult
{
    internal ExportResult(IReadOnlyList<ExportedFile> files, IReadOnlyList<string> notes, Assessment? assessment)
    {
        Files = files;
        Notes = notes;
        Assessment = assessment;
    }

    /// <summary>The files, each with a name of its own.</summary>
    public IReadOnlyList<ExportedFile> Files { get; }

    /// <summary>What rounding did to the figures, what was assumed, and what was left out. Show them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The design against the spec, after any rounding; null without a spec.</summary>
    public Assessment? Assessment { get; }
}

/// <summary>One file, in memory.</summary>
public sealed class ExportedFile
{
    internal ExportedFile(string name, byte[] content)
    {
        Name = name;
        Content = content;
    }

    internal ExportedFile(string name, string text)
        : this(name, System.Text.Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"))) { }

    /// <summary>A plain file name, which holds none of the user's text.</summary>
    public string Name { get; }

    /// <summary>Its bytes. Text is UTF-8.</summary>
    public ReadOnlyMemory<byte> Content { get; }
}
