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
    /// Dolph's theorem is for true nulls. With sidelobes nearly as high as the peak, a filled minimum does slightly better,
    /// so above this level only the bound for a mask is claimed.
    /// </summary>
    private const double HighestNullBoundDb = -6;

    /// <summary>Every proof found that no design meets the spec. An empty list does not mean that one does.</summary>
    /// <exception cref="InputException">The spec is not valid.</exception>
    public static IReadOnlyList<Impossibility> Disprove(Spec spec)
    {
        ArgumentNullException.ThrowIfNull(spec);
        SpecValidator.Validate(spec);
        // Element patterns can lower any lobe that these theorems place.
        if (spec.Hardware.Pattern.Kind != ElementKind.Isotropic)
            return [];
        List<Impossibility?> proofs = [];
        foreach (BeamSpec beam in spec.AllBeams)
        {
            proofs.Add(GratingLobe(spec.Array, beam) ?? SidelobesAgainstWidth(spec.Array, beam));
            proofs.Add(BeamLevel(spec, beam));
            proofs.Add(BeamGain(spec, beam));
        }
        return [.. proofs.OfType<Impossibility>()];
    }

    /// <summary>Evenly spaced elements repeat every level, whatever the weights, one period of u away.</summary>
    private static Impossibility? GratingLobe(ArraySpec array, BeamSpec beam)
    {
        if (!array.IsEvenlySpaced || array.Elements < 2 || beam.SllDb is not < -DoubtDb)
            return null;
        double aimU = Units.Sine(Math.Abs(beam.AngleDeg)),
            spacing = array.GapRange.Min,
            widest = 1 / (1 + aimU);
        // The copy is nearest the beam at the widest spacing, and a mask may hide it there.
        bool masked =
            beam.MainlobeDeg is { } mask
            && aimU - (1 / array.GapRange.Max) >= Units.Sine(Math.Abs(beam.AngleDeg) - (mask / 2));
        if (spacing < widest || masked)
            return null;
        double lobeDeg = (beam.AngleDeg < 0 ? -1 : 1) * Units.Degrees(aimU - (1 / spacing));
        return new Impossibility(
            $"{beam.Name} sll",
            0,
            Invariant(
                $"At a spacing of {spacing} wavelengths, a beam at {beam.AngleDeg}° has a grating lobe as high as itself at {lobeDeg:F1}°; {beam.SllDb} dB needs a spacing below {widest:F3}, or uneven gaps."
            )
        );
    }

    /// <summary>The lowest sidelobes that any weights give a beam at its width, where Dolph's theorem applies.</summary>
    internal static double? ChebyshevLimitDb(ArraySpec array, BeamSpec beam)
    {
        // Below half a wavelength, part of the period is invisible and superdirective weights beat Dolph's.
        if (
            !array.IsEvenlySpaced
            || array.Elements < 3
            || array.GapRange.Min < 0.5
            || (beam.MainlobeDeg ?? beam.FnbwDeg ?? beam.SkirtDeg) is not { } widthDeg
        )
        {
            return null;
        }

        bool isMask = beam.MainlobeDeg is not null;
        double aimDeg = Math.Abs(beam.AngleDeg);
        // A lobe that the edge of visible space cuts short need have no minimum there.
        if (!isMask && aimDeg + (aimDeg == 0 ? widthDeg / 2 : widthDeg) >= 90)
            return null;
        // Minima may lie anywhere round the aim, and span the most u when nearest broadside.
        double middleDeg = isMask ? aimDeg : Math.Max(0, aimDeg - (widthDeg / 2));
        double turns =
            array.GapRange.Max * (Units.Sine(middleDeg + (widthDeg / 2)) - Units.Sine(middleDeg - (widthDeg / 2))) / 2;
        double nullBoundDb = DolphChebyshev.SllDbAtNull(array.Elements, turns);
        return isMask || nullBoundDb > HighestNullBoundDb
            ? DolphChebyshev.SllDbAtMask(array.Elements, turns)
            : nullBoundDb;
    }

    private static Impossibility? SidelobesAgainstWidth(ArraySpec array, BeamSpec beam)
    {
        if (
            beam.SllDb is not { } askedDb
            || ChebyshevLimitDb(array, beam) is not { } boundDb
            || askedDb >= boundDb - DoubtDb
        )
        {
            return null;
        }

        (bool isMask, double aimDeg, double spacing) = (
            beam.MainlobeDeg is not null,
            Math.Abs(beam.AngleDeg),
            array.GapRange.Max
        );
        double neededU =
            (
                isMask
                    ? DolphChebyshev.MaskTurns(array.Elements, askedDb)
                    : DolphChebyshev.NullTurns(array.Elements, askedDb)
            ) / spacing;
        double aimU = Units.Sine(aimDeg),
            neededDeg = Roots.Boundary(180, 0, deg =>
                Units.Sine(aimDeg + (deg / 2)) - Units.Sine(aimDeg - (deg / 2)) >= 2 * neededU
            );
        string key = isMask ? "mainlobe_deg" : "fnbw_deg",
            subject = beam.Harmonic == 0 && beam.Subarray is null ? "" : $"On {beam.Name}, ";
        string remedy =
            aimU + neededU < 1
                ? Invariant($"needs about {neededDeg:G4}° ({key}), or more elements")
                : "needs more elements";
        return new Impossibility(
            $"{beam.Name} sll",
            boundDb,
            Invariant(
                $"{subject}{array.Elements} elements can't go below {boundDb:F2} dB at this width (the Dolph–Chebyshev limit); {askedDb} dB {remedy}."
            )
        );
    }

    private static Impossibility? BeamGain(Spec spec, BeamSpec beam)
    {
        if (beam.ArrayGainDb is not { } askedDb)
            return null;

        int[] working = [.. Enumerable.Range(0, spec.Array.Elements).Where(n => !spec.Array.HasFailed(n))];
        double boundDb = GainCeiling.Db(spec.Hardware, working, beam);
        if (askedDb <= boundDb + DoubtDb)
            return null;

        double neededElements = Math.Ceiling(working.Length * Math.Pow(10, (askedDb - boundDb) / 10));
        return new Impossibility(
            $"{beam.Name} {Figure.ArrayGain.LimitName}",
            boundDb,
            Invariant(
                $"{working.Length} elements give a beam on harmonic {beam.Harmonic} an array gain of at most {boundDb:F2} dB; "
            ) + Invariant($"{askedDb} dB needs at least {neededElements:G6}, and more for low sidelobes.")
        );
    }

    /// <summary>With steering phases alone the carrier's peak is Σ amplitude·τ, and each element gives harmonic m at most |sinc(mτ)| of its part.</summary>
    private static Impossibility? BeamLevel(Spec spec, BeamSpec beam)
    {
        if (
            beam.Harmonic == 0
            || beam.LevelDb is not { } askedDb
            || !spec.Hardware.Switch.IsIdeal
            || spec.Array.PhaseBits is not null
        )
        {
            return null;
        }

        Interval duration = spec.Switching.DurationRange;
        double share = Pulse.LargestShare(beam.Harmonic, duration.Min, duration.Max),
            boundDb = Units.Db(share, 1);
        bool inPhase =
            spec.Array is { FreePhases: false, PhasesDeg: null }
            && (
                beam.Subarray is not null
                || Enumerable.Range(1, spec.Array.Subarrays).All(port => spec.SteeringDeg(port) == spec.SteeringDeg(1))
            );
        if ((!inPhase && share > 0) || askedDb <= boundDb + DoubtDb)
            return null;
        string message =
            share == 0 && duration.Min == 1
                ? Invariant(
                    $"An array that never switches has no harmonic {beam.Harmonic}; a beam there needs the shifted scheme and durations below 1."
                )
                : Invariant(
                    $"Pulses of {duration.Min} to {duration.Max} periods put at most {boundDb:F2} dB in harmonic {beam.Harmonic}; {askedDb} dB needs "
                )
                    + (
                        askedDb < 0
                            ? Invariant(
                                $"durations down to {Roots.Boundary(0, 1, t => Pulse.LargestShare(beam.Harmonic, t, 1) >= Units.Ratio(askedDb)):G3}."
                            )
                            : "more than the carrier has."
                    );
        return new Impossibility($"{beam.Name} level", boundDb, message);
    }
}
