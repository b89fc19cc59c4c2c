using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// One thread's means of improving a candidate. It keeps work space, but nothing that one candidate could pass to the
/// next.
/// </summary>
internal sealed class LocalSearch
{
    /// <summary>How many unwatched sidebands of a run are looked at after a stage that is not thorough.</summary>
    private const int QuickLook = 24;

    /// <summary>
    /// A stage ends when ten steps gain less than this over its norm, in dB. The norm is off by more than that anyway.
    /// </summary>
    private const double StageToleranceDb = 0.05;

    // How often the polish may start again after it finds a higher sideband.
    private const int QuickPasses = 2;
    private const int ThoroughPasses = 8;

    private readonly SearchPlan _plan;
    private readonly CapSet _caps;
    private readonly SmoothProblem _smooth;
    private readonly PeakProblem _peaks;
    private readonly BoundedLbfgs _lbfgs;
    private readonly Lazy<(MinimaxSqp Solver, RowSet Rows)> _sqp;

    public LocalSearch(SearchPlan plan)
    {
        _plan = plan;
        FieldModel model = plan.NewModel();
        _caps = new CapSet(plan, model);
        _smooth = new SmoothProblem(plan, model, _caps);
        _peaks = new PeakProblem(plan, model, _caps);
        Box box = plan.Layout.Box;
        _lbfgs = new BoundedLbfgs(box);
        _sqp = new(() => (new MinimaxSqp(box, _peaks.Groups), new RowSet(box.Count, _peaks.Groups)));
    }

    /// <inheritdoc cref="SmoothProblem.Helpers"/>
    public Workforce? Helpers
    {
        get => _smooth.Helpers;
        set => _smooth.Helpers = value;
    }

    /// <inheritdoc cref="MinimaxQp.Pivots"/>
    public long Pivots => _sqp.IsValueCreated ? _sqp.Value.Solver.Pivots : 0;

    /// <inheritdoc cref="SmoothProblem.WatchedSamplings"/>
    public long WatchedSamplings => _smooth.WatchedSamplings;

    /// <summary>Runs one smooth stage. Returns whether an unwatched sideband turned out to be the worst.</summary>
    public bool Smooth(Candidate candidate, NormStage stage, Budget budget, bool thorough = false)
    {
        if (!budget.TrySpend())
            return false;

        _smooth.Begin(candidate, stage);
        _lbfgs.Minimize(_smooth, candidate.X, stage.Iterations, StageToleranceDb / stage.Norm, budget);
        _smooth.Finish(candidate);
        return WatchSidebands(candidate, _smooth.WorstExcessDb, thorough, budget);
    }

    /// <summary>
    /// Repeats a sharp stage until the candidate is inside its hard limits, since a penalty stops short of them. Each
    /// repeat moves the multipliers on, or takes in sidebands that were found too high.
    /// </summary>
    public void Settle(Candidate candidate, NormStage first, int repeatIterations, int mostRuns, Budget budget)
    {
        for (int run = 0; run < mostRuns; run++)
        {
            NormStage stage = run == 0 ? first : first with { Iterations = repeatIterations };
            bool foundHigherSideband = Smooth(candidate, stage, budget, thorough: true);
            if (!foundHigherSideband && candidate.Fitness.Violation <= 0)
                return;
        }
    }

    /// <summary>Solves the exact minimax problem from where the candidate stands.</summary>
    public void Polish(Candidate candidate, int iterations, double toleranceDb, Budget budget, bool thorough = false)
    {
        for (int pass = 0; pass < (thorough ? ThoroughPasses : QuickPasses); pass++)
        {
            if (!budget.TrySpend())
                return;

            (MinimaxSqp solver, RowSet rows) = _sqp.Value;
            _caps.Prepare(candidate, PeakProblem.SamplesPerLobe);
            solver.Minimize(_peaks, candidate.X, iterations, toleranceDb, budget);
            _peaks.Evaluate(candidate.X, rows);
            candidate.Fitness = rows.Fitness;
            candidate.Score = candidate.Fitness.Merit;
            candidate.MarginDb = -_peaks.WorstExcessDb;
            if (!WatchSidebands(candidate, _peaks.WorstExcessDb, thorough, budget))
                return;
        }
    }

    /// <summary>
    /// Marks the candidate down for any unwatched sideband that is above its worst level, and returns whether one is.
    /// </summary>
    private bool WatchSidebands(Candidate candidate, double worstDb, bool thorough, Budget budget)
    {
        if (_plan.Runs.Count == 0)
            return false;

        double bindingDb = _plan.RaisesMargin ? worstDb : Math.Max(worstDb, -_plan.HeldMarginAt(candidate.X));
        double overDb =
            _caps.Watch(candidate, bindingDb, thorough ? SizeLimits.Harmonic : QuickLook, budget.Stop) - bindingDb;
        if (!(overDb > 0))
            return false;

        Fitness fitness = candidate.Fitness;
        candidate.Fitness = _plan.RaisesMargin
            ? fitness with
            {
                Objective = fitness.Objective + overDb,
            }
            : fitness with
            {
                Violation = fitness.Violation + overDb,
            };
        candidate.Score += overDb;
        candidate.MarginDb -= overDb;
        return true;
    }
}
