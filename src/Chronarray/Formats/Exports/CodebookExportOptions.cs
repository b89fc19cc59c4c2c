namespace Chronarray.Formats.Exports;

/// <summary>What a codebook's export needs beyond the codebook and its spec. Everything is optional.</summary>
public sealed class CodebookExportOptions
{
    /// <summary>
    /// The clock's ticks a modulation period, in place of the spec's. With neither, one clock is picked that suits
    /// every entry, and the notes say so.
    /// </summary>
    public int? ClockTicks { get; init; }

    /// <summary>The carrier's frequency, where the spec has none.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The modulation frequency, where the spec has none.</summary>
    public double? ModulationHz { get; init; }
}
