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
            LimitTables.Limits(assessment),
            LimitTables.Goal(assessment, spec),
            Beams(assessment, spec),
            ShapeTables.Profiles(assessment, spec),
            ShapeTables.Differences(assessment, spec),
            PowerTables.Gains(assessment, spec),
            PowerTables.Budget(assessment.PowerBudget, spec.View, hardware)
        );
        List<SummaryTable> details = WithRows(
            MainFigures(assessment.Figures, design, hardware),
            PowerTables.ByHarmonic(shares, hardware, assessment),
            Sizes(design, spec, shares)
        );
        return new DesignTables(leading, details);
    }

    /// <summary>The main beam's figures, with a column for each subarray.</summary>
    public static SummaryTable MainFigures(Figures figures, Design design, Hardware hardware)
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

    private static SummaryTable Beams(Assessment assessment, Spec spec)
    {
        List<SummaryRow> rows =
        [
            .. from beam in assessment.Beams.Index()
            where beam.Item.Beam.Shape is null
            select RowOf(beam.Item, LimitWords.OfBeam(beam.Index, spec)),
        ];
        if (rows.Count > 0 && HasUnwantedHarmonicsToShow(spec))
        {
            string which = assessment.SpuriousHarmonic is { } harmonic ? Invariant($" ({harmonic:+0;-0;carrier})") : "";
            rows.Add(new SummaryRow($"Worst unwanted{which}", "", "", "", Db(assessment.SpuriousDb)));
        }

        return new SummaryTable(ViewText.BeamHeadings(spec.View), rows);
    }

    private static SummaryRow RowOf(BeamResult measured, string name) =>
        new(
            name,
            Degs(measured.PeakDeg, measured.PeakPhiDeg),
            Degs(measured.FnbwDeg, measured.FnbwYDeg),
            Degs(measured.HpbwDeg, measured.HpbwYDeg),
            Db(measured.LevelDb)
        );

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

    /// <summary>An angle, and on the disc its fellow.</summary>
    private static string Degs(double firstDeg, double? secondDeg) =>
        secondDeg is { } second ? $"{Deg(firstDeg)}, {Deg(second)}" : Deg(firstDeg);

    private static string Db(double value) => FigureText.Of(value, "dB");

    private static string Deg(double value) => FigureText.Of(value, "deg");
}
