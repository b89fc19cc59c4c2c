using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// Which samples near a beam are sidelobes or shoulders, as a continuous function. A floor runs down the flank, never
/// above the pattern, and falls at least a set share as fast as the flank has at its steepest. A sample counts by how
/// far it stands above that floor. So a clean main lobe counts for nothing, and whatever follows a null or an easing of
/// the fall counts in full, wherever those move.
/// </summary>
internal sealed class SoftFlank(FieldModel model, ChannelField field, LobeEdge edge, double lastV)
{
    /// <summary>A shoulder begins at a half. The grid blurs the fall, so the floor keeps clear of that.</summary>
    private const double FloorFallShare = 0.6;

    private Sample[] _samples = [];
    private FlankSamples _flank;
    private double _gateWidth;

    /// <summary>Returns the highest power that counts.</summary>
    [MethodImpl(Simd.Kernel)]
    public double Measure(NormStage stage)
    {
        _flank = new FlankSamples(model, field, edge, lastV);
        _gateWidth = stage.GateWidth;
        if (_samples.Length < _flank.Count)
            _samples = new Sample[2 * _flank.Count];

        double highest = 0;
        double floor = double.PositiveInfinity;
        int onFloor = 0;
        int steepest = -1;
        double steepestRise = 1;
        double floorRise = 1;
        for (int i = 0; i < _flank.Count; i++)
        {
            double power = _flank[i];
            double rise = _flank.Rise(i - 1);
            bool isSteeper = rise < steepestRise;

            // While each step is the steepest yet, the flank is the floor. That saves most of the powers below.
            if (!(isSteeper && onFloor == i - 1))
            {
                if (double.IsNaN(floorRise))
                    floorRise = Math.Pow(steepestRise, FloorFallShare);
                floor = (floor * floorRise) + Levels.Tiny;
            }

            if (power <= floor)
            {
                floor = power;
                onFloor = i;
                _samples[i] = default;
                if (isSteeper)
                {
                    steepest = i - 1;
                    steepestRise = rise;
                    floorRise = double.NaN;
                }

                continue;
            }

            double opening = Math.Min(1, ((power / floor) - 1) / _gateWidth);
            double gate = opening * (2 - opening);
            var lobe = new Parabola(_flank[i - 1], power, _flank[i + 1]);
            bool isTop = stage.OnTops && opening == 1 && lobe.IsTop;
            double counted = isTop ? lobe.Height : power * gate * gate;
            _samples[i] = new Sample(
                counted,
                opening,
                isTop ? lobe.Offset : 0,
                onFloor,
                steepestRise < 1 ? steepest : null
            );
            highest = Math.Max(highest, counted);
        }

        return highest;
    }

    /// <summary>
    /// Sums the norm's terms. Unless the scale is 0, it also adds scale·term × the gradient of each term's ln(power).
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double SumNorm(in PowerNorm norm, double scale)
    {
        double sum = 0;
        for (int i = 0; i < _flank.Count; i++)
        {
            double term = norm.TermOf(_samples[i].Counted);
            sum += term;
            if (scale != 0 && term != 0)
                AddWeights(i, scale * term);
        }

        return sum;
    }

    private void AddWeights(int i, double byLogCounted)
    {
        (double counted, double opening, double offset, int onFloor, int? steepest) = _samples[i];
        if (opening == 1)
        {
            for (int near = -1; near <= 1; near++)
                _flank.AddWeight(i + near, byLogCounted / counted * Parabola.Share(offset, near));
            return;
        }

        // The derivative of ln(gate²) by ln(power/floor).
        double byLogExcess =
            byLogCounted * 4 * (1 - opening) / (opening * (2 - opening)) * (opening + (1 / _gateWidth));
        _flank.AddWeight(i, (byLogCounted + byLogExcess) / _flank[i]);
        _flank.AddWeight(onFloor, -byLogExcess / _flank[onFloor]);
        if (steepest is not { } step)
            return;

        double bySteepestFall = byLogExcess * FloorFallShare * (i - onFloor);
        _flank.AddWeight(step, bySteepestFall / _flank[step]);
        _flank.AddWeight(step + 1, -bySteepestFall / _flank[step + 1]);
    }

    /// <param name="Counted">The power that counts.</param>
    /// <param name="Opening">From 0 on the floor to 1 where it counts in full.</param>
    /// <param name="Offset">For a lobe's top, where the parabola puts it.</param>
    /// <param name="OnFloor">The last sample that was on the floor.</param>
    /// <param name="Steepest">The step that sets the floor's fall, if any has fallen.</param>
    private readonly record struct Sample(double Counted, double Opening, double Offset, int OnFloor, int? Steepest);
}
