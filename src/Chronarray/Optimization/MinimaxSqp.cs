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
    private const double Radius = 0.25;

    /// <summary>The first model is bold, since BFGS learns high curvature in a step but unlearns it slowly.</summary>
    private const double FirstReach = 20;

    /// <summary>
    /// A step may be worse than the last if it beats the worst of this many, which lets it follow curved ridges.
    /// </summary>
    private const int Lookback = 3;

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
        for (int iteration = 1, failures = 0; iteration <= iterations && failures < 3 && !budget.IsSpent; iteration++)
        {
            bool solved = _qp.Solve(_inverseFactor, _rows, Fitness.ViolationCost, _point, box, Radius);
            double hardPull = 0;
            double gain = 0;
            for (int place = 0; place < _qp.ActiveCount; place++)
            {
                hardPull +=
                    _qp.ActiveRow(place) is >= 0 and int row && _rows[row].Group == RowSet.Hard
                        ? _qp.Multiplier(place)
                        : 0;
            }

            penalty = Math.Max(1.5 * hardPull, (penalty + (1.5 * hardPull)) / 2) + 0.1;
            for (int group = 0; group < groups; group++)
                gain -= _qp.Rise(group) * (group == RowSet.Hard ? penalty : 1);
            if (solved && gain < 1e-3 * tolerance && _rows.Violation * Fitness.ViolationCost < tolerance && !_fresh)
                break;
            if (!solved || !Advance(problem, penalty, gain, budget))
            {
                failures += _fresh ? 3 : 1;
                Restart();
                continue;
            }

            Fitness now = _recent[iteration % Lookback] = _rows.Fitness;
            if (now.Merit < best.Merit)
            {
                best = now;
                x.CopyFrom(_point);
            }

            if (iteration % 15 != 0)
                continue;
            // Judged at the present penalty, since points on the way to the solution break curved constraints a little.
            double merit = Math.Min(best.Merit, now.Objective + (penalty * now.Violation));
            if (earlier - merit < tolerance && best.Merit - merit < 10 * tolerance)
                break;
            earlier = merit;
        }
    }

    private void Restart()
    {
        double steepest = 1e-6;
        for (int row = 0; row < _rows.Count; row++)
        {
            if (_rows[row].Value >= _rows.Level(_rows[row].Group) - 1e-9)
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
        foreach (Fitness standing in _recent)
            allowed = Math.Max(allowed, standing.Objective + (penalty * standing.Violation));
        for (int attempt = 0; attempt < 10 && budget.TrySpend(); attempt++)
        {
            box.Move(_point, step, _qp.Step, _trial);
            problem.Evaluate(_trial, _trialRows);
            double reached = _trialRows.Objective + (penalty * _trialRows.Violation);
            if (reached <= allowed - (0.01 * step * gain))
            {
                Learn(step);
                (_rows, _trialRows) = (_trialRows, _rows);
                _point.CopyFrom(_trial);
                return true;
            }

            double parabola = step * gain / (2 * (reached - here + (step * gain)));
            step *= parabola > 0.1 ? Math.Min(parabola, 0.5) : 0.1;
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
        if (!(modelled > 1e-300) || !double.IsFinite(measured))
            return;
        if (measured < 0.2 * modelled)
        {
            // Powell's damping keeps the model convex.
            double kept = 0.8 * modelled / (modelled - measured);
            Simd.Scale(change, kept);
            Simd.AddScaled(change, 1 - kept, expected);
            measured = 0.2 * modelled;
        }

        Simd.Scale(change, 1 / measured);
        Simd.AddScaled(change, -1 / Math.Sqrt(measured * modelled), expected);
        for (int i = 0; i < box.Count; i++)
            Simd.AddScaled(_inverseFactor[i], -Simd.Dot(_inverseFactor[i], change), direction);
    }
}
