using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Auto;

/// <summary>
/// Rounds of descents, from fresh starts and from kicks of the best so far. All get the cheap stages, and the most promising are
/// refined. It stops when improvement does.
/// </summary>
internal sealed class MultiStart
{
    private const int EliteSize = 6;

    /// <summary>Scores this close are one optimum, and a smaller gain is no progress.</summary>
    private const double SameScore = 0.003;

    private const double CloseScore = 0.1;

    private readonly SearchJob _job;
    private readonly SearchPlan _plan;
    private readonly Effort _effort;
    private readonly Starts _starts;
    private readonly Kicks _kicks;
    private readonly Descender?[] _descenders;
    private readonly Interval _progressSpan;
    private readonly List<double> _freshScores = [];
    private List<Candidate> _elite = [];
    private Candidate? _bestRough;
    private double _evaluationWork, _workAtGain;
    private long _streams;

    /// <param name="job">The spec, the runner and the log.</param>
    /// <param name="plan">What to search for.</param>
    /// <param name="progressSpan">The part of the progress bar that this search fills.</param>
    public MultiStart(SearchJob job, SearchPlan plan, Interval progressSpan)
    {
        (_job, _plan, _progressSpan) = (job, plan, progressSpan);
        _effort = new Effort(plan, job.Runner.Remaining);
        (_starts, _kicks) = (new Starts(plan.Encoding), new Kicks(plan.Encoding));
        _descenders = new Descender?[job.Runner.Workforce.Threads];
    }

    /// <summary>That of the evaluations, and of the pivots and watched sidebands that they brought on.</summary>
    private double Work => _evaluationWork + (_effort.PivotWork * _descenders.Sum(descender => descender?.Pivots ?? 0))
        + (1.5 * _effort.ChannelWork * _descenders.Sum(descender => descender?.WatchedSamplings ?? 0));

    /// <summary>Returns the finalists, best first by the search's own measure.</summary>
    /// <param name="seeds">Candidates to continue from.</param>
    /// <param name="enoughMarginDb">A margin that ends the search.</param>
    /// <param name="boundMarginDb">A margin that none can pass; coming as near as the last stage can tell ends the search too.</param>
    public List<Candidate> Run(IReadOnlyList<Candidate> seeds, double? enoughMarginDb = null, double? boundMarginDb = null)
    {
        double stopDb = Math.Min(enoughMarginDb ?? double.PositiveInfinity, (boundMarginDb ?? double.PositiveInfinity) - (_effort.Polishes ? SameScore : CloseScore));
        Candidate[] continued = [.. seeds.Select(seed => seed.Copy())];
        Admit(_effort.Polishes ? Polish(continued) : Sharpen(continued));
        for (int round = 0; _elite.Count == 0 || !(IsDone(round) || (_elite[0].MarginDb > stopDb && _elite[0].Standing.Violation < 1e-5)); round++)
            RunRound(round);
        Candidate finished = _elite[0].Copy();
        finished.Multipliers = [.. _elite[0].Multipliers];
        Run([finished], Finish);
        // A search that was cut short may have its best among the unrefined.
        Candidate?[] finalists = [finished, _elite[0], _job.Runner.IsOver ? _bestRough : null, .. _elite.Skip(1).Take(_effort.Polishes ? 2 : 0)];
        return [.. finalists.OfType<Candidate>()];
    }

    /// <summary>The limits that hold a candidate back.</summary>
    public List<string> Binding(Candidate candidate)
    {
        List<string> names = [];
        Candidate probe = candidate.Copy();
        Run([probe], (descender, _, budget) => names = descender.Binding(probe, new Stage(256, 8, 150), budget));
        return names;
    }

    private bool IsDone(int round)
    {
        if (_job.Runner.IsOver || _job.Runner.RanOut || _plan.Encoding.Box.Count == 0 || Work + (_effort.RoundWork / 2) > _effort.Total)
            return true;
        // Where most fresh starts end at the best score and no other optimum comes close, there is little left to find.
        double best = _elite[0].Score;
        bool agreed = round >= 4 && _freshScores.Count(score => score < best + SameScore) > 0.7 * _freshScores.Count
            && !_elite.Exists(other => other.Score > best + SameScore && other.Score < best + CloseScore);
        return round >= 2 && Work - _workAtGain > Math.Max(_workAtGain, _effort.Total * (agreed ? 0.08 : 0.5));
    }

