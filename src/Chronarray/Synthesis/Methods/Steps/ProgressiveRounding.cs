using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Brings a design onto the steps a few variables at a time. Those nearest a step are fixed there, and a descent lets
/// the rest make up for it. It narrows its own layout's box as it goes, so it serves once.
/// </summary>
internal sealed class ProgressiveRounding
{
    private const int IterationsBetweenRoundings = 30;
    private const double ShareAtOnce = 0.15;

    /// <summary>Enough variables are fixed at once to keep the number of descents within this.</summary>
    private const int MostDescents = 300;

    /// <summary>Pulses with less room to grow than this factor are not worth stretching.</summary>
    private const double LeastStretch = 1.3;

    private const int MostFinalStages = 3;

    private readonly Quantizer _quantizer;
    private readonly VariableLayout _layout;
    private readonly PlacedCandidate _at;
    private readonly LocalSearch _search;
    private readonly SearchEffort _effort;

    /// <param name="task">The steps and the limits.</param>
    /// <param name="ofGoal">Whether to lower the goal inside the limits, in place of raising the margin.</param>
    /// <param name="from">Where to start.</param>
    public ProgressiveRounding(DesignTask task, bool ofGoal, Verdict from)
    {
        _quantizer = new Quantizer(task);
        _layout = _quantizer.Layout;
        var plan = SearchPlan.For(_layout, ofGoal);
        _search = new LocalSearch(plan);
        _effort = new SearchEffort(plan);

        _at = new PlacedCandidate(_layout.ToCandidate(from), new RealBuffer(_layout.Elements));
        _layout.Positions.Decode(_at.X, _at.Positions);
        HoldAmplitudeRatio(ofGoal ? from.Design.AmplitudeRatio : task.Spec.Array.MaxDrr);
        HoldSteering();
    }

    /// <summary>What the rounding took, in the units of <see cref="WorkModel"/>.</summary>
    public double Work { get; private set; }

    /// <summary>What a move of annealing takes on the same task.</summary>
    public double MoveWork => _effort.Work.Smooth;

    /// <summary>
    /// Lengthens each subarray's pulses alike, if there is room, and fixes its longest. An optimum's pulses may be too
    /// short for the steps to shape.
    /// </summary>
    public void Stretch(RandomStream random)
    {
        if (_quantizer.Duration is not { IsStepped: true, Count: > 0 })
            return;

        VariableRun run = _layout.Pulses.Duration;
        foreach (IGrouping<byte, int> port in Enumerable.Range(0, run.Count).GroupBy(n => _at.Candidate.Ports[n]))
        {
            int longest = port.MaxBy(n => run.Get(_at.X, n));
            double room = run.Range.Max / run.Get(_at.X, longest);
            if (room is < LeastStretch or double.PositiveInfinity)
                continue;

            double factor = random.LogBetween(1, room);
            foreach (int n in port)
                run.Set(_at.X, n, factor * run.Get(_at.X, n));
            Fix(new Setting(_quantizer.Duration, longest));
        }
    }

    /// <summary>A spent budget leaves the rest to plain rounding.</summary>
    /// <param name="random">Its own stream.</param>
    /// <param name="budget">Each step of a descent spends from it.</param>
    /// <param name="keptShare">The share of the elements that go straight to their nearest steps.</param>
    public Design Run(RandomStream random, Budget budget, double keptShare = 0)
    {
        long began = budget.Used;

        // Runs differ in how sharp their norm is, and in how strictly they take the nearest first.
        int norm = _effort.Polishes ? 32 << random.Below(4) : 256 << random.Below(3);
        var stage = new NormStage(norm, _effort.Sharp[0].SamplesPerLobe, IterationsBetweenRoundings);
        double disorder = random.Between(0, _effort.Polishes ? 1 : 0.3);

        List<Setting> loose =
        [
            .. _quantizer.Stepped.SelectMany(control =>
                Enumerable.Range(0, control.Count).Select(n => new Setting(control, n))
            ),
        ];
        bool[] isKept = [.. Enumerable.Range(0, _layout.Elements).Select(_ => random.Chance(keptShare))];
        FixChosen(loose, setting => isKept[setting.Element] && IsReady(setting));

        int fewestAtOnce = 1 + (loose.Count / MostDescents);
        while (loose.Count > 0 && !budget.IsSpent)
        {
            _search.Smooth(_at.Candidate, stage, budget);
            FixChosen(loose, NearestToTheirSteps(loose, fewestAtOnce, disorder, random).Contains);
        }

        FinishWhatIsContinuous(budget);
        Work = (_effort.Work.Sharp * (budget.Used - began)) + _effort.Work.ExtraOf(_search);
        return _quantizer.ToDesign(_at.Candidate);
    }

