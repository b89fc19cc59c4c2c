using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Rounds of descents, from fresh starts and from perturbations of the best so far. All get the cheap stages, and the
/// most promising are refined. It stops when improvement does.
/// </summary>
internal sealed class MultiStart
{
    private const int EliteSize = 6;

    /// <summary>Scores this close are one optimum, and a smaller gain is no progress.</summary>
    private const double SameScore = 0.003;

    /// <summary>Scores this close are rivals, and without the polish a search can tell no finer.</summary>
    private const double CloseScore = 0.1;

    // A search has converged when this share of its fresh starts agree, after so many rounds.
    private const double AgreeingShare = 0.7;
    private const int RoundsToAgree = 4;

    // The share of the allowance that must pass without a gain, when the starts agree and when they don't.
    private const double PatienceIfAgreed = 0.08;
    private const double Patience = 0.5;

    // The polish of a round's best, and of the winner: steps beyond the usual number, and the gain that ends it.
    private const int ExtraPolishSteps = 30;
    private const double PolishToleranceDb = 1e-3;
    private const int ExtraFinalSteps = 120;
    private const double FinalToleranceDb = 2e-5;
    private const int MostFinalStages = 5;

    /// <summary>A violation this small leaves the hard limits within their slack.</summary>
    private const double NoViolation = 1e-5;

    /// <summary>A violation this small is likely to vanish with more descent.</summary>
    private const double SlightViolation = 1e-3;

    /// <summary>Idle threads begin the fresh starts of so many rounds to come.</summary>
    private const int RoundsAhead = 4;

    private readonly SearchJob _job;
    private readonly SearchPlan _plan;
    private readonly SearchEffort _effort;
    private readonly LocalSearch?[] _searches;
    private readonly Interval _progressSpan;
    private readonly List<double> _freshScores = [];
    private List<Candidate> _elite = [];
    private Candidate? _bestUnrefined;
    private double _evaluationWork;
    private double _workAtLastGain;
    private long _pivots;
    private long _watchedSamplings;

    /// <param name="job">The runner and the log.</param>
    /// <param name="plan">What to search for.</param>
    /// <param name="progressSpan">The part of the progress bar that this search fills.</param>
    public MultiStart(SearchJob job, SearchPlan plan, Interval progressSpan)
    {
        _job = job;
        _plan = plan;
        _progressSpan = progressSpan;
        _effort = new SearchEffort(plan, job.Runner.Remaining);
        _searches = new LocalSearch?[job.Runner.Workforce.Threads];
    }

    private double Work => _evaluationWork + _effort.Work.ExtraOf(_pivots, _watchedSamplings);

    /// <summary>
    /// Sharp norms and the polish each reach optima that the other leads away from, so they take turns to go first.
    /// </summary>
    private bool Alternates => _effort.Polishes && _effort.Moves == 0;

    /// <summary>Returns the finalists, best first by the search's own measure.</summary>
    /// <param name="seeds">Candidates to continue from.</param>
    /// <param name="enoughMarginDb">A margin that ends the search.</param>
    /// <param name="boundMarginDb">
    /// A margin that none can pass; coming as near as the last stage can tell ends the search too.
    /// </param>
    public List<Candidate> Run(
        IReadOnlyList<Candidate> seeds,
        double? enoughMarginDb = null,
        double? boundMarginDb = null
    )
    {
        double nearBoundDb = (boundMarginDb ?? double.PositiveInfinity) - (_effort.Polishes ? SameScore : CloseScore);
        double stopDb = Math.Min(enoughMarginDb ?? double.PositiveInfinity, nearBoundDb);
        Candidate[] continued = [.. seeds.Select(seed => seed.Copy())];
        if (_effort.Polishes)
            Polish(continued);
        else
            Sharpen(continued);
        Admit(continued);

        using (var ahead = new WorkAhead<FreshStart>(_job.Runner.Workforce, DescendAhead))
        {
            for (int round = 0; _elite.Count == 0 || !IsDone(round, stopDb); round++)
                RunRound(round, ahead);
        }

        Candidate finished = _elite[0].Copy();
        finished.Multipliers = [.. _elite[0].Multipliers];
        finished.Fitness = _elite[0].Fitness;
        Run([finished], Finish);

        // A search that was cut short may have its best among the unrefined.
        List<Candidate> finalists = [finished, _elite[0]];
        if (_job.Runner.IsOver && _bestUnrefined is not null)
            finalists.Add(_bestUnrefined);
        if (_effort.Polishes)
            finalists.AddRange(_elite.Skip(1).Take(2));
        return finalists;
    }

