using static System.FormattableString;

namespace Chronarray.Studies.Tolerances;

/// <summary>
/// How built arrays depart from their design, and how many to try. Each error is the standard deviation of a normal
/// one, drawn for each element alone.
/// </summary>
public sealed record ToleranceOptions
{
    internal const int MostTrials = 100_000;
    internal const double MostAmplitudeDb = 10;
    internal const double MostPhaseDeg = 180;
    internal const double MostPositionWavelengths = 1;
    internal const double MostTiming = 0.25;

    /// <summary>The error of each static amplitude, up to 10 dB.</summary>
    public double AmplitudeDb { get; init; }

    /// <summary>The error of each static phase, up to 180°.</summary>
    public double PhaseDeg { get; init; }

    /// <summary>
    /// The error of each position, up to 1 wavelength: along a line's axis, or else in x and in y, each on its own.
    /// </summary>
    public double PositionWavelengths { get; init; }

    /// <summary>
    /// The error of each switch edge, as a fraction of the period, up to 0.25. It is the same in every period. A switch
    /// that never toggles has no edges, and pulses that touch share one.
    /// </summary>
    public double Timing { get; init; }

    /// <summary>
    /// The error of the level of each state of each switch, up to 10 dB. Pulses in one state share it. It is only for
    /// switches that have several states.
    /// </summary>
    public double StateLevelDb { get; init; }

    /// <summary>The same for each state's phase, up to 180°.</summary>
    public double StatePhaseDeg { get; init; }

    /// <summary>
    /// The chance that an element has failed. It then radiates nothing, and the others' weights and patterns stay as
    /// they are.
    /// </summary>
    public double FailurePercent { get; init; }

    /// <summary>How many arrays to build, up to 100,000.</summary>
    public int Trials { get; init; } = 1000;

    /// <summary>With a trial's number, it decides that trial's errors.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; null for all cores. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Told the share of trials done, on the calling thread.</summary>
    public IProgress<double>? Progress { get; init; }

    internal void Check()
    {
        Within(AmplitudeDb, 0, MostAmplitudeDb, "amplitude error in dB");
        Within(PhaseDeg, 0, MostPhaseDeg, "phase error in degrees");
        Within(PositionWavelengths, 0, MostPositionWavelengths, "position error in wavelengths");
        Within(Timing, 0, MostTiming, "timing error in periods");
        Within(StateLevelDb, 0, MostAmplitudeDb, "error of a state's level in dB");
        Within(StatePhaseDeg, 0, MostPhaseDeg, "error of a state's phase in degrees");
        Within(FailurePercent, 0, 100, "chance of failure in percent");
        Within(Trials, 1, MostTrials, "number of trials");
        Within(Threads ?? 1, 1, int.MaxValue, "number of threads");
    }

    private static void Within(double value, double least, double most, string name)
    {
        if (!(value >= least && value <= most))
            throw new InputException(Invariant($"The {name} is {value}, but must be from {least} to {most}."));
    }
}