    private HashSet<Setting> NearestToTheirSteps(List<Setting> loose, int fewest, double disorder, RandomStream random)
    {
        List<(Setting Setting, double Distance)> ready = [];
        foreach (Setting setting in loose.Where(IsReady))
        {
            ready.Add(
                (setting, setting.Control.DistanceToStep(_at, setting.Element) * Math.Exp(disorder * random.Normal()))
            );
        }

        // Those already on a step cost nothing to fix, and don't count toward the share.
        int settled = ready.Count(next => next.Distance == 0);
        int count = settled + Math.Max(fewest, (int)(ShareAtOnce * (loose.Count - settled)));
        return [.. ready.OrderBy(next => next.Distance).Take(count).Select(next => next.Setting)];
    }

    /// <summary>A free amplitude ratio scales every attenuation off its step, so it becomes a bound on each.</summary>
    private void HoldAmplitudeRatio(double ratio)
    {
        AmplitudeBlock amplitudes = _layout.Amplitudes;
        if (!_quantizer.Stepped.Contains(_quantizer.Amplitude) || amplitudes.LogRatio.Count == 0)
            return;

        Confine(amplitudes.LogRatio, 0, Interval.Exactly(amplitudes.LogRatio.Range.Max));
        var allowed = new Interval(0, 1 - _quantizer.Amplitude.Amplitude(1 / ratio));
        for (int n = 0; n < amplitudes.Attenuation.Count; n++)
            Confine(amplitudes.Attenuation, n, allowed);
    }

    /// <summary>
    /// Steering phases turn with the gaps, so those stay. A phase that only rounds the steering stays between its two
    /// steps.
    /// </summary>
    private void HoldSteering()
    {
        VariableRun gap = _layout.Positions.Gap;
        if (_quantizer.Steers && _quantizer.Stepped.Contains(_quantizer.Phase))
        {
            for (int n = 0; n < gap.Count; n++)
                Confine(gap, n, Interval.Exactly(gap.Get(_at.X, n)));
        }

        if (!_quantizer.RoundsSteering)
            return;

        PhaseControl phase = _quantizer.Phase;
        for (int n = 0; n < phase.Run.Count; n++)
        {
            phase.Run.Set(_at.X, n, Math.IEEERemainder(phase.Run.Get(_at.X, n), 1));
            Confine(phase.Run, n, new Interval(phase.StepFrom(_at, n, -2), phase.StepFrom(_at, n, 2)));
        }
    }

    private void FinishWhatIsContinuous(Budget budget)
    {
        if (Enumerable.Range(0, _layout.Box.Count).All(IsFixed))
            return;

        foreach (NormStage stage in _effort.Sharp.AsSpan(1))
            _search.Smooth(_at.Candidate, stage, budget, thorough: true);
        NormStage last = _effort.Last with { Iterations = _effort.Last.Iterations / 2 };
        _search.Settle(_at.Candidate, last, last.Iterations, MostFinalStages, budget);
    }

    /// <summary>
    /// Fixes the chosen settings and takes them off the list. It keeps the list's order, which has durations before
    /// starts.
    /// </summary>
    private void FixChosen(List<Setting> loose, Predicate<Setting> isChosen) =>
        loose.RemoveAll(setting =>
        {
            bool chosen = isChosen(setting);
            if (chosen)
                Fix(setting);
            return chosen;
        });

    private void Fix(Setting setting) => setting.Control.Fix(_at, setting.Element, _layout.Box);

    private bool IsFixed(int variable) => _layout.Box.Lower[variable] == _layout.Box.Upper[variable];

    /// <summary>A start's steps depend on its pulse's duration, so it waits for that.</summary>
    private bool IsReady(Setting setting)
    {
        if (setting.Control != _quantizer.Start)
            return true;
        VariableRun duration = _layout.Pulses.Duration;
        return duration.Count == 0 || IsFixed(duration.IndexOf(setting.Element));
    }

    private void Confine(VariableRun run, int item, Interval cell) => run.Confine(_layout.Box, _at.X, item, cell);

    /// <summary>One control of one element.</summary>
    private readonly record struct Setting(Control Control, int Element);
}
