using Chronarray.Numerics;

namespace Chronarray.Optimization;

/// <summary>The best point's objective and its worst constraint.</summary>
internal readonly record struct Fitness(double Objective, double Violation)
{
    /// <summary>What a unit of violation costs when points are ranked.</summary>
    public const double ViolationCost = 1000;

    public static Fitness Unknown => new(double.PositiveInfinity, 0);

    public double Merit => Objective + (ViolationCost * Violation);
}

/// <summary>
/// Sequential quadratic programming for minimax problems, with a damped BFGS update kept in factored form.
/// </summary>
internal sealed class MinimaxSqp(Box box, int groups)
{
    /// <summary>The most that any variable moves in a step.</summary>
    private const double Radius = 0.25;

    /// <summary>The first model is bold, since BFGS learns high curvature in a step but unlearns it slowly.</summary>
    private const double FirstReach = 20;

    /// <summary>
    /// A step may be worse than the last if it beats the worst of this many, which lets it follow curved ridges.
    /// </summary>
    private const int Lookback = 3;

    /// <summary>The model is restarted after a failed step, but only this often.</summary>
    private const int MostFailures = 3;

    /// <summary>Progress is judged over this many steps, since the merit does not fall at every one.</summary>
    private const int StepsPerCheck = 15;

    /// <summary>A step that promises less than this share of the tolerance ends the search.</summary>
    private const double NegligibleGainShare = 1e-3;

    /// <summary>The search goes on while the present point leads the best one by this many tolerances.</summary>
    private const double PromisingLead = 10;

    // The merit's penalty must exceed the sum of the constraints' multipliers. It does so by a factor and a margin.
    private const double PenaltyFactor = 1.5;
    private const double PenaltyMargin = 0.1;

    /// <summary>Armijo's rule: a step must gain this share of what the quadratic program predicts.</summary>
    private const double SufficientDecrease = 0.01;
    private const int MostBacktracks = 10;

    /// <summary>
    /// Powell's damping: one update keeps at least this share of the model's curvature along the step.
    /// </summary>
    private const double KeptCurvature = 0.2;
    private const double LeastCurvature = 1e-300;

    // A restart scales the model by the steepest row among those that are this near the top of their group.
    private const double TopTolerance = 1e-9;
    private const double LeastSteepness = 1e-6;

    private readonly MinimaxQp _qp = new(box.Count, groups);
    private readonly RowMatrix _inverseFactor = new(box.Count, box.Count);
    private readonly RealBuffer _point = new(box.Count);
    private readonly RealBuffer _trial = new(box.Count);
    private readonly RealBuffer _change = new(box.Count);
    private readonly Fitness[] _recent = new Fitness[Lookback];
    private RowSet _rows = new(box.Count, groups);
    private RowSet _trialRows = new(box.Count, groups);
    private bool _fresh;

    /// <inheritdoc cref="MinimaxQp.Pivots"/>
    public long Pivots => _qp.Pivots;

    /// <summary>Moves x to the best point seen. It stops when 15 steps gain less than the tolerance.</summary>
    public void Minimize(IMinimaxProblem problem, RealBuffer x, int iterations, double tolerance, Budget budget)
    {
        if (!budget.TrySpend())
            return;
        _point.CopyFrom(x);
        problem.Evaluate(_point, _rows);
        Fitness best = _rows.Fitness;
        Restart();
        double penalty = 1;
        double earlier = double.PositiveInfinity;
        int failures = 0;
        for (int iteration = 1; iteration <= iterations; iteration++)
        {
            if (failures >= MostFailures || budget.IsSpent)
                break;

            bool solved = _qp.Solve(_inverseFactor, _rows, Fitness.ViolationCost, _point, box, Radius);
            double neededPenalty = PenaltyFactor * HardMultiplierSum();
            penalty = Math.Max(neededPenalty, (penalty + neededPenalty) / 2) + PenaltyMargin;
            double gain = PredictedGain(penalty);
            bool isFeasible = _rows.Violation * Fitness.ViolationCost < tolerance;
            if (solved && gain < NegligibleGainShare * tolerance && isFeasible && !_fresh)
                break;

            if (!solved || !Advance(problem, penalty, gain, budget))
            {
                // Where a fresh model fails, another restart would fail in the same way.
                failures += _fresh ? MostFailures : 1;
                Restart();
                continue;
            }

            Fitness now = _rows.Fitness;
            _recent[iteration % Lookback] = now;
            if (now.Merit < best.Merit)
            {
                best = now;
                x.CopyFrom(_point);
            }

            if (iteration % StepsPerCheck != 0)
                continue;
            // Judged at the present penalty, since points on the way to the solution break curved constraints a little.
            double merit = Math.Min(best.Merit, now.Objective + (penalty * now.Violation));
            if (earlier - merit < tolerance && best.Merit - merit < PromisingLead * tolerance)
                break;
            earlier = merit;
        }
    }

