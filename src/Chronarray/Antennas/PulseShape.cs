using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// What a switch makes of a rectangular control <see cref="Pulse"/>: the one place that knows a real switch's waveform. That is
/// the leakage plus two ramps, which begin at the control's edges and share a swing: 1, or less if the first is cut short.
/// </summary>
internal sealed class PulseShape(SwitchResponse response)
{
    private readonly double _rise = response.Rise, _fall = response.Fall;
    private readonly double _riseRate = response.Rise > 0 ? 1 / response.Rise : 0, _fallRate = response.Fall > 0 ? 1 / response.Fall : 0;
    private readonly double _leakage = response.LeakageDb is { } levelDb ? Units.Ratio(levelDb) : 0;
    private readonly bool _ramps = response.Rise > 0 || response.Fall > 0;

    public static PulseShape Ideal { get; } = new(new SwitchResponse());

    public bool IsIdeal { get; } = response.IsIdeal;

    /// <summary>Harmonic m of the transmission.</summary>
    public Complex Coefficient(int harmonic, double start, double duration)
    {
        ComplexLanes value = Envelope(harmonic, Simd.All(duration)).Value * Pulse.Rotation(harmonic, Lanes.Zero, Simd.All(start + (duration / 2)));
        return new Complex(value.Re[0], value.Im[0]);
    }

    /// <summary>Harmonic m when the control pulse is centred on 0, and its derivative by the control's duration.</summary>
    [MethodImpl(Simd.Kernel)]
    public (ComplexLanes Value, ComplexLanes ByDuration) Envelope(int harmonic, Lanes duration)
    {
        Lanes depth = Simd.All(1 - _leakage);
        if (harmonic == 0 || !_ramps)
        {
            (Lanes value, Lanes slope) = _ramps ? MeanOfRamps(duration) : Pulse.Envelope(harmonic, duration);
            return (new(Simd.MulAdd(value, depth, Simd.All(harmonic == 0 ? _leakage : 0)), Lanes.Zero), new(slope * depth, Lanes.Zero));
        }
        (Lanes swing, Lanes swingSlope) = Swing(duration);
        (ComplexLanes up, ComplexLanes upSlope) = Ramp(harmonic, _rise, -0.5, duration, swing, swingSlope);
        (ComplexLanes down, ComplexLanes downSlope) = Ramp(harmonic, _fall, 0.5, duration, swing, swingSlope);
        var integral = new ComplexLanes(Lanes.Zero, depth * (-1 / (Math.Tau * harmonic)));
        return ((up - down) * integral, (upSlope - downSlope) * integral);
    }

    /// <summary>No harmonic from m upward exceeds this.</summary>
    public double EnvelopeBound(int harmonic, double duration)
    {
        if (!_ramps)
            return (1 - _leakage) * Pulse.EnvelopeBound(harmonic, duration);
        (double rate, double swing, double mean) = (Math.PI * harmonic, Swing(Simd.All(duration)).Value[0], MeanOfRamps(Simd.All(duration)).Value[0]);
        double ramps = swing == 0 ? 0 : (Math.Min(swing, 1 / (rate * _rise)) + Math.Min(swing, 1 / (rate * _fall))) / (2 * rate);
        return (1 - _leakage) * Math.Min(Math.Min(mean, 1 - mean), ramps);
    }

    /// <summary>The covariance of two switches' transmissions: the products of all their harmonics but the carrier, summed.</summary>
    [MethodImpl(Simd.Kernel)]
    public Lanes Covariance(Lanes duration, Lanes centre, Lanes otherDuration, Lanes otherCentre)
    {
        double depth = (1 - _leakage) * (1 - _leakage);
        if (!_ramps)
            return (Pulse.Overlap(duration, centre, otherDuration, otherCentre).Value - (duration * otherDuration)) * depth;
        Lanes swing = Swing(duration).Value, other = Swing(otherDuration).Value, offset = centre - otherCentre;
        Lanes rise = swing * _rise, fall = swing * _fall, otherRise = other * _rise, otherFall = other * _fall;
        Lanes up = offset + ((rise - duration) * 0.5), down = offset + ((fall + duration) * 0.5), otherUp = (otherRise - otherDuration) * 0.5, otherDown = (otherFall + otherDuration) * 0.5;
        return (RampPair(up - otherUp, rise, otherRise) + RampPair(down - otherDown, fall, otherFall) - RampPair(up - otherDown, rise, otherFall) - RampPair(down - otherUp, fall, otherRise))
            * swing * other * depth;
    }

