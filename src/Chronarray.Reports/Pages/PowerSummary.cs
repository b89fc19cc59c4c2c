using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Reports.Charts;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Pages;

/// <summary>One gain, and under it what it is the gain of.</summary>
internal sealed record ShownGain(string Value, string Label);

/// <summary>One part of the power fed, with its place in the <see cref="Palette"/>.</summary>
internal sealed record ShownShare(string Label, double Percent, string Value, int Ink);

/// <summary>
/// The gain and the power budget, which stand beside a verdict: a design can hold every limit and still waste most of
/// its power.
/// </summary>
internal sealed record PowerSummary(string GainHeading, ShownGain[] Gains, string BudgetHeading, ShownShare[] Budget)
{
    /// <summary>Of more beams than this, only the lowest and the highest gain are shown.</summary>
    private const int MostBeams = 3;

    private const string ArrayGain = "Array gain";
    private const string PowerBudgetHeading = "Power budget";

    public static PowerSummary Of(Exhibit exhibit) =>
        new(ArrayGain, GainsOf(exhibit), PowerBudgetHeading, SharesOf(exhibit.PowerBudget));

    /// <summary>Of one design in a report that is about more, such as "no errors".</summary>
    public static PowerSummary Of(Exhibit exhibit, string which) =>
        Of(exhibit) with
        {
            GainHeading = $"{ArrayGain}, {which}",
            BudgetHeading = $"{PowerBudgetHeading}, {which}",
        };

    /// <summary>The scanned beam's range of gain, and the budget of the entry where that gain is lowest.</summary>
    public static PowerSummary? Of(Codebook codebook)
    {
        CodebookEntry[] byGain =
        [
            .. codebook.Entries.Where(entry => entry.Beam is not null).OrderBy(entry => entry.Beam!.ArrayGainDb),
        ];
        if (byGain is not [CodebookEntry lowest, ..])
            return null;

        ShownGain[] gains = [Shown(lowest, "Lowest"), Shown(byGain[^1], "Highest")];
        if (gains[0].Value == gains[1].Value)
            gains = [gains[0] with { Label = "In every entry" }];
        return new PowerSummary(
            ArrayGain,
            gains,
            $"{PowerBudgetHeading} of entry {lowest.Number}",
            SharesOf(lowest.Assessment.PowerBudget)
        );

        static ShownGain Shown(CodebookEntry entry, string end) =>
            new(FigureText.Of(entry.Beam!.ArrayGainDb, "dB"), $"{end}, entry {entry.Number}");
    }

    public static double LowestGainDb(Exhibit exhibit) => WantedBeams(exhibit).Min(beam => beam.ArrayGainDb);

    /// <summary>Without a spec, the one beam is the main harmonic's peak.</summary>
    private static BeamGain[] WantedBeams(Exhibit exhibit)
    {
        if (exhibit is not { Assessment: { } assessment, Spec: { } spec })
        {
            Figures figures = exhibit.Figures;
            return [new BeamGain(LimitWords.Harmonic(exhibit.MainHarmonic), figures.ArrayGainDb, figures.GainDbi)];
        }

        // A spec that wants beams only on sidebands still has its carrier measured, as the first.
        return
        [
            .. assessment
                .Beams.Select(
                    (beam, index) => new BeamGain(LimitWords.OfBeam(index, spec), beam.ArrayGainDb, beam.GainDbi)
                )
                .Skip(spec.CarrierIsWanted ? 0 : 1),
        ];
    }

    private static ShownGain[] GainsOf(Exhibit exhibit)
    {
        BeamGain[] beams = WantedBeams(exhibit);
        if (beams.Length <= MostBeams)
            return Array.ConvertAll(beams, Shown);
        return
        [
            Shown(beams.MinBy(beam => beam.ArrayGainDb)! with { Name = $"Lowest of {beams.Length} beams" }),
            Shown(beams.MaxBy(beam => beam.ArrayGainDb)! with { Name = "Highest" }),
        ];
    }

    /// <summary>For isotropic elements the gain in dBi is the array gain again, and is left out.</summary>
    private static ShownGain Shown(BeamGain beam) =>
        new(
            FigureText.Of(beam.ArrayGainDb, "dB"),
            beam.GainDbi is { } dbi && Math.Abs(dbi - beam.ArrayGainDb) > SummaryTable.LeastShown
                ? $"{beam.Name}, {FigureText.Of(dbi, "dBi")}"
                : beam.Name
        );

    private static ShownShare[] SharesOf(PowerBudget budget)
    {
        BudgetLine[] lines =
        [
            new(budget.Beams.Count == 1 ? "In the beam" : "In the beams", budget.BeamsPercent, IsBeam: true),
            .. BudgetLine.Of(budget).Where(line => !line.IsBeam),
        ];
        return [.. lines.Zip(BudgetChart.Inks, Shown)];

        static ShownShare Shown(BudgetLine line, int ink) =>
            new(line.Label, line.Percent, SummaryTable.Percent(line.Percent), ink);
    }

    private sealed record BeamGain(string Name, double ArrayGainDb, double? GainDbi);
}
