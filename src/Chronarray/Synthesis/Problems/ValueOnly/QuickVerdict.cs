namespace Chronarray.Synthesis;

/// <summary>
/// How a point stands against a task, from the search's evaluator: what the methods without gradients see. It is for
/// one thread.
/// </summary>
internal sealed class QuickVerdict
{
    /// <summary>A hard limit that has no slack in the exact figures is held to this share of itself.</summary>
    private const double InsetShare = 0.999;

    /// <summary>
    /// A floor is set this far below where a level would begin to matter, so that rounding can't make it count.
    /// </summary>
    private const double BelowFloorDb = 1e-6;

    private readonly FieldModel _model;
    private readonly QuickFigures _figures;
    private readonly (Requirement Limit, FigureReader Read)[] _limits;
    private readonly (Requirement Limit, FigureReader Read)[] _hardLimits;
    private readonly (CostTerm Term, FigureReader[] Readers)[] _goal;
    private readonly (BeamGauge Beam, double LimitDb)[] _sidelobeLimits;

    /// <param name="layout">The variables, and the task whose limits are read.</param>
    /// <param name="goal">The terms whose values are wanted.</param>
    public QuickVerdict(VariableLayout layout, IReadOnlyList<CostTerm> goal)
    {
        _model = FieldModel.ForValues(layout);
        _figures = new QuickFigures(_model);
        IReadOnlyList<Requirement> all = layout.Task.Requirements;

        // Sidebands cost the most, and the other limits' margins tell how far down they need be searched.
        _limits =
        [
            .. all.Where(limit => !limit.IsHard)
                .OrderBy(limit => limit.Figure.Scope == FigureScope.Sidebands)
                .Select(WithReader),
        ];
        _hardLimits =
        [
            .. all.Where(limit => limit.IsHard)
                .Select(limit => limit.Slack > 0 ? limit : limit.Loosened(-(1 - InsetShare) * limit.Limit))
                .Select(WithReader),
        ];
        _sidelobeLimits =
        [
            .. all.Where(limit => limit.Figure == Figure.Sidelobes)
                .Select(limit => (_figures.Beam(limit.Measurand.Beam), limit.Limit)),
        ];
        _goal = [.. goal.Select(term => (term, term.Measurands.Select(_figures.ReaderOf).ToArray()))];
    }

    public void Load(Candidate candidate)
    {
        _model.UsePorts(candidate.Ports);
        _model.Load(candidate.X);
    }

    /// <summary>
    /// The smallest margin; infinite when there is no limit in dB. One below <paramref name="neededDb"/> is not exact:
    /// it only shows that the point falls short.
    /// </summary>
    public double MarginDb(double neededDb = double.NegativeInfinity)
    {
        double least = double.PositiveInfinity;
        foreach ((Requirement limit, FigureReader read) in _limits)
        {
            if (least < neededDb)
                break;

            // A level with more room than the worst limit so far can't matter.
            double value = limit.Figure.HigherIsBetter
                ? read()
                : read(limit.Limit - least - BelowFloorDb, limit.Limit - neededDb);
            least = Math.Min(least, limit.Margin(value));
        }

        return least;
    }

    /// <summary>
    /// The summed shares by which hard limits are broken; 0 when all hold. Where a margin is needed, any value above 0
    /// will do for a point that breaks one or misses that margin.
    /// </summary>
    public double Overshoot(double neededDb = double.NegativeInfinity)
    {
        bool mayGiveUp = neededDb > double.NegativeInfinity;
        foreach ((BeamGauge beam, double limitDb) in _sidelobeLimits)
        {
            if (mayGiveUp && beam.SurelyExceeds(limitDb - neededDb))
                return double.PositiveInfinity;
        }

        double sum = 0;
        foreach ((Requirement limit, FigureReader read) in _hardLimits)
        {
            sum += Math.Max(0, limit.Overshoot(read()));
            if (mayGiveUp && sum > 0)
                return sum;
        }

        double mostOff = 0;
        foreach (int subarray in _model.Layout.PortsThatCouldGoOff)
            mostOff = Math.Max(mostOff, 1 - (_model.MeanDuration(subarray) / _model.Layout.LeastMeanDuration));
        return sum + mostOff;
    }

    /// <summary>The value of a term's figure.</summary>
    public double GoalValue(int index)
    {
        (CostTerm term, FigureReader[] readers) = _goal[index];
        double worstBadness = double.NegativeInfinity;
        foreach (FigureReader read in readers)
            worstBadness = Math.Max(worstBadness, term.Figure.Sign * read());
        return term.Figure.Sign * worstBadness;
    }

    public double GoalCost()
    {
        double cost = 0;
        for (int index = 0; index < _goal.Length; index++)
            cost += _goal[index].Term.CostOf(_goal[index].Term.Figure.Sign * GoalValue(index)).Cost;
        return cost;
    }

    private (Requirement, FigureReader) WithReader(Requirement limit) => (limit, _figures.ReaderOf(limit.Measurand));
}
