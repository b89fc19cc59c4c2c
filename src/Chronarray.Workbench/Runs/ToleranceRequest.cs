using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Workbench.Runs;

/// <summary>The errors to build a design with, by the names of the tolerance command's options.</summary>
internal sealed record ToleranceRequest(
    double? AmplitudeDb = null,
    double? PhaseDeg = null,
    double? Position = null,
    double? PositionMm = null,
    double? Timing = null,
    double? TimingNs = null,
    double? StateDb = null,
    double? StateDeg = null,
    double? FailurePercent = null,
    long? Trials = null,
    double? MinYield = null
)
{
    /// <summary>What <c>tolerance.json</c> records. The first records have no errors of states.</summary>
    public static ToleranceRequest In(JsonElement record)
    {
        JsonElement errors = record.GetProperty("errors");
        return new ToleranceRequest(
            AmplitudeDb: Size("amplitude_db"),
            PhaseDeg: Size("phase_deg"),
            Position: Size("position"),
            Timing: Size("timing"),
            StateDb: Size("state_db"),
            StateDeg: Size("state_deg"),
            FailurePercent: Size("failure_percent"),
            Trials: record.GetProperty("trials").GetInt64()
        );

        double? Size(string key) =>
            errors.TryGetProperty(key, out JsonElement size) && size.GetDouble() != 0 ? size.GetDouble() : null;
    }

    /// <exception cref="InputException">
    /// No error is given, or a value is out of range or lacks its frequency.
    /// </exception>
    public ToleranceOptions Read(Hardware hardware)
    {
        double?[] sizes =
        [
            AmplitudeDb,
            PhaseDeg,
            Position,
            PositionMm,
            Timing,
            TimingNs,
            StateDb,
            StateDeg,
            FailurePercent,
        ];
        if (sizes.All(size => size is null))
            throw new InputException("Give at least one error. With none, every array would be the design itself.");
        if (MinYield is < 0 or > 100)
            throw new InputException("The yield needed must be from 0 to 100 %.");
        if (Trials is < 1 or > ToleranceOptions.MostTrials)
            throw new InputException($"The number of trials must be from 1 to {ToleranceOptions.MostTrials}.");

        var options = new ToleranceOptions
        {
            AmplitudeDb = AmplitudeDb ?? 0,
            PhaseDeg = PhaseDeg ?? 0,
            PositionWavelengths = Either(Position, PositionMm, hardware.WavelengthMm, "mm", "carrier"),
            Timing = Either(Timing, TimingNs, hardware.PeriodNs, "ns", "modulation"),
            StateLevelDb = StateDb ?? 0,
            StatePhaseDeg = StateDeg ?? 0,
            FailurePercent = FailurePercent ?? 0,
        };
        options = options with { Trials = (int?)Trials ?? options.Trials };
        options.Check();
        return options;
    }

    /// <summary>Whether a result is good news, as the command's exit status has it.</summary>
    public bool IsMetBy(ToleranceResult result) =>
        !(result.YieldPercent < (MinYield ?? 100)) && result.BrokenAsDrawn.Count == 0;

    /// <summary>
    /// An error in wavelengths or periods, given either so or in a unit of which one of those has so many.
    /// </summary>
    private static double Either(double? relative, double? physical, double? scale, string unit, string frequency)
    {
        if (physical is null)
            return relative ?? 0;
        if (relative is not null)
            throw new InputException($"The error in {unit} is also given in another unit. Keep one of the two.");
        return physical / scale
            ?? throw new InputException(
                $"An error in {unit} needs the {frequency} frequency. Put it in the spec, or choose the other unit."
            );
    }
}