    private bool IsDone(int round, double stopDb)
    {
        Candidate best = _elite[0];
        if (_job.Runner.IsOver || _job.Runner.RanOut || _plan.Layout.Box.Count == 0)
            return true;

        bool allowanceIsSpent = Work + (_effort.RoundWork / 2) > _effort.Total;
        bool isGoodEnough = best.MarginDb > stopDb && best.Fitness.Violation < NoViolation;
        if (allowanceIsSpent || isGoodEnough)
            return true;

        // Where most fresh starts end at the best score and no other optimum comes close, there is little left to find.
        bool mostAgree =
            _freshScores.Count(score => score < best.Score + SameScore) > AgreeingShare * _freshScores.Count;
        bool hasRival = _elite.Exists(other =>
            other.Score > best.Score + SameScore && other.Score < best.Score + CloseScore
        );
        double patience = round >= RoundsToAgree && mostAgree && !hasRival ? PatienceIfAgreed : Patience;
        return round >= 2 && Work - _workAtLastGain > Math.Max(_workAtLastGain, patience * _effort.Total);
    }

    /// <summary>Where perturbations have beaten every fresh start, they get more of the rounds.</summary>
    private bool IsFresh(int round)
    {
        if (!Alternates)
            return round % 3 == 0;

        bool perturbationsLead =
            _elite.Count > 0 && _freshScores.TrueForAll(score => score > _elite[0].Score + SameScore);
        return round % (perturbationsLead ? 8 : 4) < 2;
    }

    private bool SkipsSharpStages(int round) => Alternates && round % 2 == 1;

    /// <summary>
    /// The random streams of a round's starts. A soft norm's ranking can mislead, so fresh starts bound for the polish
    /// are not ranked at all, and there are only as many as it takes.
    /// </summary>
    private IEnumerable<long> StreamsOf(int round) =>
        Enumerable
            .Range(0, IsFresh(round) && SkipsSharpStages(round) ? _effort.Polished : _effort.Batch)
            .Select(index => ((long)round * _effort.Batch) + index);

    private void RunRound(int round, WorkAhead<FreshStart> ahead)
    {
        bool isFresh = IsFresh(round);
        bool skipsSharpStages = SkipsSharpStages(round);
        if (_effort.HasShortStarts && !_job.Runner.IsLimited)
            ahead.Expect(Enumerable.Range(round + 1, RoundsAhead).Where(IsFresh).SelectMany(StreamsOf));

        Candidate[] batch = RoughDescents([.. StreamsOf(round)], isFresh, ahead);
        if (!skipsSharpStages)
        {
            batch = Choose(batch, _effort.Sharpened, distinct: !isFresh);
            Sharpen(batch);
        }

        if (_effort.Polishes)
        {
            batch = Choose(batch, _effort.Polished, distinct: !isFresh);
            Polish(batch);
        }

        Admit(batch);
        if (isFresh)
            _freshScores.AddRange(batch.Select(candidate => candidate.Score));
    }

