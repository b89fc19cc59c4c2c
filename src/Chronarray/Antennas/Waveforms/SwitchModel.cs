using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// What a real switch makes of a rectangular control <see cref="Pulse"/>. Its transmission is the leakage plus two
/// ramps, which begin at the control's edges. Both have the same height, the swing: 1, or less if the pulse or the gap
/// is so short that the switch turns round on its way.
/// </summary>
internal sealed class SwitchModel(SwitchResponse response)
{
    /// <summary>The step of central differences, which are near exact on these piecewise cubics.</summary>
    private const double DifferenceStep = 1e-7;

    private readonly double _rise = response.Rise;
    private readonly double _fall = response.Fall;
    private readonly double _riseRate = response.Rise > 0 ? 1 / response.Rise : 0;
    private readonly double _fallRate = response.Fall > 0 ? 1 / response.Fall : 0;
    private readonly double _leakage = response.LeakageDb is { } levelDb ? Units.Ratio(levelDb) : 0;
    private readonly bool _hasRamps = response.Rise > 0 || response.Fall > 0;

    public bool IsIdeal { get; } = response.IsIdeal;

    /// <summary>The transmission when on, less that when off.</summary>
    private double Depth => 1 - _leakage;

    /// <summary>Harmonic m of the transmission.</summary>
    public Complex Coefficient(int harmonic, double start, double duration)
    {
        ComplexLanes value = Harmonic(harmonic, Lanes.Zero, Simd.All(start + (duration / 2)), Simd.All(duration));
        return new Complex(value.Re[0], value.Im[0]);
    }

    /// <summary>The same for eight pulses, each turned by a static phase.</summary>
    [MethodImpl(Simd.Kernel)]
    public ComplexLanes Harmonic(int harmonic, Lanes phaseTurns, Lanes centre, Lanes duration)
    {
        ComplexLanes turn = Pulse.Rotation(harmonic, phaseTurns, centre);
        return IsIdeal ? turn * Pulse.Envelope(harmonic, duration).Value : turn * Envelope(harmonic, duration).Value;
    }

    /// <summary>
    /// Harmonic m when the control pulse is centred on 0, and its derivative by the control's duration.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public (ComplexLanes Value, ComplexLanes ByDuration) Envelope(int harmonic, Lanes duration)
    {
        Lanes depth = Simd.All(Depth);
        if (harmonic == 0 || !_hasRamps)
        {
            (Lanes value, Lanes slope) = _hasRamps ? MeanOfRamps(duration) : Pulse.Envelope(harmonic, duration);
            Lanes leaked = Simd.All(harmonic == 0 ? _leakage : 0);
            return (new(Simd.MulAdd(value, depth, leaked), Lanes.Zero), new(slope * depth, Lanes.Zero));
        }

        // A harmonic of the waveform is that of its slope over j2πm.
        (Lanes swing, Lanes swingSlope) = Swing(duration);
        (ComplexLanes up, ComplexLanes upSlope) = Ramp(harmonic, _rise, -0.5, duration, swing, swingSlope);
        (ComplexLanes down, ComplexLanes downSlope) = Ramp(harmonic, _fall, 0.5, duration, swing, swingSlope);
        var integral = new ComplexLanes(Lanes.Zero, depth * (-1 / (Math.Tau * harmonic)));
        return ((up - down) * integral, (upSlope - downSlope) * integral);
    }

    /// <summary>No harmonic from m upward exceeds this.</summary>
    [MethodImpl(Simd.Inline)]
    public double EnvelopeBound(int harmonic, double duration) =>
        Depth * (_hasRamps ? BoundOfRamps(harmonic, duration) : Pulse.EnvelopeBound(harmonic, duration));

