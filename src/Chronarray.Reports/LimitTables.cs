using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>What a spec asks, beside what a design reaches.</summary>
internal static class LimitTables
{
    private const int GoalDecimals = 3;

    /// <summary>The limits in dB, then the hard limits on widths, ripple and loss.</summary>
    public static SummaryTable Limits(Assessment assessment) =>
        new(
            ["Limit", "Asked", "Reached", "Margin"],
            [.. assessment.Limits.Select(RowOf), .. assessment.HardLimits.Select(RowOf)]
        );

    public static SummaryTable Goal(Assessment assessment, Spec spec)
    {
        List<SummaryRow> rows = [.. spec.Goal.Zip(assessment.GoalValues, (term, value) => RowOf(term, value, spec))];
        if (rows.Count > 1 && assessment.GoalCost is { } cost)
            rows.Add(new SummaryRow("Sum", "", "", SummaryTable.Fixed(cost, GoalDecimals)));

        // The cost of a lone term without a target is only its value again.
        bool isPlain = spec.Goal is [{ Target: null }];
        var table = new SummaryTable(["Goal", "Target", "Reached", "Cost"], rows);
        return table.Without(heading => isPlain && heading is "Target" or "Cost");
    }

    /// <summary>A limit, after the sign that says which side of it is allowed.</summary>
    public static string Asked(Requirement limit, string value) => (limit.Figure.HigherIsBetter ? "≥ " : "≤ ") + value;

    private static SummaryRow RowOf(LimitResult limit)
    {
        bool fallsShort = limit.MarginDb < 0;
        bool radiatesNothing = limit.ValueDb <= Units.FloorDb && !fallsShort;
        string margin = (fallsShort ? "-" : "+") + FigureText.Of(Math.Abs(limit.MarginDb), "dB");
        return new SummaryRow(
            limit.Label + SizeOf(limit.Requirement.Measurand.Patch),
            Asked(limit.Requirement, FigureText.Of(limit.LimitDb, "dB")),
            radiatesNothing ? "none" : FigureText.Of(limit.ValueDb, "dB"),
            radiatesNothing ? "holds" : margin
        )
        {
            FallsShort = fallsShort,
            Concern = -limit.MarginDb,
        };
    }

    private static SummaryRow RowOf(HardLimitResult limit)
    {
        Requirement requirement = limit.Requirement;
        string unit = requirement.Figure.Unit;
        bool isBroken = requirement.IsBrokenBy(limit.Value);
        return new SummaryRow(
            limit.Label,
            Asked(requirement, FigureText.Of(requirement.Limit, unit)),
            FigureText.Of(limit.Value, unit),
            isBroken ? "broken" : "holds"
        )
        {
            FallsShort = isBroken,
            Concern = isBroken ? double.PositiveInfinity : double.NegativeInfinity,
        };
    }

    private static SummaryRow RowOf(GoalTerm term, double value, Spec spec)
    {
        Figure figure = term.Catalogued;
        double cost = CostTerm.Of(term, spec).CostOf(figure.Sign * value).Cost;
        string name = LimitWords.InASentence(LimitWords.Of(Measurand.Of(term, spec), spec));
        return new SummaryRow(
            (figure.HigherIsBetter ? "Raise " : "Lower ") + name,
            term.Target is { } target ? FigureText.Of(target, figure.Unit) : "none",
            FigureText.Of(value, figure.Unit),
            SummaryTable.Fixed(cost, GoalDecimals)
        );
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
}