    private double HardMultiplierSum()
    {
        double sum = 0;
        for (int place = 0; place < _qp.ActiveCount; place++)
        {
            int row = _qp.ActiveRow(place);
            if (row >= 0 && _rows[row].Group == RowSet.Hard)
                sum += _qp.Multiplier(place);
        }

        return sum;
    }

    /// <summary>The fall in merit that the linearised rows predict for the whole step.</summary>
    private double PredictedGain(double penalty)
    {
        double gain = 0;
        for (int group = 0; group < groups; group++)
            gain -= _qp.Rise(group) * (group == RowSet.Hard ? penalty : 1);
        return gain;
    }

    private void Restart()
    {
        double steepest = LeastSteepness;
        for (int row = 0; row < _rows.Count; row++)
        {
            if (_rows[row].Value >= _rows.Level(_rows[row].Group) - TopTolerance)
                steepest = Math.Max(steepest, Math.Sqrt(Simd.Dot(_rows.Gradient(row), _rows.Gradient(row))));
        }

        _inverseFactor.Clear();
        for (int i = 0; i < box.Count; i++)
            _inverseFactor[i, i] = Math.Sqrt(FirstReach / steepest);
        _qp.Forget();
        Array.Fill(_recent, _rows.Fitness);
        _fresh = true;
    }

    private bool Advance(IMinimaxProblem problem, double penalty, double gain, Budget budget)
    {
        double here = _rows.Objective + (penalty * _rows.Violation);
        double allowed = here;
        double step = 1;
        foreach (Fitness recent in _recent)
            allowed = Math.Max(allowed, recent.Objective + (penalty * recent.Violation));
        for (int attempt = 0; attempt < MostBacktracks; attempt++)
        {
            if (!budget.TrySpend())
                return false;
            box.Move(_point, step, _qp.Step, _trial);
            problem.Evaluate(_trial, _trialRows);
            double reached = _trialRows.Objective + (penalty * _trialRows.Violation);
            if (reached <= allowed - (SufficientDecrease * step * gain))
            {
                Learn(step);
                (_rows, _trialRows) = (_trialRows, _rows);
                _point.CopyFrom(_trial);
                return true;
            }

            step *= Backtracking.Shortening(step * gain / (2 * (reached - here + (step * gain))));
        }

        return false;
    }

    /// <summary>Updates the inverse Hessian's factor from the change in the Lagrangian's gradient.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Learn(double step)
    {
        Span<Lanes> change = _change.Blocks;
        Span<Lanes> direction = _qp.Step.Blocks;
        Span<Lanes> expected = _qp.HessianTimesStep.Blocks;
        change.Clear();
        for (int place = 0; place < _qp.ActiveCount; place++)
        {
            int row = _qp.ActiveRow(place);
            if (row < 0)
                continue;
            int next = _trialRows.Successor(_rows[row]);
            _qp.Carry(place, next);
            if (next < 0)
                continue;
            Simd.AddScaled(change, _qp.Multiplier(place) / step, _trialRows.Gradient(next));
            Simd.AddScaled(change, -_qp.Multiplier(place) / step, _rows.Gradient(row));
        }

        _fresh = false;
        double modelled = Simd.Dot(direction, expected);
        double measured = Simd.Dot(direction, change);
        if (!(modelled > LeastCurvature) || !double.IsFinite(measured))
            return;
        if (measured < KeptCurvature * modelled)
        {
            // Powell's damping keeps the model convex.
            double kept = (1 - KeptCurvature) * modelled / (modelled - measured);
            Simd.Scale(change, kept);
            Simd.AddScaled(change, 1 - kept, expected);
            measured = KeptCurvature * modelled;
        }

        Simd.Scale(change, 1 / measured);
        Simd.AddScaled(change, -1 / Math.Sqrt(measured * modelled), expected);
        for (int i = 0; i < box.Count; i++)
            Simd.AddScaled(_inverseFactor[i], -Simd.Dot(_inverseFactor[i], change), direction);
    }
}
