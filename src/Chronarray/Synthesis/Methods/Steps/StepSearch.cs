using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// The search of a task whose hardware has steps: rounds of progressive roundings from the continuous optima, and of
/// annealing from the best designs so far. Every result is judged exactly. Work is counted and a round is planned
/// before it runs, so threads never change the design.
/// </summary>
internal sealed class StepSearch
{
    /// <summary>
    /// The share of the evaluations, the time and the progress bar that the continuous search gets first.
    /// </summary>
    public const double ContinuousShare = 0.5;

    private const int EliteSize = 6;
    private const int MovesPerVariable = 300;

    // The steps get twice a continuous search's allowance, up to about 6 s of one core.
    private const double AllowanceFactor = 2;
    private const double MostWork = 6e6;

    /// <summary>One annealing takes at most this share of the allowance, and of the evaluations left.</summary>
    private const double AnnealingShare = 1.0 / 8;

    /// <summary>Even an idle round counts for this share of the allowance, so that the search ends.</summary>
    private const double LeastRoundShare = 0.02;

    // A round's tasks. Without annealing the array is large, and two roundings are all that it can afford.
    private const int RoundingsARound = 8;
    private const int LargeRoundingsARound = 2;
    private const int AnnealingsARound = 2;

    /// <summary>Past the allowance, so many more rounds may try for limits that held without the steps.</summary>
    private const int RescueRounds = 4;

    /// <summary>Annealing on the highest lobe pays only while a variable gets many moves.</summary>
    private const int MostAnnealedVariables = 400;

    /// <summary>What is left of the reserve after a rounding that missed nothing.</summary>
    private const double ReserveDecay = 0.7;

    private const double StretchChance = 0.7;

    /// <summary>The continuous search's random streams are below this.</summary>
    private const long FirstStream = 1L << 40;

    private readonly SearchJob _job;
    private readonly DesignTask _task;
    private readonly List<Verdict> _optima;
    private readonly List<Verdict> _elite = [];
    private readonly bool _ofGoal;
    private readonly double _allowedWork;
    private readonly double _moveWork;
    private readonly int _moves;
    private Reserve _reserve;
    private double _work;
    private long _streams = FirstStream;

    private StepSearch(SearchJob job, DesignTask task, Quantizer quantizer, List<Verdict> optima)
    {
        _job = job;
        _task = task;
        _optima = optima;
        _ofGoal = !task.HasLimits || (task.Goal.Count > 0 && optima[0].Holds);

        var effort = new SearchEffort(SearchPlan.ForMargin(quantizer.Layout));
        _allowedWork = Math.Min(AllowanceFactor * effort.Total, MostWork);
        _moveWork = effort.Work.Smooth;
        int variables = quantizer.Layout.Box.Count;
        double affordableMoves = AnnealingShare * Math.Min(_allowedWork / _moveWork, job.Runner.Remaining);
        _moves = variables > MostAnnealedVariables ? 0 : (int)Math.Min(MovesPerVariable * variables, affordableMoves);
    }

    private Verdict Best => _elite[0];

    private bool IsFirstRound => _work == 0;

    /// <summary>Returns the best design on the steps, which is never worse than the plainly rounded one.</summary>
    public static Verdict Run(SearchJob job, Quantizer quantizer, ContinuousSearch continuous, Verdict rounded)
    {
        Verdict ideal = continuous.Best;
        IEnumerable<Verdict> asGood = continuous.Finalists.Where(finalist =>
            ideal.Holds ? finalist.Holds : finalist.Broken.Count == 0
        );
        DesignTask task = rounded.Task;
        var search = new StepSearch(job, task, quantizer, [.. asGood.Prepend(ideal).Distinct()]);
        search.Admit(rounded);
        if (job.Options.From is { } from)
        {
            bool fits = HardwareCheck.IsOnTheSteps(from, task.Spec) && HardwareCheck.HasTheSubarrays(from, task.Spec);
            search.Admit(new Verdict(fits ? from : quantizer.Rounded(from), task));
        }

        if (quantizer.Stepped.Length > 0)
            search.RunRounds();
        return search.Best;
    }

