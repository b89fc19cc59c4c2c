using Chronarray.Numerics;

namespace Chronarray.Optimization;

/// <summary>
/// Limited-memory BFGS in a box, by two-metric projection: variables pressed on a bound sit out the step.
/// </summary>
internal sealed class BoundedLbfgs(Box box)
{
    /// <summary>How many pairs of a step and its change in gradient are remembered.</summary>
    private const int Memory = 10;

    // The most that any variable moves: with no curvature known, and at all.
    private const double FirstStep = 0.02;
    private const double LongestStep = 0.5;

    /// <summary>Progress is judged over this many steps, since one alone may gain little.</summary>
    private const int StepsPerCheck = 10;

    /// <summary>Armijo's rule: a step must gain this share of what the gradient predicts.</summary>
    private const double SufficientDecrease = 1e-4;
    private const int MostBacktracks = 12;

    /// <summary>A pair whose curvature sᵀy is not above this would make the model indefinite, and is skipped.</summary>
    private const double LeastCurvature = 1e-300;

    private readonly RowMatrix _steps = new(Memory, box.Count);
    private readonly RowMatrix _changes = new(Memory, box.Count);
    private readonly RealBuffer _free = new(box.Count);
    private readonly RealBuffer _direction = new(box.Count);
    private readonly RealBuffer _trial = new(box.Count);
    private readonly RealBuffer _gradient = new(box.Count);
    private readonly RealBuffer _trialGradient = new(box.Count);
    private readonly double[] _curvature = new double[Memory];
    private readonly double[] _share = new double[Memory];
    private int _stored;
    private int _newest;

    /// <summary>Improves x until ten steps gain less than the tolerance, and returns the value there.</summary>
    public double Minimize(ISmoothProblem problem, RealBuffer x, int iterations, double tolerance, Budget budget)
    {
        if (!budget.TrySpend())
            return double.PositiveInfinity;
        double value = problem.Evaluate(x, _gradient);
        double earlier = value;
        _stored = 0;
        for (int iteration = 1; iteration <= iterations; iteration++)
        {
            double longest = ChooseDirection(x);
            if (!(longest > 0))
                break;
            double step = _stored == 0 ? FirstStep / longest : Math.Min(1, LongestStep / longest);
            if (!Search(problem, x, ref value, step, budget))
            {
                if (_stored == 0 || budget.IsSpent)
                    break;
                _stored = 0;
            }

            if (iteration % StepsPerCheck != 0)
                continue;
            if (earlier - value < tolerance)
                break;
            earlier = value;
        }

        return value;
    }

    [MethodImpl(Simd.Inline)]
    private static void AddFree(Span<Lanes> sum, double scale, ReadOnlySpan<Lanes> row, ReadOnlySpan<Lanes> free)
    {
        Lanes factor = Simd.All(scale);
        for (int i = 0; i < sum.Length; i++)
            sum[i] = Simd.MulAdd(factor, row[i] & free[i], sum[i]);
    }

    /// <summary>The two-loop recursion on the free variables. Returns the direction's largest entry.</summary>
    [MethodImpl(Simd.Kernel)]
    private double ChooseDirection(RealBuffer point)
    {
        Span<Lanes> x = point.Blocks;
        Span<Lanes> gradient = _gradient.Blocks;
        Span<Lanes> free = _free.Blocks;
        Span<Lanes> direction = _direction.Blocks;
        Span<Lanes> lower = box.Lower.Blocks;
        Span<Lanes> upper = box.Upper.Blocks;
        for (int i = 0; i < x.Length; i++)
        {
            Lanes pressed =
                (Vector512.LessThanOrEqual(x[i], lower[i]) & Vector512.GreaterThan(gradient[i], Lanes.Zero))
                | (Vector512.GreaterThanOrEqual(x[i], upper[i]) & Vector512.LessThan(gradient[i], Lanes.Zero));
            free[i] = ~pressed;
            direction[i] = -gradient[i] & free[i];
        }

        double scale = 0;
        for (int age = 0; age < _stored; age++)
        {
            int slot = (_newest - age + Memory) % Memory;
            Span<Lanes> step = _steps[slot];
            Span<Lanes> change = _changes[slot];
            Lanes curvature = Lanes.Zero;
            Lanes length = Lanes.Zero;
            Lanes along = Lanes.Zero;
            for (int i = 0; i < change.Length; i++)
            {
                Lanes freeChange = change[i] & free[i];
                curvature = Simd.MulAdd(step[i], freeChange, curvature);
                length = Simd.MulAdd(freeChange, freeChange, length);
                along = Simd.MulAdd(step[i], direction[i], along);
            }

            _curvature[slot] = Simd.Sum(curvature);
            if (!(_curvature[slot] > LeastCurvature))
                continue;
            if (scale == 0)
                scale = _curvature[slot] / Simd.Sum(length);
            _share[slot] = Simd.Sum(along) / _curvature[slot];
            AddFree(direction, -_share[slot], change, free);
        }

        if (scale == 0)
            _stored = 0;
        else
            Simd.Scale(direction, scale);
        for (int age = _stored - 1; age >= 0; age--)
        {
            int slot = (_newest - age + Memory) % Memory;
            if (_curvature[slot] > LeastCurvature)
            {
                double correction = Simd.Dot(_changes[slot], direction) / _curvature[slot];
                AddFree(direction, _share[slot] - correction, _steps[slot], free);
            }
        }

        Lanes longest = Lanes.Zero;
        for (int i = 0; i < x.Length; i++)
            longest = Vector512.Max(longest, Vector512.Abs(direction[i]));
        return Simd.Largest(longest);
    }

    /// <summary>Backtracks along the projected path, and on success moves x and remembers the step.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool Search(ISmoothProblem problem, RealBuffer x, ref double value, double step, Budget budget)
    {
        for (int attempt = 0; attempt < MostBacktracks; attempt++)
        {
            if (!budget.TrySpend())
                return false;
            box.Move(x, step, _direction, _trial);
            double reached = problem.Evaluate(_trial, _trialGradient);
            double predicted = Simd.Dot(_gradient.Blocks, _trial.Blocks) - Simd.Dot(_gradient.Blocks, x.Blocks);
            if (reached < value + (SufficientDecrease * Math.Min(0, predicted)))
            {
                Remember(x);
                value = reached;
                return true;
            }

            step *= Backtracking.Shortening(-predicted / (2 * (reached - value - predicted)));
        }

        return false;
    }

    [MethodImpl(Simd.Kernel)]
    private void Remember(RealBuffer x)
    {
        _newest = (_newest + 1) % Memory;
        _stored = Math.Min(_stored + 1, Memory);
        Span<Lanes> step = _steps[_newest];
        Span<Lanes> change = _changes[_newest];
        Span<Lanes> from = x.Blocks;
        Span<Lanes> to = _trial.Blocks;
        Span<Lanes> before = _gradient.Blocks;
        Span<Lanes> after = _trialGradient.Blocks;
        for (int i = 0; i < step.Length; i++)
        {
            step[i] = to[i] - from[i];
            change[i] = after[i] - before[i];
            from[i] = to[i];
            before[i] = after[i];
        }
    }
}
