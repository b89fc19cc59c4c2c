namespace Chronarray.Synthesis;

/// <summary>
/// The search of a task that has no steps. With a goal, it first meets the limits and then lowers the goal's cost
/// inside them.
/// </summary>
internal sealed class ContinuousSearch
{
    /// <summary>With so much margin, the search for a goal can begin.</summary>
    private const double ComfortableMarginDb = 0.05;

    /// <summary>The share of the progress bar that meeting the limits takes, where a goal follows.</summary>
    private const double LimitsShare = 0.2;

    /// <summary>
    /// Measuring a longer array exactly takes long enough that a search which was stopped measures only one design.
    /// </summary>
    private const int MostElementsJudgedInHaste = 2000;

    private readonly SearchJob _job;
    private readonly VariableLayout _layout;
    private (Verdict Verdict, Candidate Candidate)? _best;

    private ContinuousSearch(SearchJob job, DesignTask task)
    {
        _job = job;
        _layout = new VariableLayout(task);
    }

    public Verdict Best => _best!.Value.Verdict;

    /// <summary>Every design that was measured exactly.</summary>
    public List<Verdict> Finalists { get; } = [];

    public static ContinuousSearch Run(SearchJob job, DesignTask task)
    {
        var search = new ContinuousSearch(job, task);
        search.Run();
        return search;
    }

    private void Run()
    {
        DesignTask task = _layout.Task;
        List<Candidate> seeds = [];
        if (_job.Options.From is { } from)
        {
            seeds.Add(_layout.ToCandidate(from));
            _best = (new Verdict(from, task), seeds[0]);
        }

        bool hasGoal = task.GoalOrLeastLoss.Count > 0;
        if (task.HasLimits)
        {
            var search = new MultiStart(
                _job,
                SearchPlan.ForMargin(_layout),
                new Interval(0, hasGoal ? LimitsShare : 1)
            );
            Judge(search.Run(seeds, hasGoal ? ComfortableMarginDb : null, CarrierBounds.ChebyshevMarginDb(task)));
            if (!hasGoal || !Best.Holds || _job.Runner.IsCancelled)
                return;
        }

        if (_best is { } met && !seeds.Contains(met.Candidate))
            seeds.Add(met.Candidate);
        Judge(new MultiStart(_job, SearchPlan.ForGoal(_layout), new Interval(LimitsShare, 1)).Run(seeds));
    }

    private void Judge(List<Candidate> finalists)
    {
        if (_job.Runner.IsCancelled && _layout.Elements > MostElementsJudgedInHaste)
            finalists = [finalists.MinBy(candidate => candidate.Fitness.Merit)!];

        foreach (Candidate candidate in finalists)
        {
            var measured = new Verdict(_layout.ToDesign(candidate), _layout.Task);
            Finalists.Add(measured);
            if (_best is null || measured.Beats(Best))
                _best = (measured, candidate);
        }
    }
}
