using Chronarray.Antennas;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>
/// One pass over a scan. The anchor's entry is solved in full, which settles the static weights. The others follow in
/// two chains, each started from a neighbour. The chains never depend on the threads, so neither do the designs.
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
        _found[anchor] = pace.Run(task, inFull, job => AutoMethod.Solve(job, task));
        _weights = new StaticWeights(_found[anchor].Design);
        pace.Show(_found[anchor]);

        long evaluations = Math.Max(FewestEvaluations, (long)(NeighbourShare * (pace.Evaluations - before)));
        Allowance brief = inFull with { BarShare = NeighbourShare * anchorShare, Evaluations = evaluations };
        FollowChains(anchor, brief);
        MendFromTheOtherSide(brief with { BarShare = 0, TimeShare = 1 });
    }

    /// <summary>Each aim's design, judged by the user's spec at that aim.</summary>
    public IReadOnlyList<Verdict> Found => _found;

    /// <summary>The place of the entry that every other beats.</summary>
    public int Worst => _route.Places.Aggregate((worst, at) => _found[worst].Beats(_found[at]) ? at : worst);

    private DesignTask TaskAt(int place) => DesignTask.WithDefaultGoal(_scan.At(_route.Aims[place]));

    private void FollowChains(int anchor, Allowance each)
    {
        RouteStep[][] chains = _route.ChainsFrom(anchor);
        using var team = new Workforce(Math.Min(chains.Length, _pace.Threads));
        team.Run(chains.Length, (index, _) =>
        {
            // Chains that take turns on one thread must leave time for each other.
            int left = team.Threads == 1 ? chains[index..].Sum(chain => chain.Length) : chains[index].Length;
            foreach ((int place, int neighbour) in chains[index])
            {
                Allowance allowance = each with { Threads = _pace.Threads / team.Threads, TimeShare = 1.0 / left-- };
                _found[place] = Follow(place, neighbour, allowance, mayGoOn: true);
                _startedFrom[place] = neighbour;
                _pace.Show(_found[place]);
            }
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

                Verdict found = Follow(place, neighbour, allowance, mayGoOn: false);
                if (found.Beats(_found[place]))
                    _found[place] = found;
            }
        }
    }

    /// <param name="place">The entry to find.</param>
    /// <param name="neighbour">The entry to start from.</param>
    /// <param name="allowance">What the search may take.</param>
    /// <param name="mayGoOn">Whether to search in full if a limit then fails that held for the neighbour.</param>
    private Verdict Follow(int place, int neighbour, Allowance allowance, bool mayGoOn)
    {
        DesignTask asked = TaskAt(place);
        var task = DesignTask.WithDefaultGoal(_weights.GivenIn(asked.Spec));
        Design last = _found[neighbour].Design;
        Design steered = _scan.Steered(last, _route.Aims[neighbour], _route.Aims[place]);
        Verdict best = Judged(TimingSearch.Allowed(steered, task));

        // Where the hardware forbids some delays, what is left of them is a worse start than none.
        Search(_scan.DelaysFreely ? best.Design : last, allowance);
        if (mayGoOn && !best.Holds && _found[neighbour].Holds)
            Search(best.Design, allowance with { BarShare = 0, Evaluations = null });
        return best;

        Verdict Judged(Design timed) => new(_weights.WithTimingOf(timed), asked);

        void Search(Design start, Allowance within)
        {
            if (_pace.IsOver)
                return;

            Verdict found = Judged(_pace.Run(task, within, job => TimingSearch.Run(job, task, start)).Design);
            if (found.Beats(best))
                best = found;
        }
    }
}
