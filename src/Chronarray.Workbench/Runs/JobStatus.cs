using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <summary>The name of a search that has begun.</summary>
internal sealed record Ticket(string Id);

/// <summary>
/// How far a search is, with any new design or front so far, and at its end the outcome or the failure.
/// </summary>
internal sealed record JobStatus(
    double Fraction,
    long Evaluations,
    long Seen,
    string? Design,
    Report? Front,
    JobOutcome? Outcome,
    string? Failure
);

/// <summary>What the browser adds to its <see cref="Run"/> when the search ends.</summary>
internal sealed record JobOutcome(
    string? Design,
    List<string> Remarks,
    string? Note = null,
    string? Result = null,
    string? Front = null,
    string? FrontCsv = null,
    string[]? Points = null,
    int? Point = null
)
{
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
