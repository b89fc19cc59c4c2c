using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>A rectangular pulse: a switch's control signal, and an ideal switch's waveform. Times are fractions of the period.</summary>
internal static class Pulse
{
    /// <summary>Harmonic m of a pulse centred on 0, τ·sinc(mτ), and its derivative by τ.</summary>
    [MethodImpl(Simd.Inline)]
    public static (Lanes Value, Lanes ByDuration) Envelope(int harmonic, Lanes duration)
    {
        if (harmonic == 0)
            return (duration, Lanes.One);
        Lanes cycles = duration * harmonic;
        ComplexLanes turn = Simd.Phasor(cycles * 0.5);
        // Whole cycles give exactly nothing, so a static array has no sidebands.
        return (
            Vector512.AndNot(turn.Im * (1 / (Math.PI * harmonic)), Vector512.Equals(cycles, Vector512.Round(cycles))),
            turn.Re
        );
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
        static double Sinc(double z) => z == 0 ? 1 : Math.Abs(double.SinPi(z) / (Math.PI * z));
        double from = Math.Abs(harmonic) * shortest,
            to = Math.Abs(harmonic) * longest,
            most = Math.Max(Sinc(from), Sinc(to));
        // The lobes of sinc fall, so only the next two tops can beat the ends.
        for (double lobe = Math.Max(1, Math.Floor(from)); lobe <= Math.Floor(from) + 1; lobe++)
        {
            double top = Roots.Boundary(lobe, lobe + 0.5, z => double.TanPi(z) < Math.PI * z);
            if (top > from && top < to)
                most = Math.Max(most, Sinc(top));
        }
        return most;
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
        Lanes offset = centre - otherCentre;
        offset -= Vector512.Round(offset);
        Lanes half = Simd.All(0.5),
            apart = Vector512.Abs(offset),
            reach = (duration + otherDuration) * half;
        Lanes shorter = Vector512.MinNative(duration, otherDuration),
            near = reach - apart,
            far = reach + apart - Lanes.One;
        Lanes nested = Vector512.GreaterThan(near, shorter);
        Lanes meetsNear = Vector512.AndNot(Vector512.GreaterThanOrEqual(near, Lanes.Zero), nested) & Lanes.One;
        Lanes meetsFar = Vector512.GreaterThan(far, Lanes.Zero) & Lanes.One;
        Lanes sign =
            (Vector512.GreaterThan(offset, Lanes.Zero) & Lanes.One)
            - (Vector512.LessThan(offset, Lanes.Zero) & Lanes.One);
        return (
            (nested & shorter) + (meetsNear * near) + (meetsFar * far),
            (nested & Vector512.LessThan(duration, otherDuration) & Lanes.One) + ((meetsNear + meetsFar) * half),
            (meetsFar - meetsNear) * sign
        );
    }
}