    private bool NeedsRescue()
    {
        Verdict ideal = _optima[0];
        return (Best.Broken.Count > 0 && ideal.Broken.Count == 0) || (_ofGoal && !Best.Holds && ideal.Holds);
    }

    private void RunRounds()
    {
        int rescues = 0;
        while (!_job.Runner.IsOver)
        {
            if (_work >= _allowedWork && (!NeedsRescue() || ++rescues > RescueRounds))
                return;

            double before = _work;
            RunRoundings(_moves > 0 ? RoundingsARound : LargeRoundingsARound);
            if (_moves > 0)
                RunBatch(AnnealingsARound, Anneal);

            // A round that would end far past the allowance is not begun.
            bool nextWouldOverrun = _work + ((_work - before) / 2) > _allowedWork;
            _work = nextWouldOverrun ? _allowedWork : Math.Max(_work, before + (LeastRoundShare * _allowedWork));
        }
    }

    private void RunRoundings(int count)
    {
        // The first of a round keeps the whole reserve, so it tells whether that is enough.
        Verdict withWholeReserve = RunBatch(count, Round)[0];
        bool missedNothing = withWholeReserve.Broken.Count == 0 && (!_ofGoal || withWholeReserve.Holds);
        _reserve = (missedNothing ? _reserve.Times(ReserveDecay) : _reserve).After(withWholeReserve, _ofGoal);
    }

    private (Design Design, double Work) Round(int index, RandomStream random, Budget budget)
    {
        // Under a goal whose limits are still unmet, one of the round goes for the margin alone.
        bool ofGoal = _ofGoal && !(index == 1 && Best.MarginDb < 0 && !IsFirstRound);

        // After the first round, half free only a part of a design that is already on the steps.
        bool reworksElite = index % 2 == 1 && !IsFirstRound;
        Verdict from = reworksElite
            ? random.FavouringTheFirst(_elite)
            : _optima[index == 0 ? 0 : random.Below(_optima.Count)];
        Reserve reserve = _reserve.Times(index == 0 ? 1 : random.Next());
        var rounding = new ProgressiveRounding(_task.WithLimits(reserve.Tighten), ofGoal, from);
        if (!reworksElite && (index > 0 || !IsFirstRound) && random.Chance(StretchChance))
            rounding.Stretch(random);

        Design design = rounding.Run(random, budget, keptShare: reworksElite ? random.Between(0.1, 0.7) : 0);
        if (_moves == 0)
            return (design, rounding.Work);

        long began = budget.Used;
        design = new StepAnnealer(_task, _ofGoal, design, random).Run(_moves / 4, budget);
        return (design, rounding.Work + (_moveWork * (budget.Used - began)));
    }

    private (Design Design, double Work) Anneal(int index, RandomStream random, Budget budget)
    {
        Design design = new StepAnnealer(_task, _ofGoal, random.FavouringTheFirst(_elite).Design, random).Run(
            _moves,
            budget
        );
        return (design, _moveWork * budget.Used);
    }

    private Verdict[] RunBatch(int count, Func<int, RandomStream, Budget, (Design Design, double Work)> task)
    {
        var outcomes = new (Verdict Verdict, double Work)[count];
        _job.Runner.Run(count, (index, _, budget) =>
        {
            (Design design, double work) = task(index, new RandomStream(_job.Options.Seed, _streams + index), budget);
            outcomes[index] = (new Verdict(design, _task), work);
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
        bool marginIsTheAim = Best.Broken.Count == 0 && !(_ofGoal && Best.Holds);
        _job.Progress.Report(fraction, marginIsTheAim ? Best.MarginDb : null, Best.Holds ? Best.GoalCost : null, () =>
            Best.Design
        );
    }
}
