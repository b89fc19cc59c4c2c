using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis.Auto;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Steps;

/// <summary>
/// Brings a design onto the steps a few variables at a time. Those nearest a step are fixed there, and a descent lets the rest make up for it.
/// It narrows its own encoding's box as it goes, so it serves once.
/// </summary>
internal sealed class Dive
{
    private const int Iterations = 30;
    private const double ShareAtOnce = 0.15;
    private const double LeastStretch = 1.3;

    private readonly Ladder _ladder;
    private readonly Encoding _encoding;
    private readonly Candidate _candidate;
    private readonly RealBuffer _positions;
    private readonly Descender _descender;
    private readonly Effort _effort;

    /// <param name="spec">The steps and the limits.</param>
    /// <param name="ofGoal">Whether to lower the goal inside the limits, in place of raising the margin.</param>
    /// <param name="from">Where to start, measured with the same goal.</param>
    public Dive(Spec spec, bool ofGoal, Verdict from)
    {
        _ladder = new Ladder(spec);
        _encoding = _ladder.Encoding;
        var plan = new SearchPlan(_encoding, ofGoal ? Aim.GoalOf(_encoding.Spec) : Aim.LargestMargin);
        (_descender, _effort, _positions) = (new Descender(plan), new Effort(plan, long.MaxValue), new RealBuffer(_encoding.Elements));
        _candidate = _encoding.ToCandidate(from.Design);
        _encoding.DecodePositions(_candidate.X, _positions);
        foreach ((GoalTerm term, double value) in spec.Goal.Zip(from.GoalValues).Where(pair => pair.First.Figure is GoalFigure.FnbwDeg or GoalFigure.HpbwDeg))
            _encoding.WidthOf(term.BeamsIn(spec)[0], term.Figure)!.Set(_candidate.X, 0, BeamAngles.HalfWidthU(term.BeamsIn(spec)[0], value));
        HoldWhatMovesTheSteps(ofGoal ? Analysis.Drr(from.Design) : spec.Array.MaxDrr);
    }

    /// <summary>What the dive took, in the units of <see cref="Effort"/>.</summary>
    public double Work { get; private set; }

    /// <summary>What a move of annealing takes on the same spec.</summary>
    public double MoveWork => _effort.SmoothWork;

    /// <summary>Lengthens each subarray's pulses alike, if there is room, and fixes its longest. An optimum's pulses may be too short for the steps to shape.</summary>
    public void Stretch(RandomStream random)
    {
        VariableRun run = _encoding.Duration;
        if (!_ladder.Dials.Contains(Dial.Duration))
            return;
        foreach (IGrouping<byte, int> port in Enumerable.Range(0, run.Count).GroupBy(n => _candidate.Ports[n]))
        {
            int longest = port.MaxBy(n => run.Get(_candidate.X, n));
            double room = run.Range.Max / run.Get(_candidate.X, longest), factor = random.LogBetween(1, room);
            if (room is < LeastStretch or double.PositiveInfinity)
                continue;
            foreach (int n in port)
                run.Set(_candidate.X, n, factor * run.Get(_candidate.X, n));
            Confine(run, longest, _ladder.CellOf(_candidate, _positions, Dial.Duration, longest));
        }
    }

    /// <summary>A spent budget leaves the rest to plain rounding.</summary>
    /// <param name="random">The dive's own stream.</param>
    /// <param name="budget">Each step of a descent spends from it.</param>
    /// <param name="keptShare">The share of the elements that go straight to their nearest steps.</param>
    public Design Run(RandomStream random, Budget budget, double keptShare = 0)
    {
        long began = budget.Used;
        var stage = new Stage(_effort.Polishes ? 32 << random.Below(4) : 256 << random.Below(3), 8, Iterations);
        double blur = random.Between(0, _effort.Polishes ? 1 : 0.3);
        List<(Dial Dial, int Element)> loose = [.. _ladder.Dials.SelectMany(dial => Enumerable.Range(0, _ladder.RunOf(dial).Count).Select(n => (dial, n)))];
        bool[] kept = [.. Enumerable.Range(0, _encoding.Elements).Select(_ => random.Chance(keptShare))];
        Fix(loose, next => kept[next.Element] && IsReady(next));
        for (int fewest = 1 + (loose.Count / 300); loose.Count > 0 && !budget.IsSpent;)
        {
            _descender.Smooth(_candidate, stage, budget);
            (Dial Dial, int Element, double Distance)[] ready = [.. loose.Where(IsReady).Select(next => (next.Dial, next.Element, Distance(next.Dial, next.Element) * Math.Exp(blur * random.Normal())))];
            // Those already on a step cost nothing to fix, and don't count toward the share.
            int settled = ready.Count(next => next.Distance == 0), count = settled + Math.Max(fewest, (int)(ShareAtOnce * (loose.Count - settled)));
            HashSet<(Dial, int)> chosen = [.. ready.OrderBy(next => next.Distance).Take(count).Select(next => (next.Dial, next.Element))];
            Fix(loose, chosen.Contains);
        }
        FinishWhatIsContinuous(budget);
        Work = (_effort.SharpWork * (budget.Used - began)) + (_effort.PivotWork * _descender.Pivots) + (1.5 * _effort.ChannelWork * _descender.WatchedSamplings);
        return _ladder.ToDesign(_candidate);
    }

