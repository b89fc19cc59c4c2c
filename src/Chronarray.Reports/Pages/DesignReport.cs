using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Pages;

/// <summary>The report of one design, or of several side by side.</summary>
internal static class DesignReport
{
    private const int MostElementRows = 1000;
    private const string DenseLobes =
        "Where lobes are too narrow to draw, the curve joins their peaks. Zoom in to see each one.";

    private const string MapNote =
        "Each cell of a map shows the highest level in it. The faint rings are at θ = 30° and 60°.";
    private const string TurnHelp = "Drag a 3-D pattern to turn it.";

    private const string CutNote =
        "Each pattern is cut through its beam, or where it is highest. A cut can miss a lobe that the maps show. "
        + "The list above the chart offers more cuts, and 'chronarray plot --phi' draws any.";

    public static Report Of(SynthesisResult result) =>
        Of(Exhibit.Of(result)) with
        {
            Remarks = Remarks(result),
            Note = VerdictText.Run(result),
        };

    public static List<string> Remarks(SynthesisResult result) =>
        [.. result.Impossibilities.Select(VerdictText.Proof), .. VerdictText.Remarks(result)];

    public static Report Of(Exhibit exhibit)
    {
        var gallery = new Gallery { Designs = [exhibit] };
        DesignTables tables = Tables(exhibit);
        return Verdict(exhibit) with
        {
            SpecToml = exhibit.Spec is null ? null : SpecFile.ToToml(exhibit.Spec),
            Sections =
            [
                new(null, [], tables.Leading),
                .. exhibit.Design.View == ArrayView.Disc ? OnDisc(gallery) : [ByAngle(gallery)],
                new("Shaped beams", gallery.Draw("ripple", "ratio"), []),
                new("Power and harmonics", gallery.Draw("budget", "map", "levels", "power"), []),
                new("Design", gallery.Draw("layout", "timing", "amplitudes", "phases", "gaps"), []),
                new("Search", gallery.Draw("convergence"), []),
                new("Figures", [], tables.Details),
                new("Each element, in both units", [], Elements(exhibit)) { IsFolded = true, IsWide = true },
            ],
        };
    }

    /// <summary>The verdict, the tables and one plot: what is quick enough to follow a search or a drag.</summary>
    public static Report Brief(Exhibit exhibit)
    {
        ChartKind kind = Gallery.Kind(exhibit.Design.View == ArrayView.Disc ? "uv" : "pattern");
        Chart first = kind.Draw(new Gallery { Designs = [exhibit] }).First();
        DesignTables tables = Tables(exhibit);
        return Verdict(exhibit) with
        {
            Sections =
            [
                new(null, [], tables.Leading),
                new("Patterns", [first], []),
                new("Figures", [], tables.Details),
            ],
        };
    }

    /// <summary>The patterns along one cut of the disc.</summary>
    /// <exception cref="InputException">The design has another view, or the cut only grazes the rim.</exception>
    public static Report OfCut(Exhibit exhibit, StraightCut cut)
    {
        if (exhibit.Design.View != ArrayView.Disc)
            throw new InputException("Only a planar array that looks at the half-space in front has cuts to choose.");
        if (!cut.CrossesTheDisc)
            throw new InputException("That cut only grazes the edge of visible space. Turn it, or move it inward.");

        var choices = new ChartChoices { CutsThrough = cut.Through, CutHeadingsDeg = [cut.HeadingDeg] };
        Chart chart = new Gallery { Designs = [exhibit], Choices = choices }.Draw("pattern")[0];
        return Verdict(exhibit) with { Sections = [new(null, [chart with { Name = "chosen-cut" }], [])] };
    }

    public static Report SideBySide(List<Exhibit> exhibits)
    {
        var gallery = new Gallery { Designs = exhibits };
        int holding = exhibits.Count(exhibit => exhibit.Assessment?.Holds == true);
        string meet = holding == 1 ? "meets its" : "meet their";
        string headline = $"Of these {exhibits.Count} designs, {holding} {meet} spec.";
        return new Report("Designs side by side", headline, Holds: null)
        {
            Remarks = gallery.WhyNotByAngle is { } reason ? [reason] : [],
            Sections =
            [
                new(null, [], [Columns(exhibits)]) { IsWide = true },
                new("Patterns", gallery.Draw("harmonic", "polar", "gain"), [])
                {
                    Note = $"The masks are those of the first design that has a spec. {DenseLobes}",
                },
                new("Over the whole view", gallery.Draw("uv"), []) { Note = MapNote },
                new("Shaped beams", gallery.Draw("ripple", "ratio"), []),
                new("Power and harmonics", gallery.Draw("budget", "levels", "power"), []),
                new("Designs", gallery.Draw("layout", "timing", "amplitudes", "phases", "gaps"), []),
                new("Search", gallery.Draw("convergence"), []),
            ],
        };
    }

