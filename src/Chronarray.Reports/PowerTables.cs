using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports;

/// <summary>One part of a power budget.</summary>
internal sealed record BudgetLine(string Label, double Percent, bool IsBeam = false)
{
    /// <summary>The beams, then the losses in the order that the power meets them.</summary>
    public static List<BudgetLine> Of(PowerBudget budget) =>
        [
            .. budget.Beams.Select(beam => new BudgetLine(NameOf(beam), beam.Percent, IsBeam: true)),
            new("Absorbed by switches", budget.SwitchesPercent),
            new("Unwanted harmonics", budget.UnwantedHarmonicsPercent),
            new("Sidelobes", budget.SidelobesPercent),
        ];

    private static string NameOf(BeamPower beam)
    {
        string harmonic = LimitWords.InASentence(LimitWords.Harmonic(beam.Harmonic));
        return beam.Subarray is { } port ? $"Subarray {port}, {harmonic}" : $"Beam on {harmonic}";
    }
}

/// <summary>The tables of gain and power.</summary>
internal static class PowerTables
{
    /// <summary>Each beam at its aimed angle.</summary>
    public static SummaryTable Gains(Assessment assessment, Spec spec)
    {
        bool hasDbi = assessment.Beams.All(beam => beam.GainDbi is not null);
        List<SummaryRow> rows = [];
        foreach ((int index, BeamResult beam) in assessment.Beams.Index())
        {
            List<string> cells = [LimitWords.OfBeam(index, spec), FigureText.Of(beam.ArrayGainDb, "dB")];
            if (hasDbi)
                cells.Add(FigureText.Of(beam.GainDbi!.Value, "dBi"));
            cells.Add(FigureText.Of(beam.DirectivityDbi, "dBi"));
            rows.Add(new SummaryRow([.. cells]));
        }

        string[] headings = hasDbi
            ? ["Beam", "Array gain", "Gain", "Directivity"]
            : ["Beam", "Array gain", "Directivity"];
        return new SummaryTable(headings, rows)
        {
            Note = hasDbi ? null : "For the gain in dBi, add gain_dbi under [element].",
        };
    }

    public static SummaryTable Budget(PowerBudget budget, ArrayView view, Hardware hardware) =>
        new(
            ["Power budget", "Of the power fed"],
            BudgetLine.Of(budget).ConvertAll(line => new SummaryRow(line.Label, SummaryTable.Percent(line.Percent)))
        )
        {
            Note = ViewText.BeamPower(view, hardware),
        };

    /// <summary>
    /// The shares of the radiated power. With an assessment, also how much of it is wasted.
    /// </summary>
    public static SummaryTable ByHarmonic(List<PowerShare> shares, Hardware hardware, Assessment? assessment = null)
    {
        List<SummaryRow> rows = shares.ConvertAll(share => Row(LabelOf(share), share.Percent));
        if (assessment is not null)
        {
            int main = assessment.Figures.MainHarmonic;
            string others = main == 0 ? "Sidebands" : "Other harmonics";
            if (shares.Exists(share => share.IsWanted && share.Harmonic != main))
                rows.Add(Row($"{others} that carry beams", assessment.BeamPowerPercent));
            rows.Add(Row($"Wasted in {others.ToLowerInvariant()}", assessment.WastedPowerPercent));
        }

        return new SummaryTable(["Power by harmonic", "Of the power radiated"], rows)
        {
            Note = hardware.Pattern.PowerAssumption,
        };
    }

    private static SummaryRow Row(string label, double percent) => new(label, SummaryTable.Percent(percent));

    private static string LabelOf(PowerShare share) =>
        share switch
        {
            { Harmonic: 0 } => "0 (carrier)",
            { IsWanted: true } => $"{share.Label} (beam)",
            _ => share.Label,
        };
}