    /// <summary>
    /// The covariance of two switches' transmissions: the products of all their harmonics but the carrier, summed.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public Lanes Covariance(Lanes duration, Lanes centre, Lanes otherDuration, Lanes otherCentre)
    {
        double depthSquared = Depth * Depth;
        if (!_hasRamps)
        {
            Lanes overlap = Pulse.Overlap(duration, centre, otherDuration, otherCentre).Value;
            return (overlap - (duration * otherDuration)) * depthSquared;
        }

        Lanes swing = Swing(duration).Value;
        Lanes otherSwing = Swing(otherDuration).Value;
        Lanes rise = swing * _rise;
        Lanes fall = swing * _fall;
        Lanes otherRise = otherSwing * _rise;
        Lanes otherFall = otherSwing * _fall;

        // The middles of the four ramps, from the other pulse's centre.
        Lanes offset = centre - otherCentre;
        Lanes up = offset + ((rise - duration) * 0.5);
        Lanes down = offset + ((fall + duration) * 0.5);
        Lanes otherUp = (otherRise - otherDuration) * 0.5;
        Lanes otherDown = (otherFall + otherDuration) * 0.5;

        Lanes alike = RampPair(up - otherUp, rise, otherRise) + RampPair(down - otherDown, fall, otherFall);
        Lanes opposed = RampPair(up - otherDown, rise, otherFall) + RampPair(down - otherUp, fall, otherRise);
        return (alike - opposed) * swing * otherSwing * depthSquared;
    }

    /// <summary>The derivatives of <see cref="Covariance"/> by the first pulse's duration and centre.</summary>
    [MethodImpl(Simd.Kernel)]
    public (Lanes ByDuration, Lanes ByCentre) CovarianceSlopes(
        Lanes duration,
        Lanes centre,
        Lanes otherDuration,
        Lanes otherCentre
    )
    {
        if (!_hasRamps)
        {
            double depthSquared = Depth * Depth;
            (_, Lanes byDuration, Lanes byCentre) = Pulse.Overlap(duration, centre, otherDuration, otherCentre);
            return ((byDuration - otherDuration) * depthSquared, byCentre * depthSquared);
        }

        Lanes step = Simd.All(DifferenceStep);
        Lanes inside = ClearOfTheEnds(duration);
        Lanes longer = Covariance(inside + step, centre, otherDuration, otherCentre);
        Lanes shorter = Covariance(inside - step, centre, otherDuration, otherCentre);
        Lanes later = Covariance(duration, centre + step, otherDuration, otherCentre);
        Lanes earlier = Covariance(duration, centre - step, otherDuration, otherCentre);
        return ((longer - shorter) / (step * 2), (later - earlier) / (step * 2));
    }

    /// <summary>
    /// The derivative by the duration of a switch's covariance with itself, which counts the duration twice.
    /// </summary>
    public Lanes VarianceSlope(Lanes duration) =>
        CovarianceSlopes(duration, Lanes.Zero, duration, Lanes.Zero).ByDuration * 2;

    /// <summary>Adds the corners of one pulse's transmission.</summary>
    public void AddCorners(int element, double start, double duration, List<Corner> corners)
    {
        if (duration is 0 or 1)
            return;

        double swing = _hasRamps ? Swing(Simd.All(duration)).Value[0] : 1;
        Corner.AddRamp(element, start, swing * _rise, swing * Depth, corners);
        Corner.AddRamp(element, start + duration, swing * _fall, -swing * Depth, corners);
    }

    /// <summary>
    /// With one instant edge, the transmission jumps as the duration reaches 0 or 1, so differences keep off those.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static Lanes ClearOfTheEnds(Lanes duration) =>
        Vector512.Clamp(duration, Simd.All(2 * DifferenceStep), Simd.All(1 - (2 * DifferenceStep)));

