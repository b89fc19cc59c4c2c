using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Simulated annealing from step to step, of one to three settings at a time, on the true widths and lobe tops. It may
/// pass through designs that break a limit, at a price, but keeps the best that breaks none.
/// </summary>
internal sealed class StepAnnealer
{
    /// <summary>So many single moves are tried first, to set the temperature.</summary>
    private const int SoundingMoves = 40;

    private const int MostChangesAMove = 3;

    /// <summary>The last temperature over the first.</summary>
    private const double Cooling = 0.1;

    /// <summary>Under a goal, so much margin is kept, so that the limits hold in the exact figures too.</summary>
    private const double KeptMarginDb = 0.002;

    // How often a move changes a gap too, and by about how many wavelengths. One spacing moves every element.
    private const double GapChance = 0.15;
    private const double GapNudge = 0.03;
    private const double SpacingNudge = 0.005;

    private readonly Quantizer _quantizer;
    private readonly VariableLayout _layout;
    private readonly QuickVerdict _verdict;
    private readonly PlacedCandidate _trial;
    private readonly RandomStream _random;
    private readonly bool _ofGoal;
    private readonly double _costScale;
    private readonly double _pricePerOvershoot;
    private readonly double _pricePerDb;

    public StepAnnealer(DesignTask task, bool ofGoal, Design from, RandomStream random)
    {
        _quantizer = new Quantizer(task);
        _layout = _quantizer.Layout;
        _random = random;
        _ofGoal = ofGoal;
        var goal = SearchPlan.ForGoal(_layout);
        _costScale = goal.CostScale;
        _verdict = new QuickVerdict(_layout, ofGoal ? goal.Terms : []);
        _trial = new PlacedCandidate(_layout.ToCandidate(from), new RealBuffer(_layout.Elements));
        _quantizer.Snap(_trial.Candidate, _trial.Positions);

        // No one price suits every spec, so each run draws its own. A width 1 % over its cap is worth about 0.4 dB.
        _pricePerOvershoot = random.LogBetween(50, 500);
        _pricePerDb = random.LogBetween(1, 30);
    }

    public Design Run(int moves, Budget budget)
    {
        Candidate current = _trial.Candidate.Copy();
        Candidate best = current.Copy();
        if (_quantizer.Free.Length == 0 || !budget.TrySpend())
            return _quantizer.ToDesign(best);

        (bool Fails, double Cost) lowest = Measure();
        double currentCost = lowest.Cost;
        double hot = UsualChange(current, currentCost, budget) * _random.LogBetween(0.05, 0.5);
        for (int move = 0; move < moves && budget.TrySpend(); move++)
        {
            Propose(current, 1 + _random.Below(MostChangesAMove));
            (bool Fails, double Cost) reached = Measure();
            if (reached.CompareTo(lowest) < 0 && double.IsFinite(reached.Cost))
            {
                lowest = reached;
                best.X.CopyFrom(_trial.X);
            }

            if (_random.AcceptsRise(reached.Cost - currentCost, hot * Math.Pow(Cooling, move / (double)moves)))
            {
                currentCost = reached.Cost;
                current.X.CopyFrom(_trial.X);
            }
        }

        return _quantizer.ToDesign(best);
    }

    /// <summary>The median change in cost of a single move.</summary>
    private double UsualChange(Candidate current, double cost, Budget budget)
    {
        List<double> changes = [0];
        for (int move = 0; move < SoundingMoves && budget.TrySpend(); move++)
        {
            Propose(current, 1);
            double change = Math.Abs(Measure().Cost - cost);
            if (change is > 1e-9 and < double.PositiveInfinity)
                changes.Add(change);
        }

        changes.Sort();
        return changes[changes.Count / 2];
    }

    private (bool Fails, double Cost) Measure()
    {
        _verdict.Load(_trial.Candidate);
        double overshoot = _verdict.Overshoot();
        double marginDb = _verdict.MarginDb();
        double penalty = _pricePerOvershoot * overshoot;
        if (!_ofGoal)
            return (overshoot > 0, penalty - marginDb);

        penalty += _pricePerDb * Math.Max(0, KeptMarginDb - marginDb);
        if (_layout.Task.CreditsMargin)
            penalty -= DesignTask.CreditFor(marginDb);
        return (overshoot > 0 || marginDb < KeptMarginDb, penalty + (_costScale * _verdict.GoalCost()));
    }

    private void Propose(Candidate current, int changes)
    {
        _trial.X.CopyFrom(current.X);
        _layout.Positions.Decode(_trial.X, _trial.Positions);
        VariableRun gap = _layout.Positions.Gap;
        if (gap.Count > 0 && _random.Chance(GapChance))
        {
            RunControl.Nudge(
                gap,
                _trial.X,
                _random.Below(gap.Count),
                _layout.Positions.IsEven ? SpacingNudge : GapNudge,
                _random
            );
        }

        int count = _layout.Elements;
        int element = _random.Below(count);
        for (int change = 0; change < changes; change++)
        {
            Control control = _quantizer.Free[_random.Below(_quantizer.Free.Length)];
            control.MoveAtRandom(_trial, Math.Min(_layout.MirrorOf(element), control.Count - 1), _random);

            // An element's own controls and its neighbours' make up for each other best.
            element = _random.Chance(0.5)
                ? Math.Clamp(element + _random.Below(3) - 1, 0, count - 1)
                : _random.Below(count);
        }

        _quantizer.Snap(_trial.Candidate, _trial.Positions);
    }
}
