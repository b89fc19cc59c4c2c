using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;

namespace Chronarray.Tests.Synthesis;

/// <summary>
/// A design's margins and widths by plain sums on dense grids, straight from the model's definitions. It shares no code
/// with the product, and knows ideal switches on isotropic or cosine elements.
/// </summary>
internal sealed class DenseMeasurement
{
    private const int SamplesPerLobe = 200;
    private const int LeastSamples = 400;
    private const int FlankSamples = 20_000;

    private readonly Design _design;
    private readonly Spec _spec;
    private readonly double _stepU;

    public DenseMeasurement(Design design, Spec spec)
    {
        _design = design;
        _spec = spec;
        _stepU =
            1
            / (
                SamplesPerLobe
                * Math.Max(2, design.Elements[^1].PositionWavelengths - design.Elements[0].PositionWavelengths)
            );
        foreach (BeamSpec beam in spec.Beams.Prepend(spec.Main))
            AddBeam(beam);
        foreach (SidebandSpec run in spec.Sidebands)
        {
            double highest = HighestHarmonic(run.Harmonic, run.Through ?? run.Harmonic, run.Subarray);
            Margins.Add(run.LevelDb - Db(highest, MainPeak(run.Subarray)));
        }

        if (spec.Spurious is { } spurious)
        {
            int[] withBeams = [spec.Main.Harmonic, .. spec.Beams.Select(beam => beam.Harmonic)];
            double highest = HighestHarmonic(0, int.MaxValue, subarray: null, withBeams);
            Margins.Add(spurious.LevelDb - Db(highest, MainPeak(subarray: null)));
        }

        foreach (NullSpec sector in spec.Nulls)
        {
            double highest = Highest(
                Pattern(sector.Harmonic, sector.Subarray),
                Sine(sector.FromDeg),
                Sine(sector.ToDeg)
            );
            Margins.Add(sector.LevelDb - Db(highest, MainPeak(sector.Subarray)));
        }
    }

    /// <summary>In the order of <see cref="Assessment.Limits"/>.</summary>
    public List<double> Margins { get; } = [];

    /// <summary>The caps on widths, and the aims, that the design breaks by more than this grid can doubt.</summary>
    public List<string> Broken { get; } = [];

    public double MarginDb => Margins.Min();

    private static double Sine(double deg) => Math.Sin(double.DegreesToRadians(Math.Clamp(deg, -90, 90)));

    private static double Degrees(double u) => double.RadiansToDegrees(Math.Asin(Math.Clamp(u, -1, 1)));

    private static double Db(double field, double reference) => Math.Max(-200, 20 * Math.Log10(field / reference));

    private static Complex Coefficient(Element element, int m)
    {
        Complex sum = 0;
        foreach ((double start, double duration, SwitchState state) in element.Pulses)
        {
            double size = m == 0 ? duration : double.SinPi(m * duration) / (Math.PI * m);
            double radians = double.DegreesToRadians(element.PhaseDeg) - (Math.PI * m * ((2 * start) + duration));
            sum += SteppedDesigns.GainOf(state) * Complex.FromPolarCoordinates(element.Amplitude * size, radians);
        }

        return sum;
    }

    /// <summary>What no coefficient of this order or a higher one exceeds.</summary>
    private static double Bound(Element element, int order) =>
        element.Pulses.Sum(pulse =>
            element.Amplitude
            * SteppedDesigns.GainOf(pulse.State).Magnitude
            * Math.Min(Math.Min(pulse.Duration, 1 - pulse.Duration), 1 / (Math.PI * order))
        );

    /// <summary>The highest point of a short range, by golden sections.</summary>
    private static double Summit(Func<double, double> level, double from, double to)
    {
        for (int i = 0; i < 40; i++)
        {
            double inset = 0.382 * (to - from);
            (from, to) = level(from + inset) < level(to - inset) ? (from + inset, to) : (from, to - inset);
        }

        return (from + to) / 2;
    }

