using System.Globalization;
using Chronarray.Studies;

namespace Chronarray.Reports;

/// <summary>A row of a summary: a label, then values.</summary>
internal sealed record SummaryRow(params string[] Cells)
{
    public bool FallsShort { get; init; }

    /// <summary>Where a table must be cut short, the rows of most concern stay.</summary>
    public double Concern { get; init; }
}

/// <summary>A table of formatted figures. The terminal and the report show the same ones.</summary>
internal sealed record SummaryTable(string[] Headings, List<SummaryRow> Rows)
{
    /// <summary>With two decimals, anything smaller prints as 0.00.</summary>
    public const double LeastShown = 0.005;

    /// <summary>A share below this is only the rounding of a true 0.</summary>
    private const double NoisePercent = 1e-9;

    /// <summary>A sentence to show below it.</summary>
    public string? Note { get; init; }

    public static SummaryTable Of(MethodStatistics[] table) =>
        new(StatisticsText.Headings, [.. table.Select(row => new SummaryRow(StatisticsText.Cells(row)))]);

    /// <summary>The table without some of its columns, chosen by their headings.</summary>
    public SummaryTable Without(Func<string, bool> isLeftOut)
    {
        int[] kept = [.. Enumerable.Range(0, Headings.Length).Where(column => !isLeftOut(Headings[column]))];
        return this with
        {
            Headings = Array.ConvertAll(kept, column => Headings[column]),
            Rows = Rows.ConvertAll(row => row with { Cells = Array.ConvertAll(kept, column => row.Cells[column]) }),
        };
    }

    /// <summary>Whether every cell under a heading is this text.</summary>
    public bool HasOnly(string text, string heading) =>
        Rows.TrueForAll(row => row.Cells[Array.IndexOf(Headings, heading)] == text);

    public static string Percent(double value) =>
        value is > NoisePercent and < LeastShown ? "< 0.01 %" : $"{Fixed(value, 2)} %";

    public static string Fixed(double value, int decimals)
    {
        // Rounding and then adding 0 keeps a tiny negative value from printing as -0.00.
        double rounded = Math.Round(value, decimals) + 0.0;
        return rounded.ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
