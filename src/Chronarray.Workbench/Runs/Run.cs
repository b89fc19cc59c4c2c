using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <summary>
/// A result as the browser keeps it: the text of the files that the command line would write, and what it would say.
/// </summary>
internal sealed record Run
{
    public string? Label { get; init; }

    public string Name => Label ?? "design";

    public string? Toml { get; init; }

    /// <summary><c>design.csv</c>; of a front, the chosen point's.</summary>
    public string? Design { get; init; }

    /// <summary><c>result.json</c>, after a search for one design.</summary>
    public string? Result { get; init; }

    /// <summary><c>front.json</c>, after a search for a front.</summary>
    public string? Front { get; init; }

    /// <summary>Sent only where the whole of a codebook is meant, and not the entry that is shown.</summary>
    public SentCodebook? Codebook { get; init; }

    /// <summary>Sent only for a download of the design's tolerance run.</summary>
    public SentTolerance? Tolerance { get; init; }

    public string[]? Remarks { get; init; }

    public string? Note { get; init; }

    /// <summary>A front does not use the spec's goal, so its points are not judged by it.</summary>
    public Spec? ReadSpec()
    {
        if (Toml is null)
            return null;
        Spec spec = SpecFile.Parse(Toml);
        return Front is null ? spec : spec with { Goal = [] };
    }

    public StoredFront? ReadFront() => Front is null ? null : FrontFile.Parse(Front, "front.json");

    public Exhibit ReadExhibit()
    {
        string design = Design ?? throw new InputException($"{Source.Quote(Name)} has no design.");
        StoredResult? stored = Result is null ? null : StoredResult.Parse(Result, "result.json");
        return new Exhibit(Name, DesignFile.Parse(design), ReadSpec())
        {
            History = stored?.History ?? [],
            Stages = stored?.Stages ?? [],
        };
    }

    /// <summary>A report with what the search said of its result.</summary>
    public Report Told(Report report) =>
        report with
        {
            Remarks = Remarks?.OfType<string>().ToArray() ?? report.Remarks,
            Note = Note,
        };
}
