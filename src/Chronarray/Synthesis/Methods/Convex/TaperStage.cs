using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>
/// Stage one: the carrier's weights are amplitude × duration, which is convex in either with the other held, so the two
/// take turns.
/// </summary>
internal sealed class TaperStage
{
    private const double Tolerance = 1e-6;

    /// <summary>A turn gains nothing if it changes the margin and the carrier's strength by less than this.</summary>
    private const double SettledDb = 1e-4;

    /// <summary>A level this near its aim has reached it.</summary>
    private const double ReachedDb = 1e-3;

    // A top between two samples may still pass its limit. The aim is then lowered by that much and a little more.
    private const double SpareDb = 0.02;
    private const int MostLowerings = 3;

    private readonly ConeGrid _grid;
    private readonly Spec _spec;
    private readonly List<CarrierCap> _caps;
    private readonly Func<Verdict> _measureCarrier;
    private readonly List<double> _sidelobesDb = [];
    private double _aimedMarginDb;

    /// <summary>The largest margin that a program has found. The array has had it, or has traded it for strength.</summary>
    private double _largestMarginDb = double.NegativeInfinity;

    /// <param name="plan">The spec's caps.</param>
    /// <param name="grid">Where they are imposed.</param>
    /// <param name="aimedMarginDb">
    /// Levels are lowered this far below their limits; any freedom left goes to the carrier's strength.
    /// </param>
    /// <param name="measureCarrier">Judges the array as it stands, exactly, by the carrier's limits alone.</param>
    public TaperStage(SearchPlan plan, ConeGrid grid, double aimedMarginDb, Func<Verdict> measureCarrier)
    {
        _grid = grid;
        _spec = plan.Layout.Spec;
        _caps = CarrierBounds.CapsOf(plan);
        _aimedMarginDb = aimedMarginDb;
        _measureCarrier = measureCarrier;
    }

    /// <summary>Idle threads, for the cone solver.</summary>
    public Workforce? Helpers { get; init; }

    public List<ConeSolution> Solutions { get; } = [];

    public int Rounds { get; private set; }

    /// <summary>The exact sidelobe level, by round.</summary>
    public StageCurve Curve => new(1, "carrier's sidelobes", _sidelobesDb);

    public void Run(ArrayState array, int mostRounds, bool weightsFirst, Budget budget)
    {
        var amplitudes = new Factor(array.Amplitude, new Interval(1 / _spec.Array.MaxDrr, 1));
        var durations = new Factor(array.Waveform.Pulses[0].Duration, _spec.Switching.DurationRange);
        amplitudes.Buffer.Values.Fill(amplitudes.Range.Max);
        durations.Buffer.Values.Fill(durations.Range.Max);
        Factor first = weightsFirst ? amplitudes : durations;
        Factor second = weightsFirst ? durations : amplitudes;
        RecordSidelobes();
        while (Rounds < mostRounds && !budget.IsSpent)
        {
            Improve(first, second.Buffer, budget);
            bool secondGains = Improve(second, first.Buffer, budget);
            Rounds++;
            RecordSidelobes();

            // Unless the second has changed, the next round would only solve the same programs again.
            if (!secondGains || first.Range.IsFixed)
                return;
        }
    }

    private void RecordSidelobes() => _sidelobesDb.Add(_measureCarrier().Figures.Beam(0).SllDb);

    /// <summary>Solves for one factor with the other held, and returns whether that gained anything.</summary>
    private bool Improve(Factor free, RealBuffer held, Budget budget)
    {
        if (free.Range.IsFixed)
            return false;

        double[] gains = held.Values.ToArray();
        double strengthBefore = free.Buffer.Dot(held);
        double marginBeforeDb = _largestMarginDb;

        // Once the aim has been reached, it can be again, and how much lower the levels could go does not matter.
        if (_largestMarginDb < _aimedMarginDb + SpareDb)
        {
            ConeSolution lowest = Solve(TaperPrograms.LowestLevel(_grid, _caps, gains, free.Range), budget);
            if (!lowest.IsUsable)
                return false;

            free.Take(lowest);
            _largestMarginDb = -TaperPrograms.ExcessDb(lowest.Cost, gains.Length);
        }

        StrengthenCarrier(free, gains, budget);
        double strengthGainDb = Units.Db(free.Buffer.Dot(held), strengthBefore);
        return Math.Max(Math.Abs(strengthGainDb), _largestMarginDb - marginBeforeDb) > SettledDb;
    }

    /// <summary>Spends the margin beyond the aim on a stronger carrier.</summary>
    private void StrengthenCarrier(Factor free, double[] gains, Budget budget)
    {
        for (int lowerings = 0; lowerings <= MostLowerings; lowerings++)
        {
            if (_largestMarginDb <= _aimedMarginDb - ReachedDb)
                return;

            CarrierCap[] aims = [.. _caps.Select(cap => cap with { LimitDb = cap.LimitDb - _aimedMarginDb })];
            ConeSolution strongest = Solve(TaperPrograms.StrongestCarrier(_grid, aims, gains, free.Range), budget);
            if (!strongest.IsUsable)
                return;

            free.Take(strongest);

            // A negative aim is the user's own choice to pass the limit.
            if (_aimedMarginDb < 0 || _measureCarrier().MarginDb is not (< 0 and double marginDb))
                return;

            _aimedMarginDb = Math.Min(_largestMarginDb, _aimedMarginDb - marginDb + SpareDb);
        }
    }

    private ConeSolution Solve(ConeProgram program, Budget budget)
    {
        Solutions.Add(new ConeSolver(program, Tolerance, Helpers).Solve(budget));
        return Solutions[^1];
    }

    /// <summary>The amplitudes or the durations.</summary>
    private readonly record struct Factor(RealBuffer Buffer, Interval Range)
    {
        /// <summary>Takes a program's values, scaled so that the largest is at the top of the range.</summary>
        public void Take(ConeSolution solution)
        {
            double largest = solution.X[..Buffer.Count].Max();
            for (int n = 0; n < Buffer.Count; n++)
                Buffer[n] = Math.Clamp(solution.X[n] * Range.Max / largest, Range.Min, Range.Max);
        }
    }
}