    private Candidate[] RoughDescents(long[] numbers, bool isFresh, WorkAhead<FreshStart> ahead)
    {
        var batch = new Candidate[numbers.Length];
        RandomStream[] streams = Array.ConvertAll(numbers, number => new RandomStream(_job.Options.Seed, number));
        long moves = Run(batch.Length, (_, index, budget) =>
            batch[index] = Start(isFresh, numbers[index] == 0, streams[index], budget)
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
            int firstStage = isFresh ? 0 : streams[index].Below(_effort.Rough.Length);
            foreach (NormStage stage in _effort.Rough.AsSpan(firstStage))
                Smooth(search, batch[index], stage, budget);
        });
        _evaluationWork += (_effort.Work.Move * moves) + (_effort.Work.Smooth * evaluations);
        return batch;
    }

    /// <summary>A fresh start's rough stages, with nothing counted or reported until its round takes it.</summary>
    private FreshStart DescendAhead(long number, int worker)
    {
        LocalSearch search = SearchOf(worker);
        long samplingsBefore = search.WatchedSamplings;
        var budget = new Budget(long.MaxValue, _job.Runner.Cancellation);
        Candidate candidate = Start(isFresh: true, isFirst: false, new RandomStream(_job.Options.Seed, number), budget);
        foreach (NormStage stage in _effort.Rough)
            search.Smooth(candidate, stage, budget);
        return new FreshStart(candidate, budget.Used, search.WatchedSamplings - samplingsBefore);
    }

    private Candidate Start(bool isFresh, bool isFirst, RandomStream random, Budget budget)
    {
        Candidate candidate = isFresh
            ? RandomCandidates.Draw(_plan.Layout, random, isPlain: isFirst)
            : RandomCandidates.Perturb(_plan.Layout, random.FavouringTheFirst(_elite), random);
        if (_effort.Moves > 0)
        {
            SubarrayAnnealer.Anneal(
                _plan,
                candidate,
                _effort.Moves,
                heat: isFresh ? 1 : random.Between(0.2, 0.6),
                random,
                budget
            );
        }

        return candidate;
    }

    /// <summary>The best few, with repeats of one optimum last if they are to be distinct.</summary>
    private Candidate[] Choose(Candidate[] candidates, int count, bool distinct)
    {
        Candidate[] ranked = [.. candidates.OrderBy(candidate => candidate.Score)];
        IEnumerable<Candidate> preferred = distinct ? WithoutRepeats(ranked, SameScore) : ranked;
        Candidate[] chosen = [.. preferred.Union(ranked).Take(count)];
        _bestUnrefined = ranked
            .Except(chosen)
            .Append(_bestUnrefined)
            .MinBy(candidate => candidate?.Fitness.Merit ?? double.PositiveInfinity);
        return chosen;
    }

    private static IEnumerable<Candidate> WithoutRepeats(Candidate[] ranked, double sameScore) =>
        ranked.Where((candidate, i) => i == 0 || candidate.Score - ranked[i - 1].Score > sameScore);

    private void Sharpen(Candidate[] candidates)
    {
        long evaluations = Run(candidates, (search, candidate, budget) =>
        {
            foreach (NormStage stage in _effort.Sharp)
                Smooth(search, candidate, stage, budget);
        });
        _evaluationWork += _effort.Work.Sharp * evaluations;
    }

    private void Polish(Candidate[] candidates)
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
        _evaluationWork += _effort.Work.Polish * evaluations;
    }

    private void Admit(Candidate[] candidates)
    {
        double earlierBest = _elite.Count > 0 ? _elite[0].Score : double.PositiveInfinity;
        Candidate[] ranked = [.. _elite.Concat(candidates).OrderBy(candidate => candidate.Score)];
        _elite = [.. WithoutRepeats(ranked, SameScore / 10).Take(EliteSize)];
        if (_elite.Count > 0 && _elite[0].Score < earlierBest - SameScore)
            _workAtLastGain = Work;
    }

    private void Finish(LocalSearch search, Candidate candidate, Budget budget)
    {
        if (_effort.Polishes)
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
            search.Settle(candidate, _effort.Last, _effort.Last.Iterations / 3, MostFinalStages, budget);
        }

        Report(candidate);
    }

    private void Smooth(LocalSearch search, Candidate candidate, NormStage stage, Budget budget)
    {
        search.Smooth(candidate, stage, budget);

        // A first round that is all the search can afford moves the bar by its stages.
        double shareOfRound = Math.Pow(Math.Log2(stage.Norm) / Math.Log2(_effort.Last.Norm), 2);
        Report(candidate, _effort.Polishes ? 0 : Math.Min(1, _effort.RoundWork / _effort.Total) * shareOfRound);
    }

    private void Report(Candidate candidate, double leastShare = 0)
    {
        // The bar keeps its last part for the final refinement.
        double share = Math.Min(0.97, Math.Max(leastShare, Math.Min(Work / _effort.Total, 0.9)));
        double fraction = _progressSpan.Min + ((_progressSpan.Max - _progressSpan.Min) * share);

        bool isSound = candidate.Fitness.Violation < SlightViolation && double.IsFinite(candidate.Fitness.Objective);
        bool hasMargin = isSound && _plan.RaisesMargin && Math.Abs(candidate.MarginDb) < -Units.FloorDb;
        bool hasCost = isSound && !_plan.RaisesMargin && _plan.Layout.Task.Goal.Count > 0;
        _job.Progress.Report(
            fraction,
            hasMargin ? candidate.MarginDb : null,
            hasCost ? candidate.Fitness.Objective / _plan.CostScale : null,
            () => _plan.Layout.ToDesign(candidate)
        );
    }

    private long Run(Candidate[] candidates, Action<LocalSearch, Candidate, Budget> task) =>
        Run(candidates.Length, (search, index, budget) => task(search, candidates[index], budget));

    private long Run(int tasks, Action<LocalSearch, int, Budget> task) =>
        _job.Runner.Run(tasks, (index, worker, budget) =>
        {
            LocalSearch search = SearchOf(worker);
            long pivotsBefore = search.Pivots;
            long samplingsBefore = search.WatchedSamplings;
            task(search, index, budget);
            Interlocked.Add(ref _pivots, search.Pivots - pivotsBefore);
            Interlocked.Add(ref _watchedSamplings, search.WatchedSamplings - samplingsBefore);
        });

    private LocalSearch SearchOf(int worker) =>
        _searches[worker] ??= new LocalSearch(_plan)
        {
            Helpers = _effort.SharesEvaluations ? _job.Runner.Workforce : null,
        };

    private sealed record FreshStart(Candidate Candidate, long Evaluations, long WatchedSamplings);
}