    /// <summary>Attenuations scale with a free amplitude ratio, and steering phases turn with the gaps.</summary>
    private void HoldWhatMovesTheSteps(double drr)
    {
        if (_ladder.Dials.Contains(Dial.Amplitude) && _encoding.LogDrr.Count > 0)
        {
            Confine(_encoding.LogDrr, 0, Interval.Exactly(_encoding.LogDrr.Range.Max));
            Candidate deepest = _candidate.Copy();
            _encoding.Attenuation.Set(deepest.X, 0, 1 - (1 / drr));
            var allowed = new Interval(0, _ladder.StepOf(deepest, _positions, Dial.Amplitude, 0, 0));
            for (int n = 0; n < _encoding.Attenuation.Count; n++)
                Confine(_encoding.Attenuation, n, allowed);
        }
        for (int n = 0; _ladder.Steers && _ladder.Dials.Contains(Dial.Phase) && n < _encoding.Gap.Count; n++)
            Confine(_encoding.Gap, n, Interval.Exactly(_encoding.Gap.Get(_candidate.X, n)));
        for (int n = 0; _ladder.RoundsSteering && n < _encoding.Phase.Count; n++)
        {
            _encoding.Phase.Set(_candidate.X, n, Math.IEEERemainder(_encoding.Phase.Get(_candidate.X, n), 1));
            Confine(_encoding.Phase, n, new Interval(_ladder.StepOf(_candidate, _positions, Dial.Phase, n, -2), _ladder.StepOf(_candidate, _positions, Dial.Phase, n, 2)));
        }
    }

    private void FinishWhatIsContinuous(Budget budget)
    {
        if (Enumerable.Range(0, _encoding.Box.Count).All(IsFixed))
            return;
        foreach (Stage stage in _effort.Sharp.AsSpan(1))
            _descender.Smooth(_candidate, stage, budget, thorough: true);
        for (int repeat = 0; repeat < 3 && (repeat == 0 || _candidate.Standing.Violation > 0); repeat++)
            _descender.Smooth(_candidate, _effort.Last with { Iterations = _effort.Last.Iterations / 2 }, budget, thorough: true);
    }

    /// <summary>In the list's order, which has durations before starts.</summary>
    private void Fix(List<(Dial Dial, int Element)> loose, Predicate<(Dial Dial, int Element)> isChosen) => loose.RemoveAll(next =>
    {
        if (!isChosen(next))
            return false;
        Confine(_ladder.RunOf(next.Dial), next.Element, _ladder.CellOf(_candidate, _positions, next.Dial, next.Element));
        return true;
    });

    private bool IsFixed(int variable) => _encoding.Box.Lower[variable] == _encoding.Box.Upper[variable];

    private bool IsReady((Dial Dial, int Element) next) => next.Dial != Dial.Start || _encoding.Duration.Count == 0 || IsFixed(_encoding.Duration.IndexOf(next.Element));

    /// <summary>To the nearest allowed value, as a share of the step there, so that coarse dials are not left to the last.</summary>
    private double Distance(Dial dial, int element)
    {
        if (dial == Dial.Start && _encoding.Duration.Get(_candidate.X, element) is 0 or 1)
            return 0;
        double nearest = _ladder.StepOf(_candidate, _positions, dial, element, 0), offset = _ladder.RunOf(dial).Get(_candidate.X, element) - nearest;
        if (Math.Abs(offset) < 1e-12)
            return 0;
        double other = dial == Dial.Duration && _ladder.Ticks == 0 ? _ladder.Durations.Moved(nearest, offset) : _ladder.StepOf(_candidate, _positions, dial, element, Math.Sign(offset));
        return Math.Abs(offset) / Math.Max(Math.Abs(other - nearest), Math.Abs(offset));
    }

    private void Confine(VariableRun run, int item, Interval cell)
    {
        int index = run.IndexOf(item);
        (_encoding.Box.Lower[index], _encoding.Box.Upper[index]) = (cell.Min / run.Scale, cell.Max / run.Scale);
        _candidate.X[index] = Math.Clamp(_candidate.X[index], _encoding.Box.Lower[index], _encoding.Box.Upper[index]);
    }
}