    private static double ShoulderBetween(Func<double, double> level, double peakU, double minimumU)
    {
        double[] levels =
        [
            .. Enumerable.Range(0, FlankSamples).Select(i => level(peakU + ((minimumU - peakU) * i / FlankSamples))),
        ];
        double steepest = 0;
        double last = 0;
        double? eased = null;
        for (int i = 0; i + 1 < levels.Length && levels[i + 1] > 1e-9 * levels[0]; i++)
        {
            double fall = Math.Log(levels[i] / levels[i + 1]);
            if (eased is not null && fall > last + 1e-12)
                return eased.Value;
            steepest = Math.Max(steepest, fall);
            if (fall < (steepest / 2) - 1e-12)
                eased ??= levels[i];
            last = fall;
        }

        return 0;
    }

    private IEnumerable<Element> On(int? subarray) =>
        _design.Elements.Where(e => (subarray ?? e.Subarray) == e.Subarray);

    private Func<double, double> Pattern(int m, int? subarray)
    {
        (double X, Complex C)[] terms = [.. On(subarray).Select(e => (e.PositionWavelengths, Coefficient(e, m)))];
        double exponent = _spec.Hardware.Pattern.Exponent;
        return u =>
        {
            Complex sum = 0;
            foreach ((double x, Complex c) in terms)
                sum += c * Complex.FromPolarCoordinates(1, Math.Tau * x * u);
            return sum.Magnitude * Math.Pow(Math.Max(0, 1 - (u * u)), exponent / 2);
        };
    }

    private double Highest(Func<double, double> level, double from, double to)
    {
        int count = Math.Max(LeastSamples, (int)((to - from) / _stepU));
        return Enumerable.Range(0, count + 1).Max(i => level(from + ((to - from) * i / count)));
    }

    private double MainPeak(int? subarray) => Highest(Pattern(_spec.Main.Harmonic, subarray), -1, 1);

    /// <summary>The highest of the harmonics of both signs from one order to another, but for some.</summary>
    private double HighestHarmonic(int first, int last, int? subarray, params int[] skipped)
    {
        double highest = 0;
        for (int order = first; order <= last; order++)
        {
            double bound = order == 0 ? double.PositiveInfinity : On(subarray).Sum(e => Bound(e, order));
            if (bound <= highest || order > 1000)
                return Math.Max(highest, bound);

            foreach (int m in new[] { order, -order }.Except(skipped))
            {
                if (On(subarray).Sum(e => Coefficient(e, m).Magnitude) > highest)
                    highest = Math.Max(highest, Highest(Pattern(m, subarray), -1, 1));
            }
        }

        return highest;
    }

    /// <summary>The first turn from a direction, uphill for sign 1 and downhill for −1, or the edge.</summary>
    private double NextTurn(Func<double, double> level, double u, int side, int sign)
    {
        double step = side * _stepU / 10;
        for (double here = level(u); Math.Abs(u + step) <= 1; u += step)
        {
            double next = level(u + step);
            if (sign * next < sign * here)
                return Summit(v => sign * level(v), Math.Max(-1, u - Math.Abs(step)), u + Math.Abs(step));
            here = next;
        }

        return side;
    }

    private double HalfPower(Func<double, double> level, double peakU, int side)
    {
        double half = level(peakU) / Math.Sqrt(2);
        double u = peakU;
        while (Math.Abs(u) < 1 && level(u) > half)
            u += side * _stepU;
        return Math.Abs(u) >= 1 && level(side) > half
            ? side
            : Summit(v => -Math.Abs(level(v) - half), Math.Max(-1, u - _stepU), Math.Min(1, u + _stepU));
    }

