using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A tolerance run in tables and sentences.</summary>
internal static class ToleranceText
{
    /// <summary>A design that is closer to a limit, in that limit's unit, has no room for errors.</summary>
    private const double NoRoom = 0.01;

    private static readonly int[] Percentiles = [5, 50, 95];

    private static string[] SpreadHeadings => ["No errors", "5 % below", "Median", "95 % below"];

    public static List<SummaryTable> Tables(ToleranceResult result)
    {
        List<SummaryTable> tables = [Errors(result.Options, result.Design), Figures(result), Limits(result)];
        return tables.FindAll(table => table.Rows.Count > 0);
    }

    /// <summary>The errors, and then each limit with only its bad tail. Without a spec, the figures stand in.</summary>
    public static (SummaryTable Errors, SummaryTable Outcome) ShortTables(ToleranceResult result)
    {
        SummaryTable errors = Errors(result.Options, result.Design);
        if (result.Limits.Count == 0)
            return (errors, Figures(result) with { Note = null });

        IEnumerable<SummaryRow> rows = LimitsOf(result)
            .Select(pair =>
            {
                Spread reached = pair.Spread.Reached;
                double tail = reached.Percentile(pair.Limit.Figure.HigherIsBetter ? Percentiles[0] : Percentiles[^1]);
                return RowOf(pair, [Value(reached.Nominal, reached.Unit), Value(tail, reached.Unit)], result);
            });
        return (
            errors,
            new SummaryTable(["Limit", "Asked", "No errors", "95 % reach", "Fails in"], [.. rows])
            {
                Note = NoteOnLimits(result),
            }
        );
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
            Requirement limit = LimitsOf(result).First(pair => pair.Spread == worst).Limit;
            string name = LimitWords.InASentence(LimitWords.Of(limit, result.Spec!));
            yield return $"The limit on {name} fails most often, in {share} of them.";
            if (Math.Abs(worst.Reached.Nominal - worst.Limit) < NoRoom)
            {
                yield return "Even without errors, the design has no room on that limit. "
                    + "Synthesise it with a tighter one, then run this with the real one.";
            }
        }

        if (result.SilentTrials > 0)
            yield return $"{result.SilentTrials} of them radiate nothing, and are left out of the percentiles.";
        foreach (BrokenLimit broken in result.BrokenAsDrawn)
            yield return $"The design itself breaks a hard limit, which that share does not count. {broken.Detail}";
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

    private static SummaryTable Limits(ToleranceResult result) =>
        new(
            ["Limit", "Asked", .. SpreadHeadings, "Fails in"],
            [.. LimitsOf(result).Select(pair => RowOf(pair, Cells(pair.Spread.Reached), result))]
        )
        {
            Note = NoteOnLimits(result),
        };

    private static string? NoteOnLimits(ToleranceResult result) =>
        LimitsOf(result).Any(pair => pair.Limit.Figure == Figure.AimError)
            ? "A pointing error is given as a share of the beam's half-power width."
            : null;

    /// <summary>A result lists its limits in the order of its spec's task.</summary>
    private static IEnumerable<(Requirement Limit, LimitSpread Spread)> LimitsOf(ToleranceResult result) =>
        result.Spec is null ? [] : DesignTask.Of(result.Spec).Requirements.Zip(result.Limits);

    private static SummaryRow RowOf(
        (Requirement Limit, LimitSpread Spread) pair,
        IEnumerable<string> values,
        ToleranceResult result
    )
    {
        (Requirement limit, LimitSpread spread) = pair;
        string asked = LimitTables.Asked(limit, Value(spread.Limit, spread.Reached.Unit));
        string failing = Share(spread.Failures, result.Trials);
        return new SummaryRow([LimitWords.Of(limit, result.Spec!), asked, .. values, failing])
        {
            FallsShort = spread.Failures > 0,
            Concern = spread.Failures,
        };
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
            "hpbw" => $"{SummaryTable.Fixed(100 * value, 1)} %",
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
