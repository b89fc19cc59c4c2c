using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis.Population;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Steps;

/// <summary>
/// Simulated annealing from step to step, of one to three settings at a time, on the true widths and lobe tops.
/// It may pass through designs that break a limit, at a price, but keeps the best that breaks none.
/// </summary>
internal sealed class StepAnnealer
{
    private const int SoundingMoves = 40;

    /// <summary>Under a goal, so much margin is kept, so that the limits hold in the exact figures too.</summary>
    private const double KeptMarginDb = 0.002;

    private readonly Ladder _ladder;
    private readonly Encoding _encoding;
    private readonly SpecVariables _variables;
    private readonly SpecMeter _meter;
    private readonly (GoalTerm Term, Func<double> Figure)[] _goal;
    private readonly Candidate _trial;
    private readonly RandomStream _random;
    private readonly RealBuffer _positions;
    private readonly Dial[] _dials;
    private readonly double[] _point;
    private readonly double _costScale, _pricePerOvershoot, _pricePerDb;

    public StepAnnealer(Spec spec, bool ofGoal, Design from, RandomStream random)
    {
        _variables = new SpecVariables(spec, fixedPorts: [.. from.Elements.Select(element => (byte)element.Subarray)]);
        (_ladder, _encoding, _meter, _random) = (_variables.Ladder!, _variables.Encoding, new SpecMeter(_variables), random);
        Aim aim = Aim.GoalOf(spec);
        _goal = ofGoal ? [.. aim.Terms.Select(term => (term, _meter.Reader(term)))] : [];
        _costScale = new SearchPlan(_encoding, aim).CostScale;
        (_trial, _positions, _point) = (_encoding.ToCandidate(from), new RealBuffer(_encoding.Elements), new double[_variables.Lower.Length]);
        _ladder.Snap(_trial, _positions);
        _dials = [.. Enum.GetValues<Dial>().Where(dial => _ladder.RunOf(dial).Count > 0)];
        // No one price suits every spec, so each run draws its own. A width 1 % over its cap is worth about 0.4 dB of sidelobe level.
        (_pricePerOvershoot, _pricePerDb) = (random.LogBetween(50, 500), random.LogBetween(1, 30));
    }

    public Design Run(int moves, Budget budget)
    {
        Candidate current = _trial.Copy(), best = _trial.Copy();
        if (_dials.Length == 0 || !budget.TrySpend())
            return _ladder.ToDesign(best);
        (bool Fails, double Cost) standing = Measure(), lowest = standing;
        double hot = UsualChange(current, standing.Cost, budget) * _random.LogBetween(0.05, 0.5);
        for (int move = 0; move < moves && budget.TrySpend(); move++)
        {
            Propose(current, 1 + _random.Below(3));
            (bool Fails, double Cost) reached = Measure();
            if (reached.CompareTo(lowest) < 0 && double.IsFinite(reached.Cost))
            {
                lowest = reached;
                best.X.CopyFrom(_trial.X);
            }
            if (!(reached.Cost - standing.Cost <= -hot * Math.Pow(0.1, move / (double)moves) * Math.Log(1 - _random.Next())))
                continue;
            standing = reached;
            current.X.CopyFrom(_trial.X);
        }
        return _ladder.ToDesign(best);
    }

    /// <summary>The median change in cost of a single move, which sets the temperature.</summary>
    private double UsualChange(Candidate current, double cost, Budget budget)
    {
        List<double> changes = [0];
        for (int move = 0; move < SoundingMoves && budget.TrySpend(); move++)
        {
            Propose(current, 1);
            if (Math.Abs(Measure().Cost - cost) is > 1e-9 and < double.PositiveInfinity and var change)
                changes.Add(change);
        }
        changes.Sort();
        return changes[changes.Count / 2];
    }

    private (bool Fails, double Cost) Measure()
    {
        _variables.Encode(_trial, _point);
        _meter.Load(_point);
        double overshoot = _meter.Overshoot(), marginDb = _meter.MarginDb(), cost = _pricePerOvershoot * overshoot;
        if (_goal.Length == 0)
            return (overshoot > 0, cost - marginDb);
        foreach ((GoalTerm term, Func<double> figure) in _goal)
            cost += _costScale * term.CostOf(figure()).Cost;
        return (overshoot > 0 || marginDb < KeptMarginDb, cost + (_pricePerDb * Math.Max(0, KeptMarginDb - marginDb)));
    }

    private void Propose(Candidate current, int changes)
    {
        RealBuffer x = _trial.X;
        x.CopyFrom(current.X);
        _encoding.DecodePositions(x, _positions);
        if (_encoding.Moves && _random.Chance(0.15))
            Nudge(_encoding.Gap, _random.Below(_encoding.Gap.Count), _encoding.Gap.Items > 1 ? 0.03 : 0.005);
        for (int element = _random.Below(_encoding.Elements); changes > 0; changes--)
        {
            Dial dial = _dials[_random.Below(_dials.Length)];
            Turn(dial, Math.Min(_encoding.MirrorOf(element), _ladder.RunOf(dial).Count - 1));
            // An element's own dials and its neighbours' make up for each other best.
            element = _random.Chance(0.5) ? Math.Clamp(element + _random.Below(3) - 1, 0, _encoding.Elements - 1) : _random.Below(_encoding.Elements);
        }
        _ladder.Snap(_trial, _positions);
    }

    private void Turn(Dial dial, int element)
    {
        (RealBuffer x, VariableRun run, int sign) = (_trial.X, _ladder.RunOf(dial), _random.Chance(0.5) ? 1 : -1);
        if (dial == Dial.Duration)
        {
            double was = run.Get(x, element), slide = _encoding.Slide.Get(x, element), centre = _encoding.Wraps ? slide : (slide * (1 - was)) + (was / 2);
            double duration = _ladder.Durations.Moved(was, sign * (_ladder.Ticks > 0 ? 1.0 / _ladder.Ticks : _random.LogBetween(0.001, 0.05)));
            run.Set(x, element, duration);
            // One edge stays where it is. A switch that did not switch has none.
            _encoding.SetCentre(x, element, was is 0 or 1 ? _random.Next() : centre + ((_random.Chance(0.5) ? 0.5 : -0.5) * (duration - was)));
        }
        else if (dial == Dial.Start && _random.Chance(0.1))
        {
            run.Set(x, element, _random.Next());
        }
        else if (_ladder.Dials.Contains(dial))
        {
            run.Set(x, element, _ladder.StepOf(_trial, _positions, dial, element, sign));
        }
        else
        {
            Nudge(run, element, dial == Dial.Phase ? 0.01 : 0.04);
        }
    }

    private void Nudge(VariableRun run, int item, double reach) => run.Set(_trial.X, item, run.Get(_trial.X, item) + (reach * _random.LogBetween(0.05, 1) * _random.Normal()));
}
