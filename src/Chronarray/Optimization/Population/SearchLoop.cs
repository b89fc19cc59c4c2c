namespace Chronarray.Optimization.Population;

/// <summary>
/// The one loop of every population method: it owns the budget, the bounds, the threads, the best point and the
/// checkpoints.
/// </summary>
internal sealed class SearchLoop
{
    /// <summary>
    /// Each thread takes its points in about this many lots, so that one slow point holds up few others.
    /// </summary>
    private const int LotsPerThread = 4;

    private readonly CostFunction _function;
    private readonly LoopOptions _options;
    private readonly SearchSpace _space;
    private readonly Evaluator?[] _evaluators;
    private readonly Action<int, int> _evaluateLot;
    private readonly List<Improvement> _curve = [];
    private readonly double[] _best;
    private IReadOnlyList<double[]> _points = [];
    private Engine? _engine;
    private double[] _costs = [];
    private int _count;
    private int _lotSize;
    private long _spent;
    private long _generation;

    private SearchLoop(CostFunction function, long evaluations, LoopOptions options)
    {
        _function = function;
        _options = options;
        _space = new SearchSpace(function, evaluations, options);
        _evaluators = new Evaluator?[options.Workforce?.Threads ?? 1];
        _best = new double[_space.Dimensions];
        _evaluateLot = EvaluateLot;
    }

    private double BestCost => _curve.Count > 0 ? _curve[^1].Cost : double.PositiveInfinity;

    /// <summary>
    /// Spends the evaluations exactly, unless it is cancelled or reaches the target. At least one point is evaluated.
    /// </summary>
    public static LoopResult Run(
        CostFunction function,
        Func<SearchSpace, IOptimizer> start,
        long evaluations,
        LoopOptions options
    )
    {
        if (function.Lower.Length == 0)
            return new SearchLoop(function, 1, options).Run(new OnlyPoint());
        var loop = new SearchLoop(function, evaluations, options);
        return loop.Run(start(loop._space));
    }

    private LoopResult Run(IOptimizer optimizer)
    {
        var engine = optimizer as Engine;
        _engine = engine;
        ICheckpoint? checkpoint = engine is null ? null : _options.Checkpoint;
        if (checkpoint is { Saved.Length: > 0 })
        {
            Snapshot.Restore(checkpoint.Saved, Persist);
            _curve.ForEach(improvement => _options.Improved?.Invoke(improvement));
        }

        for (long batch = 0; ; batch++)
        {
            _generation = engine?.Generation ?? batch;
            Evaluate(optimizer.Ask());
            _options.Advanced?.Invoke(_spent, _space.Evaluations);
            bool isDone = _spent == _space.Evaluations || BestCost <= _options.Target;
            if (isDone || _options.Cancellation.IsCancellationRequested)
                return new LoopResult(_best, BestCost, _spent, _generation, _curve, !isDone);
            optimizer.Tell(_costs.AsSpan(0, _count));
            if (checkpoint is { IsDue: true })
                checkpoint.Save(Snapshot.Take(Persist));
        }

        void Persist(Snapshot snapshot)
        {
            snapshot.Keep(ref _spent);
            snapshot.Keep(_best.AsSpan());
            snapshot.KeepList(_curve);
            engine!.Persist(snapshot);
        }
    }

    private void Evaluate(IReadOnlyList<double[]> points)
    {
        if (points is not { Count: > 0 })
            throw new InvalidOperationException("The optimiser asked for no points. Ask must return at least one.");
        _points = points;
        _count = (int)Math.Min(points.Count, _space.Evaluations - _spent);
        if (_costs.Length < _count)
            _costs = new double[_count];
        for (int i = 0; i < _count; i++)
            CheckLength(points[i]);

        if (_spent == 0)
            _options.Start?.CopyTo(points[0], 0);
        _lotSize = _options.Workforce is { Threads: > 1 } team
            ? Math.Max(1, _count / (team.Threads * LotsPerThread))
            : _count;
        if (_options.Workforce is null)
            EvaluateLot(0, 0);
        else
            _options.Workforce.Run((_count + _lotSize - 1) / _lotSize, _evaluateLot);
        for (int i = 0; i < _count; i++)
            Record(points[i], _costs[i]);
    }

    private void CheckLength(double[]? point)
    {
        if (point?.Length != _best.Length)
        {
            throw new InvalidOperationException(
                $"The optimiser asked for a point of {point?.Length ?? 0} values, "
                    + $"but there are {_best.Length} variables."
            );
        }
    }

    /// <summary>A point that cancellation skips gets NaN.</summary>
    private void EvaluateLot(int lot, int worker)
    {
        Evaluator evaluator = _evaluators[worker] ??= _function.NewEvaluator();
        for (int i = lot * _lotSize; i < Math.Min(_count, (lot + 1) * _lotSize); i++)
        {
            _costs[i] = double.NaN;
            if (_spent + i > 0 && _options.Cancellation.IsCancellationRequested)
                continue;
            double[] point = _points[i];
            if (!_space.Clip(point))
            {
                throw new InvalidOperationException(
                    "The optimiser asked for a point with a value that is not a number."
                );
            }

            double cutoff = _engine?.CutoffFor(i) ?? double.PositiveInfinity;
            double cost = evaluator(point, new Evaluation(_spent + i, cutoff));
            _costs[i] = double.IsNaN(cost) ? double.PositiveInfinity : cost;
        }
    }

    private void Record(double[] point, double cost)
    {
        if (double.IsNaN(cost))
            return;
        _spent++;
        if (_curve.Count > 0 && cost >= BestCost)
            return;
        point.CopyTo(_best, 0);
        _curve.Add(new Improvement(_spent, _generation, cost));
        _options.Improved?.Invoke(_curve[^1]);
        _options.Found?.Invoke(_best);
    }

    /// <summary>Stands in where nothing is free to vary.</summary>
    private sealed class OnlyPoint : IOptimizer
    {
        public IReadOnlyList<double[]> Ask() =>
            [
                [],
            ];

        public void Tell(ReadOnlySpan<double> costs)
        {
            // One evaluation ends the run.
        }
    }
}