    private static Section ByAngle(Gallery gallery) =>
        new("Patterns", gallery.Draw("pattern", "polar", "3d", "harmonic", "gain"), [])
        {
            Note =
                PatternsNote(gallery.Designs[0], gallery.Patterns.LeftOut)
                + (gallery.Has(ArrayView.Horizon) ? $" {TurnHelp}" : ""),
        };

    private static Section[] OnDisc(Gallery gallery)
    {
        var cuts = new PatternCharts(gallery.Patterns);
        return
        [
            new("Patterns", gallery.Draw("uv", "3d"), []) { Note = $"{MapNote} {TurnHelp}" },
            new("Cuts", [cuts.CutsToChoose(), .. cuts.AsGain().Take(1), .. cuts.Polar().Take(1), .. cuts.Apart()], [])
            {
                Note = $"{CutNote} {PatternsNote(gallery.Designs[0], gallery.Patterns.LeftOut)}",
            },
        ];
    }

    private static string PatternsNote(Exhibit exhibit, int leftOut)
    {
        string masks = exhibit.Spec is null ? "" : "A pattern must keep out of its shaded masks. ";
        string more = leftOut > 0 ? $" {leftOut} more are left out: 'chronarray plot --harmonics' draws any." : "";
        return masks + DenseLobes + more;
    }

    private static Report Verdict(Exhibit exhibit)
    {
        string title = string.IsNullOrWhiteSpace(exhibit.Spec?.Title)
            ? $"An array of {exhibit.Design.Elements.Count} elements"
            : exhibit.Spec.Title;
        List<string> warnings = VerdictText.Warnings(exhibit.Warnings);
        if (exhibit.Assessment is not { } assessment)
        {
            const string headline = "Measured without a spec, so no limit is checked.";
            return new Report(title, headline, Holds: null)
            {
                Remarks = VerdictText.ChoiceOfHarmonic(exhibit.MainHarmonic),
                Warnings = warnings,
                Power = PowerSummary.Of(exhibit),
            };
        }

        return new Report(title, VerdictText.Headline(assessment), assessment.Holds)
        {
            Remarks = VerdictText.Shortfalls(assessment),
            Warnings = warnings,
            Power = PowerSummary.Of(exhibit),
        };
    }

    private static DesignTables Tables(Exhibit exhibit) =>
        exhibit is { Assessment: { } assessment, Spec: { } spec }
            ? DesignTables.Of(assessment, spec, exhibit.Design)
            : DesignTables.Of(exhibit.Figures, exhibit.Design);

    /// <summary>The table of elements; none without a frequency, since there is then only one set of units.</summary>
    private static SummaryTable[] Elements(Exhibit exhibit)
    {
        if (Dimensions.Of(exhibit.Design, exhibit.Spec) is not { } size)
            return [];

        int most = MostElementRows / exhibit.Design.PulsesAPeriod;
        SummaryTable table = HardwareTables.Elements(exhibit.Design, size.Hardware, most);
        if (exhibit.Design.Elements.Count > most)
            table = table with { Note = $"These are the first {most} elements; the JSON has them all." };
        return [table];
    }

    /// <summary>One table with a column for each design.</summary>
    private static SummaryTable Columns(List<Exhibit> exhibits)
    {
        List<SummaryRow> rows =
        [
            Row("Meets its spec", MeetsItsSpec),
            Row("Margin", exhibit => Db(exhibit.Assessment?.MarginDb)),
            Row("Score", exhibit => Db(exhibit.Assessment?.ScoreDb)),
            Row("Warnings", exhibit => $"{exhibit.Warnings.Count}"),
            Row("Array gain of the weakest beam", exhibit => Db(PowerSummary.LowestGainDb(exhibit))),
            Row("Power in the beams", exhibit => SummaryTable.Percent(exhibit.PowerBudget.BeamsPercent)),
            Row("Elements", exhibit => $"{exhibit.Design.Elements.Count}"),
            .. DesignTables.FigureRows(exhibits.ConvertAll(exhibit => exhibit.Figures)),
        ];
        if (exhibits.Exists(exhibit => DesignTables.HasUnwantedHarmonicsToShow(exhibit.Spec)))
            rows.Add(Row("Worst unwanted harmonic", WorstUnwanted));
        return new SummaryTable(["Figure", .. exhibits.Select(exhibit => exhibit.Label)], rows);

        SummaryRow Row(string label, Func<Exhibit, string> cellOf) => new([label, .. exhibits.Select(cellOf)]);
    }

    private static string WorstUnwanted(Exhibit exhibit) =>
        exhibit.Assessment is { } assessment
            ? FigureText.OfHarmonic(assessment.SpuriousHarmonic, assessment.SpuriousDb)
            : FigureText.OfHarmonic(exhibit.Figures.HighestSidebandHarmonic, exhibit.Figures.HighestSidebandDb);

    private static string MeetsItsSpec(Exhibit exhibit) =>
        exhibit.Assessment?.Holds switch
        {
            true => "yes",
            false => "no",
            null => "no spec",
        };

    private static string Db(double? valueDb) => valueDb is { } value ? FigureText.Of(value, "dB") : "none";
}
