using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// Whether a design's margins would survive small errors in its weights. Independent errors of relative size σ add a
/// random field of σ·√Σ|c|² in every direction, and a limit survives if it has room for that. The tolerance study is
/// the full answer.
/// </summary>
internal static class Fragility
{
    // The standard deviations of a well calibrated feed.
    public const double AmplitudeErrorDb = 0.1;
    public const double PhaseErrorDeg = 1;

    /// <summary>
    /// The room that a limit needs, over the rms of the random field. Only half of that field's power is in phase with
    /// the pattern, so √2 times its rms is two standard deviations of the level.
    /// </summary>
    private static readonly double RoomPerRms = Math.Sqrt(2);

    private static readonly double RelativeError = double.Hypot(
        AmplitudeErrorDb / Units.DbPerNeper,
        double.DegreesToRadians(PhaseErrorDeg)
    );

    /// <summary>What to say of the limit that is most at risk; null if none is.</summary>
    public static string? Complaint(Verdict verdict)
    {
        List<(LimitResult Limit, double NeededDb)> atRisk = [];
        foreach (LimitResult limit in verdict.Limits)
        {
            double neededMarginDb = NeededMarginDb(limit, verdict);
            if (neededMarginDb > limit.MarginDb)
                atRisk.Add((limit, neededMarginDb));
        }

        if (atRisk.Count == 0)
            return null;

        (LimitResult worst, double neededDb) = atRisk.MaxBy(found => found.NeededDb - found.Limit.MarginDb);
        string others = atRisk.Count > 1 ? $", and {atRisk.Count - 1} more" : "";
        string risk =
            Invariant($"Errors of only {AmplitudeErrorDb} dB and {PhaseErrorDeg}° ")
            + $"in the weights could break the limit on {LimitWords.InASentence(worst.Label)}{others}.";
        return $"{risk} {Remedy(worst, neededDb)} 'chronarray tolerance' gives the share of built arrays that pass.";
    }

    private static string Remedy(LimitResult limit, double neededMarginDb)
    {
        if (double.IsInfinity(neededMarginDb))
            return "Such errors alone reach that level, so the array needs finer calibration or more elements.";

        // Rounded away from the limit, to a tenth of a dB.
        double sign = limit.Requirement.Figure.Sign;
        double saferDb = sign * Math.Floor(10 * ((sign * limit.LimitDb) - neededMarginDb)) / 10;
        return Invariant($"To leave room for them, design it with {saferDb} dB in place of {limit.LimitDb} dB, ")
            + "and check that design against this spec.";
    }

    /// <summary>The margin that leaves room for the errors; infinite where they alone break the limit.</summary>
    private static double NeededMarginDb(LimitResult limit, Verdict verdict)
    {
        Measurand measurand = limit.Requirement.Measurand;
        Figure figure = measurand.Figure;
        ExactPatterns ports = verdict.Patterns.Part(measurand.Subarray);
        int harmonic = measurand.Harmonic;
        if (figure.Scope == FigureScope.Sidebands)
            harmonic = ports.HighestOf(measurand.Run).Harmonic ?? harmonic;
        double errorField = RoomPerRms * RelativeError * ports.RootSumSquare(harmonic);

        // A beam's limits refer to its own field at its aim. All others refer to the carrier's peak.
        double referenceField = ports.MainPeak;
        if (figure.Scope == FigureScope.Beam)
            referenceField *= Units.Ratio(verdict.Figures.Beam(measurand.Beam).LevelDb);

        // Under a least level or gain, the errors act on the beam itself. Under a cap, they act on a lobe at the cap.
        double limitedField = figure.HigherIsBetter ? referenceField : referenceField * Units.Ratio(limit.LimitDb);
        return errorField < limitedField ? Units.Db(limitedField, limitedField - errorField) : double.PositiveInfinity;
    }
}
