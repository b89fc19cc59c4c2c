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

    /// <summary>A violation this small leaves the hard limits within their slack.</summary>
    private const double NoViolation = 1e-5;

    /// <summary>Idle threads begin the fresh starts of so many rounds to come.</summary>
    private const int RoundsAhead = 8;

    private readonly SearchJob _job;
    private readonly SearchPlan _plan;
    private readonly SearchEffort _effort;
    private readonly Descents _descents;
    private readonly List<double> _freshScores = [];
    private List<Candidate> _elite = [];
    private Candidate? _bestUnrefined;
    private double _workAtLastGain;

    /// <param name="job">The runner and the log.</param>
    /// <param name="plan">What to search for.</param>
    /// <param name="progressSpan">The part of the progress bar that this search fills.</param>
    public MultiStart(SearchJob job, SearchPlan plan, Interval progressSpan)
    {
        _job = job;
        _plan = plan;
        _effort = new SearchEffort(plan, job.Runner.Remaining);
        _descents = new Descents(job, plan, _effort, progressSpan);
    }

    private double Work => _descents.Work;

    /// <summary>
    /// Sharp norms and the polish each reach optima that the other leads away from, so they take turns to go first.
    /// </summary>
    private bool Alternates => _effort.Polishes && _effort.Moves == 0;

    /// <summary>Whether another optimum comes close to the best.</summary>
    private bool HasRival =>
        _elite.Exists(other => other.Score > _elite[0].Score + SameScore && other.Score < _elite[0].Score + CloseScore);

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
            _descents.Polish(continued);
        else
            _descents.Sharpen(continued);
        Admit(continued);

        using (WorkAhead<FreshStart> ahead = _descents.NewWorkAhead())
        {
            for (int round = 0; _elite.Count == 0 || !IsDone(round, stopDb); round++)
                RunRound(round, ahead);
        }

        Candidate finished = _elite[0].Copy();
        finished.Multipliers = [.. _elite[0].Multipliers];
        finished.Fitness = _elite[0].Fitness;
        _descents.Finish(finished);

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
        double patience = round >= RoundsToAgree && mostAgree && !HasRival ? PatienceIfAgreed : Patience;
        return round >= 2 && Work - _workAtLastGain > Math.Max(_workAtLastGain, patience * _effort.Total);
    }

    /// <summary>Two large batches of fresh starts find the good regions, so perturbations then get six rounds.</summary>
    private bool IsFresh(int round) => Alternates ? round % 8 < 2 : round % 3 == 0;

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

        Candidate[] batch = _descents.Rough([.. StreamsOf(round)], isFresh ? null : _elite, ahead);
        if (!skipsSharpStages)
        {
            batch = Choose(batch, _effort.Sharpened, distinct: !isFresh);
            _descents.Sharpen(batch);
        }

        if (_effort.Polishes)
        {
            batch = Choose(batch, _effort.Polished, distinct: !isFresh);
            _descents.Polish(batch);
        }

        Admit(batch);
        if (isFresh)
            _freshScores.AddRange(batch.Select(candidate => candidate.Score));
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

    private void Admit(Candidate[] candidates)
    {
        double earlierBest = _elite.Count > 0 ? _elite[0].Score : double.PositiveInfinity;
        Candidate[] ranked = [.. _elite.Concat(candidates).OrderBy(candidate => candidate.Score)];
        _elite = [.. WithoutRepeats(ranked, SameScore / 10).Take(EliteSize)];
        if (_elite.Count > 0 && _elite[0].Score < earlierBest - SameScore)
            _workAtLastGain = Work;
    }
}
