using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>
/// Stage two: with weights and durations held, raise the beams under caps on everything else, by cone programs that are
/// linear in δ, twice each instant's change. The caps share one slack, since at first no small δ can meet them.
/// </summary>
internal sealed class InstantStage
{
    private const double Tolerance = 1e-3;
    private const double SettledDelta = 1e-3;

    /// <summary>
    /// Overshooting the caps by their own size costs this many times the most that the beams can give.
    /// </summary>
    private const double SlackCost = 1;

    /// <summary>A cap that the pattern is below by this ratio stays out of the step's program.</summary>
    private const double FarBelow = 0.6;

    private const int MostCaps = 64;

    private readonly ArrayState _array;
    private readonly Excitation _excitation;
    private readonly ConeGrid _grid;
    private readonly bool _wraps;
    private readonly List<(int Harmonic, Interval SectorV, double Field)> _caps = [];
    private readonly List<(int Harmonic, double V)> _beams = [];
    private readonly double _mostGain;

    /// <param name="plan">The spec's caps.</param>
    /// <param name="grid">Where they are imposed.</param>
    /// <param name="array">The array after stage one; this stage moves its pulses' centres.</param>
    /// <param name="outsideDbOf">The cap outside a beam, relative to the carrier.</param>
    public InstantStage(SearchPlan plan, ConeGrid grid, ArrayState array, Func<BeamSpec, double?> outsideDbOf)
    {
        _array = array;
        _excitation = new Excitation(array);
        _grid = grid;
        _wraps = plan.Layout.Pulses.Wraps;
        // The caps are lowered by the most that a lobe's top can stand above its nearest sample.
        double carrier = MagnitudeSum(0) * double.CosPi(array.Count / (2.0 * grid.Fft.Size));
        double V(double angleDeg) => Units.Sine(angleDeg) - plan.Layout.Steering.U;
        foreach (BeamSpec beam in plan.Layout.Spec.Beams)
        {
            _beams.Add((beam.Harmonic, V(beam.AngleDeg)));
            _mostGain += MagnitudeSum(beam.Harmonic);
            if (outsideDbOf(beam) is { } outsideDb && beam.MainlobeDeg is { } mask)
            {
                Interval[] sides =
                [
                    new(V(-90), V(beam.AngleDeg - (mask / 2))),
                    new(V(beam.AngleDeg + (mask / 2)), V(90)),
                ];
                _caps.AddRange(
                    sides
                        .Where(side => side.Max > side.Min)
                        .Select(side => (beam.Harmonic, side, carrier * Units.Ratio(outsideDb)))
                );
            }
        }

        IEnumerable<Cap> runs = plan.Runs.SelectMany(band =>
            Enumerable.Range(band.First, band.Last - band.First + 1).Select(band.On)
        );
        foreach (
            Cap cap in plan
                .Caps.Concat(runs)
                .Where(cap => cap.Channel.Harmonic != 0 && cap.Reference.Channel.Harmonic == 0)
        )
        {
            if (MagnitudeSum(cap.Channel.Harmonic) > carrier * Units.Ratio(cap.Member.Offset))
                _caps.Add((cap.Channel.Harmonic, cap.SectorV, carrier * Units.Ratio(cap.Member.Offset)));
        }

        double MagnitudeSum(int harmonic)
        {
            _excitation.Update(harmonic);
            return _excitation.FieldBound();
        }
    }

    public List<ConeSolution> Solutions { get; } = [];

    /// <summary>By how much the worst sample is over its cap at the end.</summary>
    public double OvershootDb { get; private set; } = Units.FloorDb;