    /// <summary>The derivatives of <see cref="Covariance"/> by the first pulse's duration and centre.</summary>
    [MethodImpl(Simd.Kernel)]
    public (Lanes ByDuration, Lanes ByCentre) CovarianceSlopes(Lanes duration, Lanes centre, Lanes otherDuration, Lanes otherCentre)
    {
        if (!_ramps)
        {
            double depth = (1 - _leakage) * (1 - _leakage);
            (_, Lanes byDuration, Lanes byCentre) = Pulse.Overlap(duration, centre, otherDuration, otherCentre);
            return ((byDuration - otherDuration) * depth, byCentre * depth);
        }
        // Central differences are near exact on piecewise cubics. They keep off 0 and 1, where an instant edge makes a jump.
        Lanes step = Simd.All(1e-7), inside = Vector512.Clamp(duration, step * 2, Lanes.One - (step * 2));
        return ((Covariance(inside + step, centre, otherDuration, otherCentre) - Covariance(inside - step, centre, otherDuration, otherCentre)) / (step * 2),
            (Covariance(duration, centre + step, otherDuration, otherCentre) - Covariance(duration, centre - step, otherDuration, otherCentre)) / (step * 2));
    }

    /// <summary>Harmonic m of a ramp's slope, and its derivative by the duration. The ramp begins at side × duration.</summary>
    [MethodImpl(Simd.Apart)]
    private static (ComplexLanes Value, ComplexLanes ByDuration) Ramp(int harmonic, double time, double side, Lanes duration, Lanes swing, Lanes swingSlope)
    {
        ComplexLanes half = Simd.Phasor(swing * (harmonic * time / 2)), delay = Simd.Phasor(((duration * side) + (swing * (time / 2))) * -harmonic);
        Lanes size = time > 0 ? half.Im * (1 / (Math.PI * harmonic * time)) : swing;
        return (delay * size, delay * new ComplexLanes(swingSlope * half.Re, size * (Simd.All(side) + (swingSlope * (time / 2))) * (-Math.Tau * harmonic)));
    }

    /// <summary>
    /// Σ exp(j2πmΔ)/(2πm)² over m ≠ 0 is (Δ² − |Δ| + 1/6)/2. This is its mean over two ramps whose middles are so far apart, less
    /// the terms that cancel between rise and fall. Neither case divides by a width that is smaller than its numerator's.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private static Lanes RampPair(Lanes offset, Lanes width, Lanes otherWidth)
    {
        Lanes apart = Vector512.Abs(offset - Vector512.Round(offset)), tiny = Simd.All(1e-100);
        Lanes narrow = Vector512.MinNative(width, otherWidth), wide = Vector512.MaxNative(width, otherWidth);
        Lanes flat = ((wide - narrow) * 0.5) - apart, tail = Vector512.MaxNative(flat + narrow, Lanes.Zero);
        Lanes beyond = Vector512.ConditionalSelect(Vector512.GreaterThan(flat, Lanes.Zero), (flat * tail * 3) + (narrow * narrow), tail * tail * tail / (narrow + tiny)) / ((wide * 6) + tiny);
        return (((apart * apart) - apart) * 0.5) - beyond;
    }

    [MethodImpl(Simd.Inline)]
    private (Lanes Value, Lanes ByDuration) Swing(Lanes duration)
    {
        Lanes gap = Lanes.One - duration, briefOn = Vector512.LessThanOrEqual(duration, Simd.All(_rise)), briefOff = Vector512.LessThanOrEqual(gap, Simd.All(_fall));
        return (Vector512.ConditionalSelect(briefOn, duration * _riseRate, Vector512.ConditionalSelect(briefOff, gap * _fallRate, Lanes.One)),
            (briefOn & Simd.All(_riseRate)) - (briefOff & Simd.All(_fallRate)));
    }

    [MethodImpl(Simd.Inline)]
    private (Lanes Value, Lanes ByDuration) MeanOfRamps(Lanes duration)
    {
        // A gap that is cut short hangs from 1, and a pulse stands on 0.
        (Lanes swing, Lanes swingSlope) = Swing(duration);
        Lanes hangs = Vector512.GreaterThan(duration, Simd.All(0.5)), lag = swing * (_fall - _rise);
        return ((hangs & (Lanes.One - swing)) + (swing * (duration + (lag * 0.5))), swing + (swingSlope * (duration + lag)) - (hangs & swingSlope));
    }
}
