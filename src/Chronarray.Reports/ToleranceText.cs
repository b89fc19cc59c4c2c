using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A tolerance run in tables and sentences.</summary>
internal static class ToleranceText
{
    /// <summary>In a limit's own unit.</summary>
    private const double NoRoom = 0.01;

    private static readonly int[] Percentiles = [5, 50, 95];

    public static List<SummaryTable> Tables(ToleranceResult result)
    {
        string[] headings = ["As drawn", .. Percentiles.Select(percent => $"{percent} %")];
        List<SummaryTable> tables =
        [
            Errors(result.Options, result.Design.Hardware),
            new(
                ["Figure", .. headings],
                [
                    .. result
                        .Figures.Where(figure => figure.Count > 0 || !double.IsNaN(figure.Nominal))
                        .Select(figure => new SummaryRow([figure.Label, .. Cells(figure)])),
                ]
            )
            {
                Note =
                    $"{HardwareTables.Model(result.Design.Hardware)} {result.Design.Hardware.Pattern.PowerAssumption}",
            },
            new(
                ["Limit", "Asked", .. headings, "Fails in"],
                [
                    .. result.Limits.Select(limit => new SummaryRow([
                        limit.Reached.Name,
                        Value(limit.Limit, limit.Reached.Unit),
                        .. Cells(limit.Reached),
                        Share(limit.Failures, result.Trials),
                    ])
                    {
                        FallsShort = limit.Failures > 0,
                    }),
                ]
            ),
        ];
        return tables.FindAll(table => table.Rows.Count > 0);
    }

    public static string Headline(ToleranceResult result) =>
        result.YieldIntervalPercent is { } interval
            ? Invariant(
                $"{result.Passes} of {result.Trials} built arrays meet the spec: {Share(result.Passes, result.Trials)} (95 % confidence: {interval.Min:F2} to {interval.Max:F2} %)."
            )
            : $"Measured {result.Trials} built arrays. With --spec, the share that meet it is given too.";

    public static IEnumerable<string> Remarks(ToleranceResult result)
    {
        if (result.WorstLimit is { } worst)
        {
            yield return $"The limit that fails most is {worst.Reached.Name}, in {Share(worst.Failures, result.Trials)} of them.";
            if (Math.Abs(worst.Reached.Nominal - worst.Limit) < NoRoom)
                yield return "The design as drawn has no room on that limit. Synthesise it with a tighter one, then run this with the real one.";
        }
        if (result.SilentTrials > 0)
            yield return $"{result.SilentTrials} of them radiate nothing, and are left out of the percentiles.";
        foreach (Synthesis.BrokenLimit broken in result.BrokenAsDrawn)
            yield return $"The share leaves out that the design itself breaks a hard limit. {broken.Detail}";
        if (result.Trials < result.Options.Trials)
            yield return $"Interrupted: these are the first {result.Trials} of {result.Options.Trials} trials.";
    }

    private static SummaryTable Errors(ToleranceOptions errors, Hardware hardware)
    {
        (string Label, double Size, string Unit, string Physical)[] rows =
        [
            ("Amplitude, rms", errors.AmplitudeDb, " dB", ""),
            ("Phase, rms", errors.PhaseDeg, "°", ""),
            (
                "Position, rms",
                errors.PositionWavelengths,
                " λ",
                errors.PositionWavelengths * hardware.WavelengthMm is { } mm ? Invariant($" = {mm:G4} mm") : ""
            ),
            (
                "Each switch edge, rms",
                errors.Timing,
                " T",
                errors.Timing * hardware.PeriodNs is { } ns ? Invariant($" = {ns:G4} ns") : ""
            ),
            ("Chance that an element is dead", errors.FailurePercent, " %", ""),
        ];
        return new SummaryTable(
            ["Error", "Size"],
            [
                .. rows.Where(row => row.Size > 0)
                    .Select(row => new SummaryRow(row.Label, Invariant($"{row.Size:G4}{row.Unit}{row.Physical}"))),
            ]
        );
    }

    private static IEnumerable<string> Cells(Spread spread) =>
        Percentiles
            .Select(percent => spread.Percentile(percent))
            .Prepend(spread.Nominal)
            .Select(value => Value(value, spread.Unit));

    private static string Value(double value, string unit) =>
        double.IsNaN(value)
            ? "none"
            : unit switch
            {
                "deg" => $"{SummaryTable.Fixed(value, 3)}°",
                "hpbw" => $"{SummaryTable.Fixed(value, 3)} hpbw",
                "" => Invariant($"{value:G4}"),
                _ => $"{SummaryTable.Fixed(value, 2)} {unit}",
            };

    /// <summary>One trial in many must not read as none, nor all but one as all.</summary>
    private static string Share(int count, int trials) =>
        $"{SummaryTable.Fixed(100.0 * count / trials, trials > 10_000 ? 3 : trials > 1000 ? 2 : 1)} %";
}
