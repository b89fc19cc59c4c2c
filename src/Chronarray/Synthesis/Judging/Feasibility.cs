using Chronarray.Antennas;
using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>Bounds that prove a spec impossible. Each is used only where its conditions hold.</summary>
public static class Feasibility
{
    /// <summary>A limit this close to a bound is not called impossible.</summary>
    private const double DoubtDb = 0.005;

    /// <summary>
    /// Dolph's theorem is for true nulls. With sidelobes nearly as high as the peak, a filled minimum does slightly
    /// better, so above this level only the bound for a mask is claimed.
    /// </summary>
    private const double HighestNullBoundDb = -6;

    /// <summary>
    /// Below this spacing, part of the pattern's period is invisible, and superdirective weights beat Dolph's.
    /// </summary>
    private const double LeastDolphSpacingWavelengths = 0.5;

    /// <summary>Every proof found that no design meets the spec. An empty list does not mean that one does.</summary>
    /// <exception cref="InputException">The spec is not valid.</exception>
    public static IReadOnlyList<Impossibility> Disprove(Spec spec)
    {
        ArgumentNullException.ThrowIfNull(spec);
        SpecValidator.Validate(spec);

        List<Impossibility?> proofs = [.. MirrorProofs.Of(spec)];

        // These bounds are on the array factor, and an element pattern can lower any of its lobes.
        if (spec.Hardware.Pattern.Kind != ElementKind.Isotropic)
            return [.. proofs.OfType<Impossibility>()];

        foreach (BeamSpec beam in spec.AllBeams)
        {
            if (spec.View == ArrayView.Line && beam.Shape is null)
                proofs.Add(GratingLobe(spec.Array, beam) ?? SidelobesAgainstWidth(spec.Array, beam));
            else if (spec.View == ArrayView.Disc && beam.Shape is null)
                proofs.Add(LatticeProof.Of(spec.Array, beam));
            proofs.Add(DifferenceInPhase(spec, beam));
            proofs.Add(BeamLevel(spec, beam));
            proofs.Add(BeamGain(spec, beam));
        }

        return [.. proofs.OfType<Impossibility>()];
    }

    /// <summary>Whatever the weights, evenly spaced elements repeat the beam 1/spacing away in u.</summary>
    private static Impossibility? GratingLobe(ArraySpec array, BeamSpec beam)
    {
        if (!array.IsEvenlySpaced || array.Elements < 2 || beam.SllDb is not < -DoubtDb)
            return null;

        double aimDeg = Math.Abs(beam.AngleDeg);
        double aimU = Units.Sine(aimDeg);
        double leastSpacing = array.GapRange.Min;
        double spacingWhereVisible = 1 / (1 + aimU);
        if (leastSpacing < spacingWhereVisible)
            return null;

        // The grating lobe is nearest the beam at the widest spacing, and a mask may hide it there.
        double nearestLobeU = aimU - (1 / array.GapRange.Max);
        if (beam.MainlobeDeg is { } maskDeg && nearestLobeU >= Units.Sine(aimDeg - (maskDeg / 2)))
            return null;

        int side = beam.AngleDeg < 0 ? -1 : 1;
        double lobeDeg = side * Units.Degrees(aimU - (1 / leastSpacing));
        string message =
            Invariant($"At a spacing of {leastSpacing} wavelengths, ")
            + Invariant($"a beam at {beam.AngleDeg}° has a grating lobe as high as itself at {lobeDeg:F1}°; ")
            + Invariant($"{beam.SllDb} dB needs a spacing below {spacingWhereVisible:F3}, or uneven gaps.");
        return new Impossibility($"{beam.Name} sll", nearestPossible: 0, message);
    }

