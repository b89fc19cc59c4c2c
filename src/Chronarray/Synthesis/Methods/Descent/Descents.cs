using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>A candidate after its rough stages, and what they cost.</summary>
internal sealed record FreshStart(Candidate Candidate, long Evaluations, long WatchedSamplings);

/// <summary>
/// Takes batches of candidates through the stages of a descent, on all threads. It counts the work, and reports the
/// progress.
/// </summary>
/// <param name="job">The runner and the log.</param>
/// <param name="plan">What to search for.</param>
/// <param name="effort">The stages.</param>
/// <param name="progressSpan">The part of the progress bar that this search fills.</param>
internal sealed class Descents(SearchJob job, SearchPlan plan, SearchEffort effort, Interval progressSpan)
{
    // The polish of a round's best, and of the winner: steps beyond the usual number, and the gain that ends it.
    private const int ExtraPolishSteps = 30;
    private const double PolishToleranceDb = 1e-3;
    private const int ExtraFinalSteps = 120;
    private const double FinalToleranceDb = 2e-5;
    private const int MostFinalStages = 5;

    /// <summary>A violation this small is likely to vanish with more descent.</summary>
    private const double SlightViolation = 1e-3;

    private readonly LocalSearch?[] _searches = new LocalSearch?[job.Runner.Workforce.Threads];
    private double _evaluationWork;
    private long _pivots;
    private long _watchedSamplings;

    /// <summary>The work so far, in the units of the <see cref="WorkModel"/>.</summary>
    public double Work => _evaluationWork + effort.Work.ExtraOf(_pivots, _watchedSamplings);

    public WorkAhead<FreshStart> NewWorkAhead() => new(job.Runner.Workforce, DescendAhead);

    /// <summary>Starts candidates, and gives them the rough stages.</summary>
    /// <param name="numbers">Each one's random stream.</param>
    /// <param name="parents">The candidates to perturb, best first; null for fresh starts.</param>
    /// <param name="ahead">Fresh starts that may be done already.</param>
    public Candidate[] Rough(long[] numbers, List<Candidate>? parents, WorkAhead<FreshStart> ahead)
    {
        bool isFresh = parents is null;
        var batch = new Candidate[numbers.Length];
        RandomStream[] streams = Array.ConvertAll(numbers, number => new RandomStream(job.Options.Seed, number));
        long moves = Run(batch.Length, (_, index, budget) =>
            batch[index] = Start(parents, numbers[index] == 0, streams[index], budget)
        );
        long evaluations = Run(batch.Length, (search, index, budget) =>
        {
            if (isFresh && ahead.Take(numbers[index]) is { } done)
            {
                batch[index] = done.Candidate;
                budget.Spend(done.Evaluations);
                Interlocked.Add(ref _watchedSamplings, done.WatchedSamplings);
                Report(done.Candidate);
                return;
            }

            // The softest stage would smooth many a perturbation away.
            int firstStage = isFresh ? 0 : streams[index].Below(effort.Rough.Length);
            foreach (NormStage stage in effort.Rough.AsSpan(firstStage))
                Smooth(search, batch[index], stage, budget);
        });
        _evaluationWork += (effort.Work.Move * moves) + (effort.Work.Smooth * evaluations);
        return batch;
    }

    public void Sharpen(Candidate[] candidates)
    {
        long evaluations = Run(candidates, (search, candidate, budget) =>
        {
            foreach (NormStage stage in effort.Sharp)
                Smooth(search, candidate, stage, budget);
        });
        _evaluationWork += effort.Work.Sharp * evaluations;
    }

    public void Polish(Candidate[] candidates)
    {
        long evaluations = Run(candidates, (search, candidate, budget) =>
        {
            search.Polish(
                candidate,
                SearchEffort.UsualPolishSteps(candidate.X.Count) + ExtraPolishSteps,
                PolishToleranceDb,
                budget
            );
            Report(candidate);
        });
        _evaluationWork += effort.Work.Polish * evaluations;
    }

    /// <summary>The winner's last and finest refinement.</summary>
    public void Finish(Candidate winner) => Run([winner], Finish);

