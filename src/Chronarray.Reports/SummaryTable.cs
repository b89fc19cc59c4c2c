using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Studies;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A row of a summary: a label, then values.</summary>
internal sealed record SummaryRow(params string[] Cells)
{
    public bool FallsShort { get; init; }
}

/// <summary>A table of formatted figures. The terminal and the report show the same ones.</summary>
internal sealed record SummaryTable(string[] Headings, List<SummaryRow> Rows)
{
    /// <summary>A sentence to show below it.</summary>
    public string? Note { get; init; }

    /// <summary>The figures, and what the design's hardware adds to them.</summary>
    public static List<SummaryTable> Of(Figures figures, Design design) =>
        WithHardware([MainFigures(figures), Power(PowerShare.Of(figures, []))], figures, design, null);

    public static List<SummaryTable> Of(Assessment assessment, Spec spec, Design design) =>
        WithHardware(
            [
                Limits(assessment),
                Goal(assessment, spec),
                Beams(assessment),
                MainFigures(assessment.Figures),
                Power(assessment, spec),
            ],
            assessment.Figures,
            design,
            spec
        );

    public static SummaryTable Of(MethodStatistics[] table) =>
        new(StatisticsText.Headings, [.. table.Select(row => new SummaryRow(StatisticsText.Cells(row)))]);

    public static string Percent(double value) => value is > 1e-9 and < 0.005 ? "< 0.01 %" : $"{Fixed(value, 2)} %";

    // Rounding first keeps a tiny negative value from printing as -0.00.
    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>The last two tables given are those of the figures and of the power.</summary>
    private static List<SummaryTable> WithHardware(
        List<SummaryTable> tables,
        Figures figures,
        Design design,
        Spec? spec
    )
    {
        Hardware hardware = Dimensions.HardwareOf(design, spec);
        tables[^2] = tables[^2] with { Note = HardwareTables.Model(hardware) };
        tables[^1] = tables[^1] with { Note = hardware.Pattern.PowerAssumption };
        if (Dimensions.Of(design, spec) is { } size)
        {
            tables.Add(
                HardwareTables.Of(
                    size,
                    PowerShare.Of(figures, spec?.Beams ?? []).Select(share => share.Harmonic).OfType<int>()
                )
            );
        }

        return tables.FindAll(table => table.Rows.Count > 0);
    }

    private static SummaryTable Limits(Assessment assessment) =>
        new(
            ["Limit", "Asked", "Reached", "Margin"],
            [
                .. assessment.Limits.Select(limit => new SummaryRow(
                    limit.Name,
                    Db(limit.LimitDb),
                    Db(limit.ValueDb),
                    Invariant($"{(limit.MarginDb < 0 ? '-' : '+')}{Math.Abs(limit.MarginDb):F2} dB")
                )
                {
                    FallsShort = limit.MarginDb < 0,
                }),
            ]
        );

    private static SummaryTable Goal(Assessment assessment, Spec spec)
    {
        List<SummaryRow> rows = [];
        for (int i = 0; i < assessment.GoalValues.Count; i++)
        {
            (GoalTerm term, double value) = (spec.Goal[i], assessment.GoalValues[i]);
            string name =
                term.Catalogued.Key
                + (term.Harmonic is { } m ? $" of harmonic {m}" : "")
                + (term.Subarray is { } s ? $" of subarray {s}" : "");
            rows.Add(
                new SummaryRow(
                    name,
                    term.Target is { } target ? Fixed(target, 3) : "none",
                    Fixed(value, 3),
                    Fixed(CostTerm.Of(term, spec).CostOf(term.Catalogued.Sign * value).Cost, 3)
                )
            );
        }

        if (rows.Count > 1 && assessment.GoalCost is { } cost)
            rows.Add(new SummaryRow("sum", "", "", Fixed(cost, 3)));
        return new SummaryTable(["Goal", "Target", "Reached", "Cost"], rows);
    }

    private static SummaryTable Beams(Assessment assessment) =>
        new(
            ["Beam", "Peak", "Null width", "Half-power width", "Level"],
            [
                .. assessment.Beams.Select(beam => new SummaryRow(
                    beam.Beam.Name,
                    Deg(beam.PeakDeg),
                    Capped(beam.FnbwDeg, beam.Beam.FnbwDeg),
                    Capped(beam.HpbwDeg, beam.Beam.HpbwDeg),
                    Db(beam.LevelDb)
                )),
            ]
        );

    private static SummaryTable MainFigures(Figures figures)
    {
        int[] subarrays = [.. figures.Subarrays.Keys];
        Array.Sort(subarrays);
        Figures[] columns = [figures, .. subarrays.Select(s => figures.Subarrays[s])];
        List<SummaryRow> rows = [];
        foreach (ReportedFigure figure in ReportedFigure.All)
        {
            if (figure.WhenAbsent is not null || columns.Any(column => figure.Read(column) is not null))
            {
                rows.Add(
                    Row(figure.Label, column =>
                        figure.Read(column) is { } value
                            ? FigureText.Of(value, figure.Unit)
                            : figure.WhenAbsent ?? "none"
                    )
                );
            }

            if (figure == ReportedFigure.All.Last(other => other.IsSideband))
                rows.Add(Row("Highest of all sidebands", HighestSideband));
        }

        return new SummaryTable(
            ["Figure", subarrays.Length == 0 ? "Value" : "All ports", .. subarrays.Select(s => $"Subarray {s}")],
            rows
        );

        static string HighestSideband(Figures column) =>
            (column.HighestSidebandHarmonic is { } m ? $"(harmonic {m}) " : "") + Db(column.HighestSidebandDb);

        SummaryRow Row(string label, Func<Figures, string> format) => new([label, .. columns.Select(format)]);
    }

    private static SummaryTable Power(Assessment assessment, Spec spec)
    {
        SummaryTable table = Power(PowerShare.Of(assessment.Figures, spec.Beams));
        if (spec.Beams.Any(beam => beam.Harmonic != 0))
            table.Rows.Add(new SummaryRow("Sidebands that carry beams", Percent(assessment.BeamPowerPercent)));
        table.Rows.Add(new SummaryRow("Wasted in sidebands", Percent(assessment.WastedPowerPercent)));
        return table;
    }

    private static SummaryTable Power(List<PowerShare> shares) =>
        new(
            ["Power by harmonic", "Share"],
            shares.ConvertAll(share => new SummaryRow(
                share.Harmonic == 0 ? "0 (carrier)"
                    : share.IsWanted ? $"{share.Label} (beam)"
                    : share.Label,
                Percent(share.Percent)
            ))
        );

    private static string Capped(double widthDeg, double? capDeg) =>
        capDeg is { } cap ? Invariant($"{Deg(widthDeg)} (max {cap:G6})") : Deg(widthDeg);

    private static string Db(double value) => $"{Fixed(value, 2)} dB";

    private static string Deg(double value) => $"{Fixed(value, 3)}°";
}
