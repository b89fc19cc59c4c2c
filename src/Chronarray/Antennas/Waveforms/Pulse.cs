using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// A rectangular pulse: a switch's control signal, and an ideal switch's waveform. Times are fractions of the period.
/// </summary>
internal static class Pulse
{
    /// <summary>Harmonic m of a pulse centred on 0, τ·sinc(mτ), and its derivative by τ.</summary>
    [MethodImpl(Simd.Inline)]
    public static (Lanes Value, Lanes ByDuration) Envelope(int harmonic, Lanes duration)
    {
        if (harmonic == 0)
            return (duration, Lanes.One);

        // τ·sinc(mτ) = sin(πmτ) / (πm), and its derivative is cos(πmτ).
        Lanes cycles = duration * harmonic;
        ComplexLanes phasor = Simd.Phasor(cycles * 0.5);
        Lanes value = phasor.Im * (1 / (Math.PI * harmonic));

        // Whole cycles give exactly nothing, so a static array has no sidebands.
        Lanes isWhole = Vector512.Equals(cycles, Vector512.Round(cycles));
        return (Vector512.AndNot(value, isWhole), phasor.Re);
    }

    /// <summary>The static phase together with the delay of harmonic m.</summary>
    [MethodImpl(Simd.Inline)]
    public static ComplexLanes Rotation(int harmonic, Lanes phaseTurns, Lanes centre) =>
        Simd.Phasor(Simd.MulAdd(centre, Simd.All(-harmonic), phaseTurns));

    /// <summary>No harmonic from m upward exceeds this.</summary>
    public static double EnvelopeBound(int harmonic, double duration) =>
        Math.Min(Math.Min(duration, 1 - duration), 1 / (Math.PI * harmonic));

    /// <summary>The most that harmonic m can be, relative to the carrier, for a duration in the range.</summary>
    public static double LargestShare(int harmonic, double shortest, double longest)
    {
        double from = Math.Abs(harmonic) * shortest;
        double to = Math.Abs(harmonic) * longest;
        double most = Math.Max(Sinc(from), Sinc(to));

        // The lobes of sinc fall, so only the next two tops can beat the ends. A top is where tan πz = πz.
        for (double lobe = Math.Max(1, Math.Floor(from)); lobe <= Math.Floor(from) + 1; lobe++)
        {
            double top = Roots.Boundary(lobe, lobe + 0.5, z => double.TanPi(z) < Math.PI * z);
            if (top > from && top < to)
                most = Math.Max(most, Sinc(top));
        }

        return most;

        static double Sinc(double z) => z == 0 ? 1 : Math.Abs(double.SinPi(z) / (Math.PI * z));
    }

    /// <summary>How long two pulses are both on, and the derivatives by the first one's duration and centre.</summary>
    [MethodImpl(Simd.Inline)]
    public static (Lanes Value, Lanes ByDuration, Lanes ByCentre) Overlap(
        Lanes duration,
        Lanes centre,
        Lanes otherDuration,
        Lanes otherCentre
    )
    {
        // The period is a circle, on which the centres are at most half a turn apart.
        Lanes offset = centre - otherCentre;
        offset -= Vector512.Round(offset);
        Lanes apart = Vector512.Abs(offset);
        Lanes half = Simd.All(0.5);
        Lanes reach = (duration + otherDuration) * half;

        // The pulses may meet the short way round, and long ones the long way too. Or one lies within the other.
        Lanes near = reach - apart;
        Lanes far = reach + apart - Lanes.One;
        Lanes shorter = Vector512.MinNative(duration, otherDuration);
        Lanes isNested = Vector512.GreaterThan(near, shorter);

        // A comparison sets all of a lane's bits or none, so "& Lanes.One" makes 1 or 0 of it.
        Lanes meetsNear = Vector512.AndNot(Vector512.GreaterThanOrEqual(near, Lanes.Zero), isNested) & Lanes.One;
        Lanes meetsFar = Vector512.GreaterThan(far, Lanes.Zero) & Lanes.One;
        Lanes isInner = isNested & Vector512.LessThan(duration, otherDuration) & Lanes.One;
        Lanes isLater = Vector512.GreaterThan(offset, Lanes.Zero) & Lanes.One;
        Lanes isEarlier = Vector512.LessThan(offset, Lanes.Zero) & Lanes.One;

        Lanes overlap = (isNested & shorter) + (meetsNear * near) + (meetsFar * far);
        Lanes byDuration = isInner + ((meetsNear + meetsFar) * half);
        Lanes byCentre = (meetsFar - meetsNear) * (isLater - isEarlier);
        return (overlap, byDuration, byCentre);
    }
}
