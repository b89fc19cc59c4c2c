using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>
/// A planar design's margins by plain sums, straight from the model's definitions. It shares no code with the product,
/// and knows plain pulses on isotropic or cosine elements.
/// </summary>
internal sealed class DenseDiscMeasurement
{
    private const int SamplesToRim = 60;
    private const int EdgeSamples = 3000;

    private readonly Design _design;
    private readonly Spec _spec;

    public DenseDiscMeasurement(Design design, Spec spec)
    {
        _design = design;
        _spec = spec;
        foreach (BeamSpec beam in spec.Beams.Prepend(spec.Main))
            AddBeam(beam);

        double peak = Highest(Pattern(0), _ => true);
        foreach (SidebandSpec run in spec.Sidebands)
        {
            IEnumerable<int> orders = Enumerable.Range(run.Harmonic, (run.Through ?? run.Harmonic) - run.Harmonic + 1);
            Margins.Add(
                run.LevelDb - Db(orders.SelectMany(m => new[] { m, -m }).Max(m => Highest(Pattern(m), _ => true)), peak)
            );
        }

        foreach (NullSpec patch in spec.Nulls)
        {
            (Complex centre, double radius) = (
                Cosines(patch.Patch!.AngleDeg, patch.Patch.PhiDeg),
                Sine(patch.Patch.WidthDeg / 2)
            );
            Func<Complex, double> level = Pattern(patch.Harmonic);
            double inside = Tops(at => level(centre + (radius * at)), at => Visible(centre + (radius * at)))
                .Max(top => top.Level);
            Margins.Add(
                patch.LevelDb
                    - Db(
                        Math.Max(inside, Highest(level, at => (at - centre).Magnitude <= radius, centre, radius)),
                        peak
                    )
            );
        }
    }

    /// <summary>In the order of <see cref="Assessment.Limits"/>.</summary>
    public List<double> Margins { get; } = [];

    private static double Sine(double deg) => Math.Sin(double.DegreesToRadians(deg));

    /// <summary>A direction is u + jv.</summary>
    private static Complex Cosines(double angleDeg, double phiDeg) =>
        Complex.FromPolarCoordinates(Sine(angleDeg), double.DegreesToRadians(phiDeg));

    private static bool Visible(Complex at) => at.Magnitude <= 1 + 1e-12;

    private static double Db(double field, double reference) => Math.Max(-200, 20 * Math.Log10(field / reference));

    /// <summary>The local maxima of a grid over a region of the unit disc, each refined by a compass search inside it.</summary>
    private static List<(Complex At, double Level)> Tops(Func<Complex, double> level, Func<Complex, bool> region)
    {
        Complex[] moves = [.. Enumerable.Range(0, 16).Select(k => Complex.FromPolarCoordinates(1, k * Math.PI / 8))];
        double[,] grid = new double[(2 * SamplesToRim) + 3, (2 * SamplesToRim) + 3];
        (int I, int J)[] nodes =
        [
            .. from i in Enumerable.Range(1, (2 * SamplesToRim) + 1)
            from j in Enumerable.Range(1, (2 * SamplesToRim) + 1)
            select (i, j),
        ];
        foreach ((int i, int j) in nodes)
            grid[i, j] = Counted(PlaceOf(i, j));

        IEnumerable<(int I, int J)> tops = nodes.Where(node =>
            grid[node.I, node.J] > 0
            && Enumerable.Range(0, 9).All(k => grid[node.I + (k % 3) - 1, node.J + (k / 3) - 1] <= grid[node.I, node.J])
        );
        return
        [
            (0, 0),
            .. tops.OrderByDescending(node => grid[node.I, node.J])
                .Take(40)
                .Select(node => Refined(PlaceOf(node.I, node.J))),
        ];

        static Complex PlaceOf(int i, int j) => new Complex(i - 1 - SamplesToRim, j - 1 - SamplesToRim) / SamplesToRim;

        double Counted(Complex at) => Visible(at) && region(at) ? level(at) : 0;

        (Complex, double) Refined(Complex at)
        {
            for (double stride = 1.0 / SamplesToRim; stride > 1e-5; )
            {
                // A move that leaves the disc comes back to its rim, so that it can slide along that.
                Complex best = moves
                    .Select(move => at + (stride * move))
                    .Select(next => next / Math.Max(1, next.Magnitude))
                    .MaxBy(Counted);
                if (Counted(best) > Counted(at) * (1 + 1e-9))
                    at = best;
                else
                    stride /= 2;
            }

            return (at, Counted(at));
        }
    }

    private static double Highest(
        Func<Complex, double> level,
        Func<Complex, bool> region,
        Complex centre = default,
        double radius = 0
    )
    {
        Complex[] turns =
        [
            .. Enumerable
                .Range(0, EdgeSamples)
                .Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / EdgeSamples)),
        ];
        IEnumerable<Complex> edges = turns
            .Where(region)
            .Concat(turns.Select(turn => centre + (radius * turn)).Where(at => radius > 0 && Visible(at)));
        return Math.Max(Tops(level, region).Max(top => top.Level), edges.Select(level).DefaultIfEmpty().Max());
    }

    private Func<Complex, double> Pattern(int m)
    {
        (double X, double Y, Complex C)[] terms =
        [
            .. _design.Elements.Select(e => (e.PositionWavelengths, e.PositionYWavelengths, Coefficient(e))),
        ];
        double exponent = _spec.Hardware.Pattern.Exponent;
        return at =>
        {
            Complex sum = 0;
            foreach ((double x, double y, Complex c) in terms)
                sum += c * Complex.FromPolarCoordinates(1, Math.Tau * ((x * at.Real) + (y * at.Imaginary)));
            return sum.Magnitude * Math.Pow(Math.Max(0, 1 - (at.Magnitude * at.Magnitude)), exponent / 2);
        };

        Complex Coefficient(Element e) =>
            Complex.FromPolarCoordinates(
                e.Amplitude * (m == 0 ? e.Duration : double.SinPi(m * e.Duration) / (Math.PI * m)),
                double.DegreesToRadians(e.PhaseDeg) - (Math.PI * m * ((2 * e.Start) + e.Duration))
            );
    }

    private void AddBeam(BeamSpec beam)
    {
        Func<Complex, double> level = Pattern(beam.Harmonic);
        Complex aim = Cosines(beam.AngleDeg, beam.PhiDeg);
        if (beam.SllDb is { } sllDb)
            Margins.Add(sllDb - Db(Sidelobe(), level(aim)));
        if (beam.ArrayGainDb is { } gainDb)
            Margins.Add(Db(level(aim), Math.Sqrt(_design.Elements.Sum(e => e.Amplitude * e.Amplitude))) - gainDb);

        double Sidelobe()
        {
            if ((beam.MainlobeDeg ?? beam.FnbwDeg) is { } widthDeg)
                return Highest(level, at => (at - aim).Magnitude >= Sine(widthDeg / 2), aim, Sine(widthDeg / 2));

            List<(Complex At, double Level)> tops = Tops(level, _ => true);
            Complex own = tops.Skip(1).MinBy(top => (top.At - aim).Magnitude).At;
            return tops.Where(top => (top.At - own).Magnitude > 0.02).Select(top => top.Level).DefaultIfEmpty().Max();
        }
    }
}
