using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// Whether a design's margins would survive small errors in its weights. Independent errors of relative size σ add a random
/// field of σ·√Σ|c|² in every direction, and a limit survives if it has room for that. The tolerance study is the full answer.
/// </summary>
internal static class Fragility
{
    // The standard deviations of a well calibrated feed.
    public const double AmplitudeErrorDb = 0.1;
    public const double PhaseErrorDeg = 1;

    /// <summary>Half the error's power lies along the field. So this many times its rms is two standard deviations of the level.</summary>
    private static readonly double RoomPerRms = Math.Sqrt(2);

    private static readonly double RelativeError = double.Hypot(
        AmplitudeErrorDb / Units.DbPerNeper,
        double.DegreesToRadians(PhaseErrorDeg)
    );

    /// <summary>What to say of the limit that is most at risk; null if none is.</summary>
    public static string? Complaint(Verdict verdict)
    {
        (LimitResult Limit, double NeededDb)[] atRisk =
        [
            .. verdict
                .Limits.Select(limit => (Limit: limit, NeededDb: NeededMarginDb(limit, verdict)))
                .Where(found => found.NeededDb > found.Limit.MarginDb)
                .OrderByDescending(found => found.NeededDb - found.Limit.MarginDb),
        ];
        if (atRisk is not [(LimitResult worst, double neededDb), ..])
            return null;

        string others = atRisk.Length > 1 ? $", and {atRisk.Length - 1} more" : "";
        string risk = Invariant(
            $"Errors of only {AmplitudeErrorDb} dB and {PhaseErrorDeg}° in the weights could break {worst.Name}{others}."
        );
        const string study = "'chronarray tolerance' gives the share of built arrays that pass.";
        if (double.IsInfinity(neededDb))
            return $"{risk} They alone raise the level that far, so it needs finer calibration or more elements. {study}";

        // Rounded away from the limit, to a tenth of a dB.
        double sign = worst.Requirement.Figure.Sign;
        double saferDb = sign * Math.Floor(10 * ((sign * worst.LimitDb) - neededDb)) / 10;
        return Invariant(
            $"{risk} To leave room for them, design it with {saferDb} dB in place of {worst.LimitDb}, and check that design against this spec. {study}"
        );
    }

    /// <summary>The margin that leaves room for the errors; infinite where they alone break the limit.</summary>
    private static double NeededMarginDb(LimitResult limit, Verdict verdict)
    {
        Measurand measurand = limit.Requirement.Measurand;
        Figure figure = measurand.Figure;
        ExactPatterns ports = verdict.Patterns.Part(measurand.Subarray);
        int harmonic = measurand.Harmonic;
        if (figure.Scope == FigureScope.Sidebands)
            harmonic = ports.HighestSideband(harmonic, measurand.LastHarmonic).Harmonic ?? harmonic;
        double room = RoomPerRms * RelativeError * ports.RootSumSquare(harmonic);

        // A beam's own level is the reference of its sidelobes, and what a limit from below is on.
        double reference =
            ports.CarrierPeak
            * (figure.Scope == FigureScope.Beam ? Units.Ratio(verdict.Figures.Beam(measurand.Beam).LevelDb) : 1);
        double atLimit = figure.HigherIsBetter ? reference : reference * Units.Ratio(limit.LimitDb);
        return room < atLimit ? Units.Db(atLimit, atLimit - room) : double.PositiveInfinity;
    }
}
