using System.Text.Json.Serialization;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <summary>The name of a search that has begun.</summary>
internal sealed record Ticket(string Id);

/// <summary>
/// How far a search is, with any new design or front so far, and at its end the outcome or the failure. A codebook's
/// design comes with the spec of its entry.
/// </summary>
internal sealed record JobStatus(
    double Fraction,
    long Evaluations,
    long Seen,
    string? Design,
    Report? Front,
    JobOutcome? Outcome,
    string? Failure,
    string? Toml
);

/// <summary>What the browser adds to its <see cref="Run"/> when the search ends.</summary>
internal sealed record JobOutcome(
    string? Design,
    List<string>? Remarks,
    string? Note = null,
    string? Result = null,
    string? Front = null,
    string? FrontCsv = null,
    string[]? Points = null,
    int? Point = null
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public KeptCodebook? Codebook { get; init; }

    /// <summary>The entry that is shown first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Entry { get; init; }

    /// <summary>That entry's spec, which takes the place of the run's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Toml { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public KeptTolerance? Tolerance { get; init; }

    /// <summary>Each entry has its own remarks, so the run has none.</summary>
    public static JobOutcome Of(Codebook codebook)
    {
        var kept = KeptCodebook.Of(codebook);
        int shown = codebook.Entries.MinBy(entry => Math.Abs(entry.AngleDeg - codebook.Scan.Beam.AngleDeg))!.Number;
        return new JobOutcome(kept.Entries[shown].Design, Remarks: null)
        {
            Codebook = kept,
            Entry = shown,
            Toml = kept.Entries[shown].Toml,
        };
    }

    public static JobOutcome Of(SynthesisResult result) =>
        new(
            DesignFile.ToCsv(result.Design),
            DesignReport.Remarks(result),
            VerdictText.Run(result),
            ResultFile.ToJson(result)
        );

    public static JobOutcome Of(Front front)
    {
        Design? shown = front.BestCompromise?.Design ?? front.Closest;
        return new JobOutcome(shown is null ? null : DesignFile.ToCsv(shown), FrontText.Remarks(front))
        {
            Front = FrontFile.ToJson(front),
            FrontCsv = FrontFile.ToCsv(front),
            Points = [.. front.Points.Select(point => DesignFile.ToCsv(point.Design))],
            Point = front.BestCompromise?.Number,
        };
    }
}
