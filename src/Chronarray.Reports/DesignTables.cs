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
            Leading: WithRows(MainFigures(figures, hardware), PowerTables.Budget(figures.PowerBudget)),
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
            Beams(assessment),
            PowerTables.Gains(assessment),
            PowerTables.Budget(assessment.PowerBudget)
        );
        List<SummaryTable> details = WithRows(
            MainFigures(assessment.Figures, hardware),
            PowerTables.ByHarmonic(shares, hardware, assessment),
            Sizes(design, spec, shares)
        );
        return new DesignTables(leading, details);
    }

    /// <summary>A row for each figure that any of these has, with a cell for each of them.</summary>
    public static List<SummaryRow> FigureRows(IReadOnlyList<Figures> columns)
    {
        ReportedFigure lastSideband = ReportedFigure.All.Last(figure => figure.IsSideband);
        List<SummaryRow> rows = [];
        foreach (ReportedFigure figure in ReportedFigure.All)
        {
            bool isShown = figure.WhenAbsent is not null || columns.Any(column => figure.Read(column) is not null);
            if (isShown)
                rows.Add(new SummaryRow([figure.Label, .. columns.Select(column => Cell(figure, column))]));
            if (figure == lastSideband)
                rows.Add(new SummaryRow(["Highest of all sidebands", .. columns.Select(HighestSideband)]));
        }

        return rows;
    }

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
        return new SummaryRow(limit.Name, Db(limit.LimitDb), Db(limit.ValueDb), margin) { FallsShort = fallsShort };
    }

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

    private static SummaryTable Beams(Assessment assessment) =>
        new(["Beam", "Peak", "Null width", "Half-power width", "Level"], [.. assessment.Beams.Select(RowOf)]);

    private static SummaryRow RowOf(BeamResult measured) =>
        new(
            measured.Beam.Name,
            Deg(measured.PeakDeg),
            Capped(measured.FnbwDeg, measured.Beam.FnbwDeg),
            Capped(measured.HpbwDeg, measured.Beam.HpbwDeg),
            Db(measured.LevelDb)
        );

    private static SummaryTable MainFigures(Figures figures, Hardware hardware)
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
        return new SummaryTable(headings, rows) { Note = HardwareTables.Model(hardware) };
    }

    private static string Cell(ReportedFigure figure, Figures column) =>
        figure.Read(column) is { } value ? FigureText.Of(value, figure.Unit) : figure.WhenAbsent ?? "none";

    private static string HighestSideband(Figures column)
    {
        string level = Db(column.HighestSidebandDb);
        return column.HighestSidebandHarmonic is { } harmonic ? $"(harmonic {harmonic}) {level}" : level;
    }

    private static string Capped(double widthDeg, double? capDeg) =>
        capDeg is { } cap ? Invariant($"{Deg(widthDeg)} (max {cap:G6})") : Deg(widthDeg);

    private static string Db(double value) => FigureText.Of(value, "dB");

    private static string Deg(double value) => FigureText.Of(value, "deg");
}
