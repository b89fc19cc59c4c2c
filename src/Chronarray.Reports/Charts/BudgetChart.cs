namespace Chronarray.Reports.Charts;

/// <summary>The power budget as bars: the beams at the top, and the losses below them.</summary>
internal static class BudgetChart
{
    /// <summary>More beams than this are drawn as one bar.</summary>
    private const int MostBeams = 8;

    private const double BarWidth = 0.7;

    /// <summary>The beams' ink, then those of the losses in the order of <see cref="BudgetLine"/>.</summary>
    public static readonly int[] Inks = [3, 2, 1, 4];

    public static Chart Of(IReadOnlyList<Exhibit> exhibits)
    {
        // Designs side by side may have different beams, so theirs are summed.
        bool isSideBySide = exhibits.Count > 1;
        List<BudgetLine>[] budgets = [.. exhibits.Select(exhibit => LinesOf(exhibit, sumsBeams: isSideBySide))];
        List<BudgetLine> first = budgets[0];

        List<Layer> bars = [];
        if (isSideBySide)
        {
            for (int place = 0; place < exhibits.Count; place++)
                bars.Add(Beside(budgets[place], place, exhibits.Count) with { Label = exhibits[place].Label });
        }
        else
        {
            bars.Add(BarsOf(first, line => line.IsBeam) with { Ink = Inks[0] });
            foreach ((BudgetLine loss, int ink) in first.Where(line => !line.IsBeam).Zip(Inks.Skip(1)))
                bars.Add(BarsOf(first, line => line == loss) with { Ink = ink });
        }

        // The axis counts from the bottom, and the first line goes at the top.
        string[] labels = [.. first.Select(line => line.Label).Reverse()];
        var parts = new Axis("Part", -0.5, first.Count - 0.5) { Labels = labels };
        var shares = new Axis("Share of the power fed (%)", 0, 100);
        return new Chart("budget", "Power budget", shares, parts, bars);
    }

    private static List<BudgetLine> LinesOf(Exhibit exhibit, bool sumsBeams)
    {
        List<BudgetLine> lines = BudgetLine.Of(exhibit.PowerBudget);
        if (!sumsBeams && exhibit.PowerBudget.Beams.Count <= MostBeams)
            return lines;
        return
        [
            new BudgetLine("Beams", exhibit.PowerBudget.BeamsPercent, IsBeam: true),
            .. lines.Where(line => !line.IsBeam),
        ];
    }

    private static Bars BarsOf(List<BudgetLine> lines, Func<BudgetLine, bool> isDrawn)
    {
        int[] rows = [.. Enumerable.Range(0, lines.Count).Where(row => isDrawn(lines[row]))];
        double[] places = Array.ConvertAll(rows, row => lines.Count - 1.0 - row);
        double[] percents = Array.ConvertAll(rows, row => lines[row].Percent);
        return new Bars(places, new double[rows.Length], percents, BarWidth) { IsHorizontal = true };
    }

    private static Bars Beside(List<BudgetLine> lines, int place, int count)
    {
        Bars whole = BarsOf(lines, _ => true);
        double width = BarWidth / count;
        double offset = (((count - 1) / 2.0) - place) * width;
        return whole with { At = Array.ConvertAll(whole.At, at => at + offset), Width = width, Ink = place };
    }
}
