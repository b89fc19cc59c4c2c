using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Synthesis;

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
        foreach (BeamSpec beam in spec.Beams.Prepend(spec.Carrier))
            AddBeam(beam);
        foreach (SidebandSpec run in spec.Sidebands)
            Margins.Add(run.LevelDb - Db(HighestSideband(run), Highest(Pattern(0, run.Subarray), -1, 1)));
        foreach (NullSpec sector in spec.Nulls)
        {
            double highest = Highest(
                Pattern(sector.Harmonic, sector.Subarray),
                Sine(sector.FromDeg),
                Sine(sector.ToDeg)
            );
            Margins.Add(sector.LevelDb - Db(highest, Highest(Pattern(0, sector.Subarray), -1, 1)));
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
        (double X, Complex C)[] terms =
        [
            .. On(subarray)
                .Select(e =>
                    (
                        e.PositionWavelengths,
                        Complex.FromPolarCoordinates(
                            e.Amplitude * (m == 0 ? e.Duration : double.SinPi(m * e.Duration) / (Math.PI * m)),
                            double.DegreesToRadians(e.PhaseDeg) - (Math.PI * m * ((2 * e.Start) + e.Duration))
                        )
                    )
                ),
        ];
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

    private double HighestSideband(SidebandSpec run)
    {
        double highest = 0;
        for (int m = run.Harmonic; m <= (run.Through ?? run.Harmonic); m++)
        {
            double bound = On(run.Subarray)
                .Sum(e => e.Amplitude * Math.Min(Math.Min(e.Duration, 1 - e.Duration), 1 / (Math.PI * m)));
            if (bound <= highest || m > 1000)
                return Math.Max(highest, bound);
            highest = Math.Max(
                highest,
                Math.Max(Highest(Pattern(m, run.Subarray), -1, 1), Highest(Pattern(-m, run.Subarray), -1, 1))
            );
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

    private void AddBeam(BeamSpec beam)
    {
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

        if (beam.LevelDb is { } levelDb)
            Margins.Add(Db(level(aimU), Highest(Pattern(0, beam.Subarray), -1, 1)) - levelDb);
        if (beam.ArrayGainDb is { } gainDb)
            Margins.Add(Db(level(aimU), Math.Sqrt(On(beam.Subarray).Sum(e => e.Amplitude * e.Amplitude))) - gainDb);
    }
}
