using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>The tables that sum up one design.</summary>
/// <param name="Leading">What an engineer reads first: the limits, the beams and where the power goes.</param>
/// <param name="Details">The other figures, and the hardware's sizes and times.</param>
internal sealed record DesignTables(List<SummaryTable> Leading, List<SummaryTable> Details)
{
    private const int GoalDecimals = 3;

    public List<SummaryTable> All => [.. Leading, .. Details];

    /// <summary>Of a design that has no spec.</summary>
    public static DesignTables Of(Figures figures, Design design)
    {
        Hardware hardware = design.Hardware;
        List<PowerShare> shares = PowerShare.Of(figures, beams: []);
        return new DesignTables(
            Leading: WithRows(
                MainFigures(figures, design, hardware),
                PowerTables.Budget(figures.PowerBudget, figures.View, hardware)
            ),
            Details: WithRows(PowerTables.ByHarmonic(shares, hardware), Sizes(design, spec: null, shares))
        );
    }

    public static DesignTables Of(Assessment assessment, Spec spec, Design design)
    {
        Hardware hardware = Dimensions.HardwareOf(design, spec);
        List<PowerShare> shares = PowerShare.Of(assessment.Figures, spec.Beams);
        List<SummaryTable> leading = WithRows(
            Limits(assessment),
            Goal(assessment, spec),
            Beams(assessment, spec),
            ShapeTables.Profiles(assessment),
            ShapeTables.Differences(assessment),
            PowerTables.Gains(assessment),
            PowerTables.Budget(assessment.PowerBudget, spec.View, hardware)
        );
        List<SummaryTable> details = WithRows(
            MainFigures(assessment.Figures, design, hardware),
            PowerTables.ByHarmonic(shares, hardware, assessment),
            Sizes(design, spec, shares)
        );
        return new DesignTables(leading, details);
    }

    /// <summary>A row for each figure that any of these has, with a cell for each of them.</summary>
    public static List<SummaryRow> FigureRows(IReadOnlyList<Figures> columns)
    {
        ReportedFigure lastSideband = ReportedFigure.All.Last(figure => figure.IsSideband);
        bool isOnTheCarrier = columns.All(column => column.MainHarmonic == 0);
        string highestLabel = isOnTheCarrier ? "Highest of all sidebands" : "Highest of all other harmonics";
        bool shareAView = columns.All(column => column.View == columns[0].View);
        ArrayView view = shareAView ? columns[0].View : ArrayView.Line;
        List<SummaryRow> rows = [];
        if (!shareAView)
            Add("View", column => ResultFile.SnakeCase(column.View));
        if (!isOnTheCarrier)
            Add("Main harmonic", column => Invariant($"{column.MainHarmonic}"));
        foreach (ReportedFigure figure in ReportedFigure.All)
        {
            string label = isOnTheCarrier ? figure.Label : FigureText.LabelOffTheCarrier(figure.Key, figure.Label);
            if (columns.Any(column => TellsAnything(figure, column)))
                Add(ViewText.Label(figure.Key, label, view), column => Cell(figure, column));
            if (figure == lastSideband)
                Add(highestLabel, HighestSideband);
        }

        return rows;

        void Add(string label, Func<Figures, string> cellOf) =>
            rows.Add(new SummaryRow([label, .. columns.Select(cellOf)]));
    }

    /// <summary>Where the carrier is the one beam, the worst unwanted harmonic is the highest sideband.</summary>
    public static bool HasUnwantedHarmonicsToShow(Spec? spec) =>
        spec is not null && (spec.Spurious is not null || spec.AllBeams.Any(beam => beam.Harmonic != 0));

    private static List<SummaryTable> WithRows(params SummaryTable?[] tables) =>
        [.. tables.OfType<SummaryTable>().Where(table => table.Rows.Count > 0)];

    private static SummaryTable? Sizes(Design design, Spec? spec, List<PowerShare> shares)
    {
        if (Dimensions.Of(design, spec) is not { } size)
            return null;

        IEnumerable<int> harmonics = shares.Select(share => share.Harmonic).OfType<int>();
        return HardwareTables.Of(size, harmonics);
    }

    private static SummaryTable Limits(Assessment assessment) =>
        new(["Limit", "Asked", "Reached", "Margin"], [.. assessment.Limits.Select(RowOf)]);

    private static SummaryRow RowOf(LimitResult limit)
    {
        bool fallsShort = limit.MarginDb < 0;
        char sign = fallsShort ? '-' : '+';
        string margin = Invariant($"{sign}{Math.Abs(limit.MarginDb):F2} dB");
        return new SummaryRow(
            limit.Name + SizeOf(limit.Requirement.Measurand.Patch),
            Db(limit.LimitDb),
            Db(limit.ValueDb),
            margin
        )
        {
            FallsShort = fallsShort,
        };
    }