    /// <summary>A fresh start's rough stages, with nothing counted or reported until its round takes it.</summary>
    private FreshStart DescendAhead(long number, int worker)
    {
        LocalSearch search = SearchOf(worker);
        long samplingsBefore = search.WatchedSamplings;
        var budget = new Budget(long.MaxValue, job.Runner.Cancellation);
        Candidate candidate = Start(parents: null, isFirst: false, new RandomStream(job.Options.Seed, number), budget);
        foreach (NormStage stage in effort.Rough)
            search.Smooth(candidate, stage, budget);
        return new FreshStart(candidate, budget.Used, search.WatchedSamplings - samplingsBefore);
    }

    private Candidate Start(List<Candidate>? parents, bool isFirst, RandomStream random, Budget budget)
    {
        Candidate candidate = parents is null
            ? RandomCandidates.Draw(plan.Layout, random, isPlain: isFirst)
            : RandomCandidates.Perturb(plan.Layout, random.FavouringTheFirst(parents), random);
        if (effort.Moves > 0)
        {
            SubarrayAnnealer.Anneal(
                plan,
                candidate,
                effort.Moves,
                heat: parents is null ? 1 : random.Between(0.2, 0.6),
                random,
                budget
            );
        }

        return candidate;
    }

    private void Finish(LocalSearch search, Candidate candidate, Budget budget)
    {
        if (effort.Polishes)
        {
            search.Polish(
                candidate,
                SearchEffort.UsualPolishSteps(candidate.X.Count) + ExtraFinalSteps,
                FinalToleranceDb,
                budget,
                thorough: true
            );
        }
        else
        {
            search.Settle(candidate, effort.Last, effort.Last.Iterations / 3, MostFinalStages, budget);
        }

        Report(candidate);
    }

    private void Smooth(LocalSearch search, Candidate candidate, NormStage stage, Budget budget)
    {
        search.Smooth(candidate, stage, budget);

        // A first round that is all the search can afford moves the bar by its stages.
        double shareOfRound = Math.Pow(Math.Log2(stage.Norm) / Math.Log2(effort.Last.Norm), 2);
        Report(candidate, effort.Polishes ? 0 : Math.Min(1, effort.RoundWork / effort.Total) * shareOfRound);
    }

    private void Report(Candidate candidate, double leastShare = 0)
    {
        // The bar keeps its last part for the final refinement.
        double share = Math.Min(0.97, Math.Max(leastShare, Math.Min(Work / effort.Total, 0.9)));
        double fraction = progressSpan.Min + ((progressSpan.Max - progressSpan.Min) * share);

        bool isSound = candidate.Fitness.Violation < SlightViolation && double.IsFinite(candidate.Fitness.Objective);
        bool hasMargin = isSound && plan.RaisesMargin && Math.Abs(candidate.MarginDb) < -Units.FloorDb;
        bool hasCost = isSound && !plan.RaisesMargin && plan.Layout.Task.Goal.Count > 0;
        job.Progress.Report(
            fraction,
            hasMargin ? candidate.MarginDb : null,
            hasCost ? candidate.Fitness.Objective / plan.CostScale : null,
            () => plan.Layout.ToDesign(candidate)
        );
    }

    private long Run(Candidate[] candidates, Action<LocalSearch, Candidate, Budget> task) =>
        Run(candidates.Length, (search, index, budget) => task(search, candidates[index], budget));

    private long Run(int tasks, Action<LocalSearch, int, Budget> task) =>
        job.Runner.Run(tasks, (index, worker, budget) =>
        {
            LocalSearch search = SearchOf(worker);
            long pivotsBefore = search.Pivots;
            long samplingsBefore = search.WatchedSamplings;
            task(search, index, budget);
            Interlocked.Add(ref _pivots, search.Pivots - pivotsBefore);
            Interlocked.Add(ref _watchedSamplings, search.WatchedSamplings - samplingsBefore);
        });

    private LocalSearch SearchOf(int worker) =>
        _searches[worker] ??= new LocalSearch(plan)
        {
            Helpers = effort.SharesEvaluations ? job.Runner.Workforce : null,
        };
}