    private void AddShapedBeam(BeamSpec beam)
    {
        Func<double, double> level = Pattern(beam.Harmonic, beam.Subarray);
        double own;
        double fromDeg = beam.AngleDeg - (beam.MainlobeDeg / 2) ?? 0;
        double toDeg = beam.AngleDeg + (beam.MainlobeDeg / 2) ?? 0;
        if (beam.Shape is SectorShape sector)
        {
            (fromDeg, toDeg) = (sector.FromDeg - sector.TransitionDeg, sector.ToDeg + sector.TransitionDeg);
            own = Highest(level, Sine(sector.FromDeg), Sine(sector.ToDeg));
            double[] straysDb =
            [
                .. Enumerable
                    .Range(0, FlankSamples + 1)
                    .Select(i => double.Lerp(sector.FromDeg, sector.ToDeg, i / (double)FlankSamples))
                    .Select(deg => Db(level(Sine(deg)), own) - ProfileDb(sector, deg)),
            ];
            if (Math.Max(straysDb.Max() - straysDb.Min(), Db(Highest(level, -1, 1), own)) > beam.RippleDb + 0.011)
                Broken.Add($"ripple {straysDb.Max() - straysDb.Min()}");
        }
        else
        {
            own = Math.Min(
                Highest(level, Sine(fromDeg), Sine(beam.AngleDeg)),
                Highest(level, Sine(beam.AngleDeg), Sine(toDeg))
            );
        }

        if (beam.SllDb is { } sllDb)
        {
            Margins.Add(
                sllDb
                    - Db(
                        Math.Max(Highest(level, -1, Sine(fromDeg)), toDeg < 90 ? Highest(level, Sine(toDeg), 1) : 0),
                        own
                    )
            );
        }

        if (beam.DepthDb is { } depthDb)
            Margins.Add(depthDb - Db(level(Sine(beam.AngleDeg)), own));
        AddLevels(beam, own);
    }

    private static double ProfileDb(SectorShape sector, double deg)
    {
        if (sector.Table is not { } table)
            return sector.IsCosecant ? -Db(Math.Abs(Sine(deg)), 1) : 0;

        (ShapePoint left, ShapePoint right) = table.Zip(table.Skip(1)).Last(pair => pair.First.AngleDeg <= deg + 1e-9);
        return double.Lerp(left.LevelDb, right.LevelDb, (deg - left.AngleDeg) / (right.AngleDeg - left.AngleDeg));
    }

    private void AddBeam(BeamSpec beam)
    {
        if (beam.Shape is not null)
        {
            AddShapedBeam(beam);
            return;
        }

        Func<double, double> level = Pattern(beam.Harmonic, beam.Subarray);
        double aimU = Sine(beam.AngleDeg);
        double peakU = NextTurn(level, aimU, level(aimU + 1e-7) > level(aimU - 1e-7) ? 1 : -1, 1);
        double left = NextTurn(level, peakU, -1, -1);
        double right = NextTurn(level, peakU, 1, -1);
        double hpbwDeg = Degrees(HalfPower(level, peakU, 1)) - Degrees(HalfPower(level, peakU, -1));
        if (Degrees(right) - Degrees(left) > beam.FnbwDeg + 0.01)
            Broken.Add($"null width {Degrees(right) - Degrees(left)}");
        if (hpbwDeg > beam.HpbwDeg + 0.01)
            Broken.Add($"half-power width {hpbwDeg}");
        if (Math.Abs(Degrees(peakU) - beam.AngleDeg) > (hpbwDeg / 10) + 0.01)
            Broken.Add($"peak at {Degrees(peakU)}");

        if (beam.SllDb is { } sllDb)
        {
            (double from, double to) = beam.MainlobeDeg is { } mask
                ? (Sine(beam.AngleDeg - (mask / 2)), Sine(beam.AngleDeg + (mask / 2)))
                : (left, right);
            double sidelobe = Math.Max(
                from > -1 + 1e-6 ? Highest(level, -1, from) : 0,
                to < 1 - 1e-6 ? Highest(level, to, 1) : 0
            );
            if (beam.MainlobeDeg is null)
            {
                sidelobe = Math.Max(
                    sidelobe,
                    Math.Max(ShoulderBetween(level, peakU, left), ShoulderBetween(level, peakU, right))
                );
            }

            Margins.Add(sllDb - Db(sidelobe, level(aimU)));
        }

        AddLevels(beam, level(aimU));
    }

    private void AddLevels(BeamSpec beam, double own)
    {
        if (beam.LevelDb is { } levelDb)
            Margins.Add(Db(own, MainPeak(beam.Subarray)) - levelDb);
        if (beam.ArrayGainDb is { } gainDb)
            Margins.Add(Db(own, Math.Sqrt(On(beam.Subarray).Sum(e => e.Amplitude * e.Amplitude))) - gainDb);
    }
}
