namespace Chronarray.Formats.Exports;

/// <summary>One of <see cref="Exporter.Formats"/>.</summary>
public sealed class ExportFormat
{
    internal ExportFormat(string name, string description, Func<ExportJob, IEnumerable<ExportedFile>> write)
    {
        Name = name;
        Description = description;
        Write = write;
    }

    /// <summary>The name to ask for.</summary>
    public string Name { get; }

    /// <summary>What it holds, in a line.</summary>
    public string Description { get; }

    internal Func<ExportJob, IEnumerable<ExportedFile>> Write { get; }
}
