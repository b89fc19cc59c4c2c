using Chronarray.Codebooks;

namespace Chronarray.Formats.Exports;

/// <summary>The files of a codebook's export, and what their user must be told.</summary>
public sealed class CodebookExportResult
{
    internal CodebookExportResult(IReadOnlyList<ExportedFile> files, IReadOnlyList<string> notes, Codebook codebook)
    {
        Files = files;
        Notes = notes;
        Codebook = codebook;
    }

    /// <summary>The files, each with a name of its own.</summary>
    public IReadOnlyList<ExportedFile> Files { get; }

    /// <summary>What rounding did to the figures, what was assumed, and what was left out. Show them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The entries as the hardware will run them, after any rounding, each judged against its spec.</summary>
    public Codebook Codebook { get; }
}