    private static string SizeOf(DirectionPatch? patch) =>
        patch switch
        {
            null => "",
            { WidthYDeg: { } alongY } when alongY != patch.WidthDeg => Invariant(
                $" ({patch.WidthDeg:G6}° by {alongY:G6}°)"
            ),
            _ => Invariant($" ({patch.WidthDeg:G6}° wide)"),
        };

    private static SummaryTable Goal(Assessment assessment, Spec spec)
    {
        List<SummaryRow> rows = [.. spec.Goal.Zip(assessment.GoalValues, (term, value) => RowOf(term, value, spec))];
        if (rows.Count > 1 && assessment.GoalCost is { } cost)
            rows.Add(new SummaryRow("sum", "", "", SummaryTable.Fixed(cost, GoalDecimals)));
        return new SummaryTable(["Goal", "Target", "Reached", "Cost"], rows);
    }

    private static SummaryRow RowOf(GoalTerm term, double value, Spec spec)
    {
        string ofHarmonic = term.Harmonic is { } harmonic ? $" of harmonic {harmonic}" : "";
        string ofSubarray = term.Subarray is { } port ? $" of subarray {port}" : "";
        double cost = CostTerm.Of(term, spec).CostOf(term.Catalogued.Sign * value).Cost;
        return new SummaryRow(
            term.Catalogued.Key + ofHarmonic + ofSubarray,
            term.Target is { } target ? SummaryTable.Fixed(target, GoalDecimals) : "none",
            SummaryTable.Fixed(value, GoalDecimals),
            SummaryTable.Fixed(cost, GoalDecimals)
        );
    }

    private static SummaryTable Beams(Assessment assessment, Spec spec)
    {
        List<SummaryRow> rows = [.. assessment.Beams.Where(beam => beam.Beam.Shape is null).Select(RowOf)];
        if (rows.Count > 0 && HasUnwantedHarmonicsToShow(spec))
        {
            string which = assessment.SpuriousHarmonic is { } harmonic ? Invariant($" ({harmonic})") : "";
            rows.Add(new SummaryRow($"worst unwanted{which}", "", "", "", Db(assessment.SpuriousDb)));
        }

        return new SummaryTable(ViewText.BeamHeadings(spec.View), rows);
    }

    private static SummaryRow RowOf(BeamResult measured) =>
        new(
            measured.Beam.Name,
            Degs(measured.PeakDeg, measured.PeakPhiDeg),
            Capped(Degs(measured.FnbwDeg, measured.FnbwYDeg), measured.Beam.FnbwDeg),
            Capped(Degs(measured.HpbwDeg, measured.HpbwYDeg), measured.Beam.HpbwDeg),
            Db(measured.LevelDb)
        );

    private static SummaryTable MainFigures(Figures figures, Design design, Hardware hardware)
    {
        int[] ports = [.. figures.Subarrays.Keys];
        Array.Sort(ports);
        string[] headings =
        [
            "Figure",
            ports.Length == 0 ? "Value" : "All ports",
            .. ports.Select(port => $"Subarray {port}"),
        ];
        List<SummaryRow> rows = FigureRows([figures, .. ports.Select(port => figures.Subarrays[port])]);
        return new SummaryTable(headings, rows)
        {
            Note = ViewText.Scope(figures.View) + HardwareTables.Model(design, hardware),
        };
    }

    private static string Cell(ReportedFigure figure, Figures column)
    {
        if (figure.IsOfAPencil && !column.IsPencil)
            return "shaped";
        return figure.Read(column) is { } value ? FigureText.Of(value, figure.Unit) : figure.WhenAbsent ?? "none";
    }

    private static bool TellsAnything(ReportedFigure figure, Figures column) =>
        ((figure.WhenAbsent is not null && column.IsPencil) || figure.Read(column) is not null)
        && !FigureText.IsOfTheMainSideband(figure.Key, column.MainHarmonic);

    private static string HighestSideband(Figures column) =>
        FigureText.OfHarmonic(column.HighestSidebandHarmonic, column.HighestSidebandDb);

    private static string Capped(string widths, double? capDeg) =>
        capDeg is { } cap ? Invariant($"{widths} (max {cap:G6})") : widths;

    /// <summary>An angle, and on the disc its fellow.</summary>
    private static string Degs(double firstDeg, double? secondDeg) =>
        secondDeg is { } second ? $"{Deg(firstDeg)}, {Deg(second)}" : Deg(firstDeg);

    private static string Db(double value) => FigureText.Of(value, "dB");

    private static string Deg(double value) => FigureText.Of(value, "deg");
}
