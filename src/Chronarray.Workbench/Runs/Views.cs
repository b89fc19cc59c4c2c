using Chronarray.Antennas;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <param name="Kind">
/// <c>design</c>, <c>brief</c>, <c>cut</c>, <c>front</c> or <c>codebook</c> of one run, or <c>compare</c> of several.
/// </param>
/// <param name="Runs">What to show.</param>
/// <param name="Cut">Which cut, for that kind.</param>
internal sealed record ViewRequest(string Kind, Run?[] Runs, CutRequest? Cut = null);

/// <summary>A cut of the disc that runs toward one φ, through the direction at a θ and another φ.</summary>
internal sealed record CutRequest(double TowardDeg, double AngleDeg, double PhiDeg)
{
    /// <exception cref="InputException">An angle is out of range.</exception>
    public StraightCut Read() =>
        this is { TowardDeg: >= -360 and <= 360, AngleDeg: >= -90 and <= 90, PhiDeg: >= -360 and <= 360 }
            ? new StraightCut(Direction.Of(AngleDeg, PhiDeg), TowardDeg)
            : throw new InputException("A cut needs a θ from -90 to 90, and each φ from -360 to 360.");
}

/// <summary>The rules of the spec that the page keeps to while the user drags a pulse.</summary>
internal sealed record DragRules(int? Ticks, bool Wraps, bool Mirrors);

/// <summary>How the editor draws one state of the switches: as the timing chart does.</summary>
internal sealed record StateInk(double LevelDb, double PhaseDeg, string Name, int Ink, string Legend);

internal sealed record View(Report Report, DragRules? Rules = null, StateInk[]? States = null);

/// <summary>Measures runs for the page to show.</summary>
internal static class Views
{
    private const int MostSideBySide = 8;

    public static View Of(ViewRequest request) =>
        (request.Kind, request.Runs) switch
        {
            ("design" or "brief", [{ } run]) => OfDesign(run, request.Kind == "brief"),
            ("cut", [{ } run]) when request.Cut?.Read() is { } cut => new View(
                DesignReport.OfCut(run.ReadExhibit(), cut)
            ),
            ("front", [{ } run]) when run.ReadFront() is { } front => OfFront(run.Told(StudyReports.Of(front))),
            ("codebook", [{ Codebook: { } sent }]) => OfCodebook(CodebookReport.Of(sent.Read())),
            ("compare", _) => new View(DesignReport.SideBySide(Exhibits(request.Runs))),
            _ => throw new InputException("There is no such view of these runs."),
        };

    /// <exception cref="InputException">There are none or too many, or one can't be measured.</exception>
    public static List<Exhibit> Exhibits(Run?[] runs)
    {
        if (runs.Length is < 1 or > MostSideBySide || runs.Contains(null))
            throw new InputException($"Choose from 1 to {MostSideBySide} runs to compare.");
        return [.. runs.Select(run => run!.ReadExhibit())];
    }

    private static View OfFront(Report report)
    {
        const string hint = "Each dot is a design. Click one to open it below.";
        var sections = report.Sections.Select(section => section with { Note = hint });
        return new View(report with { Sections = [.. sections] });
    }

    /// <summary>The sections' notes speak of the command line's files, which the page does not need.</summary>
    private static View OfCodebook(Report report)
    {
        var sections = report.Sections.Select(section =>
            section.Tables.Count > 0 ? section with { Note = null } : section
        );
        return new View(report with { Sections = [.. sections] });
    }

    private static StateInk[] StatesOf(Design design)
    {
        if (design.IsPlain)
            return [];
        return [.. Palette.OfStates(design.States).Select(pair => InkOf(pair.Key, pair.Value))];

        static StateInk InkOf(SwitchState state, StateColour colour) =>
            new(state.LevelDb, state.PhaseDeg, state.Name, colour.Ink, colour.Label);
    }

    private static View OfDesign(Run run, bool isBrief)
    {
        Exhibit exhibit = run.ReadExhibit();
        Report report = isBrief ? DesignReport.Brief(exhibit) : DesignReport.Of(exhibit);

        // What a front's search has to say is of the whole front, not of one design on it.
        if (run.Front is null)
            report = run.Told(report);

        SwitchingSpec switching = exhibit.Spec?.Switching ?? new SwitchingSpec();
        bool isSymmetric = exhibit.Spec?.Array.Symmetric ?? false;
        return new View(
            report,
            new DragRules(switching.ClockTicks, switching.Wrap, isSymmetric),
            StatesOf(exhibit.Design)
        );
    }
}
