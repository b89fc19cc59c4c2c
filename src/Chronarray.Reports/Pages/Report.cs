using Chronarray.Reports.Charts;

namespace Chronarray.Reports.Pages;

/// <summary>
/// What a page says about a result, verdict first. The HTML file and the workbench both show it. All of its text is
/// plain.
/// </summary>
/// <param name="Title">What it is about.</param>
/// <param name="Headline">The verdict in a sentence.</param>
/// <param name="Holds">Whether that is good news; null where nothing is judged.</param>
internal sealed record Report(string Title, string Headline, bool? Holds)
{
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Reasons to think again before building it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The style of its verdict. A design with a warning is never shown green.</summary>
    public string Tone =>
        Holds switch
        {
            false => "fails",
            _ when Warnings.Count > 0 => "warns",
            true => "holds",
            null => "plain",
        };

    /// <summary>What stands beside the verdict; null where the report is of no one design or scan.</summary>
    public PowerSummary? Power { get; init; }

    /// <summary>How the result was made.</summary>
    public string? Note { get; init; }

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public string? SpecToml { get; init; }

    public IEnumerable<Section> FilledSections =>
        Sections.Where(section => section.Tables.Count + section.Charts.Count > 0);
}

/// <summary>Charts and then tables, under a heading.</summary>
internal sealed record Section(string? Heading, IReadOnlyList<Chart> Charts, IReadOnlyList<SummaryTable> Tables)
{
    public string? Note { get; init; }

    /// <summary>Whether it stays shut until it is asked for.</summary>
    public bool IsFolded { get; init; }

    /// <summary>Whether its tables need the page's whole width.</summary>
    public bool IsWide { get; init; }
}