    /// <summary>
    /// The lowest sidelobes that any weights give a beam at its width, where Dolph's theorem applies.
    /// </summary>
    internal static double? ChebyshevLimitDb(ArraySpec array, BeamSpec beam)
    {
        if (!array.IsEvenlySpaced || array.Elements < 3 || array.GapRange.Min < LeastDolphSpacingWavelengths)
            return null;
        if ((beam.MainlobeDeg ?? beam.FnbwDeg ?? beam.SkirtDeg) is not { } widthDeg)
            return null;

        bool isMask = beam.MainlobeDeg is not null;
        double aimDeg = Math.Abs(beam.AngleDeg);

        // A lobe that the edge of visible space cuts short need have no minimum there.
        double reachDeg = aimDeg == 0 ? widthDeg / 2 : widthDeg;
        if (!isMask && aimDeg + reachDeg >= 90)
            return null;

        // Minima may lie anywhere round the aim, and span the most u when nearest broadside.
        double middleDeg = isMask ? aimDeg : Math.Max(0, aimDeg - (widthDeg / 2));

        // The phase between neighbouring elements at the lobe's edge, in turns.
        double edgeTurns = array.GapRange.Max * WidthU(middleDeg, widthDeg) / 2;
        double nullBoundDb = DolphChebyshev.SllDbAtNull(array.Elements, edgeTurns);
        if (isMask || nullBoundDb > HighestNullBoundDb)
            return DolphChebyshev.SllDbAtMask(array.Elements, edgeTurns);
        return nullBoundDb;
    }

    private static double WidthU(double middleDeg, double widthDeg) =>
        Units.Sine(middleDeg + (widthDeg / 2)) - Units.Sine(middleDeg - (widthDeg / 2));

    private static Impossibility? SidelobesAgainstWidth(ArraySpec array, BeamSpec beam)
    {
        if (beam.SllDb is not { } askedDb || ChebyshevLimitDb(array, beam) is not { } boundDb)
            return null;
        if (askedDb >= boundDb - DoubtDb)
            return null;

        string subject =
            beam.Harmonic == 0 && beam.Subarray is null
                ? ""
                : $"For {LimitWords.InASentence(LimitWords.Subject(beam))}, ";
        string message =
            Invariant($"{subject}{array.Elements} elements can't go below {boundDb:F2} dB at this width ")
            + Invariant($"(the Dolph–Chebyshev limit); {askedDb} dB {WidthRemedy(array, beam, askedDb)}.");
        return new Impossibility($"{beam.Name} sll", boundDb, message);
    }

    /// <summary>The width that a sidelobe level needs, if visible space has room for it.</summary>
    private static string WidthRemedy(ArraySpec array, BeamSpec beam, double sllDb)
    {
        bool isMask = beam.MainlobeDeg is not null;
        double edgeTurns = isMask
            ? DolphChebyshev.MaskTurns(array.Elements, sllDb)
            : DolphChebyshev.NullTurns(array.Elements, sllDb);
        double halfWidthU = edgeTurns / array.GapRange.Max;
        double aimDeg = Math.Abs(beam.AngleDeg);
        bool isVisible = Units.Sine(aimDeg) + halfWidthU < 1;
        if (!isVisible)
            return "needs more elements";

        double neededDeg = Roots.Boundary(180, 0, widthDeg => WidthU(aimDeg, widthDeg) >= 2 * halfWidthU);
        string key = isMask ? "mainlobe_deg" : "fnbw_deg";
        return Invariant($"needs about {neededDeg:G4}° ({key}), or more elements");
    }

    /// <summary>Elements that all add in phase make a carrier that is nowhere higher than at its aim.</summary>
    private static Impossibility? DifferenceInPhase(Spec spec, BeamSpec beam)
    {
        bool isSteeredToItsAim = spec.DirectionOf(beam) == spec.SteeringOf(beam.Subarray ?? 1);
        bool addsInPhase =
            beam.Harmonic == 0
            && spec.Switching.Cycle.HasOnePhase
            && CarrierAddsInPhase(spec, beam)
            && isSteeredToItsAim;
        if (beam is not { Shape: DifferenceShape, DepthDb: < -DoubtDb } || !addsInPhase)
            return null;

        const string message =
            "Phases that only steer make the carrier peak at its aim, where a difference beam needs its null. "
            + "Set free_phases = true, or put the difference beam on a harmonic.";
        return new Impossibility($"{beam.Name} {Figure.Depth.LimitName}", nearestPossible: 0, message);
    }