    /// <summary>
    /// Harmonic m of a ramp's slope, and its derivative by the duration. The ramp begins at side × duration.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private static (ComplexLanes Value, ComplexLanes ByDuration) Ramp(
        int harmonic,
        double time,
        double side,
        Lanes duration,
        Lanes swing,
        Lanes swingSlope
    )
    {
        // The slope is a rectangle, swing × time long, so its harmonic is a sinc delayed to the ramp's middle.
        ComplexLanes halfLength = Simd.Phasor(swing * (harmonic * time / 2));
        ComplexLanes delay = Simd.Phasor(((duration * side) + (swing * (time / 2))) * -harmonic);
        Lanes size = time > 0 ? halfLength.Im * (1 / (Math.PI * harmonic * time)) : swing;
        Lanes middleSlope = Simd.All(side) + (swingSlope * (time / 2));
        var slope = new ComplexLanes(swingSlope * halfLength.Re, size * middleSlope * (-Math.Tau * harmonic));
        return (delay * size, delay * slope);
    }

    /// <summary>
    /// Two unit steps Δ apart have the covariance Σ exp(j2πmΔ)/(2πm)² over m ≠ 0, which is (Δ² − |Δ| + 1/6)/2. This is
    /// its mean over two ramps whose middles are Δ apart, less the terms that cancel between a pulse's rise and fall.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private static Lanes RampPair(Lanes offset, Lanes width, Lanes otherWidth)
    {
        Lanes apart = Vector512.Abs(offset - Vector512.Round(offset));
        Lanes narrow = Vector512.MinNative(width, otherWidth);
        Lanes wide = Vector512.MaxNative(width, otherWidth);

        // Where the ramps overlap, the mean of |Δ| exceeds the distance of their middles. The time between two of their
        // points has a trapezoid for its distribution, and 0 lies on its flat part, on its tail, or beyond it.
        Lanes flat = ((wide - narrow) * 0.5) - apart;
        Lanes tail = Vector512.MaxNative(flat + narrow, Lanes.Zero);
        Lanes tiny = Simd.All(1e-100);
        Lanes onFlat = (flat * tail * 3) + (narrow * narrow);
        Lanes onTail = tail * tail * tail / (narrow + tiny);
        Lanes excess =
            Vector512.ConditionalSelect(Vector512.GreaterThan(flat, Lanes.Zero), onFlat, onTail) / ((wide * 6) + tiny);
        return (((apart * apart) - apart) * 0.5) - excess;
    }

    private double BoundOfRamps(int harmonic, double duration)
    {
        double swing = Swing(Simd.All(duration)).Value[0];
        if (swing == 0)
            return 0;

        double rate = Math.PI * harmonic;
        double mean = MeanOfRamps(Simd.All(duration)).Value[0];
        double ofEdges = (Math.Min(swing, 1 / (rate * _rise)) + Math.Min(swing, 1 / (rate * _fall))) / (2 * rate);
        return Math.Min(Math.Min(mean, 1 - mean), ofEdges);
    }

    [MethodImpl(Simd.Inline)]
    private (Lanes Value, Lanes ByDuration) Swing(Lanes duration)
    {
        Lanes gap = Lanes.One - duration;
        Lanes pulseIsShort = Vector512.LessThanOrEqual(duration, Simd.All(_rise));
        Lanes gapIsShort = Vector512.LessThanOrEqual(gap, Simd.All(_fall));
        Lanes ofGap = Vector512.ConditionalSelect(gapIsShort, gap * _fallRate, Lanes.One);
        Lanes swing = Vector512.ConditionalSelect(pulseIsShort, duration * _riseRate, ofGap);
        return (swing, (pulseIsShort & Simd.All(_riseRate)) - (gapIsShort & Simd.All(_fallRate)));
    }

    [MethodImpl(Simd.Inline)]
    private (Lanes Value, Lanes ByDuration) MeanOfRamps(Lanes duration)
    {
        // After a short pulse the switch is back at 0. In a short gap it falls only to 1 − swing, so that is its base.
        (Lanes swing, Lanes swingSlope) = Swing(duration);
        Lanes mostlyOn = Vector512.GreaterThan(duration, Simd.All(0.5));
        Lanes baseLevel = mostlyOn & (Lanes.One - swing);

        // A fall that is slower than the rise lengthens the pulse by half the difference.
        Lanes lag = swing * (_fall - _rise);
        Lanes mean = baseLevel + (swing * (duration + (lag * 0.5)));
        return (mean, swing + (swingSlope * (duration + lag)) - (mostlyOn & swingSlope));
    }
}
