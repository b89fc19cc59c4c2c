using System.Globalization;
using Chronarray.Studies;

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

    public static SummaryTable Of(Standing[] table) =>
        new(StandingText.Headings, [.. table.Select(row => new SummaryRow(StandingText.Cells(row)))]);

    public static string Percent(double value) => value is > 1e-9 and < 0.005 ? "< 0.01 %" : $"{Fixed(value, 2)} %";

    // Rounding first keeps a tiny negative value from printing as -0.00.
    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
