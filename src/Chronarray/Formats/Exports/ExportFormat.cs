namespace Chronarray.Formats.Exports;

/// <summary>One of <see cref="Exporter.Formats"/>.</summary>
public sealed class ExportFormat
{
    internal ExportFormat(
        string name,
        string description,
        Func<ExportJob, IEnumerable<ExportedFile>> write,
        Func<CodebookJob, IEnumerable<ExportedFile>>? writeCodebook = null
    )
    {
        Name = name;
        Description = description;
        Write = write;
        WriteCodebook = writeCodebook;
    }

    /// <summary>The name to ask for.</summary>
    public string Name { get; }

    /// <summary>What it holds, in a line.</summary>
    public string Description { get; }

    /// <summary>Whether it can hold a whole codebook, and not only one design.</summary>
    public bool HoldsACodebook => WriteCodebook is not null;

    internal Func<ExportJob, IEnumerable<ExportedFile>> Write { get; }

    internal Func<CodebookJob, IEnumerable<ExportedFile>>? WriteCodebook { get; }
}