    private static Impossibility? BeamGain(Spec spec, BeamSpec beam)
    {
        if (beam.ArrayGainDb is not { } askedDb)
            return null;

        // The leakage of several paths can add a little to the carrier.
        if (beam.Harmonic == 0 && spec.Hardware.Switch.LeakageDb is not null && !spec.Switching.Cycle.IsPlain)
            return null;

        int[] working = [.. Enumerable.Range(0, spec.Array.Elements).Where(n => !spec.Array.HasFailed(n))];
        double boundDb = GainCeiling.Db(spec.Hardware, spec.Plane, spec.Switching.Cycle, working, beam);
        if (askedDb <= boundDb + DoubtDb)
            return null;

        double neededElements = Math.Ceiling(working.Length * Math.Pow(10, (askedDb - boundDb) / 10));
        string subject = LimitWords.InASentence(LimitWords.Subject(beam));
        string message =
            Invariant($"{working.Length} elements give {subject} ")
            + Invariant($"an array gain of at most {boundDb:F2} dB; ")
            + Invariant($"{askedDb} dB needs at least {neededElements:G6}, and more for low sidelobes.");
        return new Impossibility($"{beam.Name} {Figure.ArrayGain.LimitName}", boundDb, message);
    }

    /// <summary>
    /// Where all elements add in phase, the carrier's peak is Σ amplitude·τ for durations τ. Each element gives
    /// harmonic m at most |sinc(mτ)| of what it gives the carrier.
    /// </summary>
    private static Impossibility? BeamLevel(Spec spec, BeamSpec beam)
    {
        if (beam.Harmonic == 0 || beam.LevelDb is not { } askedDb)
            return null;
        if (spec.Main.Harmonic != 0 || !spec.Switching.Cycle.IsPlain)
            return null;
        if (!spec.Hardware.Switch.IsIdeal || spec.Array.PhaseBits is not null)
            return null;

        Interval duration = spec.Switching.DurationRange;
        double largestShare = Pulse.LargestShare(beam.Harmonic, duration.Min, duration.Max);
        double boundDb = Units.Db(largestShare, 1);
        if (askedDb <= boundDb + DoubtDb)
            return null;

        // Other phases can lower the carrier's peak, which raises the level of any harmonic that exists at all.
        if (largestShare > 0 && !CarrierAddsInPhase(spec, beam))
            return null;

        bool neverSwitches = largestShare == 0 && duration.Min == 1;
        string message = neverSwitches
            ? Invariant($"An array that never switches has no harmonic {beam.Harmonic}; ")
                + "a beam there needs the shifted scheme and durations below 1."
            : Invariant($"Pulses of {duration.Min} to {duration.Max} periods put at most {boundDb:F2} dB ")
                + Invariant($"in harmonic {beam.Harmonic}; {askedDb} dB needs {LevelRemedy(beam.Harmonic, askedDb)}");
        return new Impossibility($"{beam.Name} level", boundDb, message);
    }

    /// <summary>Whether the phases only steer, and steer all of the beam's elements to one angle.</summary>
    private static bool CarrierAddsInPhase(Spec spec, BeamSpec beam)
    {
        if (spec.Array.FreePhases || spec.Array.PhasesDeg is not null)
            return false;
        if (beam.Subarray is not null)
            return true;
        return Enumerable.Range(1, spec.Array.Subarrays).All(port => spec.SteeringOf(port) == spec.SteeringOf(1));
    }

    private static string LevelRemedy(int harmonic, double levelDb)
    {
        if (levelDb >= 0)
            return "more than the carrier has.";

        double share = Units.Ratio(levelDb);
        double neededDuration = Roots.Boundary(0, 1, shortest => Pulse.LargestShare(harmonic, shortest, 1) >= share);
        return Invariant($"durations down to {neededDuration:G3}.");
    }
}
