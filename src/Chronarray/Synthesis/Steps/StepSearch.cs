using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis.Auto;
using Chronarray.Synthesis.Search;
using static System.FormattableString;

namespace Chronarray.Synthesis.Steps;

/// <summary>
/// The <c>auto</c> method on hardware with steps: the continuous optima first, then rounds of dives from them and of annealing from the best
/// designs so far. Every result is judged exactly. Work is counted and a round is planned before it runs, so threads never change the design.
/// </summary>
internal sealed class StepSearch
{
    private const double ContinuousShare = 0.5;
    private const int EliteSize = 6;
    private const int MovesPerVariable = 300;

    /// <summary>Past the allowance, so many more rounds may try for limits that held without the steps.</summary>
    private const int RescueRounds = 4;

    /// <summary>Annealing on the highest lobe pays only while a variable gets many moves.</summary>
    private const int MostAnnealedVariables = 400;

    /// <summary>The continuous search's random streams are below this.</summary>
    private const long FirstStream = 1L << 40;

    private readonly SearchJob _job;
    private readonly Spec _spec;
    private readonly List<Verdict> _optima, _elite = [];
    private readonly bool _ofGoal;
    private readonly double _allowedWork, _moveWork;
    private readonly int _moves;
    private Reserve _reserve;
    private double _work;
    private long _streams = FirstStream;

    private StepSearch(SearchJob job, Ladder ladder, List<Verdict> optima)
    {
        (_job, _spec, _optima) = (job, job.Spec, optima);
        var plan = new SearchPlan(ladder.Encoding, Aim.LargestMargin);
        var effort = new Effort(plan, long.MaxValue);
        _ofGoal = !plan.HasLimits || (_spec.Goal.Count > 0 && optima[0].Holds);
        (_allowedWork, _moveWork) = (Math.Min(2 * effort.Total, 6e6), effort.SmoothWork);
        int variables = ladder.Encoding.Box.Count;
        _moves = variables > MostAnnealedVariables ? 0 : (int)Math.Min(Math.Min(MovesPerVariable * variables, _allowedWork / 8 / _moveWork), job.Runner.Remaining / 8);
    }

    private Verdict Best => _elite[0];

    public static Finding Run(SearchJob job, Ladder ladder)
    {
        // Margins without the steps are not this search's to show, so only the fraction done is passed on.
        var progress = new ProgressLog(job.Runner, new FractionRelay(job.Progress)) { Preview = job.Progress.Preview };
        List<Verdict> finalists = [];
        Finding ideal = job.Runner.Within(ContinuousShare, () => AutoMethod.SearchContinuous(job with { Spec = Ladder.WithoutSteps(job.Spec), Progress = progress }, finalists));
        var search = new StepSearch(job, ladder, [.. finalists.Where(finalist => ideal.Best.Holds ? finalist.Holds : finalist.Broken.Count == 0).Prepend(ideal.Best).Distinct()]);
        var rounded = new Verdict(ladder.Rounded(ideal.Best.Design), job.Spec);
        search.Admit(rounded);
        if (job.Options.From is { } from)
            search.Admit(new Verdict(HardwareCheck.IsOnTheSteps(from, job.Spec) && HardwareCheck.HasTheSubarrays(from, job.Spec) ? from : ladder.Rounded(from), job.Spec));
        search.RunRounds(ladder.Dials.Length > 0);
        Verdict best = search.Best;
        return new Finding(best, best.Holds || job.Runner.IsOver ? [] : [.. ideal.Conflicts, .. Ladder.KeysOf(job.Spec)])
        {
            Notes = [$"Without the hardware's steps the best design found has {Describe(ideal.Best)}. Rounded to them, it has {Describe(rounded)}."],
            // The bound may rest on phases that steer exactly.
            Bound = !ladder.RoundsSteering && ideal.Bound is { } bound && best is { Broken.Count: 0, MarginDb: { } marginDb }
                ? new CarrierBound(bound.BestMarginDb, Math.Max(0, bound.BestMarginDb - marginDb), bound.Basis)
                : null,
        };
    }

    private static string Describe(Verdict verdict)
    {
        string?[] figures =
        [
            verdict.MarginDb is { } margin ? Invariant($"a margin of {margin:F2} dB") : null,
            verdict.GoalCost is { } cost ? Invariant($"a goal cost of {cost:G4}") : verdict.MarginDb is null ? Invariant($"a loss of {verdict.Radiator.LossPercent:F2} %") : null,
            verdict.Broken.Count > 0 ? "a broken hard limit" : null,
        ];
        return string.Join(" and ", figures.OfType<string>());
    }

