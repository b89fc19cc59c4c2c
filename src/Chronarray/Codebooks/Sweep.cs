using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>
/// One pass over a scan. The anchor's entry is solved in full, which settles the static weights. The others follow
/// outward from it, each started from its neighbour.
/// </summary>
internal sealed class Sweep
{
    /// <summary>A search from a neighbour gets this share of the evaluations that the anchor took.</summary>
    private const double NeighbourShare = 0.25;

    /// <summary>Below this many evaluations, a search would shorten its stages.</summary>
    private const long FewestEvaluations = 4000;

    private readonly Scan _scan;
    private readonly double[] _anglesDeg;
    private readonly SearchPace _pace;
    private readonly Verdict[] _found;
    private readonly StaticWeights _weights;
    private readonly long _allowance;

    /// <param name="scan">The beam that moves.</param>
    /// <param name="anglesDeg">Its angles, rising.</param>
    /// <param name="anchor">The place of the angle to begin with.</param>
    /// <param name="pace">The clock and the bar.</param>
    /// <param name="preview">Shown each design as it is found.</param>
    public Sweep(Scan scan, double[] anglesDeg, int anchor, SearchPace pace, Action<Design>? preview)
    {
        _scan = scan;
        _anglesDeg = anglesDeg;
        _pace = pace;
        _found = new Verdict[anglesDeg.Length];

        long before = pace.Evaluations;
        DesignTask task = TaskAt(anchor);
        double anchorShare = 1 / (1 + (NeighbourShare * (anglesDeg.Length - 1)));
        _found[anchor] = pace.Run(task, anchorShare, evaluations: null, job => AutoMethod.Solve(job, task));
        _weights = new StaticWeights(_found[anchor].Design);
        _allowance = Math.Max(FewestEvaluations, (long)(NeighbourShare * (pace.Evaluations - before)));
        preview?.Invoke(_found[anchor].Design);

        int left = anglesDeg.Length - 1;
        foreach (int place in Enumerable.Range(0, anglesDeg.Length).OrderBy(at => Math.Abs(at - anchor)).Skip(1))
        {
            _found[place] = Follow(place, neighbour: place + Math.Sign(anchor - place), share: 1.0 / left--);
            preview?.Invoke(_found[place].Design);
        }
    }

    /// <summary>Each angle's design, judged by the user's spec at that angle.</summary>
    public IReadOnlyList<Verdict> Found => _found;

    /// <summary>The place of the entry that every other beats.</summary>
    public int Worst =>
        Enumerable.Range(0, _found.Length).Aggregate((worst, at) => _found[worst].Beats(_found[at]) ? at : worst);

    private DesignTask TaskAt(int place) => DesignTask.WithDefaultGoal(_scan.At(_anglesDeg[place]));

    private Verdict Follow(int place, int neighbour, double share)
    {
        DesignTask asked = TaskAt(place);
        var task = DesignTask.WithDefaultGoal(_weights.GivenIn(asked.Spec));
        Design last = _found[neighbour].Design;

        // Delays would also move any other beam on a sideband, and the hardware may not allow them.
        Verdict best = Judged(
            TimingSearch.Allowed(_scan.Steered(last, _anglesDeg[neighbour], _anglesDeg[place]), task)
        );
        Design start = best.Design;
        if (!_scan.DelaysFreely)
            start = last;
        if (_pace.IsOver)
            return best;

        Search(start, share, _allowance);
        if (!best.Holds && !_pace.IsOver && _found[neighbour].Holds)
            Search(best.Design, share, evaluations: null);
        return best;

        Verdict Judged(Design timed) => new(_weights.WithTimingOf(timed), asked);

        void Search(Design from, double shareOfRest, long? evaluations)
        {
            Verdict found = Judged(
                _pace.Run(task, shareOfRest, evaluations, job => TimingSearch.Run(job, task, from)).Design
            );
            if (found.Beats(best))
                best = found;
        }
    }
}
