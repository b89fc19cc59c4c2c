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
    /// <summary>Each program is only a linearisation, so it need not be solved closely.</summary>
    private const double Tolerance = 1e-2;

    /// <summary>The stage ends when no δ is larger than this.</summary>
    private const double SettledDelta = 1e-3;

    /// <summary>
    /// Overshooting the caps by their own size costs this many times the most that the beams can give.
    /// </summary>
    private const double SlackCost = 1;

    /// <summary>A cap that the pattern is below by this ratio stays out of the step's program.</summary>
    private const double FarBelow = 0.6;

    /// <summary>Once no cap is passed by more than this ratio, the steps are small and alike.</summary>
    private const double NearlyMet = 1.1;

    /// <summary>Only the worst of many caps enter a step's program, which bounds its size.</summary>
    private const int MostCaps = 64;

    /// <summary>An interior-point method needs some room between a variable's bounds.</summary>
    private const double LeastRoom = 1e-6;

    private readonly ArrayState _array;
    private readonly Excitation _excitation;
    private readonly ConeGrid _grid;
    private readonly bool _wraps;
    private readonly double _steeringU;
    private readonly List<HarmonicCap> _caps = [];
    private readonly IReadOnlyList<BeamSpec> _beams;

    /// <summary>The sum of the beams' fields, if every element were in phase in each.</summary>
    private readonly double _mostGain;

    private readonly double _carrierPeak;

    /// <summary>
    /// The pattern at the start and after each step. A step that was taken back repeats the one before.
    /// </summary>
    private readonly List<Measurement> _steps = [];

    /// <summary>The solution of the last program, and the caps that it held.</summary>
    private (ConePoint Point, List<HarmonicCap> Caps)? _last;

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
        _steeringU = plan.Layout.Steering.U;
        _beams = plan.Layout.Spec.Beams;

        _carrierPeak = MagnitudeSum(0);

        // The caps are lowered by the most that a lobe's top can stand above its nearest sample.
        double carrier = _carrierPeak * double.CosPi(array.Count / (2.0 * grid.Fft.Size));
        foreach (BeamSpec beam in _beams)
        {
            _mostGain += MagnitudeSum(beam.Harmonic);
            if (outsideDbOf(beam) is { } outsideDb && beam.MainlobeDeg is { } maskDeg)
                CapOutside(beam, maskDeg, carrier * Units.Ratio(outsideDb));
        }

        CapSidebands(plan, carrier);
    }

    /// <summary>Idle threads, for the cone solver.</summary>
    public Workforce? Helpers { get; init; }

    public List<ConeSolution> Solutions { get; } = [];

    /// <summary>By how much the worst sample is over its cap at the end.</summary>
    public double OvershootDb { get; private set; } = Units.FloorDb;

    /// <summary>Each beam's level at its aim, and by how much the worst sample is over its cap, by step.</summary>
    public List<StageCurve> Curves()
    {
        if (_steps.Count == 0)
            return [];

        List<StageCurve> curves = [];
        foreach ((int index, BeamSpec beam) in _beams.Index())
            curves.Add(new StageCurve(2, beam.Name, [.. _steps.Select(step => step.LevelsDb[index])]));
        if (_caps.Count > 0)
            curves.Add(new StageCurve(2, "excess over the caps", [.. _steps.Select(step => step.ExcessDb)]));
        return curves;
    }

    private RealBuffer Centres => _array.Waveform.Pulses[0].Centre;

    /// <summary>
    /// Steps until δ settles. A step that the true pattern does not bear out is taken back, and the trust region
    /// halved.
    /// </summary>
    public void Run(int mostSteps, double trust, Budget budget, Action<double> reportShare)
    {
        if (_caps.Count == 0 && !(_mostGain > 0))
            return;

        Measurement present = Measure();
        _steps.Add(present);
        double radius = trust;
        while (radius > SettledDelta && Solutions.Count < mostSteps && !budget.IsSpent)
        {
            ConeSolution solution = Solve(present, radius, budget);
            Solutions.Add(solution);
            double[] before = Centres.Values.ToArray();
            double[] step = solution.X[..^1];
            if (solution.IsUsable)
                Move(step, radius);

            Measurement reached = Measure();
            if (reached.Merit > present.Merit)
            {
                present = reached;
                if (step.Max(Math.Abs) * radius < SettledDelta)
                    radius = 0;
            }
            else
            {
                before.CopyTo(Centres.Values);
                radius /= 2;
            }

            _steps.Add(present);
            reportShare(Solutions.Count / (double)mostSteps);
        }

        OvershootDb = present.ExcessDb;
    }

    private double V(double angleDeg) => Units.Sine(angleDeg) - _steeringU;

    private double MagnitudeSum(int harmonic)
    {
        _excitation.Update(harmonic);
        return _excitation.FieldBound();
    }

    private void CapOutside(BeamSpec beam, double maskDeg, double field)
    {
        var left = new Interval(V(-90), V(beam.AngleDeg - (maskDeg / 2)));
        var right = new Interval(V(beam.AngleDeg + (maskDeg / 2)), V(90));
        if (left.Max > left.Min)
            _caps.Add(new HarmonicCap(beam.Harmonic, new SectorSamples(_grid, left), field));
        if (right.Max > right.Min)
            _caps.Add(new HarmonicCap(beam.Harmonic, new SectorSamples(_grid, right), field));
    }

    /// <summary>
    /// Adds the spec's caps on sidebands and their nulls, but for those that no instants could break.
    /// </summary>
    private void CapSidebands(SearchPlan plan, double carrier)
    {
        IEnumerable<Cap> ofRuns = plan.Runs.SelectMany(run =>
            Enumerable.Range(run.Harmonics.First, run.Harmonics.Last - run.Harmonics.First + 1).Select(run.On)
        );
        foreach (Cap cap in plan.Caps.Concat(ofRuns))
        {
            if (cap.Channel.Harmonic == 0 || cap.Reference.Channel.Harmonic != 0)
                continue;

            double field = carrier * Units.Ratio(cap.Member.Offset);
            if (MagnitudeSum(cap.Channel.Harmonic) > field)
                _caps.Add(new HarmonicCap(cap.Channel.Harmonic, new SectorSamples(_grid, cap.SectorV), field));
        }
    }

    private void Move(double[] step, double radius)
    {
        for (int n = 0; n < step.Length; n++)
            Centres[n] += Math.Clamp(step[n], -Room(n, -1, radius), Room(n, 1, radius)) * radius / 2;
    }

    /// <summary>How far a pulse may move to one side, as a share of the trust region.</summary>
    private double Room(int n, int side, double radius)
    {
        if (_wraps)
            return 1;

        double toPeriodsEnd = 0.5 - (side * (Centres[n] - 0.5)) - (_array.Waveform.Pulses[0].Duration[n] / 2);
        return Math.Clamp(2 * toPeriodsEnd / radius, LeastRoom, 1);
    }

    /// <summary>A harmonic's coefficients over a divisor, with the phases that they have toward v.</summary>
    private Complex[] Coefficients(int harmonic, double divisor, double v = 0)
    {
        _excitation.Update(harmonic);
        var coefficients = new Complex[_array.Count];
        for (int n = 0; n < coefficients.Length; n++)
        {
            double phase = Math.Tau * n * _grid.Spacing * v;
            coefficients[n] = _excitation.Coefficients[n] * Complex.FromPolarCoordinates(1 / divisor, phase);
        }

        return coefficients;
    }

    private Measurement Measure()
    {
        double gain = 0;
        if (_mostGain > 0)
            gain = _beams.Sum(beam => TowardAim(beam, _mostGain).Sum(c => c.Real));
        return new Measurement(gain, [.. _caps.Select(RatioOf)], [.. _beams.Select(LevelDbOf)]);
    }

    private Complex[] TowardAim(BeamSpec beam, double divisor) =>
        Coefficients(beam.Harmonic, divisor, V(beam.AngleDeg));

    private double LevelDbOf(BeamSpec beam) =>
        Units.Db(TowardAim(beam, 1).Aggregate(Complex.Add).Magnitude, _carrierPeak);

    private double RatioOf(HarmonicCap cap) => cap.Sector.Highest(Coefficients(cap.Harmonic, cap.Field));

    private ConeSolution Solve(Measurement present, double radius, Budget budget)
    {
        // Near the end, each program is much like the last. So it keeps that one's caps, and starts from its solution.
        List<HarmonicCap> caps = [.. NearCaps(present)];
        ConePoint? start = null;
        if (_last is var (point, lastCaps) && present.WorstRatio < NearlyMet && caps.TrueForAll(lastCaps.Contains))
        {
            caps = lastCaps;
            start = point;
        }

        var solver = new ConeSolver(Linearise(caps, radius), Tolerance, Helpers);
        if (start is not null)
            solver.StartNear(start);
        ConeSolution solution = solver.Solve(budget);
        _last = solution.Status == ConeStatus.Solved ? (solver.Point(), caps) : null;
        return solution;
    }

    /// <summary>The variables are δ over the trust region, then the slack. </summary>
    private ConeProgram Linearise(List<HarmonicCap> caps, double radius)
    {
        int count = _array.Count;
        List<IConeGroup> groups = [];
        foreach (HarmonicCap cap in caps)
        {
            Complex[] now = Coefficients(cap.Harmonic, cap.Field);
            Complex[] slopes = Slopes(now, cap.Harmonic, radius);
            groups.Add(new PatternCones(cap.Sector, count + 1, now, slopes, radius: 1, growth: 1));
        }

        List<Inequality> bounds = [new Inequality(0, (count, -1))];
        for (int n = 0; n < count; n++)
        {
            bounds.Add(new Inequality(Room(n, 1, radius), (n, 1)));
            bounds.Add(new Inequality(Room(n, -1, radius), (n, -1)));
        }

        return new ConeProgram(Cost(radius), [.. groups, new LinearRows(count + 1, bounds)]);
    }

    /// <summary>The merit's slopes, negated. They are scaled by N, which brings each near 1.</summary>
    private double[] Cost(double radius)
    {
        int count = _array.Count;
        double[] cost = [.. new double[count], SlackCost * count];
        if (!(_mostGain > 0))
            return cost;

        foreach (BeamSpec beam in _beams)
        {
            Complex[] slopes = Slopes(TowardAim(beam, _mostGain), beam.Harmonic, radius);
            for (int n = 0; n < count; n++)
                cost[n] -= count * slopes[n].Real;
        }

        return cost;
    }

    /// <summary>A coefficient c of harmonic m becomes c·exp(−jπmδ), which is nearly c − jπmδ·c.</summary>
    private static Complex[] Slopes(Complex[] coefficients, int harmonic, double radius) =>
        [.. coefficients.Select(c => c * new Complex(0, -Math.PI * harmonic * radius))];

    private IEnumerable<HarmonicCap> NearCaps(Measurement present)
    {
        double leastRatio = FarBelow * Math.Sqrt(Math.Max(1, present.WorstRatio));
        return _caps
            .Zip(present.Ratios, (cap, ratio) => (Cap: cap, Ratio: ratio))
            .Where(entry => entry.Ratio > leastRatio)
            .OrderByDescending(entry => entry.Ratio)
            .Take(MostCaps)
            .Select(entry => entry.Cap);
    }

    private sealed record HarmonicCap(int Harmonic, SectorSamples Sector, double Field);

    /// <summary>The true pattern, as the programs would judge it.</summary>
    /// <param name="Gain">The sum of the beams' real parts, over the most that it could be.</param>
    /// <param name="Ratios">Each cap's worst sample over its limit.</param>
    /// <param name="LevelsDb">Each beam's level at its aim.</param>
    private sealed record Measurement(double Gain, double[] Ratios, double[] LevelsDb)
    {
        public double ExcessDb => Units.Db(WorstRatio, 1);
        public double WorstRatio => Ratios.DefaultIfEmpty().Max();

        public double Merit => Gain - (SlackCost * Math.Max(0, WorstRatio - 1));
    }
}