    private bool NeedsRescue() => (Best.Broken.Count > 0 && _optima[0].Broken.Count == 0) || (_ofGoal && !Best.Holds && _optima[0].Holds);

    private void RunRounds(bool hasSteps)
    {
        for (int rescues = 0; hasSteps && !_job.Runner.IsOver && (_work < _allowedWork || (NeedsRescue() && rescues++ < RescueRounds));)
        {
            double before = _work;
            RunDives(_moves > 0 ? 8 : 2);
            if (_moves > 0)
                RunBatch(2, Anneal);
            // A round that would end far past the allowance is not begun, and even an idle one counts.
            _work = _work + ((_work - before) / 2) > _allowedWork ? _allowedWork : Math.Max(_work, before + (_allowedWork / 50));
        }
    }

    private void RunDives(int count)
    {
        Verdict[] dived = RunBatch(count, (index, random, budget) =>
        {
            // One dive of a round keeps the whole reserve. Under a goal whose limits are still unmet, another goes for margin alone.
            bool ofGoal = _ofGoal && !(index == 1 && Best.MarginDb < 0 && _work > 0);
            // After the first round, half the dives free only a part of a design that is already on the steps.
            bool again = index % 2 == 1 && _work > 0;
            Verdict from = again ? DrawElite(random) : _optima[index == 0 ? 0 : random.Below(_optima.Count)];
            var dive = new Dive(_reserve.Times(index == 0 ? 1 : random.Next()).Tighten(_spec), ofGoal, from);
            if (!again && (index > 0 || _work > 0) && random.Chance(0.7))
                dive.Stretch(random);
            Design design = dive.Run(random, budget, again ? random.Between(0.1, 0.7) : 0);
            if (_moves == 0)
                return (design, dive.Work);
            long began = budget.Used;
            return (new StepAnnealer(_spec, _ofGoal, design, random).Run(_moves / 4, budget), dive.Work + (_moveWork * (budget.Used - began)));
        });
        _reserve = (dived[0].Broken.Count == 0 && (!_ofGoal || dived[0].Holds) ? _reserve.Times(0.7) : _reserve).After(dived[0], _ofGoal);
    }

    private (Design Design, double Work) Anneal(int index, RandomStream random, Budget budget)
    {
        Design design = new StepAnnealer(_spec, _ofGoal, DrawElite(random).Design, random).Run(_moves, budget);
        return (design, _moveWork * budget.Used);
    }

    private Verdict DrawElite(RandomStream random) => _elite[(int)(_elite.Count * Math.Pow(random.Next(), 2))];

    private Verdict[] RunBatch(int count, Func<int, RandomStream, Budget, (Design Design, double Work)> task)
    {
        var outcomes = new (Verdict Verdict, double Work)[count];
        _job.Runner.Run(count, (index, _, budget) =>
        {
            (Design design, double work) = task(index, new RandomStream(_job.Options.Seed, _streams + index), budget);
            outcomes[index] = (new Verdict(design, _spec), work);
        });
        _streams += count;
        foreach ((Verdict verdict, double work) in outcomes)
        {
            _work += work;
            Admit(verdict);
        }
        return [.. outcomes.Select(outcome => outcome.Verdict)];
    }

    private void Admit(Verdict verdict)
    {
        if (_elite.Exists(known => known.Design.Elements.SequenceEqual(verdict.Design.Elements)))
            return;
        int place = _elite.FindIndex(verdict.Beats);
        _elite.Insert(place < 0 ? _elite.Count : place, verdict);
        if (_elite.Count > EliteSize)
            _elite.RemoveAt(EliteSize);
        double fraction = ContinuousShare + ((1 - ContinuousShare) * Math.Min(0.97, _work / _allowedWork));
        _job.Progress.Report(fraction, Best.Broken.Count == 0 && !(_ofGoal && Best.Holds) ? Best.MarginDb : null, Best.Holds ? Best.GoalCost : null, () => Best.Design);
    }

    private sealed class FractionRelay(ProgressLog log) : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value) => log.Report(ContinuousShare * value.Fraction);
    }
}
