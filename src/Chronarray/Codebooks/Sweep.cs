using System.Collections.Concurrent;
using Chronarray.Antennas;
using Chronarray.Checkpoints;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>
/// One pass over a scan. The anchor's entry is solved in full, which settles the static weights. The others follow in
/// chains, each entry started from the one before. The chains never depend on the threads or the parts of a cluster's
/// job, so neither do the designs.
/// </summary>
internal sealed class Sweep
{
    /// <summary>A search from a neighbour gets this share of the evaluations that the anchor took.</summary>
    private const double NeighbourShare = 0.25;

    /// <summary>Below this many evaluations, a search would shorten its stages.</summary>
    private const long FewestEvaluations = 4000;

    private readonly Scan _scan;
    private readonly ScanRoute _route;
    private readonly SearchPace _pace;
    private readonly Verdict[] _found;
    private readonly int?[] _startedFrom;
    private readonly StaticWeights _weights;

    /// <param name="scan">The beam that moves.</param>
    /// <param name="route">Its aims.</param>
    /// <param name="anchor">The place of the aim to begin with.</param>
    /// <param name="pace">The clock and the bar.</param>
    public Sweep(Scan scan, ScanRoute route, int anchor, SearchPace pace)
    {
        _scan = scan;
        _route = route;
        _pace = pace;
        _found = new Verdict[route.Aims.Length];
        _startedFrom = new int?[route.Aims.Length];

        long before = pace.Evaluations;
        DesignTask task = TaskAt(anchor);
        double anchorShare = 1 / (1 + (NeighbourShare * (route.Aims.Length - 1)));
        var inFull = new Allowance(pace.Threads, anchorShare, anchorShare);
        ulong key = Journal.KeyOf("anchor", writer => writer.Write(anchor));
        _found[anchor] = Recall(key, task, inFull)
            ?? Search(key, SweepStage.Anchor, WorkShare.Lead, () => pace.Run(task, inFull, Solve));
        _weights = new StaticWeights(_found[anchor].Design);
        pace.Show(_found[anchor]);

        long evaluations = Math.Max(FewestEvaluations, (long)(NeighbourShare * (pace.Evaluations - before)));
        Allowance brief = inFull with { BarShare = NeighbourShare * anchorShare, Evaluations = evaluations };
        RouteStep[][] chains = route.ChainsFrom(anchor);
        FollowChains(chains, brief);
        if (chains.Length > 2)
            ShareTheBest();
        MendFromTheOtherSide(brief with { BarShare = 0, TimeShare = 1 });

        // The design is judged anew, as a saved one is.
        Verdict Solve(SearchJob job) => new(AutoMethod.Solve(job, task).Design, task);
    }

    /// <summary>Each aim's design, judged by the user's spec at that aim.</summary>
    public IReadOnlyList<Verdict> Found => _found;

    /// <summary>The place of the entry that every other beats.</summary>
    public int Worst => _route.Places.Aggregate((worst, at) => _found[worst].Beats(_found[at]) ? at : worst);

    private DesignTask TaskAt(int place) => DesignTask.WithDefaultGoal(_scan.At(_route.Aims[place]));

    private void FollowChains(RouteStep[][] chains, Allowance each)
    {
        int[] parts = [.. chains.Select((_, index) => _pace.Share?.PartOf(index) ?? WorkShare.Lead)];
        int ownChains = parts.Count(IsOwn);
        int left = chains.Sum(chain => chain.Length);
        ConcurrentBag<int> awaited = [];
        using var team = new Workforce(ownChains == 0 ? _pace.Threads : Math.Min(ownChains, _pace.Threads));
        team.Run(chains.Length, (index, _) =>
        {
            try
            {
                FollowChain(chains[index], parts[index]);
            }
            catch (PartsAwaitedException)
            {
                awaited.Add(parts[index]);
            }
        });
        if (!awaited.IsEmpty)
            throw new PartsAwaitedException(SweepStage.Chains, awaited);

        void FollowChain(RouteStep[] chain, int part)
        {
            foreach ((int done, RouteStep step) in chain.Index())
            {
                // Each search leaves time for the rest of its chain, and for the chains that wait for a thread.
                int leftInAll = Interlocked.Decrement(ref left) + 1;
                double timeShare = Math.Min(1.0 / (chain.Length - done), (double)team.Threads / leftInAll);
                Allowance allowance = each with { Threads = _pace.Threads / team.Threads, TimeShare = timeShare };
                _found[step.Place] = Follow(step, allowance, SweepStage.Chains, part);
                _startedFrom[step.Place] = step.From;
                _pace.Show(_found[step.Place]);
            }
        }
    }