    private void RunRound(int round)
    {
        // Sharp norms and the polish each reach optima that the other leads away from, so they take turns to go first.
        bool alternates = _effort.Polishes && _effort.Moves == 0, direct = alternates && round % 2 == 1, fresh = alternates ? round % 4 < 2 : round % 3 == 0;
        long firstStream = _streams;
        _streams += _effort.Batch;
        // A soft norm's ranking can mislead, so fresh starts bound for the polish are not ranked at all.
        var batch = new Candidate[fresh && direct ? _effort.Polished : _effort.Batch];
        RandomStream[] streams = [.. batch.Select((_, index) => new RandomStream(_job.Options.Seed, firstStream + index))];
        _evaluationWork += _effort.MoveWork * Run(batch.Length, (_, index, budget) =>
        {
            RandomStream random = streams[index];
            batch[index] = fresh ? _starts.Draw(random, plain: firstStream + index == 0) : _kicks.Kick(_elite[(int)(_elite.Count * Math.Pow(random.Next(), 2))], random);
            if (_effort.Moves > 0)
                new Dealer(_plan, batch[index], random).Anneal(_effort.Moves, fresh ? 1 : random.Between(0.2, 0.6), budget);
        });
        _evaluationWork += _effort.SmoothWork * Run(batch.Length, (descender, index, budget) =>
        {
            // The softest stage would smooth many a kick away.
            foreach (Stage stage in _effort.Rough.AsSpan(fresh ? 0 : streams[index].Below(_effort.Rough.Length)))
                Smooth(descender, batch[index], stage, budget);
        });
        Candidate[] chosen = direct ? batch : Sharpen(Choose(batch, _effort.Sharpened, distinct: !fresh));
        Admit(chosen = _effort.Polishes ? Polish(Choose(chosen, _effort.Polished, distinct: !fresh)) : chosen);
        if (fresh)
            _freshScores.AddRange(chosen.Select(candidate => candidate.Score));
    }

    /// <summary>The best few, with repeats of one optimum last if they are to be distinct.</summary>
    private Candidate[] Choose(Candidate[] candidates, int count, bool distinct)
    {
        Candidate[] ranked = [.. candidates.OrderBy(candidate => candidate.Score)];
        Candidate[] chosen = [.. ranked.Where((candidate, i) => !distinct || i == 0 || candidate.Score - ranked[i - 1].Score > SameScore).Union(ranked).Take(count)];
        _bestRough = ranked.Except(chosen).Append(_bestRough).MinBy(candidate => candidate?.Standing.Merit ?? double.PositiveInfinity);
        return chosen;
    }

    private Candidate[] Sharpen(Candidate[] candidates)
    {
        _evaluationWork += _effort.SharpWork * Run(candidates, (descender, candidate, budget) =>
        {
            foreach (Stage stage in _effort.Sharp)
                Smooth(descender, candidate, stage, budget);
        });
        return candidates;
    }

    private Candidate[] Polish(Candidate[] candidates)
    {
        _evaluationWork += _effort.PolishWork * Run(candidates, (descender, candidate, budget) =>
        {
            descender.Polish(candidate, 60 + (2 * candidate.X.Count), 1e-3, budget);
            Report(candidate);
        });
        return candidates;
    }

    private void Admit(Candidate[] candidates)
    {
        double earlier = _elite.Count > 0 ? _elite[0].Score : double.PositiveInfinity;
        Candidate[] ranked = [.. _elite.Concat(candidates).OrderBy(candidate => candidate.Score)];
        _elite = [.. ranked.Where((candidate, i) => i == 0 || candidate.Score - ranked[i - 1].Score > SameScore / 10).Take(EliteSize)];
        if (_elite.Count > 0 && _elite[0].Score < earlier - SameScore)
            _workAtGain = Work;
    }

    private void Finish(Descender descender, Candidate candidate, Budget budget)
    {
        if (_effort.Polishes)
            descender.Polish(candidate, 150 + (2 * candidate.X.Count), 2e-5, budget, thorough: true);
        // Each repeat moves the multipliers on, or takes in sidebands that were found too high.
        for (int repeat = 0; !_effort.Polishes && repeat < 5; repeat++)
        {
            if (!descender.Smooth(candidate, _effort.Last with { Iterations = _effort.Last.Iterations / (repeat == 0 ? 1 : 3) }, budget, thorough: true) && candidate.Standing.Violation <= 0)
                break;
        }
        Report(candidate);
    }

    private void Smooth(Descender descender, Candidate candidate, Stage stage, Budget budget)
    {
        descender.Smooth(candidate, stage, budget);
        // A first round that is all the search can afford moves the bar by its stages.
        Report(candidate, _effort.Polishes ? 0 : Math.Min(1, _effort.RoundWork / _effort.Total) * Math.Pow(Math.Log2(stage.Norm) / Math.Log2(_effort.Last.Norm), 2));
    }

    private void Report(Candidate candidate, double least = 0)
    {
        bool sound = candidate.Standing.Violation < 1e-3 && double.IsFinite(candidate.Standing.Objective);
        double fraction = _progressSpan.Min + ((_progressSpan.Max - _progressSpan.Min) * Math.Min(0.97, Math.Max(least, Math.Min(Work / _effort.Total, 0.9))));
        bool ofGoal = !_plan.Aim.IsMargin && _job.Spec.Goal.Count > 0;
        double? marginDb = sound && _plan.Aim.IsMargin && Math.Abs(candidate.MarginDb) < -Antennas.Units.FloorDb ? candidate.MarginDb : null;
        _job.Progress.Report(fraction, marginDb, sound && ofGoal ? candidate.Standing.Objective / _plan.CostScale : null, () => _plan.Encoding.ToDesign(candidate));
    }

    private long Run(Candidate[] candidates, Action<Descender, Candidate, Budget> task) => Run(candidates.Length, (descender, index, budget) => task(descender, candidates[index], budget));

    private long Run(int tasks, Action<Descender, int, Budget> task) => _job.Runner.Run(tasks, (index, worker, budget) =>
    {
        Descender descender = _descenders[worker] ??= new Descender(_plan);
        descender.Helpers = tasks == 1 && _effort.SmoothWork > 100 ? _job.Runner.Workforce : null;
        task(descender, index, budget);
    });
}