    /// <summary>
    /// Steps until δ settles. A step that the true pattern does not bear out is taken back, and the trust region
    /// halved.
    /// </summary>
    public void Run(int mostSteps, double trust, Budget budget, Action<double> reportShare)
    {
        if (_caps.Count == 0 && !(_mostGain > 0))
            return;
        (double merit, double[] ratios) = Measure();
        for (
            double radius = trust;
            radius > SettledDelta && Solutions.Count < mostSteps && !budget.IsSpent;
            reportShare(Solutions.Count / (double)mostSteps)
        )
        {
            Solutions.Add(ConeSolver.Solve(Linearise(ratios, radius), Tolerance, budget));
            double[] before = _array.Waveform.Pulses.Centre.Values.ToArray();
            double[] step = Solutions[^1].X[..^1];
            for (int n = 0; Solutions[^1].IsUsable && n < step.Length; n++)
            {
                _array.Waveform.Pulses.Centre[n] +=
                    Math.Clamp(step[n], -Room(n, -1, radius), Room(n, 1, radius)) * radius / 2;
            }

            (double reached, double[] reachedRatios) = Measure();
            if (reached > merit)
            {
                merit = reached;
                ratios = reachedRatios;
                radius = step.Max(Math.Abs) * radius < SettledDelta ? 0 : radius;
                continue;
            }

            before.CopyTo(_array.Waveform.Pulses.Centre.Values);
            radius /= 2;
        }

        OvershootDb = Units.Db(ratios.DefaultIfEmpty().Max(), 1);
    }

    /// <summary>How far a pulse may move to one side, as a share of the trust region.</summary>
    private double Room(int n, int side, double radius) =>
        _wraps
            ? 1
            : Math.Clamp(
                2
                    * (
                        0.5
                        - (side * (_array.Waveform.Pulses.Centre[n] - 0.5))
                        - (_array.Waveform.Pulses.Duration[n] / 2)
                    )
                    / radius,
                1e-6,
                1
            );

    /// <summary>A harmonic's coefficients over a divisor, with the phases that they have toward v.</summary>
    private Complex[] Coefficients(int harmonic, double divisor, double v = 0)
    {
        _excitation.Update(harmonic);
        return
        [
            .. Enumerable
                .Range(0, _array.Count)
                .Select(n =>
                    _excitation.Coefficients[n]
                    * Complex.FromPolarCoordinates(1 / divisor, Math.Tau * n * _grid.Spacing * v)
                ),
        ];
    }

    /// <summary>The programs' objective on the true pattern, and each cap's worst sample over its limit.</summary>
    private (double Merit, double[] Ratios) Measure()
    {
        double[] ratios =
        [
            .. _caps.Select(cap =>
            {
                var cones = new PatternCones(_grid, cap.SectorV, new Complex[_array.Count], 0);
                double[] rows = new double[3 * cones.Count];
                cones.Fill(Coefficients(cap.Harmonic, cap.Field), 0, rows);
                return Math.Sqrt(
                    Enumerable
                        .Range(0, cones.Count)
                        .Max(k => new Complex(rows[(3 * k) + 1], rows[(3 * k) + 2]).SquaredMagnitude())
                );
            }),
        ];
        double gain =
            _mostGain > 0 ? _beams.Sum(beam => Coefficients(beam.Harmonic, _mostGain, beam.V).Sum(c => c.Real)) : 0;
        return (gain - (SlackCost * Math.Max(0, ratios.DefaultIfEmpty().Max() - 1)), ratios);
    }

    /// <summary>The variables are δ over the trust region, then the slack.</summary>
    private PatternProgram Linearise(double[] ratios, double radius)
    {
        int count = _array.Count;
        Complex[] ByStep(Complex[] coefficients, int harmonic) =>
            [.. coefficients.Select(c => c * new Complex(0, -Math.PI * harmonic * radius))];
        double[] cost = [.. new double[count], SlackCost * count];
        foreach ((int harmonic, double v) in _mostGain > 0 ? _beams : [])
        {
            Complex[] slopes = ByStep(Coefficients(harmonic, _mostGain, v), harmonic);
            for (int n = 0; n < count; n++)
                cost[n] -= count * slopes[n].Real;
        }

        var program = new PatternProgram(cost);
        for (int n = 0; n < count; n++)
        {
            program.AddRow(Room(n, 1, radius), (n, 1));
            program.AddRow(Room(n, -1, radius), (n, -1));
        }

        program.AddRow(0, (count, -1));
        double worst = Math.Max(1, ratios.DefaultIfEmpty().Max());
        foreach (
            int index in Enumerable
                .Range(0, _caps.Count)
                .Where(i => ratios[i] > FarBelow * Math.Sqrt(worst))
                .OrderByDescending(i => ratios[i])
                .Take(MostCaps)
        )
        {
            Complex[] now = Coefficients(_caps[index].Harmonic, _caps[index].Field);
            program.AddCap(
                new PatternCones(_grid, _caps[index].SectorV, ByStep(now, _caps[index].Harmonic), 1),
                1,
                now
            );
        }

        return program;
    }
}