    /// <summary>
    /// A long chain would carry a lucky find on to all its later entries. To make up for short ones, the best entry is
    /// steered to every aim, and kept where it is better. That needs no search, and so is not saved.
    /// </summary>
    private void ShareTheBest()
    {
        int best = _route.Places.Aggregate((leader, at) => _found[at].Beats(_found[leader]) ? at : leader);
        using var team = new Workforce(_pace.Threads);
        team.Run(_found.Length, (place, _) =>
        {
            if (place == best || _pace.IsOver)
                return;

            Verdict steered = Steered(new RouteStep(place, best), TaskAt(place));
            if (steered.Beats(_found[place]))
                _found[place] = steered;
        });
    }

    /// <summary>An entry that falls short tries again from each neighbour that holds and was not its start.</summary>
    private void MendFromTheOtherSide(Allowance allowance)
    {
        foreach (int place in _route.Places)
        {
            foreach (int neighbour in _route.NeighboursOf(place).Where(at => at != _startedFrom[place]))
            {
                if (_found[place].Holds || !_found[neighbour].Holds || _pace.IsOver)
                    continue;

                Verdict found = Follow(new RouteStep(place, neighbour), allowance, SweepStage.Mending, WorkShare.Lead);
                if (found.Beats(_found[place]))
                    _found[place] = found;
            }
        }
    }

    private Verdict Follow(RouteStep step, Allowance allowance, SweepStage stage, int part)
    {
        DesignTask asked = TaskAt(step.Place);
        ulong key = Journal.KeyOf(stage == SweepStage.Chains ? "entry" : "mended entry", writer =>
        {
            writer.Write(step.Place);
            writer.Write(step.From);
            writer.Write(allowance.Evaluations ?? 0);
            writer.WriteDesign(_found[step.From].Design);
        });
        return Recall(key, asked, allowance)
            ?? Search(key, stage, part, () =>
                FromNeighbour(step, asked, allowance, mayGoOn: stage == SweepStage.Chains)
            );
    }

    /// <param name="step">The entry to find, and the one to start from.</param>
    /// <param name="asked">The user's task at that entry's aim.</param>
    /// <param name="allowance">What the search may take.</param>
    /// <param name="mayGoOn">Whether to search in full if a limit then fails that held for the neighbour.</param>
    private Attempt FromNeighbour(RouteStep step, DesignTask asked, Allowance allowance, bool mayGoOn)
    {
        DesignTask task = TimingTask(asked);
        Verdict neighbour = _found[step.From];
        var attempt = new Attempt(Steered(step, asked), Evaluations: 0, WasCut: false);

        // Where the hardware forbids some delays, what is left of them is a worse start than none.
        attempt = Improved(attempt, _scan.DelaysFreely ? attempt.Best.Design : neighbour.Design, allowance);
        if (mayGoOn && !attempt.Best.Holds && neighbour.Holds)
            return Improved(attempt, attempt.Best.Design, allowance with { BarShare = 0, Evaluations = null });
        return attempt;

        Attempt Improved(Attempt before, Design start, Allowance within)
        {
            if (_pace.IsOver)
                return before with { WasCut = true };

            Attempt search = _pace.Run(task, within, job => TimingSearch.Run(job, task, start));
            Verdict found = Judged(search.Best.Design, asked);
            Verdict best = found.Beats(before.Best) ? found : before.Best;
            return new Attempt(best, before.Evaluations + search.Evaluations, before.WasCut || search.WasCut);
        }
    }

    /// <summary>One entry turned to another's aim by delays alone, as nearly as the hardware allows.</summary>
    private Verdict Steered(RouteStep step, DesignTask asked)
    {
        Design steered = _scan.Steered(_found[step.From].Design, _route.Aims[step.From], _route.Aims[step.Place]);
        return Judged(TimingSearch.Allowed(steered, TimingTask(asked)), asked);
    }

    private DesignTask TimingTask(DesignTask asked) => DesignTask.WithDefaultGoal(_weights.GivenIn(asked.Spec));

    private Verdict Judged(Design timed, DesignTask asked) => new(_weights.WithTimingOf(timed), asked);

    private bool IsOwn(int part) => _pace.Share is null || _pace.Share.Own == part;

    /// <summary>Null unless the journal has that search's result.</summary>
    private Verdict? Recall(ulong key, DesignTask task, Allowance allowance)
    {
        using BinaryReader? saved = _pace.Journal?.Find(key);
        if (saved is null)
            return null;

        _pace.Advance(allowance.BarShare, saved.ReadInt64());
        return new Verdict(saved.ReadDesign(), task);
    }

    /// <summary>Makes a search, and saves its result unless it was cut short.</summary>
    /// <exception cref="PartsAwaitedException">The search is another part's.</exception>
    private Verdict Search(ulong key, SweepStage stage, int part, Func<Attempt> search)
    {
        if (!IsOwn(part))
            throw new PartsAwaitedException(stage, [part]);

        (Verdict best, long evaluations, bool wasCut) = search();
        if (!wasCut)
        {
            _pace.Journal?.Add(key, writer =>
            {
                writer.Write(evaluations);
                writer.WriteDesign(best.Design);
            });
        }

        return best;
    }
}
