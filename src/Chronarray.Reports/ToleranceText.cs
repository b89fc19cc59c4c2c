using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A tolerance run in tables and sentences.</summary>
internal static class ToleranceText
{
    /// <summary>A design that is closer to a limit, in that limit's unit, has no room for errors.</summary>
    private const double NoRoom = 0.01;

    private static readonly int[] Percentiles = [5, 50, 95];

    private static string[] SpreadHeadings => ["As drawn", .. Percentiles.Select(percent => $"{percent} %")];

    public static List<SummaryTable> Tables(ToleranceResult result)
    {
        List<SummaryTable> tables = [Errors(result.Options, result.Design), Figures(result), Limits(result)];
        return tables.FindAll(table => table.Rows.Count > 0);
    }

    public static string Headline(ToleranceResult result)
    {
        if (result.YieldIntervalPercent is not { } interval)
            return $"Measured {result.Trials} built arrays. With --spec, the share that meet it is given too.";

        string share = Share(result.Passes, result.Trials);
        return Invariant($"{result.Passes} of {result.Trials} built arrays meet the spec: {share} ")
            + Invariant($"(95 % confidence: {interval.Min:F2} to {interval.Max:F2} %).");
    }

    public static IEnumerable<string> Remarks(ToleranceResult result)
    {
        foreach (string choice in result.Spec is null ? VerdictText.ChoiceOfHarmonic(result.MainHarmonic) : [])
            yield return choice;
        if (result.WorstLimit is { } worst)
        {
            string share = Share(worst.Failures, result.Trials);
            yield return $"The limit that fails most is {worst.Reached.Name}, in {share} of them.";
            if (Math.Abs(worst.Reached.Nominal - worst.Limit) < NoRoom)
            {
                yield return "The design as drawn has no room on that limit. "
                    + "Synthesise it with a tighter one, then run this with the real one.";
            }
        }

        if (result.SilentTrials > 0)
            yield return $"{result.SilentTrials} of them radiate nothing, and are left out of the percentiles.";
        foreach (Synthesis.BrokenLimit broken in result.BrokenAsDrawn)
            yield return $"The share leaves out that the design itself breaks a hard limit. {broken.Detail}";
        if (result.Trials < result.Options.Trials)
            yield return $"Interrupted: these are the first {result.Trials} of {result.Options.Trials} trials.";
    }

    private static SummaryTable Errors(ToleranceOptions errors, Design design)
    {
        Hardware hardware = design.Hardware;
        string position = design.View == ArrayView.Line ? "Position, rms" : "Position in x and in y, rms";
        double? positionMm = errors.PositionWavelengths * hardware.WavelengthMm;
        double? timingNs = errors.Timing * hardware.PeriodNs;
        List<SummaryRow> rows = [];
        Add("Amplitude, rms", errors.AmplitudeDb, " dB");
        Add("Phase, rms", errors.PhaseDeg, "°");
        Add(position, errors.PositionWavelengths, " λ" + AlsoIn("mm", positionMm));
        Add("Each switch edge, rms", errors.Timing, " T" + AlsoIn("ns", timingNs));
        Add("Each state's level, rms", errors.StateLevelDb, " dB");
        Add("Each state's phase, rms", errors.StatePhaseDeg, "°");
        Add("Chance that an element is dead", errors.FailurePercent, " %");
        return new SummaryTable(["Error", "Size"], [.. rows]);

        void Add(string label, double size, string suffix)
        {
            if (size > 0)
                rows.Add(new SummaryRow(label, Invariant($"{size:G4}{suffix}")));
        }

        static string AlsoIn(string unit, double? size) => size is null ? "" : Invariant($" = {size:G4} {unit}");
    }

    private static SummaryTable Figures(ToleranceResult result)
    {
        IEnumerable<SummaryRow> rows = result
            .Figures.Where(figure => figure.Count > 0 || !double.IsNaN(figure.Nominal))
            .Where(figure => !FigureText.IsOfTheMainSideband(figure.Name, result.MainHarmonic))
            .Select(figure => new SummaryRow([
                ViewText.Label(figure.Name, LabelOf(figure), result.Design.View),
                .. Cells(figure),
            ]));
        Hardware hardware = result.Design.Hardware;
        return new SummaryTable(["Figure", .. SpreadHeadings], [.. rows])
        {
            Note =
                ViewText.Scope(result.Design.View)
                + $"{HardwareTables.Model(result.Design, hardware)} {hardware.Pattern.PowerAssumption}",
        };

        string LabelOf(Spread figure) =>
            result.MainHarmonic == 0 ? figure.Label : FigureText.LabelOffTheCarrier(figure.Name, figure.Label);
    }

    private static SummaryTable Limits(ToleranceResult result)
    {
        return new SummaryTable(["Limit", "Asked", .. SpreadHeadings, "Fails in"], [.. result.Limits.Select(RowOf)]);

        SummaryRow RowOf(LimitSpread limit)
        {
            string asked = Value(limit.Limit, limit.Reached.Unit);
            string failing = Share(limit.Failures, result.Trials);
            string[] cells = [limit.Reached.Name, asked, .. Cells(limit.Reached), failing];
            return new SummaryRow(cells) { FallsShort = limit.Failures > 0 };
        }
    }

    private static IEnumerable<string> Cells(Spread spread)
    {
        double[] values = [spread.Nominal, .. Percentiles.Select(percent => spread.Percentile(percent))];
        return values.Select(value => Value(value, spread.Unit));
    }

    private static string Value(double value, string unit)
    {
        if (double.IsNaN(value))
            return "none";
        return unit switch
        {
            "deg" => $"{SummaryTable.Fixed(value, 3)}°",
            "hpbw" => $"{SummaryTable.Fixed(value, 3)} hpbw",
            "" => Invariant($"{value:G4}"),
            _ => $"{SummaryTable.Fixed(value, 2)} {unit}",
        };
    }

    /// <summary>It has enough places that one trial does not read as none, nor all but one as all.</summary>
    private static string Share(int count, int trials)
    {
        int places = trials switch
        {
            > 10_000 => 3,
            > 1000 => 2,
            _ => 1,
        };
        return $"{SummaryTable.Fixed(100.0 * count / trials, places)} %";
    }
}
