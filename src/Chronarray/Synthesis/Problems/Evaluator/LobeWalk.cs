using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>What a walk down one flank finds.</summary>
/// <param name="MinimumV">The first minimum.</param>
/// <param name="SidelobesV">Where sidelobes begin. It is nearer only at a dip too slight to count as a minimum.</param>
/// <param name="ShoulderPower">The power at a shoulder on the way; 0 if there is none.</param>
internal readonly record struct Descent(double MinimumV, double SidelobesV, double ShoulderPower);

/// <summary>
/// Finds a lobe's peak, half-power points and first minima, with the grid as a guide. A side is −1 or 1.
/// </summary>
internal static class LobeWalk
{
    /// <summary>A rise that lasts this far in v after a minimum is one that any measurement sees.</summary>
    private const double SureRiseV = 8e-4;

    /// <summary>
    /// Where the samples' fall eases to this share of its steepest, the true fall may ease to a half.
    /// </summary>
    private const double SuspectShare = 0.65;

    /// <summary>The error of a direct sum, as a share of the peak.</summary>
    private const double NoiseShare = 1e-13;

    private const double ToleranceSteps = 1e-3;

    /// <summary>The top of the lobe that holds a direction, or the edge of the range.</summary>
    public static (double V, double Power) Climb(ChannelField field, double aimV, Interval rangeV)
    {
        PatternSamples samples = field.Samples;
        int side = field.At(aimV).PowerSlope > 0 ? 1 : -1;
        double edgeV = side > 0 ? rangeV.Max : rangeV.Min;
        int k = (int)Math.Round(aimV / samples.Step);
        while (samples[k + side] > samples[k] && side * ((k * samples.Step) - edgeV) < 0)
            k += side;

        TurningPoint top = field.TurnNear(k, Turn.Top, ToleranceSteps);
        double v = Math.Clamp(top.U, rangeV.Min, rangeV.Max);
        return (v, v == top.U ? top.Power : field.At(v).Power);
    }

    [MethodImpl(Simd.Kernel)]
    public static double HalfPower(ChannelField field, double peakV, double peakPower, int side, double edgeV)
    {
        PatternSamples samples = field.Samples;
        double step = samples.Step;
        double half = peakPower / 2;
        int k = FirstPast(peakV, side, step);
        for (; samples[k] > half; k += side)
        {
            if (side * ((k * step) - edgeV) >= 0)
                return edgeV;
        }

        // Newton steps from the chord's crossing, with bisection where one would leave the bracket.
        double innerV = (k - side) * step;
        double outerV = k * step;
        double share = (half - samples[k]) / (samples[k - side] - samples[k]);
        double v = outerV - (side * step * (share is >= 0 and <= 1 ? share : 0.5));
        double move;
        do
        {
            FieldPoint point = field.At(v);
            if (point.Power > half)
                innerV = v;
            else
                outerV = v;

            move = (half - point.Power) / point.PowerSlope;
            bool staysInside = side * (v + move - innerV) >= 0 && side * (outerV - v - move) >= 0;
            if (!staysInside || Math.Abs(move) >= 0.9 * Math.Abs(outerV - innerV))
                move = ((innerV + outerV) / 2) - v;
            v += move;
        } while (Math.Abs(move) > ToleranceSteps / 10 * step);
        return Nearer(v, edgeV, side);
    }

    [MethodImpl(Simd.Kernel)]
    public static Descent Descend(ChannelField field, double peakV, double peakPower, int side, double edgeV)
    {
        PatternSamples samples = field.Samples;
        double step = samples.Step;
        double minimumV = edgeV;
        double steepestRise = 1;
        double lastRise = 1;
        double? lastSuspectV = null;
        for (int k = FirstPast(peakV, side, step); side * (((k - side) * step) - edgeV) < 0; k += side)
        {
            double rise = samples[k + side] / samples[k];
            if (rise > 1)
            {
                minimumV = Nearer(field.TurnNear(k, Turn.Minimum, ToleranceSteps).U, edgeV, side);
                break;
            }

            bool steepensAgain = rise < lastRise && lastRise > steepestRise;
            if (steepensAgain && Math.Log(lastRise) > SuspectShare * Math.Log(steepestRise))
                lastSuspectV = (k + (2 * side)) * step;
            steepestRise = Math.Min(steepestRise, rise);
            lastRise = rise;
        }

        return lastSuspectV is { } endV
            ? LookCloser(field, peakV, peakPower, side, Nearer(endV, minimumV, side), minimumV)
            : new Descent(minimumV, minimumV, 0);
    }

    /// <summary>A flank whose fall eases may hide a shoulder, or a dip that lies between two samples.</summary>
    private static Descent LookCloser(
        ChannelField field,
        double peakV,
        double peakPower,
        int side,
        double endV,
        double sampledMinimumV
    )
    {
        double step = field.Samples.Step;
        var walk = new FlankWalk(field.Excitation, Turn.Minimum, side, step, NoiseShare * Math.Sqrt(peakPower));
        double turnV = walk.Run(peakV, endV);
        double shoulder = walk.Shoulder?.Field ?? 0;
        if (turnV == endV)
            return new Descent(sampledMinimumV, sampledMinimumV, shoulder * shoulder);

        bool isSure = side * field.At(turnV + (side * Math.Min(SureRiseV, step / 2))).PowerSlope > 0;
        if (isSure)
            return new Descent(turnV, turnV, shoulder * shoulder);

        // Another measurement may step over so slight a dip. It would then see a shoulder, and a wider lobe.
        shoulder = Math.Max(shoulder, walk.Eased?.Field ?? 0);
        return new Descent(sampledMinimumV, turnV, shoulder * shoulder);
    }

    private static int FirstPast(double v, int side, double step) => side * ((int)Math.Floor(side * v / step) + 1);

    /// <summary>Whichever of two directions a walk to one side reaches first.</summary>
    private static double Nearer(double v, double otherV, int side) => side * Math.Min(side * v, side * otherV);
}
