using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>
/// Proves that a cap falls on the main beam itself, or on a mirror image that the switches can't avoid.
/// </summary>
internal static class MirrorProofs
{
    private const string Hardware =
        "Three or more phase states remove it, as with sequence = \"4_phase_off\" under [switching], "
        + "and so does an I/Q pair (\"iq\").";

    public static IEnumerable<Impossibility> Of(Spec spec)
    {
        IEnumerable<Requirement> limits = DesignTask.Of(spec).Stated;
        foreach (Requirement cap in limits.Where(limit => limit.Figure.Scope == FigureScope.Sidebands))
        {
            IEnumerable<Impossibility?> ofImages = spec.AllBeams.Select(beam => OnAMirrorImage(spec, cap, beam));
            if ((OnTheMainBeam(spec, cap) ?? ofImages.OfType<Impossibility>().FirstOrDefault()) is { } proof)
                yield return proof;
        }
    }

    private static Impossibility? OnTheMainBeam(Spec spec, Requirement cap)
    {
        int harmonic = spec.Main.Harmonic;
        if (cap.Limit >= 0 || !cap.Measurand.Run.Holds(harmonic))
            return null;

        string name = LimitWords.InASentence(LimitWords.Of(cap, spec));
        string message =
            $"The limit on {name} covers harmonic {harmonic}, which is the main one and so is at 0 dB. "
            + "To limit only the harmonics that carry no beam, use [spurious].";
        return new Impossibility(cap.Id, nearestPossible: 0, message);
    }

    private static Impossibility? OnAMirrorImage(Spec spec, Requirement cap, BeamSpec beam)
    {
        HarmonicRun run = cap.Measurand.Run;
        bool capsOnlyTheImage = run.Holds(-beam.Harmonic) && !run.Holds(beam.Harmonic);
        if (!capsOnlyTheImage || !HasMirrorImages(spec))
            return null;

        // The cap is on all ports together, and levels are relative to their main harmonic's peak.
        double? leastDb =
            beam.Harmonic == spec.Main.Harmonic ? 0
            : beam.Subarray is null ? beam.LevelDb
            : null;
        if (leastDb is not { } levelDb || cap.Limit >= levelDb)
            return null;

        string message =
            "With equal phases and only real states, "
            + Invariant($"harmonic {-beam.Harmonic} is the mirror image of harmonic {beam.Harmonic}. ")
            + Invariant(
                $"So it has a beam as strong at {0 - beam.AngleDeg}°, and can't go below {levelDb} dB. {Hardware} "
            )
            + "To keep the image, give it a [[beam]] of its own.";
        return new Impossibility(cap.Id, levelDb, message);
    }

    /// <summary>
    /// Static phases that steer may push an image out of sight, and other phases or an uneven element pattern may
    /// weaken it.
    /// </summary>
    private static bool HasMirrorImages(Spec spec)
    {
        ArraySpec array = spec.Array;
        bool isSteered = Enumerable.Range(1, array.Subarrays).Any(port => spec.SteeringOf(port) != default);
        bool hasRealPhases = array.PhasesDeg is { } given
            ? given.All(phaseDeg => (phaseDeg - given[0]) % 180 == 0)
            : !array.FreePhases && !isSteered;
        return spec.Switching.Cycle.IsReal
            && hasRealPhases
            && (spec.Plane is { } plane ? plane.Gains?.IsEven : ElementGains.Of(spec.Hardware.Pattern)?.IsEven)
                != false;
    }
}
